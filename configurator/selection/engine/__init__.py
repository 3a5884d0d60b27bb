"""Checked candidates for a request, ranked."""
