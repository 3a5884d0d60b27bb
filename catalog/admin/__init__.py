"""The catalog in the Django admin: its tables, and the tools that work across them."""

from catalog.admin import history, model_admins

__all__ = ["history", "model_admins"]
