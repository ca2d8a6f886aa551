"""The spectrum of x[t] + Σ αj x[t-j] = ε[t] + Σ βj ε[t-j]."""

from __future__ import annotations

from typing import Any

import numpy as np
import scipy
from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core.calls import checked, checked_allowing_nan, warn
from .._core.limits import require_dense, require_room
from .._core.results import Flagged, Result
from .._core.types import Array
from .._numerics import spectra
from .._numerics.autocovariance import autocovariance
from ._shared import flagged, require_stationary, stationarity_flag


class Eigenvalues(Flagged):
    eigenvals: Array | Any
    sorted_f: Array | Any
    error: int


class SpectrumBands(Result):
    f: Array
    fl: Array
    fu: Array


class Peak(Flagged):
    peakf: float | Any
    se: float | Any
    error: int


@checked_allowing_nan
def armasp(alpha: ArrayLike | None, beta: ArrayLike | None, rvar: float = 1, Q: int = 256) -> Array:
    """Find the spectrum rvar |1 + Σ βj z^j|² / |1 + Σ αj z^j|², with z = exp(2πiω).

    The Q // 2 + 1 values are at ``freqs(Q)``. A unit root of alpha at one of them gives an
    infinity, with a warning.

    Examples
    --------
    >>> ts.armasp([-0.5], [1], Q=4)
    array([16. ,  1.6,  0. ])
    """
    ar, ma = check.monic("alpha", alpha), check.monic("beta", beta)
    rvar, Q = check.number("rvar", rvar, 0), check.size("Q", Q, 1)
    f = rvar * spectra.transform(ma, Q) / spectra.transform(ar, Q)
    if not (finite := np.isfinite(f)).all():
        warn(f"the spectrum is not finite at frequency {finite.argmin() / Q:g}")
    return f


@checked_allowing_nan
def arsp(alpha: ArrayLike | None, rvar: float = 1, Q: int = 256) -> Array:
    """Find `armasp` of an autoregression.

    Examples
    --------
    >>> ts.arsp([-0.5], Q=4)
    array([4.     , 0.8    , 0.44444])
    """
    return armasp(alpha, None, rvar, Q)


@checked
def masp(beta: ArrayLike | None, rvar: float = 1, Q: int = 256) -> Array:
    """Find `armasp` of a moving average.

    Examples
    --------
    >>> ts.masp([1], Q=4)
    array([4., 2., 0.])
    """
    return armasp(None, beta, rvar, Q)


@checked_allowing_nan
def arspcb(
    alpha: ArrayLike | None, rvar: float, n: int, Q: int = 256, conf: float = 0.95
) -> SpectrumBands:
    """Find bands that hold a whole autoregressive spectrum, estimated from n values.

    The reciprocal h = 1 / f is linear in p + 1 estimates, so Scheffé's method bounds it by h ± s
    at all frequencies at once. s² is its variance times the ``conf`` quantile of χ²(p + 1).

    Returns
    -------
    f, fl, fu : ndarray
        `arsp`, 1 / (h + s) and 1 / (h - s), at ``freqs(Q)``. ``fu`` is infinite where h <= s.

    Examples
    --------
    >>> ts.arspcb([-0.5], 1, 1000, Q=2).fl
    array([3.10169, 0.38941])
    """
    ar, rvar = check.model_polynomial("alpha", alpha), check.positive("rvar", rvar)
    n, Q, conf = check.integer("n", n, 1), check.size("Q", Q, 1), check.probability("conf", conf)
    require_room("Q", Q * len(ar))
    require_dense("p", len(ar) - 1)
    require_stationary(ar)
    h = spectra.transform(ar, Q)
    s = np.sqrt(scipy.special.chdtri(len(ar), 1 - conf) * spectra.reciprocal_variance(ar, Q) / n)
    return SpectrumBands(rvar / h, rvar / (h + s), np.where(h > s, rvar / (h - s), np.inf))


@checked
def ar_eigen(alpha: ArrayLike | None, n: int | None = None, rvar: float = 1) -> Eigenvalues:
    """Set the eigenvalues of an autoregression's n × n covariance beside its spectrum.

    The two approach each other as n grows. By default n is p + 1.

    Returns
    -------
    eigenvals : ndarray or None
        Descending.
    sorted_f : ndarray or None
        ``arsp(alpha, rvar, n)`` less its last value, twice over, descending.
    error : int
        3 if the model is not stationary.

    Examples
    --------
    >>> ts.ar_eigen([-0.5], rvar=0.75).eigenvals
    array([1.5, 0.5])
    """
    ar, rvar = check.model_polynomial("alpha", alpha), check.number("rvar", rvar, 0)
    n = check.size("n", n, 1, default=len(ar))
    require_room("n", n * n)
    require_dense("n", n)
    if error := stationarity_flag(ar):
        return Eigenvalues(None, None, error)
    covariance = scipy.linalg.toeplitz(rvar * autocovariance(ar, np.ones(1), n - 1))
    spectrum = np.sort(arsp(alpha, rvar, n)[:-1])[::-1]
    return Eigenvalues(np.linalg.eigvalsh(covariance)[::-1].astype(float), spectrum.repeat(2), 0)


@checked
def arsppeak(alpha: ArrayLike | None, rvar: float, n: int, start: float = 0) -> Peak:
    """Locate a peak of an autoregressive spectrum, with its standard error.

    Parameters
    ----------
    alpha : array_like
    rvar : float
        Has no effect on the result.
    n : int
        The length of the series from which alpha was estimated.
    start : float
        0 asks for the highest peak inside (0, ½); any other frequency, for the peak uphill of it.

    Returns
    -------
    peakf, se : float or None
        The standard error is by the delta method, with Cov α̂ = ``schur(alpha) / n``.
    error : int
        1 if there is no such peak; 3 if the model is not stationary.

    Examples
    --------
    >>> round(ts.arsppeak([-1.3, 0.7], 1, 114).peakf, 5)
    0.10523
    """
    ar, n = check.model_polynomial("alpha", alpha), check.integer("n", n, 1)
    start = check.number("start", start, 0, 0.5)
    check.number("rvar", rvar, 0)
    if error := stationarity_flag(ar):
        return Peak(None, None, error)
    if (peak := spectra.ar_peak(ar, start or None)) is None:
        where = f"uphill of {start:g}" if start else "at all"
        return Peak(None, None, flagged(1, f"the spectrum has no interior peak {where}"))
    return Peak(peak, float(np.sqrt(spectra.ar_peak_variance(ar, peak) / n)), 0)
