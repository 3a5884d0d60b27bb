"""The middleware: limits on size, rate and concurrency, and the content security policy."""
