"""Calculators that work without a selection: inertia, the Cyclo look-up and starting."""
