"""The power that makes a series most like a Gaussian autoregression."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
import scipy
from numpy.typing import ArrayLike

from ... import graphics, stats
from ..._core import inputs as check
from ..._core.calls import checked, require, warn
from ..._core.results import Result
from ..._core.types import Array

_METHODS = ("mle", "yule-walker", "burg", "ols", "yw")


class BoxCoxProfile(Result):
    """What `BoxCox_ar` returns."""

    __module__ = "timeslab.packages.tsa"
    _in_r = "lambda loglike mle ci"

    lambda_: Array
    loglike: Array
    mle: float
    ci: Array
    figure: Any

    def __iter__(self) -> Iterator[str]:
        return iter(self._in_r.split())


setattr(BoxCoxProfile, "lambda", property(lambda found: found.lambda_))  # R's name


@checked
def BoxCox_ar(
    y: ArrayLike,
    order: int | None = None,
    lambda_: ArrayLike | None = None,
    plotit: bool = True,
    method: str = "mle",
) -> BoxCoxProfile:
    """Find and draw the log-likelihood of each power λ, if (y^λ - 1) / λ is an autoregression.

    With u = y / (max y + 1), that is (λ - 1) Σ log u - (n / 2) log σ². AIC chooses each fit's
    order, up to the one that it chooses for log y by maximum likelihood.

    Parameters
    ----------
    y : array_like
        Positive values.
    order : int, optional
        It is ignored, as in TSA 1.3.1, with a warning.
    lambda_ : array_like, optional
        By default -2, -1.9, ..., 2.
    plotit : bool
    method : {"mle", "yule-walker", "burg", "ols", "yw"}

    Returns
    -------
    lambda_, loglike : ndarray
    mle : float
        The best of ``lambda_``.
    ci : ndarray
        The first and the last of ``lambda_`` in the 95% likelihood interval.

    Examples
    --------
    >>> BoxCox_ar(stats.data("lh"), method="burg").ci
    array([-0.6,  1.4])
    """
    values, method = check.varying("y", y), check.abbreviated("method", method, _METHODS)
    require(values.min() > 0, f"y must be positive, got {values.min():g}")
    powers = np.arange(-20, 21) / 10 if lambda_ is None else check.vector("lambda_", lambda_).copy()
    is_drawn = check.flag("plotit", plotit)
    if order is not None:
        warn("order is ignored, as in R; AIC chooses it")
    scaled = values / (values.max() + 1)
    most = stats.ar(np.log(scaled), method="mle").order
    variances = [
        stats.ar(scipy.special.boxcox(scaled, power), order_max=most, method=method).var_pred
        for power in powers
    ]
    loglike = (powers - 1) * np.log(scaled).sum() - len(scaled) / 2 * np.log(variances)
    level = loglike.max() - scipy.special.chdtri(1, 0.05) / 2
    best, ends = float(powers[loglike.argmax()]), powers[loglike >= level][[0, -1]]
    found = BoxCoxProfile(powers, loglike, best, ends, None)
    return found._replace(figure=_profile(found, level)) if is_drawn else found


def _profile(found: BoxCoxProfile, level: float) -> Any:
    powers, heights = found.lambda_, found.loglike
    label = graphics.expression("lambda")
    ax = graphics.plot(powers, heights, "l", xlab=label, ylab="Log Likelihood")
    for power, top in zip([*found.ci, found.mle], [level, level, heights.max()], strict=True):
        graphics.lines([power, power], [heights.min(), top], lty=2)
    graphics.abline(h=level, lty=2)
    graphics.text(powers[0] + 0.1, level + np.ptp(heights) / 60, " 95%")
    return ax.figure
