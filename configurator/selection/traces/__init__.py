"""Reads a recorded trace from its file."""
