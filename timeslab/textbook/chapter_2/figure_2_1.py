"""Figure 2.1: each value against the next.

The lag-1 autocorrelation measures how nearly this scatter is a line. Births on one day say
little about the next day's; one year's price of wheat says much about the next year's.
"""

import numpy as np

import timeslab as ts
from timeslab import graphics as g
from timeslab.textbook import page

data = ts.datasets()
g.par(mfrow=(1, 2))
for name, x in [("Series I: births", data.calfem), ("Series II: wheat prices", data.bev)]:
    ax = ts.phaseplot(x, 1, main=name)
    ordinary = np.corrcoef(x[:-1], x[1:])[0, 1]
    page.identity(f"{name}: the scatter's correlation", ordinary, ts.corr(x, 1).corr, 0.02)
g.par(mfrow=(1, 1))
page.note("The two correlations differ a little, since corr uses one mean and one variance.")
page.figure(ax, "Figure 2.1. A cloud, and nearly a line.")
