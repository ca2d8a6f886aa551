"""Exercises C1.1 to C1.8 and table 1.1: eight kinds of white noise.

White noise need not be normal. Skewed noise has its spikes on one side, long tails give
outliers, and Cauchy noise has no mean for its average to settle on.
"""

import numpy as np

import timeslab as ts
from timeslab import graphics as g
from timeslab.textbook import page

moments = {
    "normal": (0, 1),
    "uniform": (1 / 2, 1 / 12),
    "exponential": (1, 1),
    "logistic": (0, np.pi**2 / 3),
    "extvalue": (-0.5772, np.pi**2 / 6),
    "lognormal": (np.sqrt(np.e), np.e * (np.e - 1)),
    "dexponential": (0, 2),
}
n = 200_000
for name, (mean, variance) in moments.items():
    x = ts.wn(n, name, seed=1)
    error = np.std((x - x.mean()) ** 2) / np.sqrt(n)
    page.identity(f"{name}: mean, to 3 s.e.", mean, x.mean(), 3 * np.sqrt(variance / n))
    page.identity(f"{name}: variance, to 3 s.e.", variance, ts.tsvar(x), 3 * error)

averages = ts.wn(n, "cauchy", seed=1).reshape(-1, 100).mean(axis=1)
quartiles = np.quantile(averages, [0.25, 0.75])
page.identity("cauchy: means of 100 keep one value's quartiles, ±1", [-1, 1], quartiles, 0.2)

for size in (50, 500):
    g.par(mfrow=(3, 3))
    for name in [*moments, "cauchy"]:
        ax = ts.tsplot(ts.wn(size, name), main=name)
    page.figure(ax, f"Each distribution, with n = {size}. The longer series shows the tails.")
g.par(mfrow=(1, 1))
