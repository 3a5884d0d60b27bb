"""An axis to and from a URL, with the drafts of the other tabs."""
