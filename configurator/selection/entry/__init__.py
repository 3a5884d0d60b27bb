"""Typed text into the parts of an axis: fields and forms."""
