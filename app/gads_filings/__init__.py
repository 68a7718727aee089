"""The monthly filing of operating and outage data."""
