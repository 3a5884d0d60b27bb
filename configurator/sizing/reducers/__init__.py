"""The makers' procedures for servo reducers."""
