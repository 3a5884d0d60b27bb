"""Rates, costs, discounts, margins and sums."""
