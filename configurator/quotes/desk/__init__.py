"""The sales desk: the pages for staff."""
