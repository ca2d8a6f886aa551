"""Spectra of series and of models, on the grid of frequencies j / Q."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import scipy

from .._core.types import Array, ComplexArray
from .autocovariance import of_moving_average
from .levinson import inverse_covariance
from .moments import centred


def frequencies(Q: int) -> Array:
    return np.arange(Q // 2 + 1) / Q


def transform(coefficients: Array, Q: int) -> Array:
    """|Σ c[v] exp(2πi v j / Q)|² for j = 0 ... Q // 2."""
    values = np.fft.rfft(_folded(coefficients, Q))
    return np.asarray(values.real**2 + values.imag**2)


def cosine_sum(coefficients: Array, Q: int) -> Array:
    """c[0] + 2 Σ c[v] cos(2π v j / Q) for j = 0 ... Q // 2."""
    return np.asarray(2 * np.fft.rfft(_folded(coefficients, Q)).real - coefficients[0])


def periodogram(x: Array, Q: int) -> Array:
    return transform(centred(x), Q) / len(x)


def _folded(coefficients: Array, Q: int) -> Array:
    """On this grid, lags Q apart are one and the same."""
    whole = np.zeros((-(-len(coefficients) // Q) * Q, *coefficients.shape[1:]))
    whole[: len(coefficients)] = coefficients
    return np.asarray(whole.reshape(-1, Q, *coefficients.shape[1:]).sum(axis=0))


def parzen(u: Array) -> Array:
    """For 0 <= u <= 1."""
    return np.where(u <= 0.5, 1 - 6 * u * u * (1 - u), 2 * (1 - u) * (1 - u) ** 2)


class Window(NamedTuple):
    """`weight` takes u = lag / M > 0. `integral` is that of its square, as Timeslab rounds it."""

    name: str
    weight: Callable[[Array], Array]
    integral: float
    truncated: bool


WINDOWS = (
    Window("Truncated", np.ones_like, 2, True),
    Window("Bartlett", lambda u: 1 - u, 2 / 3, True),
    Window("Tukey", lambda u: 0.54 + 0.46 * np.cos(np.pi * u), 0.795, True),
    Window("Parzen", parzen, 0.539, True),
    Window(
        "Bohman", lambda u: (1 - u) * np.cos(np.pi * u) + np.sin(np.pi * u) / np.pi, 0.586, True
    ),
    Window("Daniell", np.sinc, 1, False),
    Window(
        "Bartlett-Priestley",
        lambda u: 3 * scipy.special.spherical_jn(1, np.pi * u) / (np.pi * u),
        1.2,
        False,
    ),
    Window("Parzen-Cogburn-Davis", lambda u: 1 / (1 + u**4), 1.66, False),
)


def windowed(rho: Array, window: Window, M: int, Q: int) -> Array:
    """The lag-window estimate, for unit variance, from the autocorrelations at lags 1, 2, ..."""
    rho = rho[:M] if window.truncated else rho
    return cosine_sum(np.append(1, rho * window.weight(np.arange(1, len(rho) + 1) / M)), Q)


def windowed_matrix(covariances: Array, window: Window, M: int, Q: int) -> ComplexArray:
    """The same for several series, from covariances[v] = Cov(z[t], z[t - v]), v = 0 ... M."""
    weights = np.append(0.5, window.weight(np.arange(1, len(covariances)) / M))
    half = np.fft.rfft(_folded(weights[:, None, None] * covariances, Q), axis=0)
    return np.asarray(half.conj() + half.mT)


def of_vector_ar(A: Array, sigma: Array, Q: int) -> ComplexArray:
    """A matrix at each frequency, for A with its lags first."""
    polynomial = np.concatenate([np.eye(len(sigma))[None], A])
    response = np.linalg.inv(np.fft.rfft(_folded(polynomial, Q), axis=0))
    return np.asarray(response.conj() @ sigma @ response.mT)


def reciprocal_variance(ar: Array, Q: int) -> Array:
    """n times the variance of an estimate of |ar|² / rvar, at rvar = 1, by the delta method."""
    g = np.fft.rfft(_folded(ar, Q))
    waves = np.exp(2j * np.pi * np.outer(frequencies(Q), np.arange(1, len(ar))))
    slopes = 2 * (g[:, None] * waves).real
    return np.asarray(np.vecdot(slopes @ inverse_covariance(ar), slopes) + 2 * np.abs(g) ** 4)


def ar_peak(ar: Array, start: float | None) -> float | None:
    """The frequency in (0, 1/2) of the highest peak, or of the one uphill from `start`.

    |ar|² is a Chebyshev series in cos 2πω, so its turning points are a polynomial's zeros.
    """
    series = of_moving_average(ar)
    series[1:] *= 2
    power = np.polynomial.Chebyshev(series).trim()
    if power.degree() < 2:
        return None
    turns = np.asarray(power.deriv().roots(), dtype=complex)
    cosines = np.sort(turns.real[(turns.imag == 0) & (np.abs(turns.real) < 1)])
    peaks = cosines[power.deriv(2)(cosines) > 0]
    if start is None:
        heights = np.abs(np.polyval(ar, np.exp(1j * np.arccos(peaks))))
        peaks = peaks[heights.argsort()]
    else:
        here = np.cos(2 * np.pi * start)
        slack = 1e-12  # a start on the peak itself
        falling = power.deriv()(here) < 0
        peaks = peaks[peaks >= here - slack] if falling else peaks[peaks <= here + slack][::-1]
    return float(np.arccos(peaks[0]) / (2 * np.pi)) if peaks.size else None


def ar_peak_variance(ar: Array, frequency: float) -> float:
    """n times the variance of an estimated peak frequency, by the delta method."""
    lags, angle = np.arange(len(ar)), 2 * np.pi * frequency
    gaps = lags[:, None] - lags
    # |ar|² = Σ ar[j] ar[k] cos((j - k) angle), and its slope in the angle is zero at the peak.
    curvature = -ar @ (gaps**2 * np.cos(gaps * angle)) @ ar
    shifts = 2 * ((gaps * np.sin(gaps * angle)) @ ar)[1:] / (2 * np.pi * curvature)
    return float(shifts @ inverse_covariance(ar) @ shifts)
