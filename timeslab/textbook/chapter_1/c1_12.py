"""Exercises C1.12, C2.3 and C2.5: random walks.

Coin flips, uniform steps and normal steps make walks that look alike, because a sum of many
steps is nearly normal whatever the steps are. Each has a correlogram that dies away slowly.
"""

import numpy as np

import timeslab as ts
from timeslab import graphics as g
from timeslab.textbook import page

ts.set_seed(1)
n, walks = 200, 2000
steps = {
    "coin flips": np.where(ts.runif(n * walks) < 0.5, -1.0, 1.0),
    "uniform steps": ts.runif(n * walks, -np.sqrt(3), np.sqrt(3)),
    "normal steps": ts.rnorm(n * walks),
}
g.par(mfcol=(2, 3))
for name, values in steps.items():
    paths = values.reshape(walks, n).cumsum(axis=1)
    spread = 3 * n * np.sqrt(2 / walks)
    page.identity(f"{name}: the variance at t = n is n, to 3 s.e.", n, paths[:, -1].var(), spread)
    x = paths[0] - paths[0].mean()
    shortfall = (np.sum(np.diff(x) ** 2) + x[0] ** 2 + x[-1] ** 2) / (2 * x @ x)
    page.identity(
        f"{name}: lag 1 falls short of 1 by the steps' share", 1 - shortfall, ts.corr(x, 1).corr
    )
    ts.tsplot(paths[0], main=f"A walk of {name}")
    ax = ts.plotcorr(ts.corr(paths[0], 40).corr, type="v")
g.par(mfrow=(1, 1))
page.figure(ax, "Three walks with steps of variance 1, above their correlograms.")
