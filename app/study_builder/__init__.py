"""Turns downloads, records and a recipe into a study folder."""
