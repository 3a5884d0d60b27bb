"""Derives the duty from a mechanism's moves."""
