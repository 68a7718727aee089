"""Long work, queued in PostgreSQL and run by a worker. `kinds.py` says how to add some."""
