"""A duty at the output shaft, typed or recorded, and the figures of its cycle."""
