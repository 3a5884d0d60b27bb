"""The pages of a selection, from the motor to the result."""
