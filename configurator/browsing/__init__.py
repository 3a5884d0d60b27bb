"""The public catalog, and a unit by its order code."""
