"""Imports customers, their contacts and their agreed rates from a sheet."""
