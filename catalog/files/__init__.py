"""The catalog as files, in the format of its fixtures."""
