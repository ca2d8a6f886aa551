"""Exercise T3.2: differencing removes a polynomial trend.

Each difference lowers the degree by one and multiplies the leading coefficient by the old
degree. After d differences only the constant d! times that coefficient is left.
"""

import math

import numpy as np

import timeslab as ts
from timeslab.textbook import page

coefficients, t = [4, -3, 2, 0.5, -0.25], np.arange(1, 31)
for d in range(1, 5):
    left = ts.diff(ts.poly(coefficients[: d + 1], t), differences=d)
    page.identity(f"Degree {d} leaves d! c[d]", math.factorial(d) * coefficients[d], left)
