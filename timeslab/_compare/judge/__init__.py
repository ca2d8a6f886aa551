"""Setting the two sides beside each other: a file for each kind of thing that a script shows."""
