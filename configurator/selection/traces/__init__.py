"""Recorded traces: from a file of samples to a stored duty."""
