"""Bulk entry: spreadsheets in, templates and the registry out."""
