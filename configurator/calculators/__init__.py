"""Calculators that stand beside the selection: inertia, Cyclo, starting."""
