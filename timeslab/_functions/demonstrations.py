"""Figures that set what a model implies beside what a sample shows."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core import labels
from .._core.calls import checked
from .._core.results import Result
from .._core.types import Array, Labelled
from .._numerics import spectra, stream
from .._numerics.autocovariance import autocovariance
from .._numerics.levinson import levinson
from .._plots import panels
from ._shared import require_stationary
from .description import describe
from .model_spectra import armasp, arsp
from .plotting import log_standardised, own_time
from .simulation import ardt

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class PeriodogramAverage(Result):
    f: Array
    averagef: Array
    nsamps: int
    figure: Figure | Any


class ModelAndSample(Result):
    alpha: Array
    beta: Array
    x: Labelled
    figure: Figure | Any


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
) -> PeriodogramAverage:
    """Average the periodograms of simulated autoregressions, to show them near the spectrum.

    Parameters
    ----------
    n, alpha, rvar
        As in `ardt`; the model must be stationary.
    nsamps : int
        Number of realisations.
    Q : int, optional
        The spectra are at ``freqs(Q)``; by default Q is n.
    seed : int
        Applied once; 0 continues the stream.
    plot : bool
        Whether to draw both spectra, the last realisation and its periodogram.

    Returns
    -------
    f, averagef : ndarray
        The true spectrum, and the mean periodogram.
    nsamps : int
    figure : Figure or None

    Examples
    --------
    >>> ts.perdave(100, [-0.5], Q=4, seed=1).f
    array([4.     , 0.8    , 0.44444])
    """
    n = check.size("n", n, 2)
    Q, seed = check.size("Q", Q, 1, default=n), check.seed(seed)

    def samples() -> Iterator[tuple[Array, Array]]:
        stream.start(seed)
        while True:
            x = ardt(alpha, n, rvar).x
            yield x, spectra.periodogram(x, Q)

    return averaged(samples(), alpha, nsamps, Q, Q, rvar, plot)


@stream.atomic
def averaged(
    samples: Iterator[tuple[Array, Array]],
    alpha: ArrayLike | None,
    nsamps: int,
    Q: int,
    sample_Q: int,
    rvar: float,
    plot: bool,
    every_stage: bool = False,
) -> PeriodogramAverage:
    """`samples` yields realisations, each with its periodogram at ``freqs(sample_Q)``."""
    ar, nsamps = check.model_polynomial("alpha", alpha), check.size("nsamps", nsamps, 1)
    rvar, plot = check.positive("rvar", rvar), check.flag("plot", plot)
    require_stationary(ar)
    f, average, figure = arsp(alpha, rvar, Q), np.zeros(sample_Q // 2 + 1), None
    variance, stages = rvar * autocovariance(ar, np.ones(1), 0)[0], []
    for count in range(1, nsamps + 1):
        x, last = next(samples)
        average += last / nsamps
        if plot and (every_stage or count == nsamps):
            mean = average * (nsamps / count)
            stages.append((log_standardised(mean, variance), x, log_standardised(last, variance)))
    if plot:
        true = spectra.frequencies(Q), log_standardised(f, variance)
        figure = panels.periodogram_average(true, spectra.frequencies(sample_Q), stages, nsamps)
    return PeriodogramAverage(f, average, nsamps, figure)


def model_and_sample(ar: Array, ma: Array, x: ArrayLike, m: int, plot: bool) -> ModelAndSample:
    """The body of `timeslab.cran.arma`, once it has a stationary model and a series."""
    values, figure = check.varying("x", x), None
    n, sample, acvf = len(values), describe(values, m), autocovariance(ar, ma, m)
    if plot:
        spectrum = log_standardised(armasp(ar[1:], ma[1:], 1, n), acvf[0])
        true = acvf[1:] / acvf[0], levinson(acvf, "alpha and beta").partials, spectrum
        seen = sample.corr, sample.part, log_standardised(sample.per, sample.var)
        time = own_time(x, n)
        figure = panels.model_and_sample(time, values, spectra.frequencies(n), true, seen)
    return ModelAndSample(ar[1:], ma[1:], labels.like(x, values.copy()), figure)
