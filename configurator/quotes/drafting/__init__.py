"""A quote before it is issued."""
