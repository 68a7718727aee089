"""What the compliance subjects share: finding, dating and withdrawing their records."""
