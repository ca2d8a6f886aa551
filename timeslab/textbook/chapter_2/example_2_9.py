"""Example 2.9, theorem 2.3 and exercise C2.9: a series as a sum of sinusoids.

The Fourier transform writes any series as sinusoids of frequency j/n. It loses nothing, since it
can be inverted, and the squared amplitudes share out the variance.
"""

import numpy as np

import timeslab as ts
from timeslab import graphics as g
from timeslab.textbook import page

n, cycles = 144, np.array([12, 36, 6, 3])
a, b = np.array([2, 1, 6, 7]), np.array([3, 3, 1, 4])
angles = 2 * np.pi * np.outer(np.arange(n), cycles) / n
x = np.cos(angles) @ a + np.sin(angles) @ b
squared = 4 * ts.perdgm(x) / n
page.published("Squared amplitudes", "13 10 37 65", squared[cycles])
page.identity("There is nothing at any other frequency", 0, np.delete(squared, cycles))
page.identity("Half their sum is the variance", ts.tsvar(x), squared.sum() / 2)

births = ts.datasets().calfem
halves = 2 * ts.perdgm(births) / len(births)
page.identity("And so it is for Series I", ts.tsvar(births), halves.sum())

small = np.array([1, 3, 5, 7, 9])
transform = np.fft.fft(small)
page.identity(
    "The periodogram of 1, 3, 5, 7, 9", abs(transform[1:3]) ** 2 / 5, ts.perdgm(small)[1:]
)
page.identity("The inverse transform gives them back", small, np.fft.ifft(transform).real)
page.note(f"Their transform is {', '.join(f'{z:.3f}' for z in transform)}.")

g.par(mfrow=(1, 2))
ts.tsplot(x, main="Four sinusoids")
ax = g.plot(ts.freqs(n), squared, "h", xlab="frequency", ylab="squared amplitude", lwd=2)
g.par(mfrow=(1, 1))
page.figure(ax, "What is tangled in time is plain in frequency.")
