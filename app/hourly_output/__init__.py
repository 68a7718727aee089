"""Uploaded hourly series: what each resource produced, and the load of the system."""
