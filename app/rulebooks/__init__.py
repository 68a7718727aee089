"""Reading the rulebooks and trying their rules."""
