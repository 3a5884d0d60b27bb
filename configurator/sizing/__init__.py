"""The selection rules as plain Python: frozen values in, checks out. No Django, no database."""
