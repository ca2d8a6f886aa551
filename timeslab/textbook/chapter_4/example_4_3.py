"""Figures 4.3 and 4.4, example 4.3: a band-pass filter.

The ideal filter for frequencies 0.25 ± 0.1 needs infinitely many weights. Cutting them off at
lag M blurs its response with the Dirichlet kernel, whose ripples go negative. Tapering them with
Parzen's weights gives up some sharpness, and has no ripples.
"""

import numpy as np

import timeslab as ts
from timeslab import graphics as g
from timeslab.textbook import page

omega = np.linspace(-0.5, 0.5, 501)
g.par(mfrow=(2, 2))
for M in (5, 10, 20, 40):
    kernel = ts.dirichlet(M)
    page.identity(f"M = {M}: the kernel's integral", 1, np.trapezoid(kernel, omega))
    ax = g.plot(omega, kernel, "l", main=f"M = {M}", xlab="frequency", ylab="kernel")
page.figure(ax, "Figure 4.3. The Dirichlet kernel narrows as M grows, but keeps its side lobes.")

frequencies = ts.freqs(400)
g.par(mfrow=(1, 3))
for M in (12, 24, 48):
    k = np.arange(1, M + 1)
    beta = 2 * np.cos(np.pi * k / 2) * np.sin(0.2 * np.pi * k) / (np.pi * k)
    waves = np.cos(2 * np.pi * np.outer(frequencies, k))
    plain, tapered = (0.4 + 2 * waves @ weights for weights in (beta, beta * ts.parz(M)[1:]))
    page.identity(f"M = {M}: the tapered response stays in [0, 1]", tapered.clip(0, 1), tapered)
    page.identity(f"M = {M}: the plain one undershoots by about 9%", -0.09, plain.min(), 0.04)
    g.plot(
        frequencies,
        plain,
        "l",
        ylim=(-0.2, 1.2),
        main=f"M = {M}",
        xlab="frequency",
        ylab="response",
    )
    g.lines(frequencies, tapered, col=4, lwd=2)
    ax = g.lines([0, 0.15, 0.35, 0.5], [0, 1, 0, 0], type="s", lty="dotted")
g.par(mfrow=(1, 1))
page.figure(ax, "Figure 4.4. The ideal response (dotted), cut off (black) and tapered (blue).")
