"""Dual-fuel attestations, which decide the class of a gas unit in the years that they cover."""
