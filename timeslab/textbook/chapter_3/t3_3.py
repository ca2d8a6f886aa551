"""Exercise T3.3: a seasonal difference removes a cycle.

If x[t] = x[t-s] for all t, the difference at lag s is zero, whatever the shape of the cycle.
Anything added to the cycle is differenced as though the cycle were not there.
"""

import numpy as np

import timeslab as ts
from timeslab.textbook import page

cycle, noise = np.tile(ts.datasets().air[:12], 8), ts.wn(96, seed=1)
page.identity("A repeated year of airline data vanishes", 0, ts.diff(cycle, 12))
page.identity("Only the noise shows through", ts.diff(noise, 12), ts.diff(cycle + noise, 12))
