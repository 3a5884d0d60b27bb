"""From an axis to what sizing takes: all that is derived, assumed or warned of."""
