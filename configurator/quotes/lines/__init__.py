"""Quote lines that come from a selection, and how the catalog affects them."""
