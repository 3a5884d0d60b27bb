"""What a customer sees, with no account."""
