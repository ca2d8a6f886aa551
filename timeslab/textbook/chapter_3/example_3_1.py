"""Example 3.1 and figure 3.5: extending the airline data.

Inverse differencing picks each new value so that the first difference of the twelfth
difference stays at its historical mean. Trend and season both carry on.
"""

import numpy as np

import timeslab as ts
from timeslab.textbook import page

air = np.log(ts.datasets().air)
longer = ts.extend(air, 24, 1, 12)
z = ts.diff(ts.diff(longer, 12))
page.identity("The 24 new differences equal the mean of the old", z[:-24].mean(), z[-24:])
page.identity("The first forecast", air[-1] + air[-12] - air[-13] + z[:-24].mean(), longer[144])
page.note(
    "The closed formula in section 3.2.1 counts the mean difference h + 1 times in one step. "
    "The equation just above it, checked here, is the right one."
)

ax = ts.tsplot(np.exp(air), "month", "passengers (thousands)", "Airline data, extended")
ax.plot(np.arange(145, 169), np.exp(longer[144:]), ".-", label="extension")
ax.legend()
page.figure(ax, "Figure 3.5. The logarithms are extended, and then transformed back.")
