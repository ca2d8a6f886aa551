"""R's objects, as a port would hold them. Only plain data can be carried over."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator, Mapping
from typing import Any, NoReturn

import numpy as np

from .._core import r_format as r
from .._core import series
from .._core.r_format import MISSING_TEXT, RObject, attribute
from . import _values as v

_SERIES = {"ts", "mts", "matrix", "array"}
_PLAIN_ATTRIBUTES = {"names", "dim", "dimnames", "tsp", "class", "na.action", "start", "freq"}


class Uncarried(Exception):
    """The value is more than its data: its class or its attributes decide what R does with it."""


class Fields(Mapping[str, Any]):
    """A list with a class, such as a fit. Its fields can be read, but it cannot be shown."""

    def __init__(self, whole: RObject) -> None:
        self._fields = dict(zip(attribute(whole, "names"), whole.content, strict=True))

    def __getitem__(self, name: str) -> Any:
        return carried(self._fields[name])

    def __iter__(self) -> Iterator[str]:
        return iter(self._fields)

    def __len__(self) -> int:
        return len(self._fields)

    def __repr__(self) -> NoReturn:
        raise Uncarried

    def items(self) -> NoReturn:
        raise Uncarried

    def values(self) -> NoReturn:
        raise Uncarried


def plain(x: RObject, name: str) -> Any:
    """The value, if no part of it is more than data."""
    with r.plainly():
        classes = list(attribute(x, "class"))
        if x.kind == r.LIST and classes in ([], ["data.frame"]):
            labels = list(attribute(x, "names")) or range(1, len(x.content) + 1)
            for label, part in zip(labels, x.content, strict=True):
                plain(part, f"{name}${label}")
        with contextlib.suppress(Uncarried):
            if not isinstance(value := carried(x), Fields):
                return value
    if x.kind in (r.CLOSURE, r.SPECIAL, r.BUILTIN):
        raise Uncarried(f"{name} is a function, which a port cannot take from a file")
    what = f"is of R's class {classes[0]}, in a form" if classes else "has a form"
    raise Uncarried(f"{name} {what} that a port cannot hold")


def carried(x: RObject) -> Any:
    classes = list(attribute(x, "class"))
    if x.kind == r.NULL:
        return None
    if x.kind == r.LIST:
        return _list(x, classes)
    if classes == ["factor"]:
        import pandas as pd

        codes = np.nan_to_num(x.content).astype(int) - 1
        return pd.Categorical.from_codes(codes, pd.Index(list(attribute(x, "levels"))))
    if classes == ["Date"] and x.attributes.keys() == {"class"}:
        return _dates(_values(x))
    if not (set(classes) <= _SERIES and x.attributes.keys() <= _PLAIN_ATTRIBUTES):
        raise Uncarried
    return _array(x)


def _dates(days: Any) -> Any:
    is_known = ~np.isnan(days)
    if not ((abs(known := days[is_known]) < 2**31).all() and (known % 1 == 0).all()):
        raise Uncarried
    dates = np.full(len(days), "NaT", "M8[D]")
    dates[is_known] = known.astype(int)
    return dates[0] if len(dates) == 1 else dates


def _list(x: RObject, classes: list[str]) -> Any:
    names = list(attribute(x, "names"))
    try:
        if classes == ["data.frame"]:
            return _frame(x, names)
        if x.attributes.keys() <= {"names"}:
            return v.listed([carried(item) for item in x.content], names)
    except (Uncarried, ValueError):
        pass
    if not names:
        raise Uncarried
    return Fields(x)


def _frame(x: RObject, names: list[str]) -> Any:
    import pandas as pd

    columns = [carried(column) for column in x.content]
    if len(set(names)) < len(names) or any(v.is_list(c) or np.ndim(c) > 1 for c in columns):
        raise Uncarried
    frame = pd.DataFrame(
        {n: c if hasattr(c, "codes") else v.bare(c) for n, c in zip(names, columns, strict=True)}
    )
    frame, rows = v.with_times(frame, columns), np.asarray(attribute(x, "row.names"))
    if rows.dtype.kind == "T":
        return frame.set_axis(pd.Index(rows.tolist(), dtype=object))
    is_counted = not rows.size or np.isnan(rows[0]) or np.array_equal(rows, frame.index + 1)
    return frame if is_counted else frame.set_axis(pd.Index(rows.astype(int) - 1))


def _array(x: RObject) -> Any:
    array = _values(x)
    labels: v.Labels = [list(attribute(x, "names")) or None]
    if len(shape := attribute(x, "dim")):
        array = array.reshape(shape.astype(int), order="F")
        given = [each.content for each in attribute(x, "dimnames")] or [None] * len(shape)
        labels = [None if each is None else list(each) for each in given]
        if len(shape) > 2 and any(labels):
            raise Uncarried
    if len(tsp := attribute(x, "tsp")):
        return series.timed(array, tsp[0], tsp[2], labels[-1] or (), end=float(tsp[1]))
    return array[0] if array.shape == (1,) and labels == [None] else v.labelled(array, labels)


def _values(x: RObject) -> Any:
    if x.kind == r.TEXTS:
        return np.array([np.nan if t == MISSING_TEXT else t for t in x.content.tolist()], object)
    if x.kind == r.LOGICAL:
        return v.truths(x.content == 1, np.isnan(x.content))
    if x.kind == r.INTEGER and not np.isnan(x.content).any():
        return x.content.astype(int)
    if x.kind not in (r.INTEGER, r.DOUBLE, r.COMPLEX):
        raise Uncarried
    return np.where(np.isnan(x.content), np.nan, x.content)  # R's NA is a signalling NaN
