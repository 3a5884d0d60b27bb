"""The sales desk: what staff see."""
