"""``timeslab reproduce``: running the scripts in `timeslab.textbook`, and reporting on them."""
