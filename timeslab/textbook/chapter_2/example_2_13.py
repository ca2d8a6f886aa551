"""Example 2.13, exercises C2.2, C2.18 to C2.24 and C2.27: informative quantiles.

infqnt draws the quantiles less the median, over twice the distance between the quartiles. So its
shape depends only on the kind of distribution: uniform data give the dashed line, skewness bends
one end, and long tails reach ±1.
"""

from typing import Any

import numpy as np
import scipy.stats

import timeslab as ts
from timeslab import graphics as g
from timeslab.textbook import page

n = 20_000
ts.set_seed(1)
families: dict[str, Any] = {
    "normal": scipy.stats.norm,
    "uniform": scipy.stats.uniform,
    "exponential": scipy.stats.expon,
    "logistic": scipy.stats.logistic,
    "cauchy": scipy.stats.cauchy,
    "extvalue": scipy.stats.gumbel_l,
    "lognormal": scipy.stats.lognorm(1),
    "dexponential": scipy.stats.laplace,
}
cases = [(name, ts.wn(n, name), family) for name, family in families.items()]
cases += [
    ("A ratio of normals is Cauchy", ts.rnorm(n) / ts.rnorm(n), families["cauchy"]),
    (
        "Complex noise has uniform phase",
        ts.polar(a=ts.rnorm(n), b=ts.rnorm(n)).phi,
        families["uniform"],
    ),
]

g.par(mfrow=(4, 3))
for name, x, family in cases:
    ax = ts.infqnt(x)
    g.title(name)
    u, drawn = np.transpose(ax.lines[0].get_xydata())[:, n // 10 : -n // 10]
    low, median, high = family.ppf([0.25, 0.5, 0.75])
    theory = np.clip((family.ppf(u) - median) / (2 * (high - low)), -1, 1)
    page.identity(f"{name}: the middle 80%", theory, drawn, within=0.05)
g.par(mfrow=(1, 1))
page.figure(ax, "Each curve is from 20,000 values.")
