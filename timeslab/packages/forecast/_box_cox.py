"""Box and Cox's power transformation, and the choice of its power."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np
import scipy
from numpy.typing import ArrayLike

from ..._core import inputs, labels
from ..._core.calls import checked, checked_allowing_nan, require, warn
from ..._core.types import Array

_TOLERANCE = np.finfo(float).eps ** 0.25  # that of R's optimize, whose steps fminbound takes
_GRID_STEP = 0.05
_LOWEST_AUTOMATIC = -0.9


@checked_allowing_nan
def BoxCox(x: ArrayLike, lambda_: float | str) -> Any:
    """Transform x to (sign(x) |x|^λ - 1) / λ, or to log x if λ is 0.

    A negative value gives NaN unless λ is positive. ``"auto"`` takes λ from `BoxCox_lambda`, with
    a lower limit of -0.9.

    >>> BoxCox([1, 4, 9], 0.5)
    array([0., 2., 4.])
    """
    values, power = inputs.elements("x", x), chosen_power(x, lambda_)
    if power == 0:
        if np.any(values < 0):
            warn("x has negative values, whose logarithms are NaN")
        return labels.in_time(x, np.log(values))
    if power < 0:
        values = np.where(values < 0, np.nan, values)
    return labels.in_time(x, (_signed_power(values, power) - 1) / power)


@checked_allowing_nan
def InvBoxCox(x: ArrayLike, lambda_: float, biasadj: bool = False, fvar: Any = None) -> Any:
    """Undo `BoxCox`. If λ is negative, a value above -1/λ gives NaN.

    That turns the mean of a normal forecast into a median y. With `biasadj` the result is about
    the mean, y (1 + v (1 - λ) / (2 y^(2λ))). `fvar` is the variance v, or has the ``level``,
    ``lower`` and ``upper`` of intervals that imply it.

    >>> InvBoxCox([0, 2, 4], 0.5)
    array([1., 4., 9.])
    """
    values, power = inputs.elements("x", x), inputs.number("lambda_", lambda_)
    if power < 0:
        values = np.where(values > -1 / power, np.nan, values)
    found = np.exp(values) if power == 0 else _signed_power(values * power + 1, 1 / power)
    if inputs.flag("biasadj", biasadj):
        require(fvar is not None, "biasadj needs fvar, the variance of the forecasts")
        variance = _implied_variance(fvar) if isinstance(fvar, Mapping) else fvar
        variance = inputs.elements("fvar", variance)
        require(
            variance.size == 1 or variance.shape == found.shape,
            f"fvar must have 1 value or as many as x, {found.size}, got {variance.size}",
        )
        found = found * (1 + variance * (1 - power) / (2 * found ** (2 * power)))
    return labels.in_time(x, found)


@checked
def BoxCox_lambda(
    x: ArrayLike, method: str = "guerrero", lower: float = -1, upper: float = 2
) -> float:
    """Choose the λ of `BoxCox`.

    ``"guerrero"`` (Guerrero 1993) cuts x into years, or pairs if it has no seasons, and makes
    sd / mean^(1 - λ) as even among them as it can. ``"loglik"`` maximises the likelihood of a line
    with seasonal means, in steps of 0.05. A series of two years or less gives 1.

    >>> from timeslab import stats
    >>> round(BoxCox_lambda(stats.data("AirPassengers")), 4)
    -0.2947
    """
    values = inputs.vector("x", x, gaps_ok=True)
    method = inputs.abbreviated("method", method, ("guerrero", "loglik"))
    lower, upper = inputs.number("lower", lower), inputs.number("upper", upper)
    if np.any(values <= 0):
        lower = max(lower, 0)
    require(lower < upper, f"upper must be above {lower:g}, got {upper:g}")
    frequency = frequency_of(x)
    if len(values) <= 2 * frequency:
        return 1.0
    require(
        method == "guerrero" or frequency < 1 or frequency.is_integer(),
        f"the method 'loglik' needs a whole frequency, got {frequency:g}",
    )
    choose = _by_guerrero if method == "guerrero" else _by_likelihood
    return choose(values, round(frequency), lower, upper)


def chosen_power(x: Any, lambda_: object) -> float:
    """λ as a number, which ``"auto"`` takes from x."""
    if not isinstance(lambda_, str):
        return inputs.number("lambda_", lambda_)
    require(lambda_ == "auto", f"lambda_ must be a number or 'auto', got {lambda_!r}")
    return BoxCox_lambda(x, lower=_LOWEST_AUTOMATIC)


def frequency_of(x: object) -> float:
    tsp = getattr(x, "tsp", None)
    return float(tsp.frequency if tsp else labels.seasons_in_a_year(x) or 1)


def _signed_power(x: Array, power: float) -> Array:
    return np.asarray(np.sign(x) * np.abs(x) ** power)


def _implied_variance(intervals: Mapping[str, Any]) -> Array:
    """From the widest of them."""
    levels = inputs.vector("fvar's level", intervals["level"])
    widths = np.subtract(intervals["upper"], intervals["lower"]).reshape(-1, len(levels))
    level = levels.max() / 100 if levels.max() > 1 else levels.max()
    return np.asarray(
        (widths[:, levels.argmax()] / (2 * scipy.special.ndtri((1 + level) / 2))) ** 2
    )


def _by_guerrero(x: Array, period: int, lower: float, upper: float) -> float:
    if np.any(x <= 0):
        warn("Guerrero's method is meant for positive data, and x has values that are not")
    period = max(period, 2)
    years = x[len(x) % period :].reshape(-1, period)
    years = years[np.sum(~np.isnan(years), axis=1) > 1]
    means, deviations = np.nanmean(years, axis=1), np.nanstd(years, axis=1, ddof=1)

    def unevenness(power: float) -> float:
        ratios = deviations / means ** (1 - power)
        ratios = ratios[~np.isnan(ratios)]
        found = ratios.std(ddof=1) / ratios.mean() if len(ratios) > 1 else np.nan
        return float(found if np.isfinite(found) else np.finfo(float).max)

    return float(scipy.optimize.fminbound(unevenness, lower, upper, xtol=_TOLERANCE))


def _by_likelihood(x: Array, period: int, lower: float, upper: float) -> float:
    require(not np.any(x <= 0), "x must be positive for the method 'loglik'")
    t = np.flatnonzero(~np.isnan(x))
    design = np.column_stack([t, t[:, None] % max(period, 1) == np.arange(max(period, 1))])
    powers = lower + _GRID_STEP * np.arange(int((upper - lower) / _GRID_STEP + 1e-10) + 1)
    # Over its geometric mean, the series has the same Jacobian at every power.
    transformed = scipy.special.boxcox(x[t, None] / np.exp(np.log(x[t]).mean()), powers)
    errors = transformed - design @ np.linalg.lstsq(design, transformed)[0]
    return float(powers[np.argmin(np.sum(errors**2, axis=0))])
