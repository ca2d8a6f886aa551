"""R's other packages, a module each."""
