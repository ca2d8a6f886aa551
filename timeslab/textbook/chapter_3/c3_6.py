"""Exercise C3.6: two ways to remove the airline data's season.

A line leaves the seasonal cycle in place. Which comes closer to white noise: the twelfth
differences of the residuals, or the residuals less their monthly means?
"""

import numpy as np

import timeslab as ts
from timeslab.textbook import page

air = np.log(ts.datasets().air)
line = ts.lsfit(np.arange(1, 145), air)
differenced, centred = ts.diff(line.residuals, 12), ts.submns(line.residuals, 12).x
page.identity("The residuals' strongest period", 12, 144 / ts.perdgm(line.residuals).argmax())
page.identity("Differencing shifts by 12 slopes", ts.diff(air, 12) - 12 * line.coef[1], differenced)
page.identity("Subtracting means empties the harmonics", 0, ts.perdgm(centred)[12::12])

statistics = {}
for name, series in [("twelfth differences", differenced), ("monthly means removed", centred)]:
    test = ts.wntest(series)
    statistics[name] = test.B
    page.note(f"With {name}: lag-1 correlation {test.corr[0]:.2f}, Bartlett's B {test.B:.2f}.")
    page.figure(test.figure, f"The residuals, with {name}.")
page.note(
    f"White noise has B under 1.36, so neither is white; the nearer is the one with "
    f"{min(statistics, key=statistics.__getitem__)}."
)
