"""Induction gearmotors: Bevel Buddybox selection and the Cyclo lookup."""
