"""Results in words, rows and charts."""
