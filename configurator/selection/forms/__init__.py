"""Form fields and forms, made from the declared inputs."""
