"""Brings a release's catalog into a running installation, and keeps what its admins changed."""
