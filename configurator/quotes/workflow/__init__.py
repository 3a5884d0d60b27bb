"""The status changes of a quote, and the work that waits for staff."""
