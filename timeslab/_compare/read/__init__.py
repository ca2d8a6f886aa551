"""What R, Octave and Python hold, read into one form."""
