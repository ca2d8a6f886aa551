"""Exercise C3.4: a cosine without calling cos at each point.

By exercise T3.6, two starting values and a recursion of order two generate the whole curve.
"""

import numpy as np

import timeslab as ts
from timeslab.textbook import page


def cosine_by_recursion(n: int, amplitude: float, period: float) -> np.ndarray:
    c = np.cos(2 * np.pi / period)
    return ts.diffeq([-2 * c, 1], n, [amplitude, amplitude * c])


direct = 2 * np.cos(2 * np.pi * np.arange(100) / 5)
page.identity("Recursion and direct call agree", direct, cosine_by_recursion(100, 2, 5), 1e-12)
