"""A quote's wording, its differences from the previous revision, and its PDF."""
