"""Making a time series, asking for its times, and cutting, shifting and joining it."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._core import calendar, days, factors, series
from .._core import inputs as check
from .._core.calls import checked_allowing_nan, fail, require, warn
from .._core.limits import require_room
from .._core.series import TIME_EPS, TimeSeries
from .._core.types import Array

_ONE = check.DefaultNumber(1)


@checked_allowing_nan
def ts(
    data: ArrayLike,
    start: ArrayLike = _ONE,
    end: ArrayLike | None = None,
    frequency: float = _ONE,
    deltat: float | None = None,
    names: Sequence[str] | None = None,
    *,
    drop: bool = True,
) -> TimeSeries:
    """Give values their times, as R's ``ts`` does.

    Parameters
    ----------
    data : array_like
        One series, or several in columns. A Series or DataFrame with a yearly, quarterly or
        monthly index supplies ``start`` and ``frequency``.
    start, end : float or (unit, season)
        With both, the data are cut or recycled to fit. As in R, a third part is ignored.
    frequency, deltat : float
        The values in a unit of time, or the step between them.
    names : list of str, optional
    drop : bool
        Whether a single column becomes a vector. R keeps it as a matrix.

    Examples
    --------
    >>> stats.ts([5, 6, 7, 8], start=(2001, 3), frequency=4)
         Qtr1 Qtr2 Qtr3 Qtr4
    2001              5    6
    2002    7    8
    """
    values = check.array("data", _coded(data), nan_ok=True)
    require(values.size, "data is empty, but needs at least 1 value")
    require(values.ndim <= 2, f"data must be a vector or a matrix, got shape {values.shape}")
    if values.ndim < 2 or (check.flag("drop", drop) and values.shape[1] == 1):
        values = values.reshape(-1)
    if start is _ONE and end is None and frequency is _ONE and deltat is None:
        start, frequency = _dated(data) or (1, 1)
    rate = _frequency(frequency, deltat)
    start, end = _first_two("start", start), _first_two("end", end)
    first = _moment("start", start, rate)
    count = len(values)
    if end is not None and start is _ONE:
        first = _moment("end", end, rate) - (count - 1) / rate
    elif end is not None:
        require((last := _moment("end", end, rate)) >= first, "start must not be after end")
        require_room("end", count := math.floor((last - first) * rate + 1.01))
    given = getattr(data, "columns", getattr(data, "names", ())) if names is None else names
    titles = [str(name) for name in ([given] if isinstance(given, str) else given)]
    if names is not None and values.ndim == 2:
        require(len(titles) == values.shape[1], f"names must have {values.shape[1]} values")
    return series.timed(values[np.arange(count) % len(values)], first, rate, titles)


def as_series(name: str, x: Any) -> TimeSeries:
    """Anything else starts at 1, or at its dates."""
    if series.is_timed(x):
        return x  # type: ignore[no-any-return]
    require(check.array(name, x, nan_ok=True).size, f"{name} is empty, but needs at least 1 value")
    return ts(x)


@checked_allowing_nan
def time(x: ArrayLike, offset: float = 0) -> TimeSeries:
    """Find the time of each value, moved on by ``offset`` steps.

    >>> stats.time(stats.ts([5, 6], 2001.5, frequency=2))[1]
    np.float64(2002.0)
    """
    start, _, rate = (x := as_series("x", x)).tsp
    return series.timed(series.times(x) + check.number("offset", offset) / rate, start, rate)


@checked_allowing_nan
def cycle(x: ArrayLike) -> TimeSeries:
    """Find the season of each value, from 1.

    >>> stats.cycle(stats.ts([5, 6, 7], (2001, 4), frequency=4)).tolist()
    [4.0, 1.0, 2.0]
    """
    start, _, rate = (x := as_series("x", x)).tsp
    return series.timed((np.arange(len(x)) + round(start % 1 * rate)) % rate + 1, start, rate)


@checked_allowing_nan
def start(x: ArrayLike) -> Array:
    """Find the first time: as (unit, season) if it falls on a season, and else as one number.

    >>> stats.start(stats.data("AirPassengers"))
    array([1949.,    1.])
    """
    first, _, rate = as_series("x", x).tsp
    return _in_seasons(first, rate)


@checked_allowing_nan
def end(x: ArrayLike) -> Array:
    """Find the last time, in the form of `start`.

    >>> stats.end(stats.data("AirPassengers"))
    array([1960.,   12.])
    """
    return _in_seasons(*as_series("x", x).tsp[1:])


@checked_allowing_nan
def frequency(x: ArrayLike) -> float:
    """Find the number of values in a unit of time.

    >>> stats.frequency(stats.data("UKgas"))
    4.0
    """
    return float(as_series("x", x).tsp.frequency)


@checked_allowing_nan
def deltat(x: ArrayLike) -> float:
    """Find the time from one value to the next.

    >>> stats.deltat(stats.data("UKgas"))
    0.25
    """
    return 1 / frequency(x)


@checked_allowing_nan
def window(
    x: ArrayLike,
    start: ArrayLike | None = None,
    end: ArrayLike | None = None,
    frequency: float | None = None,
    deltat: float | None = None,
    extend: bool = False,
) -> TimeSeries:
    """Take the part of a series from ``start`` to ``end``, thinned to a lower frequency if given.

    A limit beyond the series is drawn in, with a warning; or with ``extend`` it adds NaN.

    >>> stats.window(stats.data("AirPassengers"), (1960, 11))
         Nov Dec
    1960 390 432
    """
    first, last, rate = (x := as_series("x", x)).tsp
    thin = 1.0
    if frequency is not None or deltat is not None:
        thin = rate / _frequency(_ONE if frequency is None else frequency, deltat)
        require(
            abs(thin - round(thin)) < TIME_EPS <= thin,
            f"frequency must divide the series', {rate:g}",
        )
    low = first if start is None else _moment("start", start, rate)
    high = last if end is None else _moment("end", end, rate)
    i, j = math.ceil((low - first) * rate - TIME_EPS), math.floor((high - first) * rate + TIME_EPS)
    if not (is_extended := check.flag("extend", extend)):
        span = f"the series, which runs from {first:g} to {last:g}"
        require(
            i < len(x) and j >= 0,
            f"the window from start to end is outside {span}",
        )
        for name in ["start"] * (i < 0) + ["end"] * (j >= len(x)):
            warn(f"{name} is outside {span}, so it is drawn in")
        i, j = max(i, 0), min(j, len(x) - 1)
    require(i <= j, f"no time of the series lies from start, {low:g}, to end, {high:g}")
    values = _padded(x, i, j + 1)[:: (step := round(thin))]
    if is_extended:
        return series.timed(values, first + i / rate, rate / step, x.names)
    kept = series.times(x)[i : j + 1 : step]  # to the last digit, which can decide time(x) > 1959
    return series.timed(values, kept[0], rate / step, x.names, end=float(kept[-1]))


@checked_allowing_nan
def lag(x: ArrayLike, k: int = 1) -> TimeSeries:
    """Move a series k steps earlier, so that ``lag(x, -1)`` at time t is x at t - 1.

    >>> stats.lag([5, 6], -1).tsp
    Tsp(start=2.0, end=3.0, frequency=1.0)
    """
    first, _, rate = (x := as_series("x", x)).tsp
    return series.timed(np.array(x), first - check.integer("k", k) / rate, rate, x.names)


@checked_allowing_nan
def ts_union(*unnamed: ArrayLike, **named: ArrayLike) -> TimeSeries:
    """Set series side by side over all their times, with NaN where one has no value.

    A keyword names its column. A plain vector takes the times of the series beside it.

    >>> x = stats.ts([5, 6])
    >>> stats.ts_union(now=x, before=stats.lag(x, -1)).tolist()
    [[5.0, nan], [6.0, 5.0], [nan, 6.0]]
    """
    return _bound(unnamed, named, min, max)


@checked_allowing_nan
def ts_intersect(*unnamed: ArrayLike, **named: ArrayLike) -> TimeSeries | Any:
    """Set series side by side over the times that they share; otherwise as `ts_union`.

    If they share none, it warns and gives None.

    >>> x = stats.ts([5, 6])
    >>> stats.ts_intersect(x, stats.lag(x, -1)).tolist()
    [[6.0, 5.0]]
    """
    return _bound(unnamed, named, max, min)


@checked_allowing_nan
def aggregate(
    x: ArrayLike,
    nfrequency: float = _ONE,
    FUN: Callable[[Array], Any] = np.sum,
    ndeltat: float | None = None,
) -> TimeSeries:
    """Lower the frequency, by applying ``FUN`` to each whole block of values from the start.

    >>> stats.aggregate(stats.data("AirPassengers"))[:2]
    array([1520., 1676.])
    """
    first, _, rate = (x := as_series("x", x)).tsp
    size = rate / (new := _frequency(nfrequency, ndeltat))
    require(
        abs(size - round(size)) < TIME_EPS <= size,
        f"nfrequency must divide the series' frequency, {rate:g}",
    )
    require(callable(FUN), f"FUN must be a function, such as np.mean, got {FUN!r}")
    check.require_length("x", x, size := round(size), "one block needs")
    blocks = np.array(x[: len(x) // size * size]).reshape(-1, size, *x.shape[1:])
    values = (
        blocks[:, 0]
        if size == 1
        else np.apply_along_axis(lambda v: np.reshape(FUN(v), ()), 1, blocks)
    )
    return series.timed(values, first, new, x.names)


@checked_allowing_nan
def embed(x: ArrayLike, dimension: int = 1) -> Array:
    """Make a matrix whose rows are x[t], x[t-1], ..., x[t-dimension+1].

    >>> stats.embed([1, 2, 3], 2)
    array([[2., 1.],
           [3., 2.]])
    """
    table = check.columns("x", x, gaps_ok=True)
    dimension = check.integer("dimension", dimension, 1, len(table))
    require_room("dimension", table.size * dimension)
    return np.hstack([table[dimension - 1 - j : len(table) - j] for j in range(dimension)])


def _bound(
    unnamed: Sequence[Any], named: dict[str, Any], earliest: Any, latest: Any
) -> TimeSeries | Any:
    given = [*((f"Series {j + 1}", x) for j, x in enumerate(unnamed)), *named.items()]
    timed = [as_series(name, x) for name, x in given if series.is_timed(x) or _dated(x)]
    require(timed, "at least one of the arguments must be a time series")
    try:
        offsets = series.offsets(timed)
    except ValueError as why:
        fail(str(why))
    first, stop = (
        earliest(offsets),
        latest(at + len(x) for at, x in zip(offsets, timed, strict=True)),
    )
    if first >= stop:
        warn("the series have no time in common")
        return None
    placed, columns, names = zip(offsets, timed, strict=True), [], []
    for name, x in given:
        at, own = next(placed) if series.is_timed(x) or _dated(x) else (None, as_series(name, x))
        if at is None:
            require(
                len(own) in (1, stop - first),
                f"{name} has no times, so it must have {stop - first} values",
            )
            at, own = first, ts(own, 1, stop - first)
        columns.append(_padded(own, first - at, stop - at))
        inner = own.names if len(own.names) > 1 else ()
        names += [f"{name}.{column}" if len(given) > 1 else column for column in inner] or [name]
    start, _, rate = timed[0].tsp
    values = np.column_stack(columns) if len(names) > 1 else columns[0]
    return series.timed(values, start + first / rate, rate, names)


def _padded(x: TimeSeries, first: int, stop: int) -> Array:
    require_room("the span of time", stop - first)
    positions = np.arange(first, stop)
    values: Array = np.asarray(x, float)[positions.clip(0, len(x) - 1)]
    values[(positions < 0) | (positions >= len(x))] = np.nan
    return values


def _coded(data: Any) -> Any:
    """R takes dates for counts of days, and a factor or a frame's text for its levels' codes."""
    if type(data).__name__ == "Categorical":
        return factors.from_one(data.codes)
    kinds = [dtype.kind for dtype in data.dtypes] if hasattr(data, "columns") else []
    if {*"OMm"}.isdisjoint(kinds) or len(kinds) < 2:
        return days.counted(data) if isinstance(data, np.ndarray) else data
    from ._terms import factor

    data = data.copy()
    for j in (j for j, kind in enumerate(kinds) if kind == "O"):
        codes = factor(data.iloc[:, j].to_numpy()).codes
        data.isetitem(j, factors.from_one(codes))
    for j in (j for j, kind in enumerate(kinds) if kind in "Mm"):
        data.isetitem(j, days.counted(data.iloc[:, j].to_numpy()))
    return data


def _dated(data: Any) -> tuple[float, float] | None:
    years = calendar.years(data.index) if hasattr(data, "iloc") else None
    if years is None:
        return None
    rate = calendar.seasons_in_a_year(data.index) or 1
    is_regular = np.allclose(np.diff(years), 1 / rate)
    require(is_regular, "the dates must run forward with none left out; use NaN for a gap")
    return years[0], rate


def _frequency(frequency: float, deltat: float | None) -> float:
    if deltat is not None and frequency is _ONE:
        frequency = 1 / check.positive("deltat", deltat)
    rate = check.positive("frequency", 1 if frequency is True else frequency)  # as books write it
    return float(round(rate)) if rate > 1 and abs(rate - round(rate)) < TIME_EPS else rate


def _first_two(name: str, value: Any) -> Any:
    if (value := days.counted(value)) is None or len(parts := check.vector(name, value)) <= 2:
        return value
    warn(f"{name} is a unit and a season, so all after its second value is ignored, as in R")
    return parts[:2]


def _moment(name: str, value: ArrayLike, rate: float) -> float:
    parts = check.vector(name, days.counted(value)).tolist()
    require(len(parts) <= 2, f"{name} must be a time, or a unit and a season, got {parts[:5]}")
    return float(parts[0] if len(parts) == 1 else parts[0] + (parts[1] - 1) / rate)


def _in_seasons(moment: float, rate: float) -> Array:
    if (
        abs(moment - round(moment * rate) / rate) >= TIME_EPS / rate
        or abs(rate - round(rate)) >= TIME_EPS
    ):
        return np.array([moment])
    unit = math.floor(moment + TIME_EPS)
    return np.array([unit, math.floor(rate * (moment - unit) + 1.001)], float)
