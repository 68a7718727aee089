"""The registry of resources and their effective-dated facts."""
