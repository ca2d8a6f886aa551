"""Exercises C1.10 and T1.2: a cosine plus a sine is one sinusoid.

For any a and b, a cos θ + b sin θ = A cos(θ - φ), where A and φ are the polar coordinates of
the point (a, b).
"""

import numpy as np

import timeslab as ts
from timeslab import graphics as g
from timeslab.textbook import page

t = np.arange(1, 101)
angle = 2 * np.pi * (t - 1) / 20
x = np.cos(angle) + np.sin(angle)
wave = ts.polar(a=1, b=1)
page.identity("The amplitude is √2", np.sqrt(2), wave.A)
page.identity("The phase is π/4", np.pi / 4, wave.phi)
page.identity("The sum is that sinusoid", wave.A * np.cos(angle - wave.phi), x)

ax = ts.tsplot(x, main="A cosine and a sine of period 20, and their sum")
g.lines(t, np.cos(angle), lty="dashed", col=4)
g.lines(t, np.sin(angle), lty="dotted", col=2)
page.figure(ax, "The sum (black) peaks midway between the cosine (dashed) and the sine (dotted).")
