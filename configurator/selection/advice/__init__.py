"""What would make a failing unit hold, and what a sound one has to spare."""
