"""The 64 functions of the course file, the R file that goes with the book, with its numbers.

The file departs from the book in a few places, above all by doubling the periodogram. Import
this module to show that a port equals its original; then import `timeslab` to correct it.

Those defined here only rescale or recombine what `timeslab` computes, and the rest are the very
objects in `timeslab`. Where the file itself fails, they do as the book does.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, NoReturn

import numpy as np
import scipy
from numpy.typing import ArrayLike

from ._core import inputs as check
from ._core.calls import checked, fail, warn
from ._core.types import Array
from ._functions import (
    correlation,
    demonstrations,
    description,
    model_correlations,
    model_spectra,
    periodogram,
    plotting,
    seasonal,
    simulation,
)
from ._functions._shared import nonstationarity
from ._functions.correlation import corr, corr1, parcorr, srvars, tsvar
from ._functions.data import datasets
from ._functions.description import barttest
from ._functions.elementwise import clip, crlag, cum, dot, polar, stdf
from ._functions.exponential import expsm
from ._functions.filters import diff, diffeq, extend, filt
from ._functions.matrices import gram_schmidt, mchol, swp, toepl
from ._functions.model_coefficients import corrar
from ._functions.model_correlations import ModelCorrelations, Partials, arpart
from ._functions.model_spectra import armasp, arsp, masp
from ._functions.periodogram import cumsp, dirichlet, freqs, parz, windowf
from ._functions.plotting import infqnt
from ._functions.polynomials import divpoly, multpoly, poly, polyrt, rtpoly
from ._functions.random import rnorm, runif, set_seed, wn
from ._functions.regression import lsfit
from ._functions.simulation import Realisation, corrdt, madt, rw
from ._functions.smoothers import masmooth
from ._numerics import stream
from ._numerics.levinson import levinson
from ._plots import originals

if TYPE_CHECKING:
    from matplotlib.axes import Axes

__all__ = [
    "ar_eigen", "arcorr", "ardt", "armacorr", "armadt", "armapart", "armasp", "arpart", "arsp",
    "barttest", "clip", "corr", "corr1", "corr2", "corrar", "corrdt", "crlag", "cum", "cumsp",
    "datasets", "descplot", "describe", "diff", "diffeq", "dirichlet", "divpoly", "divsds", "dot",
    "expsm", "extend", "filt", "freqs", "gram_schmidt", "infqnt", "lsfit", "macorr", "madt",
    "mapart", "masmooth", "masp", "mchol", "multpoly", "parcorr", "parz", "perdave", "perdgm",
    "phaseplot", "plotcorr", "plotsp", "polar", "poly", "polyrt", "rnorm", "rtpoly", "runif", "rw",
    "set_seed", "srvars", "stdf", "submns", "swp", "toepl", "tsdensity", "tsplot", "tsvar",
    "windowf", "windsp3", "wn", "wntest",
]  # fmt: skip


def __dir__() -> list[str]:
    return __all__


@checked
def perdgm(x: ArrayLike) -> Array:
    """Find twice `timeslab.perdgm`.

    >>> ts.course.perdgm([1, 0, -1, 0])
    array([0., 2., 0.])
    """
    return 2 * periodogram.perdgm(x)


@checked
def describe(x: ArrayLike, m: int) -> description.Description:
    """Call `timeslab.describe`, with ``per`` doubled.

    >>> ts.course.describe([1, 0, -1, 0], 1).per
    array([0., 2., 0.])
    """
    right = description.describe(x, m)
    return right._replace(per=2 * right.per)


@checked
def descplot(
    x: ArrayLike, m: int, alpha: float = 0.05, *, plot: bool = True
) -> description.DrawnDescription:
    """Draw `timeslab.descplot`, with the periodogram doubled and the file's bands.

    >>> ts.course.descplot([1, 0, -1, 0], 1).perd
    array([0., 2., 0.])
    """
    summary, values, figure = describe(x, check.size("m", m, 1)), check.varying("x", x), None
    n, alpha = len(values), check.probability("alpha", alpha)
    if check.flag("plot", plot):
        figure = originals.course_description(
            plotting.own_time(x, n),
            values,
            freqs(n),
            plotting.log_standardised(summary.per, summary.var),
            summary,
            description.correlation_band(n, len(summary.corr), alpha),
            _cumulative_band(n, alpha, "descplot"),
        )
    return description.DrawnDescription(**summary, figure=figure)


@checked
def wntest(
    x: ArrayLike,
    m: int | None = None,
    conf: float = 0.95,
    *,
    M: int | None = None,
    plot: bool = True,
) -> description.WhiteNoiseTest:
    """Draw the file's figure, and return the book's statistics, as `timeslab.wntest` does.

    The file's band for the cumulative periodogram is about the line from (0, 0) to (½, 1), and
    a little narrower than ``cper_band``.

    >>> ts.course.wntest(ts.datasets().lynx).corr_rejects
    True
    """
    test, n = description.wntest(x, m, conf, M=M, plot=False), len(check.varying("x", x))
    if not check.flag("plot", plot):
        return test
    band = _cumulative_band(n, 1 - check.probability("conf", conf), "wntest")
    figure = originals.course_white_noise(test.corr, freqs(n), test.cper, test.corr_band, band)
    return test._replace(figure=figure)


@checked
def perdave(
    n: int,
    alpha: ArrayLike | None,
    nsamps: int = 20,
    Q: int | None = None,
    rvar: float = 1,
    seed: float = 0,
    *,
    plot: bool = True,
) -> demonstrations.PeriodogramAverage:
    """Draw `timeslab.perdave` with doubled periodograms at ``freqs(n)``, seeding every sample.

    So with a ``seed``, all the samples are the same. The file draws after each sample; here the
    earlier stages stay, faintly, behind the last.

    >>> len(ts.course.perdave(10, [-0.5], Q=32).averagef)
    6
    """
    n, seed = check.size("n", n, 2), check.seed(seed)

    def samples() -> Iterator[tuple[Array, Array]]:
        _warn_of_rvar(rvar, "perdave")
        while True:
            x = _path(alpha, None, n, rvar, seed).x
            yield x, perdgm(x)

    Q = check.size("Q", Q, 1, default=n)
    return demonstrations.averaged(samples(), alpha, nsamps, Q, n, rvar, plot, every_stage=True)


@checked
def corr2(x: ArrayLike, y: ArrayLike, m: int = 0) -> correlation.CrossCorrelations:
    """Find `timeslab.corr2` times n / (n + m) at every lag but 0, with a warning.

    >>> ts.course.corr2([1, 2, 4], [2, 4, 8]).cross_corr
    array([1.])
    """
    right, n = correlation.corr2(x, y, m), np.size(x)
    if right.lags[-1]:
        warn("the course file divides by n + m; timeslab.corr2 gives the right value")
    shrink = np.where(right.lags, n / (n + right.lags[-1]), 1)
    return right._replace(cross_corr=shrink * right.cross_corr)


@checked
def armacorr(
    alpha: ArrayLike | None, beta: ArrayLike | None, m: int | None = None, rvar: float = 1
) -> ModelCorrelations:
    """Find `timeslab.armacorr`, with ``corr`` divided by ``rvar``.

    >>> ts.course.armacorr([-1, 0.25], [1], 2).corr
    array([0.875, 0.625])
    """
    return _divided(model_correlations.armacorr(alpha, beta, m, rvar), rvar, "armacorr")


@checked
def arcorr(alpha: ArrayLike | None, m: int | None = None, rvar: float = 1) -> ModelCorrelations:
    """Find `timeslab.arcorr`, with ``corr`` divided by ``rvar``.

    >>> ts.course.arcorr([-0.5], 2).corr
    array([0.5 , 0.25])
    """
    return _divided(model_correlations.arcorr(alpha, m, rvar), rvar, "arcorr")


@checked
def macorr(beta: ArrayLike | None, m: int | None = None, rvar: float = 1) -> ModelCorrelations:
    """Find `timeslab.macorr`, with ``corr`` divided by ``rvar``.

    >>> ts.course.macorr([0.5]).corr
    array([0.4])
    """
    return _divided(model_correlations.macorr(beta, m, rvar), rvar, "macorr")


@checked
def armapart(
    alpha: ArrayLike | None, beta: ArrayLike | None, rvar: float = 1, m: int | None = None
) -> Partials:
    """Find `timeslab.armapart` from the autocorrelations divided by ``rvar``.

    >>> ts.course.armapart([-0.5], [], m=2).theta
    array([0.5, 0. ])
    """
    return _partials(alpha, beta, rvar, m, "armapart")


@checked
def mapart(beta: ArrayLike | None, rvar: float = 1, m: int | None = None) -> Partials:
    """Find `timeslab.mapart` from the autocorrelations divided by ``rvar``.

    >>> ts.course.mapart([1], m=2).theta
    array([ 0.5    , -0.33333])
    """
    return _partials(None, beta, rvar, m, "mapart")


@checked
def ar_eigen(
    alpha: ArrayLike | None, n: int | None = None, rvar: float = 1
) -> model_spectra.Eigenvalues:
    """Find `timeslab.ar_eigen`, its eigenvalues from the autocorrelations divided by ``rvar``.

    >>> ts.course.ar_eigen([-0.5]).eigenvals
    array([2.     , 0.66667])
    """
    right, rvar = model_spectra.ar_eigen(alpha, n, rvar), check.positive("rvar", rvar)
    if right.error or not _warn_of_rvar(rvar, "ar_eigen"):
        return right
    # Dividing all but the diagonal draws each eigenvalue toward their mean, the variance.
    variance = right.eigenvals.mean()
    eigenvalues = variance + (right.eigenvals - variance) / rvar
    if eigenvalues[-1] <= 0:
        _no_autocorrelations(rvar, "ar_eigen")
    return right._replace(eigenvals=eigenvalues)


@checked
def ardt(alpha: ArrayLike | None, n: int, rvar: float = 1, seed: float = 0) -> Realisation:
    """Call `timeslab.ardt`, its first p values from the autocorrelations divided by ``rvar``.

    >>> ts.course.ardt([-0.7, 0.1], 2, seed=7).x
    array([2.98004, 0.69359])
    """
    _warn_of_rvar(rvar, "ardt")
    return _path(alpha, None, n, rvar, seed)


@checked
def armadt(
    alpha: ArrayLike | None, beta: ArrayLike | None, n: int, rvar: float = 1, seed: float = 0
) -> Realisation:
    """Call `timeslab.armadt`, its first p values from the autocorrelations divided by ``rvar``.

    >>> ts.course.armadt([-0.5], [0.3], 2, seed=1).x
    array([-0.85284, -0.43071])
    """
    _warn_of_rvar(rvar, "armadt")
    return _path(alpha, beta, n, rvar, seed, "armadt")


@checked
def submns(
    x: ArrayLike, d: int = 1, option: int = 1, xbar: ArrayLike | None = None
) -> seasonal.SeasonalMeans | Any:
    """Call `timeslab.submns`; option 2 returns the bare series.

    >>> ts.course.submns([1, 2], 1, 2, 10)
    array([11., 12.])
    """
    right = seasonal.submns(x, d, xbar=xbar, option=option)
    return right.x if check.integer("option", option) == 2 else right


@checked
def divsds(
    x: ArrayLike, d: int = 1, option: int = 1, sds: ArrayLike | None = None
) -> seasonal.SeasonalScales | Any:
    """Call `timeslab.divsds`; option 2 returns the bare series, and for d = 1 ignores ``sds``.

    >>> ts.course.divsds([1, 2], 2, 2, [10, 100])
    array([ 10., 200.])
    """
    if check.integer("option", option, 0, 2) != 2:
        return seasonal.divsds(x, d, sds=sds, option=option)
    if check.integer("d", d, 1) == 1:
        warn(
            "with d = 1 the course file multiplies by the series's own standard deviation, and "
            "ignores sds; timeslab.divsds gives the right value"
        )
        sds = np.asarray(seasonal.divsds(x, 1, 0))
    return seasonal.divsds(x, d, 2, sds).x


@checked
def tsdensity(
    x: ArrayLike, rbins: float = 0, npts: int = 501, kernel: str | int = "parzen"
) -> description.Density:
    """Call `timeslab.tsdensity`, with a default ``rbins`` that has npts for n, and is 1 more.

    >>> round(ts.course.tsdensity(ts.datasets().buffsnow).bw, 3)
    9.685
    """
    if check.number("rbins", rbins) <= 0:
        values, count = check.varying("x", x), check.size("npts", npts, 2)
        rbins = description.rule_of_thumb(values, count, kernel) + 1
    return description.tsdensity(x, rbins, npts, kernel)


@checked
def tsplot(
    x: ArrayLike,
    xlab: str | None = None,
    ylab: str | None = None,
    main: str = "Time Series Plot",
    *,
    ax: Axes | None = None,
) -> Axes:
    """Call `timeslab.tsplot`, with the file's title.

    >>> ts.course.tsplot([1, 2]).get_title()
    'Time Series Plot'
    """
    return plotting.tsplot(x, xlab, ylab, main, ax=ax)


@checked
def plotcorr(
    r: ArrayLike,
    m: int | None = None,
    corr_type: str = "acf",
    type: str = "l",
    main: str = "Autocorrelation Function",
    *,
    ax: Axes | None = None,
) -> Axes:
    """Call `timeslab.plotcorr`, with the file's title.

    >>> ts.course.plotcorr([0.5]).get_title()
    'Autocorrelation Function'
    """
    return plotting.plotcorr(r, m, corr_type, type, main, ax=ax)


@checked
def plotsp(
    f: ArrayLike,
    n: int,
    div: float,
    main: str = "Natural Log of Standardized Spectrum",
    *,
    ax: Axes | None = None,
) -> Axes:
    """Call `timeslab.plotsp`, with the file's title.

    >>> ts.course.plotsp([1, 2], 2, 1).get_title()
    'Natural Log of Standardized Spectrum'
    """
    return plotting.plotsp(f, n, div, main, ax=ax)


@checked
def phaseplot(x: ArrayLike, k: int, main: str = "Phase Plot", *, ax: Axes | None = None) -> Axes:
    """Call `timeslab.phaseplot`, with the file's title.

    >>> ts.course.phaseplot([1, 2], 1).get_title()
    'Phase Plot'
    """
    return plotting.phaseplot(x, k, main, ax=ax)


@checked
def windsp3(
    x: ArrayLike,
    ioptw: int = 4,
    Q: int | None = None,
    M1: int = 10,
    M2: int = 20,
    M3: int = 40,
    main: str = "Log Standardized Window Spectral Estimates",
    *,
    ax: Axes | None = None,
) -> Axes:
    """Call `timeslab.windsp3`, with the file's title.

    >>> ts.course.windsp3(ts.datasets().wolfer).get_title()
    'Log Standardized Window Spectral Estimates'
    """
    return plotting.windsp3(x, ioptw, Q, M1, M2, M3, main, ax=ax)


def _cumulative_band(n: int, size: float, name: str) -> float | None:
    """The file reads Kolmogorov's quantile from a table to three decimals, which has gaps."""
    table = np.linspace(0.4, 2, 501)
    found = table[scipy.special.kolmogorov(table).round(3) == round(size, 3)]
    if not found.size:
        warn(
            "at this level the course file draws no band for the cumulative periodogram; "
            f"timeslab.{name} draws it"
        )
        return None
    return float(found.mean() / np.sqrt(n // 2 + 1))


def _warn_of_rvar(rvar: object, name: str) -> bool:
    if differs := check.positive("rvar", rvar) != 1:
        warn(
            "the course file divides the autocorrelations by rvar; "
            f"timeslab.{name} gives the right value"
        )
    return differs


def _no_autocorrelations(rvar: object, name: str) -> NoReturn:
    fail(
        f"the course file divides the autocorrelations by rvar = {rvar}, and then no series has "
        f"them; timeslab.{name} gives the right value"
    )


def _divided(right: ModelCorrelations, rvar: float, name: str) -> ModelCorrelations:
    if right.error or not _warn_of_rvar(rvar, name):
        return right
    return right._replace(corr=right.corr / check.positive("rvar", rvar))


def _wrong_correlations(
    alpha: ArrayLike | None, beta: ArrayLike | None, m: int, rvar: float, name: str
) -> tuple[float, Array]:
    """The variance and the file's autocorrelations, which must be those of some series."""
    right = model_correlations.armacorr(alpha, beta, m, rvar)
    rho = right.corr / check.positive("rvar", rvar)
    try:
        levinson(np.append(1, rho), "alpha")
    except np.linalg.LinAlgError:
        _no_autocorrelations(rvar, name)
    return right.var, rho


def _partials(
    alpha: ArrayLike | None, beta: ArrayLike | None, rvar: float, m: int | None, name: str
) -> Partials:
    right = model_correlations.armapart(alpha, beta, rvar, m)
    if right.error or not _warn_of_rvar(rvar, name):
        return right
    rho = model_correlations.armacorr(alpha, beta, len(right.theta), rvar).corr
    rho = rho / check.positive("rvar", rvar)
    return Partials(levinson(np.append(1, rho), None).partials, 0)


@stream.atomic
def _path(
    alpha: ArrayLike | None,
    beta: ArrayLike | None,
    n: int,
    rvar: float,
    seed: float,
    name: str = "ardt",
) -> Realisation:
    ar, n = check.model_polynomial("alpha", alpha), check.size("n", n, 1)
    p = len(ar) - 1
    if p < 2 or check.positive("rvar", rvar) == 1 or nonstationarity(ar):
        return simulation.armadt(alpha, beta, n, rvar, seed)
    variance, rho = _wrong_correlations(alpha, beta, p - 1, rvar, name)
    first = corrdt(rho, variance, p, seed)
    forcing = madt(beta, n - p, rvar, seed) if n > p else ()
    return Realisation(diffeq(alpha, n, np.append(first, forcing)), 0)
