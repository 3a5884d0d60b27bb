"""From a mechanism's moves to its duty."""
