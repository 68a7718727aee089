"""Determinations of nameplate, and notices that a resource has permanently shrunk."""
