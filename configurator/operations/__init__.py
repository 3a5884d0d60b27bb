"""What concerns the whole installation: backups, retention, personal data."""
