"""Exercise C3.3: extending a line plus a cosine.

Differences at lags 1 and 10 reduce this series to zeros, so inverse differencing continues it
without error.
"""

import numpy as np

import timeslab as ts
from timeslab.textbook import page

t = np.arange(1, 131)
x = 1 + 0.01 * t + np.cos(2 * np.pi * (t - 1) / 10)
new = ts.extend(x[:100], 30, 1, 10)[100:]
page.identity("The 30 new values follow the formula", x[100:], new)

ax = ts.tsplot(x[:100], main="A line plus a cosine, extended")
ax.plot(t[100:], new, ".-", label="extension")
ax.legend()
page.figure(ax, "The extension keeps both the slope and the cycle.")
