"""What an operator watches and runs: health, logs, metrics and backups."""
