"""Runs heavy requests and sends mail in other processes, from a queue in the database."""
