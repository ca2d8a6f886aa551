"""Exercises C4.4 and C4.5: filtering makes correlation.

A filter with the weights 1, β1 ... βq turns white noise into a moving average, whose correlations
macorr gives. Differencing is such a filter: it removes a line, and leaves the noise correlated.
"""

import numpy as np

import timeslab as ts
from timeslab import graphics as g
from timeslab.textbook import page

noise, n = ts.wn(10_000, seed=1), 200
g.par(mfrow=(4, 2))
for beta in [[0.9], [-0.9], [0, 0, 0, 0.8], [-0.7, -0.1, 0.6]]:
    x, theory = ts.filt(beta, 1, noise), ts.macorr(beta, 10).corr
    page.identity(f"β = {beta}: 10,000 values follow macorr", theory, ts.corr(x, 10).corr, 0.04)
    ts.tsplot(x[:n], main=f"β = {beta}")
    ts.plotcorr(ts.corr(x[:n], 10).corr, type="v")
    ax = g.points(theory, col=2, pch=4)
page.figure(ax, "200 values of each filtered noise, and their correlograms; crosses are macorr's.")

line = 1 + 2 * np.arange(1, len(noise) + 1) + noise
differences = ts.diff(line)
page.identity("A noisy line's differences have its slope as mean", 2, differences.mean(), 1e-3)
page.identity(
    "They are an MA(1) with β = -1", ts.macorr([-1], 10).corr, ts.corr(differences, 10).corr, 0.04
)
g.par(mfrow=(2, 2))
for name, x in [("1 + 2t plus noise", line[:n]), ("Its differences", differences[:n])]:
    ts.tsplot(x, main=name)
    ax = ts.plotcorr(ts.corr(x, 10).corr, type="v")
g.par(mfrow=(1, 1))
page.figure(ax, "Differencing trades a trend for a correlation of -1/2 at lag 1.")
