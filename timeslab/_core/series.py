"""R's ``ts``: an array that knows its times, for just as long as they are right."""

from __future__ import annotations

import functools
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple, Self

import numpy as np

from .calls import warn
from .series_text import printed
from .types import Array

if TYPE_CHECKING:
    import pandas as pd

TIME_EPS = 1e-5  # R's ts.eps, in steps

_ELEMENTWISE = {np.round, np.around, np.clip, np.nan_to_num, np.real, np.imag, np.where}


class Tsp(NamedTuple):
    start: float
    end: float
    frequency: float


class TimeSeries(np.ndarray[Any, np.dtype[Any]]):
    """An array with a row for each time. Make one with `timeslab.stats.ts`.

    Elementwise work keeps the times, and two series meet on the times that they share. Indexing,
    reshaping, sorting and reducing give plain values.

    Attributes
    ----------
    tsp : (start, end, frequency)
        None once the array has been sorted or resized in place.
    names : tuple of str
        Of the columns, if there are several.
    """

    __module__ = "timeslab.stats"

    names: tuple[str, ...] = ()
    _times: tuple[float, float, tuple[int, ...]] | None = None
    _end: float | None = None  # kept as R keeps it, since its last digit decides floor(time(x))
    # Times that nobody gave: those of what the last release returned as a plain array.
    _is_assumed = False

    @property
    def tsp(self) -> Any:
        if self._times is None or self._times[2] != self.shape:
            return None
        start, frequency, _ = self._times
        end = start + (len(self) - 1) / frequency
        is_current = self._end is not None and abs(self._end - end) < TIME_EPS / frequency
        return Tsp(start, self._end if self._end is not None and is_current else end, frequency)

    def column(self, which: int | str) -> TimeSeries:
        """One of several series, by its name or its position from 0, with its times."""
        if isinstance(which, str) and which not in self.names:
            raise KeyError(f"no column {which!r}; the columns are {', '.join(self.names)}")
        j = self.names.index(which) if isinstance(which, str) else which
        return retimed(self, plain(self).reshape(len(self), -1)[:, j].copy())

    def to_series(self) -> pd.Series[float] | Any:
        """With periods for a yearly, quarterly or monthly series, and otherwise its times.

        Several series give a DataFrame.
        """
        import pandas as pd

        start, _, frequency = self.tsp
        index: Any = pd.Index(times(self))
        first = round((start - 1970) * frequency)
        is_aligned = abs((start - 1970) * frequency - first) < TIME_EPS
        if frequency in (1, 4, 12) and is_aligned and start >= 1:
            unit = {1: "Y", 4: "Q", 12: "M"}[frequency]
            index = pd.PeriodIndex.from_ordinals(first + np.arange(len(self)), freq=unit)
        values = plain(self).copy()
        return (
            pd.Series(values, index)
            if self.ndim == 1
            else pd.DataFrame(values, index, list(self.names))
        )

    def __getitem__(self, key: Any) -> Any:
        return plain(self)[key]

    def __iter__(self) -> Any:
        return iter(plain(self))

    def __array_wrap__(self, array: Any, context: Any = None, return_scalar: bool = False) -> Any:
        return array[()] if return_scalar else plain(array)

    def __array_ufunc__(self, ufunc: Any, method: str, *inputs: Any, **options: Any) -> Any:
        if any(hasattr(x, "iloc") for x in inputs):  # pandas has its own labels
            return getattr(ufunc, method)(*_stripped(inputs), **_stripped(options))
        model = None
        if method == "__call__" and not ufunc.signature:
            model, inputs = on_shared_times(inputs, shared_or_empty)
        result = getattr(ufunc, method)(*_stripped(inputs), **_stripped(options))
        if out := options.get("out"):
            return out[0] if len(out) == 1 else out
        if isinstance(result, tuple):
            return tuple(_kept(model, part) for part in result)
        return _kept(model, result)

    def __array_function__(self, function: Any, types: Any, args: Any, named: Any) -> Any:
        result = function(*_stripped(args), **_stripped(named))
        if function in _ELEMENTWISE and isinstance(result, np.ndarray):
            given = {x.tsp for x in (*args, *named.values()) if is_timed(x)}
            return _kept(self, result) if given == {self.tsp} else result
        return result

    def __reduce__(self) -> Any:
        # The public name of this class, and its state beside the array's.
        rebuild, arguments, state = super().__reduce__()  # type: ignore[str-unpack]
        return rebuild, arguments, (state, vars(self))

    def __setstate__(self, state: Any) -> None:
        super().__setstate__(state[0])
        vars(self).update(state[1])

    def __repr__(self) -> str:
        if is_timed(self) and self.dtype.kind in "biuf":
            return printed(plain(self), self.tsp, self.names)
        return repr(plain(self))

    __str__ = __repr__

    if not TYPE_CHECKING:

        @property
        def T(self) -> Any:
            return plain(self).T

        def view(self, *args: Any, **named: Any) -> Any:
            return plain(self).view(*args, **named)

    def _in_place(self, name: str, *args: Any, **named: Any) -> Self | None:
        self._times = None
        return getattr(np.ndarray, name)(self, *args, **named)  # type: ignore[no-any-return]


def timed(
    values: Any, start: float, frequency: float, names: Sequence[str] = (),
    is_assumed: bool = False, end: float | None = None,
) -> TimeSeries:  # fmt: skip
    """`values` is not copied."""
    series = np.asarray(values).view(TimeSeries)
    series._times, series._is_assumed = (float(start), float(frequency), series.shape), is_assumed
    series._end = end
    if series.ndim == 2:
        count = series.shape[1]
        made_up = (f"Series {j + 1}" for j in range(count))
        series.names = tuple(names if len(names) == count else made_up)
    return series


def retimed(model: TimeSeries, values: Any, first: float = 0) -> TimeSeries:
    """`values`, from the time that is `first` steps after the start of `model`."""
    start, end, frequency = model.tsp
    return timed(values, start + first / frequency, frequency, model.names, model._is_assumed, end)


def is_timed(x: object) -> bool:
    return isinstance(x, TimeSeries) and x.tsp is not None


def plain(x: Any) -> Any:
    return np.asarray(x) if isinstance(x, TimeSeries) else x


def times(x: TimeSeries) -> Array:
    return np.linspace(x.tsp.start, x.tsp.end, len(x))


def offsets(series: Sequence[TimeSeries]) -> list[int]:
    """How many steps after the first of them each series starts."""
    frequencies = [x.tsp.frequency for x in series]
    if max(frequencies) - min(frequencies) > TIME_EPS:
        listed = " and ".join(f"{f:g}" for f in dict.fromkeys(frequencies))
        raise ValueError(f"the series have unequal frequencies: {listed}")
    steps = [(x.tsp.start - series[0].tsp.start) * frequencies[0] for x in series]
    if any(abs(step - round(step)) > TIME_EPS * max(frequencies[0], 1) for step in steps):
        raise ValueError("the series are out of phase: the times of one fall between the other's")
    return [round(step) for step in steps]


def overlap(series: Sequence[TimeSeries]) -> list[TimeSeries]:
    firsts = offsets(series)
    first, stop = max(firsts), min(at + len(x) for at, x in zip(firsts, series, strict=True))
    if stop <= first:
        spans = " and ".join(f"{x.tsp.start:g} to {x.tsp.end:g}" for x in series)
        raise _Apart(f"the series have no time in common: they run from {spans}")
    parts = zip(firsts, series, strict=True)
    return [retimed(x, plain(x)[first - at : stop - at], first - at) for at, x in parts]


class _Apart(ValueError):
    pass


def shared_or_empty(series: Sequence[TimeSeries]) -> list[Any]:
    """For arithmetic, in which R warns of series that share no time, and gives an empty vector."""
    try:
        return overlap(series)
    except _Apart as why:
        warn(str(why), name="TimeSeries")
        return [np.zeros(0, x.dtype) for x in series]


def on_shared_times(
    inputs: tuple[Any, ...], meet: Callable[[list[TimeSeries]], list[Any]] = overlap
) -> tuple[TimeSeries | None, tuple[Any, ...]]:
    series = [x for x in inputs if is_timed(x)]
    if len({x.tsp for x in series}) <= 1:
        return max(series, key=np.ndim, default=None), inputs
    if all(x._is_assumed and x.shape == series[0].shape for x in series):
        if np.ptp(offsets(series)) < len(series[0]):
            warn("these series are paired by position, though their times differ; give either to "
                 "ts() to pair them by time, as R does", name="TimeSeries")  # fmt: skip
        return None, inputs
    shared = meet(series)
    rest = iter(shared)
    return max(shared, key=np.ndim), tuple(next(rest) if is_timed(x) else x for x in inputs)


def _kept(model: TimeSeries | None, result: Any) -> Any:
    fits = model is not None and type(result) is np.ndarray and result.shape == model.shape
    return retimed(model, result) if fits and model is not None and is_timed(model) else result


def _stripped(x: Any) -> Any:
    if isinstance(x, dict):
        return {name: _stripped(item) for name, item in x.items()}
    if type(x) in (tuple, list):
        return type(x)(map(_stripped, x))
    return plain(x)


def _delegated(name: str, keeps: bool) -> Callable[..., Any]:
    @functools.wraps(getattr(np.ndarray, name))
    def method(self: TimeSeries, *args: Any, **named: Any) -> Any:
        result = getattr(plain(self), name)(*_stripped(args), **_stripped(named))
        return _kept(self, result) if keeps else result

    return method


_KEEPING = "copy __copy__ __deepcopy__ astype round clip conj conjugate"
_DROPPING = """
reshape ravel flatten transpose swapaxes squeeze take repeat compress diagonal choose argsort
argpartition argmax argmin cumsum cumprod dot searchsorted mean std var
"""
for _name in f"{_KEEPING} {_DROPPING}".split():
    setattr(TimeSeries, _name, _delegated(_name, _name in _KEEPING.split()))
for _name in ("sort", "partition", "resize"):
    setattr(TimeSeries, _name, functools.partialmethod(TimeSeries._in_place, _name))
