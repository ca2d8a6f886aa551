"""Testing a model's residuals by their autocorrelations."""

from __future__ import annotations

import numpy as np
import scipy
from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core.calls import checked, require
from .._core.results import Result
from .._numerics.moments import ljung_box


class Portmanteau(Result):
    Q: float
    pval: float


@checked
def qtest(rho: ArrayLike, n: int, p: int = 0, q: int = 0) -> Portmanteau:
    """Run the Ljung-Box test on the m autocorrelations of n residuals from an ARMA(p, q).

    Returns
    -------
    Q : float
        n (n + 2) Σ rho[v]² / (n - v).
    pval : float
        The upper tail of χ², with m - p - q degrees of freedom.

    Examples
    --------
    >>> round(ts.qtest(ts.corr(ts.datasets().normwn, 20).corr, 106, 1, 1).pval, 4)
    0.6374
    """
    values, n = check.vector("rho", rho), check.integer("n", n, 1)
    m, fitted = len(values), check.integer("p", p, 0) + check.integer("q", q, 0)
    largest = values[np.abs(values).argmax()]
    require(abs(largest) <= 1, f"rho must be between -1 and 1, got {largest:g}")
    require(m < n, f"n must exceed the {m} lags of rho, got {n}")
    check.require_length("rho", values, fitted + 1, f"p + q = {fitted} needs")
    statistic = ljung_box(values, n)
    return Portmanteau(statistic, float(scipy.special.chdtrc(m - fitted, statistic)))
