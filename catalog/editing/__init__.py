"""Changes to many rows at once: prices, missing figures and a new motor."""
