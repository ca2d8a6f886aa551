"""The 58 functions of the 1999 CRAN release, ``timeslab`` 1.0, under its signatures.

Those defined here rearrange their arguments or renumber their flags; the rest are the very objects
in `timeslab`. Every result with an ``error`` also reads it as ``ier``, the release's name for it.
A model that is not stationary has the flag 5 here, where the book has 3.
"""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._core import inputs as check
from ._core.calls import checked, checked_allowing_nan
from ._core.limits import require_room
from ._core.types import Array
from ._functions import (
    correlation,
    demonstrations,
    description,
    filters,
    matrices,
    model_coefficients,
    model_correlations,
    model_covariances,
    polynomials,
    random,
    simulation,
)
from ._functions._shared import NOT_STATIONARY, renumbered, require_stationary
from ._functions.box_jenkins import seasest, seaspred
from ._functions.correlation import tsvar
from ._functions.elementwise import clip, crlag, dot, odot, stdf
from ._functions.estimation import araic, armapred, dtar, dtarma
from ._functions.filters import filt
from ._functions.model_coefficients import corrarma, partar
from ._functions.model_correlations import arpart
from ._functions.model_covariances import coeffcsd, schur
from ._functions.model_spectra import armasp, arsp, arsppeak, masp
from ._functions.periodogram import freqs, perdgm, windowf
from ._functions.plotting import infqnt, plotsp
from ._functions.polynomials import divpoly, multpoly, polyrt, rtpoly
from ._functions.simulation import corrdt, rw, simcfs
from ._functions.smoothers import masmooth, movave, movbox, movord
from ._numerics import stream
from ._numerics.levinson import to_partials
from ._plots import originals

__all__ = [
    "acf", "acf1", "araic", "arcorr", "ardt", "arfilt", "arma", "armacorr", "armadt", "armapart",
    "armapred", "armasp", "arpart", "arsp", "arsppeak", "clip", "coeffcsd", "corrar", "corrarma",
    "corrdt", "corrma", "crlag", "diffeq", "divpoly", "dot", "dtar", "dtarma", "filt", "freqs",
    "infqnt", "macorr", "madt", "masmooth", "masp", "movave", "movbox", "movord", "multpoly",
    "odot", "pacf", "partar", "perdgm", "plotsp", "polyrt", "rtpoly", "rw", "schur", "seasest",
    "seaspred", "simcfs", "stdf", "swp", "tlpoly", "toepl", "tsvar", "windowf", "wn", "wntest",
]  # fmt: skip

_FLAGS = {NOT_STATIONARY: 5}
_KOLMOGOROV_95 = 1.36


def __dir__() -> list[str]:
    return __all__


@checked
def acf(x: ArrayLike, m: int = 0) -> correlation.Correlations | Any:
    """Call `timeslab.corr`.

    >>> ts.cran.acf([1, 2, 3, 4], 1).corr
    array([0.25])
    """
    return correlation.corr(x, m)


@checked
def acf1(x: ArrayLike, m: int = 0) -> correlation.Correlations | Any:
    """Call `timeslab.corr1`.

    >>> ts.cran.acf1([1, 2, 3, 4])
    1.25
    """
    return correlation.corr1(x, m)


@checked
def pacf(x: ArrayLike, m: int) -> Array:
    """Call `timeslab.parcorr`.

    >>> ts.cran.pacf([1, 2, 3, 4], 1)
    array([0.25])
    """
    return correlation.parcorr(x, m)


@checked_allowing_nan
def tlpoly(coeffs: ArrayLike | None, x: ArrayLike) -> Array:
    """Call `timeslab.poly`.

    >>> ts.cran.tlpoly([1, 2], [0, 1])
    array([1., 3.])
    """
    return polynomials.poly(coeffs, x)


@checked
@renumbered(_FLAGS)
def arcorr(
    alpha: ArrayLike | None, rvar: float = 1, m: int = 0
) -> model_correlations.ModelCorrelations:
    """Call `timeslab.arcorr`, with ``rvar`` before ``m``.

    >>> ts.cran.arcorr([-0.5], 3).var
    4.0
    """
    return model_correlations.arcorr(alpha, m, rvar)


@checked
def macorr(
    beta: ArrayLike | None, rvar: float = 1, m: int | None = None
) -> model_correlations.ModelCorrelations:
    """Call `timeslab.macorr`, with ``rvar`` before ``m``, which must be given.

    >>> ts.cran.macorr([0.5], m=2).corr
    array([0.4, 0. ])
    """
    return model_correlations.macorr(beta, check.size("m", m), rvar)


@checked
@renumbered(_FLAGS)
def armacorr(
    alpha: ArrayLike | None, beta: ArrayLike | None, rvar: float = 1, m: int | None = None
) -> model_correlations.ModelCorrelations:
    """Call `timeslab.armacorr`, with ``rvar`` before ``m``, which must be given.

    >>> ts.cran.armacorr([-1, 0.25], [1], 1, 1).corr
    array([0.875])
    """
    return model_correlations.armacorr(alpha, beta, check.size("m", m), rvar)


@checked
@renumbered(_FLAGS)
def ardt(alpha: ArrayLike | None, rvar: float, n: int, seed: float = 0) -> simulation.Realisation:
    """Call `timeslab.ardt`, with ``rvar`` before ``n``.

    >>> ts.cran.ardt([-0.5], 1, 100).ier
    0
    """
    return simulation.ardt(alpha, n, rvar, seed)


@checked
def madt(beta: ArrayLike | None, rvar: float, n: int, seed: float = 0) -> Array:
    """Call `timeslab.madt`, with ``rvar`` before ``n``.

    >>> ts.cran.madt([0.5], 1, 2, seed=1)
    array([-0.12958, -0.74381])
    """
    return simulation.madt(beta, n, rvar, seed)


@checked
@renumbered(_FLAGS)
def armadt(
    alpha: ArrayLike | None, beta: ArrayLike | None, rvar: float, n: int, seed: float = 0
) -> simulation.Realisation:
    """Call `timeslab.armadt`, with ``rvar`` before ``n``.

    No ``beta`` acts as ``beta = 0``, which draws one more value.

    >>> len(ts.cran.armadt([-0.5], [0.3], 1, 100).x)
    100
    """
    ma = check.coefficients("beta", beta)
    return simulation.armadt(alpha, ma if ma.size else 0, n, rvar, seed)


@checked
@renumbered(_FLAGS)
def armapart(
    alpha: ArrayLike | None, beta: ArrayLike | None, rvar: float = 1, m: int | None = None
) -> model_correlations.Partials:
    """Call `timeslab.armapart`, with CRAN's flag.

    >>> ts.cran.armapart([-0.5], [], 1, 2).theta
    array([0.5, 0. ])
    """
    return model_correlations.armapart(alpha, beta, rvar, m)


@checked
def arfilt(alpha: ArrayLike | None, rvar: float, x: ArrayLike) -> model_covariances.Whitened:
    """Call `timeslab.arfilt`; the flag is the failing lag, as in `arpart`.

    >>> ts.cran.arfilt([-0.6], 1, [1, 1]).w
    array([0.8, 0.4])
    """
    lag = np.isnan(to_partials(check.model_polynomial("alpha", alpha))).sum()
    with renumbered({NOT_STATIONARY: max(int(lag), 1)}):
        return model_covariances.arfilt(alpha, rvar, x)


@checked
@renumbered({1: 2})
def corrma(
    rho: ArrayLike | None, r0: float, q: int, maxit: int = 100, del_: float = 1e-5
) -> model_coefficients.MACoefficients:
    """Call `timeslab.corrma`; the flag is 2 if there is no such model.

    >>> ts.cran.corrma([0.4], 1.25, 1).beta
    array([0.5])
    """
    return model_coefficients.corrma(rho, r0, q, maxit, del_)


@checked_allowing_nan
def diffeq(alpha: ArrayLike | None, p: int, n: int, e: ArrayLike) -> Array:
    """Call `timeslab.diffeq`, with ``p`` second.

    >>> ts.cran.diffeq([-2], 1, 3, [1])
    array([1., 2., 4.])
    """
    return filters.diffeq(alpha, n, e, p)


@checked
def corrar(rho: ArrayLike | None, r0: float, p: int) -> model_coefficients.ARCoefficients:
    """Call `timeslab.corrar` on the first p of ``rho``.

    >>> ts.cran.corrar([0.5, 0.1], 4, 1).alpha
    array([-0.5])
    """
    correlations, p = check.coefficients("rho", rho), check.integer("p", p, 0)
    check.require_length("rho", correlations, p, f"p = {p} needs")
    return model_coefficients.corrar(correlations[:p], r0)


@checked
def toepl(R: ArrayLike | None, R0: float, M: int) -> Array:
    """Call `timeslab.toepl`, with the order as ``M``.

    >>> ts.cran.toepl([2], 5, 1)
    array([[5.]])
    """
    M = check.size("M", M, 1)
    require_room("M", M * M)
    return matrices.toepl(R, R0, M)


@checked
def swp(a: ArrayLike, k1: int, k2: int) -> matrices.Swept:
    """Call `timeslab.swp`, with the matrix as ``a``.

    >>> ts.cran.swp([[4]], 1, 1).A
    array([[0.25]])
    """
    return matrices.swp(check.square("a", a), k1, k2)


@checked
@stream.atomic
def wn(seed: float, n: int, dist: int | str = 1) -> Array:
    """Call `timeslab.wn`, with ``seed`` first. The lognormal first discards n uniforms.

    >>> ts.cran.wn(1, 2)
    array([-0.62645,  0.18364])
    """
    if random.distribution(dist) == "lognormal":
        random.wn(n, "uniform", seed)
        seed = 0
    return random.wn(n, dist, seed)


@checked
def wntest(x: ArrayLike, m: int, alpha: float = 0.05, *, plot: bool = True) -> int:
    """Draw CRAN's `wntest`, and return 1 if an autocorrelation leaves the band, else 0.

    The band for the cumulative periodogram is the 95% one, whatever ``alpha`` is.

    >>> ts.cran.wntest(ts.datasets().lynx, 10)
    1
    """
    test = description.wntest(x, m, 1 - check.probability("alpha", alpha), plot=False)
    if check.flag("plot", plot):
        frequencies = freqs(len(check.varying("x", x)))
        band = _KOLMOGOROV_95 / np.sqrt(len(frequencies))
        originals.cran_white_noise(test.corr, frequencies, test.cper, test.corr_band, band)
    return int(test.corr_rejects)


@checked
@stream.atomic
def arma(
    alpha: ArrayLike | None,
    beta: ArrayLike | None,
    x: ArrayLike | None,
    iopt: int,
    p: int,
    q: int,
    rvar: float,
    n: int,
    m: int,
    seed: float = 0,
    *,
    plot: bool = True,
) -> demonstrations.ModelAndSample:
    """Draw a series, and its sample ACF, PACF and log spectrum beside a model's.

    Parameters
    ----------
    alpha, beta, x : array_like or None
        The first p, q and n of them are used; whatever is simulated may be None.
    iopt : {0, 1, 2}
        0 takes x as given; 1 simulates it by `armadt`; 2 first draws alpha and beta by `simcfs`.
    p, q, rvar, n
        The orders, the noise variance and the length.
    m : int
        The highest lag.
    seed : int
        Applied first, whatever ``iopt`` is, and passed on to `armadt`; 0 continues the stream.

    Returns
    -------
    alpha, beta, x, figure

    Examples
    --------
    >>> ts.cran.arma(None, None, None, 2, 2, 1, 1, 100, 20, seed=1).alpha
    array([0.58893, 0.25575])
    """
    iopt, p, q = check.integer("iopt", iopt, 0, 2), check.size("p", p), check.size("q", q)
    n, rvar, plot = check.size("n", n, 2), check.positive("rvar", rvar), check.flag("plot", plot)
    m, seed = check.max_lag("m", m, 1), check.seed(seed)
    if iopt == 2:
        alpha, beta = simcfs(p, seed), simcfs(q)
    ar, ma = check.monic("alpha", alpha)[: p + 1], check.monic("beta", beta)[: q + 1]
    check.require_length("alpha", ar[1:], p, f"p = {p} needs")
    check.require_length("beta", ma[1:], q, f"q = {q} needs")
    require_stationary(ar)
    stream.start(seed)
    if iopt:
        x = armadt(ar[1:], ma[1:], rvar, n, seed).x
    values = check.vector("x", x)
    check.require_length("x", values, n, f"n = {n} needs")
    return demonstrations.model_and_sample(
        ar, ma, x if x is not None and len(values) == n else values[:n], m, plot
    )
