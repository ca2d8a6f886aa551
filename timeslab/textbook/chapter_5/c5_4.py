"""Exercise C5.4: which autoregressions are stationary?

There are two tests. The roots of 1 + α1 z + ... + αp z^p must all lie outside the unit circle;
or, what comes to the same, the partial autocorrelations must all lie between -1 and 1.
"""

import warnings

import numpy as np

import timeslab as ts
from timeslab import graphics as g
from timeslab.textbook import page

models = [
    (-0.9, 0.8),
    (-1.54, 0.4),
    (1, -0.904, -0.7),
    (-1.22, 1.16, -0.7),
    (-0.09, -1.5884, -0.024, 0.9),
]
circle = np.exp(2j * np.pi * np.linspace(0, 1, 200))
g.par(mfrow=(2, 3))
for alpha in models:
    roots = ts.polyrt(alpha).roots
    with warnings.catch_warnings(action="ignore"):  # arpart warns as it sets its flag
        by_partials = ts.arpart(alpha).error == 0
    nearest, verdict = abs(roots).min(), "stationary" if by_partials else "not stationary"
    page.identity(f"{alpha} is {verdict}; least modulus {nearest:.3f}", nearest > 1, by_partials)
    g.plot(roots, pch=19, xlim=(-3.2, 3.2), ylim=(-2, 2), main=f"{alpha}\n{verdict}")
    ax = g.lines(circle, col="grey50")
    ax.set_aspect("equal")
g.par(mfrow=(1, 1))
page.figure(ax, "The roots, and the unit circle.")
