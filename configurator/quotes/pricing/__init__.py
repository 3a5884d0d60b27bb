"""Agreed rates, costs, discounts, margins and sums."""
