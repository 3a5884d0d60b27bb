"""The set-up checklist, which shows admins what a new installation still needs."""
