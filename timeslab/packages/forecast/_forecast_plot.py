"""The plot of a series, its forecasts and their intervals."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from ... import graphics
from ..._core import inputs as check
from ..._core import labels, series
from ..._core.calls import require
from ..._core.types import Array
from ...stats._time import as_series

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from ._forecasts import IntervalForecast

_FEWEST_IN_A_BAND = 5  # forecasts; fewer get a bar each
# Red, green and blue at even steps from the narrowest interval to the widest.
_BLUES = [
    (2, 63, 165),
    (92, 107, 173),
    (138, 147, 190),
    (177, 181, 206),
    (207, 209, 219),
    (226,) * 3,
]


def draw(
    found: IntervalForecast,
    include: int | None = None,
    PI: bool = True,
    showgap: bool = True,
    shaded: bool = True,
    shadebars: bool | None = None,
    shadecols: Any = None,
    fcol: Any = 4,
    pi_col: Any = 1,
    pi_lty: Any = 2,
    flty: Any = 1,
    flwd: float = 2,
    **parameters: Any,
) -> Axes:
    """`include` is how many of the last observations to show."""
    is_series = series.is_timed(found.x) or labels.own_index(found.x) is not None
    shades = _shades(found.level, shadecols)
    widest_first = np.argsort(found.level)[::-1].tolist() * check.flag("PI", PI)
    parameters = {"main": f"Forecasts from {found.method}", "xlab": "", "ylab": ""} | parameters
    if not is_series and found.newdata is not None:
        bars = {
            k: {"col": shade, "lwd": 6} if shaded else {"col": pi_col, "lty": pi_lty}
            for k, shade in zip(widest_first, shades, strict=False)
        }
        return _against_the_predictor(found, bars, fcol, parameters)
    x, mean = as_series("x", found.x), np.array(found.mean, float)
    n, h, step = len(x), len(mean), 1 / x.tsp.frequency
    times = series.times(found.mean if series.is_timed(found.mean) else series.retimed(x, mean, n))
    lower, upper = found._limits()
    has_intervals = bool(widest_first) and np.isfinite(upper).any()
    has_bars = h < _FEWEST_IN_A_BAND if shadebars is None else check.flag("shadebars", shadebars)
    has_bars = has_bars and check.flag("shaded", shaded)
    if not check.flag("showgap", showgap):
        times, mean = np.append(times[0] - step, times), np.append(x[-1], mean)
        lower, upper = (np.insert(limits, 0, x[-1], axis=1) for limits in (lower, upper))

    past = x[: np.flatnonzero(~np.isnan(x[:]))[-1] + 1]
    first = 0 if include is None else max(len(past) - check.integer("include", include, 0), 0)
    every = np.concatenate([past[first:], mean, *[*lower, *upper] * int(has_intervals)])
    every = every[np.isfinite(every)]
    usual: dict[str, Any] = {"type": "l" if is_series else "p", "ylim": (every.min(), every.max())}
    usual |= {"xlim": (x.tsp.start + first * step, times[-1])}
    path = series.retimed(x, np.append(past[first:], np.full(len(mean), np.nan)), first)
    ax = graphics.plot(path, **usual | parameters)

    for k, shade in zip(widest_first if has_intervals else [], shades, strict=False):
        if not shaded:
            for limit in (lower[k], upper[k]):
                graphics.lines(times, limit, col=pi_col, lty=pi_lty, ax=ax)
        elif has_bars:
            for time, low, high in zip(times, lower[k], upper[k], strict=True):
                edges = time + step * np.array([-0.5, 0.5, 0.5, -0.5])
                graphics.polygon(edges, [low, low, high, high], col=shade, border=False, ax=ax)
        else:
            outline = np.append(times, times[::-1]), np.append(lower[k], upper[k, ::-1])
            graphics.polygon(*outline, col=shade, border=False, ax=ax)
    if has_bars or len(mean) == 1:
        return graphics.points(times, mean, col=fcol, pch=19, ax=ax)
    return graphics.lines(times, mean, col=fcol, lty=flty, lwd=flwd, ax=ax)


def _against_the_predictor(
    found: IntervalForecast, bars: dict[int, Any], fcol: Any, parameters: dict[str, Any]
) -> Axes:
    """For a fit of lm: its data and its line. `bars` has the look of each interval to be drawn."""
    fit, (lower, upper) = found.model, found._limits()
    require(
        len(fit.coefficients) - fit._terms.intercept == 1 and not fit.coefficients.hasnans,
        "the forecasts of an lm fit can be drawn only against one predictor; for times, use tslm",
    )
    x, y, new = fit._design[:, -1], np.asarray(found.x), fit._design_at(found.newdata)[:, -1]
    across, up = np.append(x, new), np.concatenate([y, *lower, *upper])
    usual: dict[str, Any] = {"xlim": (np.nanmin(across), np.nanmax(across))}
    usual["ylim"] = np.nanmin(up), np.nanmax(up)
    ax = graphics.plot(x, y, **usual | parameters)
    graphics.abline(fit, ax=ax)
    for k, look in bars.items():
        graphics.segments(new, lower[k], new, upper[k], **look, ax=ax)
    return graphics.points(new, np.asarray(found.mean), col=fcol, pch=19, ax=ax)


def _shades(level: Array, given: Any) -> list[Any]:
    """A colour for each interval, from the widest. One that has none is not filled."""
    count = np.size(level)
    if isinstance(given, str) and given == "oldstyle":
        return [graphics.rgb(1, green, 0) for green in np.linspace(1, 0, count + 1)[:-1]]
    if given is not None:
        return [*np.ravel(given).tolist(), *[None] * count]
    knots = np.linspace(50 if np.min(level) >= 50 else 0, 100, len(_BLUES))
    parts = [np.interp(np.sort(level)[::-1], knots, part) / 255 for part in np.transpose(_BLUES)]
    return [graphics.rgb(*colour) for colour in zip(*parts, strict=True)]
