"""Forced outage history: worked out from a unit's records, or modelled where there are none."""
