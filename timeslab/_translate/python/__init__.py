"""The port, as a tree and then as text."""
