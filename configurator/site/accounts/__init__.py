"""Signing in, roles and the second step."""
