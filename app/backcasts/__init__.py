"""Completes the output history of a young or planned plant."""
