"""Figure 2.8 and exercise C2.28: the distribution of a series's values.

The yearly changes in the price of wheat have long tails. A kernel estimate shows more detail as
rbins grows and its bandwidth shrinks, and with Buffalo's snowfall that decides how many modes
there seem to be.
"""

import numpy as np
import scipy.signal

import timeslab as ts
from timeslab import graphics as g
from timeslab.textbook import page

data = ts.datasets()
changes = ts.diff(data.bev)
densities = {rbins: ts.tsdensity(changes, rbins) for rbins in (3, 4, 5)}
page.published("Bandwidths", "36 27 21.6", [each.bw for each in densities.values()])
page.published(
    "Densities at the middle point, read from the figure",
    "0.020043 0.021671 0.022266",
    [each.fy[250] for each in densities.values()],
    within=3e-6,
)
page.erratum(
    "rbins in the last panel, from its bandwidth",
    printed="4",
    right="5",
    computed=np.ptp(changes) / (2 * densities[5].bw),
    why="The last panel repeats the label of the one before, but its curve is that of rbins = 5.",
)

g.par(mfrow=(2, 3))
ts.tsplot(changes, ylab="change", main="Changes in the price of wheat")
g.hist(changes, main="Histogram", xlab="change")
ts.infqnt(changes)
for rbins, each in densities.items():
    ax = g.plot(each.y, each.fy, "l", main=f"rbins = {rbins}", xlab="change", ylab="density")
page.figure(ax, "Figure 2.8. Both ends of the quantile function reach the clipping: long tails.")

g.par(mfrow=(1, 3))
modes = []
for rbins in (3, 4, 5):
    snow = ts.tsdensity(data.buffsnow, rbins, kernel="gaussian")
    # The kernel is cut off at ±1, which leaves ripples that are not modes.
    modes.append(len(scipy.signal.find_peaks(snow.fy, prominence=0.05 * snow.fy.max())[0]))
    ax = g.plot(snow.y, snow.fy, "l", main=f"rbins = {rbins}", xlab="snowfall", ylab="density")
g.par(mfrow=(1, 1))
page.identity("Snowfall has one mode at rbins = 3, and three at 5", [1, 3], modes[::2])
page.note("With only 63 winters, the data cannot say which of the two is true.")
page.figure(ax, "Buffalo's snowfall: shoulders turn into modes as the bandwidth shrinks.")
