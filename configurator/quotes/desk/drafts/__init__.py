"""The draft editor."""
