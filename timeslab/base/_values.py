"""How R's values are held, and taking their labels off and putting them back."""

from __future__ import annotations

import datetime
import re
import sys
from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from .._core import days, factors, series
from .._core.r_numbers import written
from .._core.results import Result
from ._named_array import NamedArray

Values: TypeAlias = NDArray[Any]
Labels: TypeAlias = list[list[str] | None]  # for each dimension


class _Missing(float):
    def __repr__(self) -> str:
        return "NA"

    def __reduce__(self) -> str:
        return "NA"


NA = _Missing("nan")
_Missing.__module__ = "timeslab.base"

LOGICAL, NUMBER, TEXT = range(3)


def is_list(x: Any) -> bool:
    return isinstance(x, list | Mapping)


def is_pandas(x: Any, *kinds: str) -> bool:
    pd = sys.modules.get("pandas")
    return bool(pd) and isinstance(x, tuple(getattr(pd, kind) for kind in kinds))


def is_frame(x: Any) -> bool:
    """A matrix with names is a DataFrame too, and is marked."""
    return is_pandas(x, "DataFrame") and not x.attrs.get("matrix")


def is_factor(x: Any) -> bool:
    return is_pandas(x, "Categorical")


def coded(x: Any) -> Any:
    """A factor as its codes, from 1. Anything else stays as it is."""
    return factors.from_one(x.codes) if is_factor(x) else x


def bare(x: Any) -> Values:
    """The values alone, with at least one dimension. They may share memory with x."""
    if type(x) is np.ndarray and x.ndim:
        return x
    if x is None or x is NA:
        return np.zeros(0) if x is None else np.array([NA], object)
    if is_list(x):
        parts = [bare(part) for part in items(x)]
        if any(part.size != 1 for part in parts):
            raise TypeError("a list stands where a vector is needed")
        return joined(parts)
    if is_pandas(x, "DataFrame") and len(set(x.dtypes)) > 1:
        parts = [bare(column) for _, column in x.items()]
        parts = [as_mode(p, TEXT) if p.dtype.kind == "M" else days.counted(p) for p in parts]
        return joined(parts).reshape(x.shape, order="F")
    if str(getattr(x, "dtype", "")) == "category":
        return as_mode(np.asarray(x), TEXT)
    if callable(x):
        raise TypeError("a function stands where a vector is needed")
    return np.atleast_1d(np.asarray(x))


def flat(x: Any) -> Values:
    return bare(x).ravel(order="F")


def mode(array: Values) -> int:
    """Truth values with NA among them, and text, are arrays of objects."""
    if array.dtype.kind != "O":
        return LOGICAL if array.dtype.kind == "b" else TEXT if array.dtype.kind in "UT" else NUMBER
    first = next((v for v in array.flat if v == v and v is not None), True)
    return (
        TEXT
        if isinstance(first, str)
        else LOGICAL
        if isinstance(first, bool | np.bool_)
        else NUMBER
    )


def missing(array: Values) -> NDArray[np.bool_]:
    return np.asarray(array != array, bool)


def as_mode(array: Values, wanted: int) -> Values:
    if array.dtype.kind == "M" and wanted == TEXT:
        return np.where(missing(array), np.array(NA, object), array.astype("M8[D]").astype(str))
    own = mode(array := days.counted(array))
    if wanted == TEXT:
        if own == TEXT:
            return array.astype(object)
        texts = [v if v != v else text_of(v, 15) for v in array.ravel().tolist()]
        return np.array(texts, object).reshape(array.shape)
    if own == TEXT:
        raise TypeError("text stands where a number is needed")
    if wanted == NUMBER:
        return array if array.dtype.kind in "iufc" else array.astype(float)
    return truths(array != 0, missing(array))


def truths(values: Values, unknown: Values) -> Values:
    if not unknown.any():
        return values.astype(bool)
    result = values.astype(bool).astype(object)
    result[unknown] = NA
    return result


def joined(parts: Sequence[Values]) -> Values:
    """End to end, in the widest mode among them."""
    wanted = max(map(mode, parts), default=NUMBER)
    if parts and (kind := parts[0].dtype.kind) in "Mm" and wanted != TEXT:
        return days.dated(np.concatenate([as_mode(p.ravel("F"), NUMBER) for p in parts]), kind)
    pieces = [as_mode(part.ravel(order="F"), wanted) for part in parts if part.size]
    return np.concatenate(pieces) if pieces else as_mode(np.zeros(0), wanted)


def joined_factors(parts: Sequence[Any]) -> Any:
    """End to end, with the first one's levels and then any new ones. Numbers add no level."""
    named = (x.categories if is_factor(x) else x for x in parts if mode(flat(x)) == TEXT)
    every = (text for each in named for text in as_mode(flat(each), TEXT).tolist() if text == text)
    levels = {text: code for code, text in enumerate(dict.fromkeys(every))}
    codes = [levels.get(text, -1) for x in parts for text in as_mode(flat(x), TEXT).tolist()]
    own = parts[0].categories
    return type(parts[0]).from_codes(codes, own if len(own) == len(levels) else list(levels))


def require_one_order(texts: Values) -> None:
    """Text that differs only in its digits, as dates do, has one order in every locale."""
    if len({re.sub(r"[0-9]", "0", text) for text in texts.flat}) > 1:
        raise TypeError("the order of text depends on R's locale")


def text_of(value: Any, digits: int) -> str:
    if isinstance(value, str) or value is None:  # which is what NumPy makes of a missing date
        return "NA" if value is None else value
    if isinstance(value, datetime.date | np.datetime64):
        return str(value)[:10]
    if isinstance(value, datetime.timedelta):
        value = value / datetime.timedelta(1)
    if isinstance(value, bool | np.bool_):
        return str(value).upper()
    if isinstance(value, int | np.integer):
        return str(value)
    if isinstance(value, complex):
        real, imag = (written([part], digits)[0] for part in (value.real, abs(value.imag)))
        return f"{real}{'-' if value.imag < 0 else '+'}{imag}i"
    return written([value], digits)[0]


def items(x: Any) -> list[Any]:
    """Of a list, or a data frame's columns."""
    if is_frame(x):
        return [column_at(x, j) for j in range(x.shape[1])]
    if isinstance(x, Result):
        from . import _results

        return [_results.value(x, name) for name in _results.in_order(x)]
    return list(x.values() if isinstance(x, Mapping) else x)


def column_at(frame: Any, j: int) -> Any:
    """With its times, if it was a series and the rows are as they were."""
    values = column(frame.iloc[:, j])
    start, frequency, count = frame.attrs.get("times", {}).get(frame.columns[j], (0, 0, None))
    return series.timed(values, start, frequency) if count == len(frame) else values


def with_times(frame: Any, columns: Sequence[Any]) -> Any:
    """Note in a new frame which of the values that it was made from were series."""
    frame.attrs.pop("times", None)
    for name, x in zip(frame.columns, columns, strict=True):
        if series.is_timed(x):
            frame.attrs.setdefault("times", {})[name] = x.tsp.start, x.tsp.frequency, len(x)
    return frame


def column(values: Any) -> Any:
    if str(values.dtype) == "category":
        return values.array.copy()
    array = np.array(values)
    return days.dated(days.counted(array), array.dtype.kind)  # pandas holds days as seconds


def labels(x: Any) -> Labels:
    if isinstance(x, Result):
        from . import _results

        return [_results.names(x)]
    if isinstance(x, Mapping):
        return [[name if isinstance(name, str) else "" for name in x]]
    if is_pandas(x, "Series", "DataFrame"):
        return [None if axis.dtype.kind in "iu" else list(axis) for axis in x.axes]
    if isinstance(x, NamedArray):
        return list(x.dimnames)
    if series.is_timed(x) and x.ndim == 2:
        return [None, list(x.names)]
    return [None] * (1 if isinstance(x, list) else max(getattr(x, "ndim", 1), 1))


def labels_as_matrix(x: Any) -> Labels:
    """The numbers of a frame's rows become names, unless they only count."""
    names = labels(x)
    if is_frame(x) and names[0] is None and x.index.tolist() != list(range(len(x))):
        names[0] = [str(row + 1) for row in x.index]
    return names


def labelled(array: Values, names: Labels, as_frame: bool = False) -> Any:
    if not as_frame and all(each is None for each in names):
        return array
    if array.ndim > 2:
        return NamedArray.of(array, names)
    import pandas as pd

    axes: list[Any] = [None if each is None else pd.Index(each, dtype=object) for each in names]
    dtype = object if array.dtype.kind in "OU" else None
    if array.ndim == 1:
        return pd.Series(array, axes[0], dtype)
    table = pd.DataFrame(array, axes[0], axes[1], dtype)
    table.attrs["matrix"] = not as_frame
    return table


def listed(values: Sequence[Any], names: Sequence[str] | None) -> Any:
    """A dict if it has names. An item without one goes by its position, from 1."""
    if names is None or not any(names):
        return list(values)
    found = {
        name or i + 1: value for i, (name, value) in enumerate(zip(names, values, strict=True))
    }
    if len(found) < len(values):
        raise ValueError("a list cannot hold one name twice here")
    return found


def untimed_like(model: Any, values: Values) -> Any:
    """A vector, given the shape and names of `model`, but not its times."""
    if np.ndim(model) == 0 and model is not None:
        return values[0]
    return labelled(values.reshape(bare(model).shape, order="F"), labels(model))


def like(model: Any, array: Values) -> Any:
    """`array`, of the shape of `model`, with its names or times. A number gives a number."""
    if series.is_timed(model):
        return series.retimed(model, array)
    if model is not None and not is_list(model) and np.ndim(model) == 0:
        return array.flat[0]
    found = labelled(array, labels(model), is_frame(model))
    if is_frame(model):
        found.index, found.attrs = model.index, found.attrs | model.attrs
    return found
