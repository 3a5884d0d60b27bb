"""The steps from a draft to an issued quote, and what waits for the staff."""
