"""A quote as text, for its pages and its PDF."""
