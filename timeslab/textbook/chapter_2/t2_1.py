"""Exercises T2.1, T2.2 and C2.7: the correlograms of a line and of a cosine.

Neither series is random, so both correlograms have formulas. The line's does not depend on its
slope. The cosine's is a cosine again, tapered because fewer pairs overlap at long lags.
"""

import numpy as np

import timeslab as ts
from timeslab import graphics as g
from timeslab.textbook import page

n, period = 100, 20
t, v = np.arange(1, n + 1), np.arange(1, n)
line = 1 - 3 * v / n + 2 * v * (v**2 - 1) / (n * (n**2 - 1))
for slope in (2, -0.1):
    page.identity(
        f"Slope {slope}: 1 - 3v/n + 2v(v² - 1)/(n³ - n)", line, ts.corr(1 + slope * t, n - 1).corr
    )

angle = 2 * np.pi / period
cosine = (1 - v / n) * np.cos(angle * v) - np.sin(angle * v) / (n * np.tan(angle))
page.identity(
    "(1 - v/n) cos(2πv/p) - cot(2π/p) sin(2πv/p) / n",
    cosine,
    ts.corr(np.cos(angle * t), n - 1).corr,
)

g.par(mfrow=(1, 2))
ts.plotcorr(line, main="A line")
ax = ts.plotcorr(cosine, main="Five cycles of a cosine")
g.par(mfrow=(1, 1))
page.figure(ax, "The line's correlogram turns negative once pairs straddle the mean.")
