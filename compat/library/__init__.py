"""The library's numbers, against recorded and live R and Octave."""
