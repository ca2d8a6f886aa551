"""Simulation studies of the maximum likelihood estimator."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
import scipy

from .._core import inputs as check
from .._core.calls import checked, checked_allowing_nan, fail, require, warn
from .._core.limits import require_room
from .._core.progress import progress
from .._core.results import Result
from .._core.types import Array
from .._numerics import stream
from .._numerics.likelihood.search import CONVERGED, highest_peak
from .._numerics.likelihood.surface import Surface
from .._numerics.matrices import conditional_autoregressions
from .._plots import panels
from ._fit import parameters, require_enough
from ._model import ARMA, LIKELIHOODS

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure

_BATCH = 2**19  # values in the regressions that are solved at once


class Study(Result):
    estimates: pd.DataFrame
    failed: int
    model: ARMA

    @checked
    def summary(self, level: float = 0.95) -> pd.DataFrame:
        """Tabulate the successful fits, a row a parameter.

        ``mean_lower`` and ``mean_upper`` bound the *mean* of the estimator (Student's t), and
        close in as replications grow. ``lower`` and ``upper`` are percentiles of the estimates:
        they show where one estimate falls.
        """
        import pandas as pd

        tail, good = (1 - check.probability("level", level)) / 2, self.estimates.dropna()
        require(len(good) > 1, f"intervals need at least 2 successful fits, got {len(good)}")
        reach = -float(scipy.special.stdtrit(len(good) - 1, tail)) * good.sem()
        return pd.DataFrame(
            {
                "true": pd.Series(parameters(self.model, self.model.mean != 0)),
                "mean": good.mean(),
                "sd": good.std(),
                "mean_lower": good.mean() - reach,
                "mean_upper": good.mean() + reach,
                "lower": good.quantile(tail),
                "upper": good.quantile(1 - tail),
            }
        )

    @checked
    def plot(self) -> Figure:
        """Draw a histogram of each estimate, with the true value and the middle 95%."""
        table, good = self.summary(), self.estimates.dropna()
        true, lower, upper = (table[name].to_numpy() for name in ("true", "lower", "upper"))
        estimates = {name: good[name].to_numpy() for name in good.columns}
        return panels.histograms(estimates, true, lower, upper, "middle 95% of estimates")

    def __repr__(self) -> str:
        head = f"{len(self.estimates)} replications ({self.failed} failed) of {self.model}"
        if len(self.estimates) - self.failed < 2:
            return head
        return f"{head}\n{self.summary().to_string(float_format='{:.5g}'.format)}"


@checked_allowing_nan
@stream.atomic
def mle_study(
    model: ARMA, n: int, reps: int, method: str = "conditional", seed: float = 0
) -> Study:
    """Simulate a model many times over, and refit it each time.

    Each replication is ``model.simulate(n)`` followed by `fit_arma`. A run of more than two
    seconds shows a progress bar on stderr.

    Parameters
    ----------
    model : ARMA
        The mean is estimated only if the model's is not 0.
    n, reps : int
        The length of each series, and how many.
    method : {"conditional", "exact"}
    seed : int
        Applied once; 0 continues the stream.

    Returns
    -------
    estimates : DataFrame
        A row a replication and a column a parameter; the row of a failed fit is NaN.
    failed : int
        How many fits failed. If any did, there is a warning.
    model : ARMA

    ``summary(level)`` gives intervals, and ``plot()`` histograms.

    Examples
    --------
    >>> study = tp.mle_study(tp.ARMA([0.9], sigma2=0.49), 1000, 100, seed=1)
    >>> study.estimates.mean().round(2).to_dict()
    {'phi1': 0.9, 'sigma2': 0.49}
    """
    import pandas as pd

    if not isinstance(model, ARMA):
        fail(f"model must be an ARMA, got {type(model).__name__}", TypeError)
    n, reps = check.size("n", n, 2), check.size("reps", reps, 1)
    exact = check.choice("method", method, LIKELIHOODS) == "exact"
    p, q, with_mean = len(model.phi), len(model.theta), model.mean != 0
    require_enough("n", n, p, q, exact, with_mean)
    names = list(parameters(model, with_mean))
    require_room("reps", reps * len(names))
    factor, table = model._lean_factor(n), np.full((reps, len(names)), np.nan)
    stream.start(check.seed(seed))
    is_regression = q == 0 and not exact
    batch = max(_BATCH // (n * (p + 1)), 1) if is_regression else 1
    with progress("mle_study", "fits", reps) as advance:
        for first in range(0, reps, batch):
            paths = model._draw(factor, min(batch, reps - first))
            table[first : first + batch] = (
                _regress(paths, p, with_mean)
                if is_regression
                else _refit(paths[0], p, q, exact, with_mean)
            )
            advance(len(paths))
    bad = ~np.isfinite(table).all(axis=1)
    table[bad] = np.nan
    if bad.any():
        warn(f"{bad.sum()} of {reps} fits failed, and their rows of estimates are NaN")
    return Study(pd.DataFrame(table, columns=names), int(bad.sum()), model)


def _regress(paths: Array, p: int, with_mean: bool) -> Array:
    if not with_mean:
        return np.column_stack(conditional_autoregressions(paths, p, False))
    centre, scale = paths.mean(axis=1), paths.std(axis=1)
    found, variance = conditional_autoregressions(((paths.T - centre) / scale).T, p, True)
    constant, phi = found[:, 0], found[:, 1:]
    mean = centre + scale * constant / (1 - phi.sum(axis=1))
    return np.column_stack([phi, mean, variance * scale**2])


def _refit(x: Array, p: int, q: int, exact: bool, with_mean: bool) -> Array | float:
    try:
        surface = Surface.of_arma(x, p, q, exact, with_mean)
        found = surface.estimate(highest_peak(surface))
    except np.linalg.LinAlgError:
        return np.nan
    if not found.remaining <= CONVERGED:
        return np.nan
    return np.concatenate([-found.ar[1:], found.ma[1:], found.slopes, [found.variance]])
