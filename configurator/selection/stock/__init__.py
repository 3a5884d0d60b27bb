"""The catalog in memory: pairs, indexes, and looking up motors and order codes."""
