"""Describing a series, and testing whether it is white noise."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
import scipy
from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core.calls import checked
from .._core.results import Result
from .._core.types import Array
from .._numerics import moments, spectra
from .._numerics.density import KERNELS, kernel_density
from .._numerics.levinson import levinson
from .._plots import panels
from .correlation import sample_autocovariances
from .periodogram import cumsp, perdgm
from .plotting import log_standardised, own_time

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Description(Result):
    mean: float
    var: float
    per: Array
    cper: Array
    corr: Array
    part: Array
    srvar: Array

    @property
    def perd(self) -> Array:
        """The book's name for ``per``."""
        return self.per

    @property
    def cperd(self) -> Array:
        """The book's name for ``cper``."""
        return self.cper


class DrawnDescription(Description):
    figure: Figure | Any


class Bartlett(Result):
    B: float
    pval: float


class WhiteNoiseTest(Result):
    corr: Array
    corr_band: float
    corr_rejects: bool
    cper: Array
    cper_band: float
    B: float
    pval: float
    cper_rejects: bool
    figure: Figure | Any


class Density(Result):
    bw: float
    y: Array
    fy: Array


@checked
def describe(x: ArrayLike, m: int) -> Description:
    """Find the usual descriptive statistics together, to lag m.

    Returns
    -------
    mean, var : float
    per, cper : ndarray
        `perdgm`, and its `cumsp`. They also read as ``perd`` and ``cperd``.
    corr, part, srvar : ndarray
        `corr`, `parcorr` and `srvars`.

    Examples
    --------
    >>> ts.describe(ts.datasets().sales, 2).part
    array([ 0.87134, -0.39846])
    """
    values = check.varying("x", x)
    acvf, per = sample_autocovariances(values, check.max_lag("m", m)), perdgm(values)
    mean, var = float(values.mean()), float(acvf[0])
    _, partials, variances = levinson(acvf, "x")
    return Description(mean, var, per, cumsp(per), acvf[1:] / var, partials, variances[1:] / var)


@checked
def descplot(x: ArrayLike, m: int, alpha: float = 0.05, *, plot: bool = True) -> DrawnDescription:
    """Draw the series and the five curves of `describe`, with the bands of `wntest`.

    Returns
    -------
    The fields of `describe`, and ``figure``.

    Examples
    --------
    >>> len(ts.descplot(ts.datasets().sales, 24).figure.axes)
    6
    """
    summary = describe(x, check.size("m", m, 1))
    values, figure = check.varying("x", x), None
    bands = _bands(len(values), len(summary.corr), check.probability("alpha", alpha))
    if check.flag("plot", plot):
        time, log_per = own_time(x, len(values)), log_standardised(summary.per, summary.var)
        figure = panels.description(time, values, log_per, summary, bands)
    return DrawnDescription(**summary, figure=figure)


@checked
def barttest(F: ArrayLike, n: int) -> Bartlett:
    """Run Bartlett's test of white noise on a cumulative periodogram.

    Parameters
    ----------
    F : array_like or float
        N values of ``cumsp(perdgm(x))``, or the statistic B itself.
    n : int
        The length of the series.

    Returns
    -------
    B : float
        √(n / 2) × max |F[j] - j / N|, over j = 2 ... N.
    pval : float
        The upper tail of Kolmogorov's distribution.

    Examples
    --------
    >>> round(ts.barttest(1.36, 100).pval, 5)
    0.04949
    """
    values, n = check.vector("F", F), check.integer("n", n, 1)
    if len(values) == 1:
        statistic = check.number("F", values, 0)
    else:
        statistic = float(np.sqrt(n / 2) * np.abs(values - _diagonal(len(values)))[1:].max())
    return Bartlett(statistic, float(scipy.special.kolmogorov(statistic)))


@checked
def wntest(
    x: ArrayLike,
    m: int | None = None,
    conf: float = 0.95,
    *,
    M: int | None = None,
    plot: bool = True,
) -> WhiteNoiseTest:
    """Test for white noise by the correlogram and by the cumulative periodogram.

    Parameters
    ----------
    x : array_like
    m : int, optional
        Number of lags; by default ⌊10 log10 n⌋ or n - 1, whichever is less. The book writes ``M``.
    conf : float
        The chance that white noise stays within each band.
    plot : bool

    Returns
    -------
    corr, corr_band, corr_rejects : ndarray, float, bool
        The autocorrelations, the simultaneous band ±z / √n with z the normal quantile at
        (1 + conf^(1/m)) / 2, and whether any of them leaves it.
    cper, cper_band, B, pval, cper_rejects : ndarray, float, float, float, bool
        The cumulative periodogram, the half-width of Kolmogorov's band, `barttest`, and
        whether the curve leaves the band.
    figure : Figure or None

    Examples
    --------
    >>> test = ts.wntest(ts.datasets().lynx)
    >>> test.corr_rejects, test.cper_rejects
    (True, True)
    """
    values, size = check.varying("x", x), 1 - check.probability("conf", conf)
    n = len(values)
    usual = min(int(10 * np.log10(n)), n - 1)
    m = check.size("m", check.spelt_either_way("m", m, "M", M), 1, default=usual)
    acvf, cper = moments.autocovariances(values, m), cumsp(perdgm(values))
    corr, bands, bartlett = acvf[1:] / acvf[0], _bands(n, m, size), barttest(cper, n)
    by_corr, by_cper, figure = bool(np.abs(corr).max() > bands.corr), bartlett.pval < size, None
    if check.flag("plot", plot):
        verdict = {True: "white noise rejected", False: "white noise not rejected"}
        titles = f"Correlogram\n{verdict[by_corr]}", f"Cumulative periodogram\n{verdict[by_cper]}"
        figure = panels.white_noise(corr, cper, bands, titles)
    return WhiteNoiseTest(
        corr, bands.corr, by_corr, cper, bands.cper, bartlett.B, bartlett.pval, by_cper, figure
    )


@checked
def tsdensity(
    x: ArrayLike, rbins: float = 0, npts: int = 501, kernel: str | int = "parzen"
) -> Density:
    """Estimate the density of the values of x by a kernel.

    Parameters
    ----------
    x : array_like
    rbins : float
        The bandwidth is range / (2 rbins). If rbins <= 0, it is taken as
        range × n^q / (3.5 s), with q = 1/3 for kernel 1 and otherwise 1/5.
    npts : int
        Number of points, from the least x to the greatest.
    kernel : str or int
        1 to 7, or the first letter, of: rectangular, cosine, epanechnikov, biweight,
        triangular, gaussian, parzen. Each is normalised on [-1, 1].

    Returns
    -------
    bw : float
    y, fy : ndarray
        The points, and the density at them. Mass beyond the range of x is left out.

    Examples
    --------
    >>> ts.tsdensity([0, 1, 2], rbins=1, npts=3, kernel="t").fy
    array([0.33333, 0.33333, 0.33333])
    """
    values, rbins = check.varying("x", x), check.number("rbins", rbins)
    npts = check.size("npts", npts, 2)
    name = check.numbered_choice("kernel", kernel, list(KERNELS), letters=1)
    spread = float(np.ptp(values))
    if rbins <= 0:
        rbins = rule_of_thumb(values, len(values), name)
    points, bandwidth = np.linspace(values.min(), values.max(), npts), spread / (2 * rbins)
    return Density(bandwidth, points, kernel_density(values, points, bandwidth, name))


def rule_of_thumb(x: Array, count: int, kernel: object) -> float:
    """The book's equation 2.6 for ``rbins``."""
    is_box = check.numbered_choice("kernel", kernel, list(KERNELS), letters=1) == "rectangular"
    return float(count ** (1 / 3 if is_box else 1 / 5) / (3.5 * (x / np.ptp(x)).std(ddof=1)))


def _diagonal(count: int) -> Array:
    return np.arange(1, count + 1) / count


def correlation_band(n: int, m: int, size: float) -> float:
    """The level that any of m autocorrelations of white noise exceeds with chance `size`."""
    tail = -np.expm1(np.log1p(-size) / m) / 2
    return float(-scipy.special.ndtri(tail) / np.sqrt(n))


def _bands(n: int, m: int, size: float) -> panels.Bands:
    return panels.Bands(
        corr=correlation_band(n, m, size),
        frequencies=spectra.frequencies(n),
        centre=_diagonal(n // 2 + 1),
        cper=float(scipy.special.kolmogi(size) / np.sqrt(n / 2)),
    )
