"""The pages for customers, who need no account."""
