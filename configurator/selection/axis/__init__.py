"""What a user entered, as one frozen, typed value. Plain Python."""
