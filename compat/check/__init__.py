"""The check of ports, on right ones and on wrong ones."""
