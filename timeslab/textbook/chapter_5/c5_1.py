"""Exercise C5.1: what the twelfth difference does to a spectrum.

A filter multiplies the spectrum by its squared gain, which masp gives. The twelfth difference
removes the yearly cycle, all its harmonics and the trend, and quadruples what lies between them.
"""

import numpy as np

import timeslab as ts
from timeslab import graphics as g
from timeslab.textbook import page

frequencies = ts.freqs(240)
gain = ts.masp([0] * 11 + [-1], Q=240)
page.identity("The squared gain is 4 sin²(12πω)", 4 * np.sin(12 * np.pi * frequencies) ** 2, gain)
page.identity("Its zeros are at j/12", np.arange(7) / 12, frequencies[gain < 1e-12])

g.plot(frequencies, gain, "l", xlab="frequency", ylab="squared gain", main="The twelfth difference")
ax = g.abline(v=np.arange(7) / 12, lty="dotted", col="grey50")
page.figure(ax, "The dotted lines are at multiples of 1/12.")
