"""Many axes at once: a sheet in, a choice for each row out."""
