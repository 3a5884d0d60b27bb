"""A servo motor behind its reducer: what a duty demands of it, its limits, and the rules."""
