"""R's syntax, written from *The R Language Definition*: `tokens`, then `parser`, into a `tree`."""
