"""Reading a pandas index as time: its frequency, its continuation, and its coordinates.

An index is continued only by a rule that gives back every label it already has.
"""

from __future__ import annotations

import warnings
from collections.abc import Iterator
from typing import Any

import numpy as np

_SEASONS = {"M": 12, "ME": 12, "MS": 12, "BME": 12, "BMS": 12} | dict.fromkeys(
    ["Q", "QE", "QS", "BQE", "BQS", "3M", "3ME", "3MS"], 4
)
_EVEN = 1e-6  # how far, in steps, decimal labels such as 1949 + j / 12 may stray by rounding


def continued(index: Any, length: int) -> Any:
    """`index` lengthened to `length`, or None if it follows no rule."""
    import pandas as pd

    plain = _plain(index)
    if isinstance(index, pd.RangeIndex):
        longer: Any = pd.RangeIndex(index.start, index.start + length * index.step, index.step)
    elif plain.hasnans:
        return None
    elif isinstance(plain, pd.PeriodIndex):
        longer = _periods(plain, length)
    elif plain.dtype.kind in "mM":
        fitting = (c for c in _candidates(plain, length) if c[: len(plain)].equals(plain))
        longer = next(fitting, None)
    elif plain.dtype.kind in "iuf":
        labels = _stepped(plain.to_numpy(float if plain.dtype.kind == "f" else np.int64), length)
        longer = None if labels is None else pd.Index(labels)
    else:
        return None
    if longer is not None and plain is not index:
        longer = pd.Index(longer.date if _holds_dates(index) else longer, dtype=index.dtype)
    return None if longer is None else longer.rename(index.name)


def runs_backward(index: Any) -> bool:
    plain = _plain(index)
    dated = plain.dtype.kind == "M" or hasattr(plain, "to_timestamp")
    return bool(dated and len(plain) > 1 and plain.is_monotonic_decreasing and plain[0] > plain[-1])


def seasons_in_a_year(index: Any) -> int | None:
    plain = _plain(index)
    if hasattr(plain, "to_timestamp"):
        regular = len(plain) < 2 or (np.diff(plain.asi8) == plain.freq.n).all()
        return _SEASONS.get(plain.freqstr.split("-")[0]) if regular else None
    if plain.dtype.kind != "M" or len(plain) < 2 or plain.hasnans:
        return None
    steps = set(np.diff(12 * plain.year + plain.month).tolist())
    return 12 // steps.pop() if steps in ({1}, {3}) else None


def years(index: Any) -> Any:
    """R's times for a yearly, quarterly or monthly index; None for any other."""
    plain = _plain(index)
    if not (hasattr(plain, "to_timestamp") or plain.dtype.kind == "M") or plain.hasnans:
        return None
    if hasattr(plain, "to_timestamp"):
        seasons = 1 if plain.freqstr[0] in "YA" else _SEASONS.get(plain.freqstr.split("-")[0])
        plain = plain.asfreq("M", how="start")
    else:
        steps = np.diff(12 * plain.year + plain.month)
        step = np.gcd.reduce(steps) if steps.all() else 0
        seasons = {1: 12, 3: 4, 12: 1}.get(int(step))
    if seasons is None:
        return None
    return np.asarray(plain.year + (plain.month - 1) // (12 // seasons) / seasons, float)


def coordinates(index: Any) -> tuple[Any, str] | None:
    """Numbers or datetime64 to plot against, and what to add to the axis's label."""
    index = _plain(index)
    if hasattr(index, "to_timestamp"):
        # By way of seconds, because nanosecond timestamps cannot reach the year 1500.
        return index.asfreq("s", how="start").asi8.astype("datetime64[s]"), ""
    if index.dtype.kind == "m":
        return index.total_seconds().to_numpy(), " (s)"
    if getattr(index, "tz", None) is not None:  # as the clocks there read; matplotlib's are UTC
        return index.tz_localize(None).to_numpy(), f" ({index.tz})"
    return (index.to_numpy(), "") if index.dtype.kind in "iufM" else None


def _plain(index: Any) -> Any:
    """Times held by pyarrow, or as datetime.date, in pandas's own types."""
    import pandas as pd

    if _holds_dates(index):
        return pd.DatetimeIndex(list(index))
    if isinstance(index.dtype, pd.ArrowDtype) and index.dtype.kind in "mM":
        return pd.Index(index.array.__arrow_array__().to_pandas())
    return index


def _holds_dates(index: Any) -> bool:
    return str(index.dtype).startswith("date32") or (
        index.dtype == object and index.inferred_type == "date"
    )


def _periods(index: Any, length: int) -> Any:
    import pandas as pd

    if len(index) == 1:
        return pd.period_range(index[0], periods=length)
    ordinals = _stepped(index.asi8, length)
    return None if ordinals is None else type(index).from_ordinals(ordinals, freq=index.freq)


def _candidates(index: Any, length: int) -> Iterator[Any]:
    """What each rule in turn makes of the first label."""
    import pandas as pd

    span: Any = pd.date_range if index.dtype.kind == "M" else pd.timedelta_range
    zone = getattr(index, "tz", None)
    clock = index if zone is None else index.tz_localize(None)
    for frequency in _frequencies(index):
        try:
            yield span(index[0], periods=length, freq=frequency, unit=index.unit)
        except Exception:  # pandas and pytz each have their own, for a time that does not exist
            continue
    if zone is not None:
        # A change of clocks can skip the time of day, or repeat it.
        for frequency in _frequencies(clock):
            local = span(clock[0], periods=length, freq=frequency, unit=index.unit)
            yield local.tz_localize(zone, np.ones(length, dtype=bool), "shift_forward")


def _frequencies(index: Any) -> Iterator[Any]:
    import pandas as pd

    with warnings.catch_warnings():
        # pandas announces a change of return type here; either type will do.
        warnings.simplefilter("ignore")
        frequency = index.freq or index.inferred_freq
    if frequency is not None:
        yield frequency
    if frequency == "bh":  # pandas guesses this for any office hours, but means 9 to 5
        times = index.time
        closing = pd.Timestamp.combine(index[0].date(), times.max()) + pd.Timedelta(hours=1)
        yield pd.offsets.BusinessHour(start=times.min(), end=closing.time())


def _stepped(labels: Any, length: int) -> Any:
    """Equally spaced `labels` continued to `length`; None if they are not equally spaced."""
    if len(labels) < 2:
        return None
    steps = np.diff(labels)
    step, slack = (steps.mean(), _EVEN) if labels.dtype.kind == "f" else (steps[0], 0)
    if step == 0 or not np.abs(steps - step).max() <= slack * abs(step):
        return None
    return np.concatenate([labels, labels[-1] + step * np.arange(1, length - len(labels) + 1)])
