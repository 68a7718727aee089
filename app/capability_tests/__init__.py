"""Capability tests, their exceptions, and the result of each test period."""
