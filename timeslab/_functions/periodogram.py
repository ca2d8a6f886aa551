"""The periodogram and its smoothed versions. A spectrum has Q // 2 + 1 values, at j / Q."""

from __future__ import annotations

import numpy as np
import scipy
from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core.calls import checked, require
from .._core.results import Result
from .._core.types import Array
from .._numerics import spectra


class WindowEstimate(Result):
    f: Array
    c: float


@checked
def perdgm(x: ArrayLike) -> Array:
    """Find the periodogram |Σ (x[t] - x̄) exp(2πi t j / n)|² / n, at ``freqs(n)``.

    Examples
    --------
    >>> ts.perdgm([1, 0, -1, 0])
    array([0., 1., 0.])
    """
    values = check.vector("x", x)
    return spectra.periodogram(values, len(values))


@checked
def freqs(n: int) -> Array:
    """List the frequencies j / n, for j = 0 ... n // 2.

    Examples
    --------
    >>> ts.freqs(5)
    array([0. , 0.2, 0.4])
    """
    return spectra.frequencies(check.size("n", n, 1))


@checked
def cumsp(f: ArrayLike) -> Array:
    """Find the cumulative spectrum: the running sum of f over its total.

    Examples
    --------
    >>> ts.cumsp([1, 2, 1])
    array([0.25, 0.75, 1.  ])
    """
    sums = check.vector("f", f).cumsum()
    require(sums[-1], "f is divided by its total, which must not be 0")
    return np.asarray(sums / sums[-1])


@checked
def windowf(
    rho: ArrayLike, R0: float, Q: int, ioptw: int, M: int, n: int, alpha: float = 0.05
) -> WindowEstimate:
    """Estimate a spectrum by a lag window: f(ω) = R0 (1 + 2 Σ w(v / M) ρ(v) cos 2πvω).

    Parameters
    ----------
    rho : array_like
        Sample autocorrelations: M of them for windows 1 to 5, and n - 1 for 6 to 8.
    R0 : float
        Sample variance.
    Q : int
        The estimate is at ``freqs(Q)``.
    ioptw : int
        w(u) is: 1, truncated, 1; 2, Bartlett, 1 - u; 3, Tukey, 0.54 + 0.46 cos πu; 4, Parzen;
        5, Bohman, (1 - u) cos πu + sin(πu) / π; 6, Daniell, sin(πu) / πu; 7, Bartlett-Priestley,
        3 (sin(πu) / πu - cos πu) / (πu)²; 8, Parzen-Cogburn-Davis, 1 / (1 + u⁴).
    M, n : int
        The window's scale, and the length of the series.
    alpha : float
        One minus the confidence level.

    Returns
    -------
    f : ndarray
    c : float
        The confidence band is f × exp(±c).

    Examples
    --------
    >>> ts.windowf([0.5, 0.2], 1, 4, 2, 2, 100).f
    array([1.5, 1. , 0.5])
    """
    correlations, R0 = check.coefficients("rho", rho), check.number("R0", R0, 0)
    Q, window = check.size("Q", Q, 1), lag_window(ioptw)
    M, n = check.integer("M", M, 1), check.integer("n", n, 1)
    z = -scipy.special.ndtri(check.probability("alpha", alpha) / 2)
    lags, who = (M, f"M = {M}") if window.truncated else (n - 1, f"n = {n}")
    check.require_length("rho", correlations, lags, f"this window with {who} needs")
    f = R0 * spectra.windowed(correlations[:lags], window, M, Q)
    return WindowEstimate(f, float(z * np.sqrt(M * window.integral / n)))


@checked
def parz(m: int | None = None, *, M: int | None = None) -> Array:
    """Find Parzen's weights at u = 0, 1/m ... 1: 1 - 6u² + 6u³ up to 1/2, then 2 (1 - u)³.

    The book writes ``M`` for m.

    Examples
    --------
    >>> ts.parz(4)
    array([1.     , 0.71875, 0.25   , 0.03125, 0.     ])
    """
    m = check.size("m", check.spelt_either_way("m", m, "M", M), 1)
    return spectra.parzen(np.arange(m + 1) / m)


@checked
def dirichlet(m: int | None = None, n: int = 501, *, M: int | None = None) -> Array:
    """Evaluate the Dirichlet kernel sin(2πω(m + ½)) / sin πω at n points of [-½, ½].

    At ω = 0 it is the limit, 2m + 1. The book writes ``M`` for m.

    Examples
    --------
    >>> ts.dirichlet(1, 5)
    array([-1.,  1.,  3.,  1., -1.])
    """
    terms = 2 * check.size("m", check.spelt_either_way("m", m, "M", M)) + 1
    omega = np.linspace(-0.5, 0.5, check.size("n", n, 1))
    return terms * np.sinc(terms * omega) / np.sinc(omega)


def lag_window(ioptw: object) -> spectra.Window:
    return spectra.WINDOWS[check.integer("ioptw", ioptw, 1, len(spectra.WINDOWS)) - 1]
