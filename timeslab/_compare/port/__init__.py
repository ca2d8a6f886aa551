"""The child process that runs a port, and watches it."""
