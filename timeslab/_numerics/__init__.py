"""Each algorithm once, on clean float arrays.

A polynomial here is its coefficients in ascending powers, the leading 1 included, and a
model is ar(B) x = ma(B) e with unit noise variance. Positions count from 0. A computation
that cannot go on raises LinAlgError with a message fit for the user.
"""
