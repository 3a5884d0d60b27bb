"""The outbox, and the mail to customers and staff."""
