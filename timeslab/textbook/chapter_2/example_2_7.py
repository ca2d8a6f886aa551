"""Example 2.7 and figure 2.9: the airline data at a glance.

descplot draws a series with five of its descriptive statistics. Here they show a trend, in the
slow decay and the power at low frequencies, and a season, at lag 12 and frequency 1/12.
"""

import numpy as np

import timeslab as ts
from timeslab.textbook import page

air = ts.datasets().air
summary, test = ts.descplot(air, 30), ts.wntest(air, 30, plot=False)
page.identity("The correlogram has a peak at lag 12", 12, 7 + summary.corr[6:18].argmax())
page.identity("The periodogram has one at period 12", 12, 144 / (6 + summary.per[6:].argmax()))
page.identity(
    "Each partial takes its share of the variance", np.cumprod(1 - summary.part**2), summary.srvar
)
page.erratum(
    "Is the series white noise? (1 for yes)",
    printed="1",
    right="0",
    computed=not (test.corr_rejects or test.cper_rejects),
    why=f"The text calls this series white noise, but both tests reject that: B = {test.B:.1f}, "
    "where 1.36 is the 5% point.",
)
page.figure(summary.figure, "Figure 2.9. White noise would stay inside the dashed bands.")
