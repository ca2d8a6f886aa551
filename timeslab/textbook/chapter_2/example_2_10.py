"""Example 2.10 and exercise C2.6: the harmonics of a triangular wave.

A wave that is periodic but no sinusoid has power at multiples of its frequency. This one's
second half mirrors its first, and that removes the even multiples.
"""

import numpy as np

import timeslab as ts
from timeslab import graphics as g
from timeslab.textbook import page

n, amplitude = 96, 2
period = 4 * amplitude
x = amplitude - np.abs((np.arange(n) + amplitude) % period - 2 * amplitude)
per, odd = ts.perdgm(x), np.array([1, 3])
page.identity("Frequencies that have power, times 8", odd, period * ts.freqs(n)[per > 1e-9])
page.identity(
    "Harmonic k has the amplitude 1 / (4 sin²(πk/8))",
    1 / (4 * np.sin(np.pi * odd / period) ** 2),
    np.sqrt(4 * per[odd * n // period] / n),
)

g.par(mfrow=(1, 2))
ts.tsplot(x, main="A triangular wave of period 8")
ax = ts.plotsp(per, n, ts.tsvar(x), main="Log periodogram")
g.par(mfrow=(1, 1))
page.figure(ax, "Peaks at 1/8 and 3/8, and none at 2/8 or 4/8.")
