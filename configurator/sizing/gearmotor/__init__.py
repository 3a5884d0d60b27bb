"""Induction gearmotors: the Bevel Buddybox procedures, starting and braking."""
