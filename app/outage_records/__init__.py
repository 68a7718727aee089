"""Forced outages for a study: from GADS records, from similar units, or from rates."""
