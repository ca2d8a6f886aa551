"""Figures 2.6 and 2.7: periodograms, plain and cumulative.

Smooth series have their power at low frequencies, so their cumulative periodograms rise at once.
A cycle makes a step, and white noise follows the diagonal. The book's values here are read from
its figures, for Series I to IX in turn.
"""

import numpy as np

import timeslab as ts
from timeslab import graphics as g
from timeslab.textbook import page

data = ts.datasets()
names = ["calfem", "bev", "normwn", "raineast", "artif", "air", "rw", "eriel", "cos4"]
summaries = {name: ts.describe(data[name], 1) for name in names}
page.published(
    "Log standardised periodogram at 12/n, read from the figure",
    "0.225 -0.210 -0.623 -0.141 -0.134 1.774 -0.652 -1.245 2.013",
    [np.log(each.per[12] / each.var) for each in summaries.values()],
    within=2e-3,
)
page.published(
    "Cumulative periodogram at 12/n, read from the figure",
    "0.1713 0.8373 0.1861 0.2528 0.9378 0.9481 0.8923 0.6770 0.1840",
    [each.cper[12] for each in summaries.values()],
    within=4e-4,
)
page.note("The figure is not doubled, as the course file's perdgm is: that would add log 2 = 0.69.")

g.par(mfrow=(3, 3))
for name, each in summaries.items():
    ax = ts.plotsp(each.per, len(data[name]), each.var, main=name)
page.figure(ax, "Figure 2.6. Log standardised periodograms of Series I to IX.")
for name, each in summaries.items():
    frequencies = ts.freqs(len(data[name]))
    ax = g.plot(frequencies, each.cper, "l", main=name, xlab="frequency", ylab="share")
    g.abline(0, 2, lty="dashed", col="grey50")
g.par(mfrow=(1, 1))
page.figure(ax, "Figure 2.7. Their cumulative periodograms, and the diagonal of white noise.")
