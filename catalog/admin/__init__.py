"""The catalog in the Django admin: its tables, and the tools that work across them."""

from catalog.admin import history, tables

__all__ = ["history", "tables"]
