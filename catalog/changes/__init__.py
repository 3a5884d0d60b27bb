"""Previewing, applying, recording and undoing a change to the catalog."""
