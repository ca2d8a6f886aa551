"""Figure 2.5, exercises C2.14 and C2.17: finding cosines with the periodogram.

A cosine of amplitude A that makes whole cycles gives one peak, of height n A²/4. So the peaks give
back the periods and the amplitudes, and they still do under a good deal of noise.
"""

import numpy as np

import timeslab as ts
from timeslab import graphics as g
from timeslab.textbook import page

n, periods = 200, np.array([100, 10, 4])
cosines = np.cos(2 * np.pi * np.outer(np.arange(n), 1 / periods))
peaks = n // periods

g.par(mfrow=(3, 2))
for amplitudes in [(10, 3, 1), (3, 3, 3), (1, 3, 10)]:
    x = cosines @ amplitudes
    per = ts.perdgm(x)
    page.identity(f"{amplitudes}: the peaks are n A²/4", n * np.square(amplitudes) / 4, per[peaks])
    ts.tsplot(x, main=f"Amplitudes {amplitudes}")
    ax = g.plot(ts.freqs(n), per, "h", xlab="frequency", ylab="periodogram", lwd=2)
page.figure(ax, "Figure 2.5. Long periods make a smooth series, and short ones a ragged series.")

for variance in (0.01, 0.25, 4):
    x = cosines @ (10, 3, 1) + np.sqrt(variance) * ts.wn(n, seed=1)
    per = ts.perdgm(x)
    found = n / np.argsort(-per)[:3]
    page.identity(f"Noise of variance {variance}: periods of the top three", periods, found)
    error = np.sqrt(2 * variance / n)
    page.identity("Their amplitudes, to 3 s.e.", (10, 3, 1), np.sqrt(4 * per[peaks] / n), 3 * error)
    ts.tsplot(x, main=f"Noise of variance {variance}")
    ax = ts.plotsp(per, n, ts.tsvar(x), main="Log periodogram")
g.par(mfrow=(1, 1))
page.figure(ax, "Noise lifts the floor, until the weakest cosine barely stands above it.")
