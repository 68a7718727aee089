"""What an auditor asks for: lineage, replays, proof that the log is whole, and evidence."""
