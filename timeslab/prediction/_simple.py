"""The simple forecasting methods of Newton and Harvill, sections 3.2.2 to 3.2.4."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core import labels
from .._core.calls import checked, require, warn
from .._core.results import Result
from .._core.types import Array, Labelled
from .._functions.exponential import expsm, starting_value
from .._numerics.matrices import least_squares
from .._numerics.recursions import continuation
from .._numerics.smoothing import exponential_fit, moving_average_scores

_UNSTATED = check.Default("zero")
# The default start is suspect if it misses the first value by this many typical errors,
_OUTLYING = 2.0
# and it matters if it moves alpha by more than the grid's step, or the forecast by this many.
_ALPHA_STEP, _NOTICEABLE = 0.015, 0.05


class RegressionForecast(Result):
    forecast: Labelled
    coefficients: Array
    residuals: Labelled


class MovingAverageForecast(Result):
    forecast: Labelled
    m: int
    scores: Array


class SmoothingForecast(Result):
    forecast: Labelled
    alpha: float


@checked
def regression_forecast(
    x: ArrayLike, h: int, degree: int = 1, periods: ArrayLike | None = (), sines: bool = True
) -> RegressionForecast:
    """Forecast by continuing a least squares fit of a polynomial trend and cycles.

    Parameters
    ----------
    x : array_like
    h : int
    degree : int
        Of the polynomial in t = 1 ... n.
    periods : array_like
        Each, 2 or more, adds cos(2π(t - 1) / period).
    sines : bool
        Whether each period also adds its sine.

    Returns
    -------
    forecast : ndarray or Series
    coefficients : ndarray
        Of 1, t, t² ..., then of each period's cosine and sine. The sine of period 2 vanishes,
        and has the coefficient 0.
    residuals : ndarray or Series

    Examples
    --------
    >>> fit = tp.regression_forecast(ts.datasets().artif, 5, periods=[10], sines=False)
    >>> fit.coefficients.round(3)
    array([10.145,  0.095,  2.846])
    """
    values, h = check.vector("x", x), check.size("h", h)
    degree, cycles = check.integer("degree", degree, 0), check.coefficients("periods", periods)
    require((cycles >= 2).all(), f"periods must be at least 2, got {cycles.min(initial=2):g}")
    waves = (np.cos, np.sin) if check.flag("sines", sines) else (np.cos,)
    n, count = len(values), degree + 1 + len(cycles) * len(waves)
    check.require_length("x", values, count, f"a regression on {count} terms needs")

    # Powers of t are nearly collinear, so the trend is fitted in Legendre polynomials.
    t, span = np.arange(1.0, n + h + 1), (0, n + 1)
    trend = np.polynomial.legendre.legvander(2 * t / span[1] - 1, degree)
    seasonal = [
        wave(2 * np.pi * ((t - 1) % period) / period) for period in cycles for wave in waves
    ]
    design = np.column_stack([trend, *seasonal])
    vanishing = np.abs(design[:n]).max(axis=0) < 1e-12
    design[:, vanishing] = 0
    coefficients, dropped = least_squares(design[:n], values)
    if not vanishing[dropped].all():
        warn("periods repeat each other or the trend, so some coefficients are set to 0")
    fitted = design @ coefficients
    in_t = np.polynomial.Legendre(coefficients[: degree + 1], domain=span)
    powers = in_t.convert(kind=np.polynomial.Polynomial).coef
    coefficients[: degree + 1] = np.pad(powers, (0, degree + 1 - len(powers)))
    residuals = labels.like(x, values - fitted[:n])
    return RegressionForecast(labels.onward(x, n, fitted[n:]), coefficients, residuals)


@checked
def sma_forecast(x: ArrayLike, h: int, m: int | None = None) -> MovingAverageForecast:
    """Forecast each value by the mean of the m before it, forecasts included.

    Parameters
    ----------
    x : array_like
    h : int
    m : int, optional
        By default, the k with the least score.

    Returns
    -------
    forecast : ndarray or Series
    m : int
    scores : ndarray
        For k = 1 ... n // 2, the mean squared error of predicting x by its last k values.

    Examples
    --------
    >>> tp.sma_forecast([1, 2, 4, 8], 2, m=2).forecast
    array([6., 7.])
    """
    values, h = check.vector("x", x, at_least=2 if m is None else 1), check.size("h", h)
    order = None if m is None else check.integer("m", m, 1, len(values))
    scores = moving_average_scores(values)
    order = order or int(scores.argmin()) + 1
    ar = np.append(1, np.full(order, -1 / order))
    forecast = values[-1] + continuation(ar, values[-order:] - values[-1], np.zeros(h))
    return MovingAverageForecast(labels.onward(x, len(values), forecast), order, scores)


@checked
def expsm_forecast(
    x: ArrayLike,
    h: int,
    alpha: float | None = None,
    start: str | float = _UNSTATED,
    method: str = "flat",
) -> SmoothingForecast:
    """Forecast by simple exponential smoothing.

    Parameters
    ----------
    x : array_like
    h : int
    alpha : float, optional
        The smoothing constant; by default, the one that `timeslab.expsm` chooses.
    start : "zero", "first" or float
        As in `timeslab.expsm`. Zero suits only a series about zero, so there is a warning if
        ``start`` is left out and changes the answer.
    method : {"flat", "recursive"}
        Repeat x̂[n+1], or go on by x̂[n+h] = α x[n] + (1 - α) x̂[n+h-1].

    Returns
    -------
    forecast : ndarray or Series
    alpha : float

    Examples
    --------
    >>> tp.expsm_forecast([4, 8], 3, 0.5, "first", "recursive").forecast
    array([6. , 7. , 7.5])
    """
    values, h = check.vector("x", x), check.size("h", h)
    flat = check.choice("method", method, ("flat", "recursive")) == "flat"
    given = None if alpha is None else check.number("alpha", alpha, 0, 1)
    alpha, step, _ = _smoothed(values, given, starting_value(values, start))
    if start is _UNSTATED:
        other_alpha, other_step, error = _smoothed(values, given, values[0])
        moved = (
            abs(alpha - other_alpha) > _ALPHA_STEP or abs(step - other_step) > _NOTICEABLE * error
        )
        if moved and abs(values[0]) > _OUTLYING * error:
            warn(
                f"the default start, zero, is far from x and gives alpha = {alpha:g} and the "
                f'forecast {step:.6g}; start="first" gives {other_alpha:g} and {other_step:.6g}. '
                "Pass start to choose"
            )
    path = np.full(h, step) if flat else exponential_fit(np.full(h, values[-1]), alpha, step)[:h]
    return SmoothingForecast(labels.onward(x, len(values), path), alpha)


def _smoothed(x: Array, alpha: float | None, start: float) -> tuple[float, float, float]:
    """The constant, the next forecast, and the root mean square of the errors."""
    if alpha is None:
        alpha = expsm(x, start=start, plot=False).alpha
    fitted = exponential_fit(x, alpha, start)
    return alpha, float(fitted[-1]), float(np.sqrt(np.mean((x - fitted[:-1]) ** 2)))
