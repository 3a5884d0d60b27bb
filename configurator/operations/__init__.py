"""Work on the whole installation: backups, migrations, retention, personal data and set-up."""
