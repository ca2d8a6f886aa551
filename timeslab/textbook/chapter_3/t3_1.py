"""Exercise T3.1: seasonal means are a regression.

Regressing on one indicator for each season gives the seasonal means. Regressing on the
harmonics of the period instead gives coefficients whose squares are the periodogram. Both are
checked on 52 weeks of daily births in California.
"""

import numpy as np

import timeslab as ts
from timeslab.textbook import page

y, weeks = ts.datasets().calfem[:364], 52
indicators = np.tile(np.eye(7), (weeks, 1))
means = ts.submns(y, 7).xbar
page.identity("(b) Least squares gives the means", means, ts.lsfit(indicators, y, None, False).coef)
inverse = ts.swp(indicators.T @ indicators).A
page.identity("(b) Their covariance is σ² I / k", np.eye(7) / weeks, inverse)

angles = 2 * np.pi * np.outer(np.arange(364), [1, 2, 3]) / 7
gamma = ts.lsfit(np.hstack([np.cos(angles), np.sin(angles)]), y).coef
power = 364 / 4 * (gamma[1:4] ** 2 + gamma[4:] ** 2)
page.identity("(c) n (a² + b²) / 4 is the periodogram", ts.perdgm(y)[weeks::weeks], power)
