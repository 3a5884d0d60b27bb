"""What a user entered, as one typed value, and what follows from it."""
