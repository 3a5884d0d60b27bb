"""Signing in, roles and two-step sign-in."""
