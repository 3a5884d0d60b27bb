"""The pages that take a file: a trace, a cam table or a sheet of axes."""
