"""Exercise C3.2: differencing a quadratic twice.

On a grid of step δ, the second difference of a + bx + cx² is 2cδ².
"""

import numpy as np

import timeslab as ts
from timeslab.textbook import page

second = ts.diff(ts.diff(ts.poly([1, -2, 3], np.linspace(0, 1, 100))))
page.identity("Every second difference is 2cδ²", 2 * 3 / 99**2, second, within=1e-14)
page.note(f"So yes, it is a constant, {second.mean():.6g}, apart from rounding.")
