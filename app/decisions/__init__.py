"""The hash-chained log of decisions, and their replay."""
