"""Series V and figure 3.2: removing a trend and a cycle by regression.

Series V was built as 10 + 0.1 t + 3 cos(2π(t - 1)/10) plus AR(1) noise. Least squares comes
close to those three constants, and leaves the noise behind as its residuals.
"""

import numpy as np

import timeslab as ts
from timeslab.textbook import page

x, t = ts.datasets().artif, np.arange(1, 101)
fit = ts.lsfit(np.column_stack([t, np.cos(2 * np.pi * (t - 1) / 10)]), x)
page.published("Intercept, slope and amplitude", "10.145 0.095 2.846", fit.coef)

alpha = ts.dtar(fit.residuals, 1).alpha
two_errors = 2 * ts.coeffcsd([-0.75], [], 100).sd[0]
page.identity("AR(1) coefficient of the residuals, to 2 s.e.", -0.75, alpha, two_errors)
ax = ts.tsplot(fit.residuals, ylab="residual", main="Series V less its trend and cycle")
page.figure(ax, "Figure 3.2. The residuals drift slowly, as correlated noise does.")
