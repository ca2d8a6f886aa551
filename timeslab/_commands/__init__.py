"""What the three commands share: the entry, the console, scripts, and running R and Octave."""
