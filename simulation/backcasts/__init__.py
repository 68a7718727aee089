"""What a plant would have given, or load would have been, in weather that it never met.

Output is a fraction of capability, and NaN marks an hour that is not known. Only `solar` and
`wind` need the optional `backcasts` extra.
"""
