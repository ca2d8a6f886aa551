"""A ``print`` that shows values as R does: in full, to 7 digits, and counted from 1.

After ``from timeslab.base.printing import print``, text is printed as ever, and so are ``sep``,
``end`` and ``file`` obeyed. Nothing changes outside the file that imports it.
"""

from __future__ import annotations

import builtins
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from .._core import days, series, series_text
from .._core import r_layout as layout
from .._core.results import Result
from . import _describing, _results
from . import _values as v
from ._coercion import one

__all__ = ["print"]

_USUAL_DIGITS, _MOST_DIGITS = 7, 22  # as in R
_EMPTY = {v.LOGICAL: "logical(0)", v.NUMBER: "numeric(0)", v.TEXT: "character(0)"}


def print(*values: Any, digits: int | None = None, quote: bool = True, **options: Any) -> None:
    """Print vectors, matrices, series, frames, factors and lists in R's layout.

    >>> print(np.array([1949.0, 1.0]))
    [1] 1949    1
    >>> print("a third is", 1 / 3, digits=3)
    a third is 0.333
    """
    if digits is not None:
        if not 0 <= one(digits) <= _MOST_DIGITS:
            raise ValueError(f"print: digits must be from 0 to {_MOST_DIGITS}, got {digits}")
        digits = max(int(one(digits)), 1)
    builtins.print(*(_written(x, digits, bool(quote)) for x in values), **options)


def _written(x: Any, digits: int | None, quote: bool) -> str:
    if isinstance(x, str):
        return x
    if isinstance(x, int | float | complex | np.number | np.bool_) and not days.kind_of(x):
        text = layout.Written(layout.cells(v.bare(x), digits or _USUAL_DIGITS)[0])
    elif digits and hasattr(type(x), "_text"):
        text = layout.Written(x._text(digits))
    else:
        text = layout.Written("\n".join(_lines(x, digits or _USUAL_DIGITS, quote, "")))
    text.value = x
    return text


def _lines(x: Any, digits: int, quote: bool, path: str) -> Iterator[str]:
    """`path` leads to x from the outermost list."""
    if x is None:
        yield "NULL"
    elif isinstance(x, Result):
        is_report = type(x).__repr__ is not Result.__repr__ and not str(x).startswith("$")
        yield from [str(x)] if is_report else _list(_as_in_r(x), digits, quote, path)
    elif hasattr(type(x), "_text"):  # a table with a layout of its own
        yield str(x)
    elif v.is_list(x):
        yield from _list(x, digits, quote, path)
    elif series.is_timed(x):
        yield series_text.printed(series.plain(x), x.tsp, x.names, digits)
    elif v.is_pandas(x, "DataFrame"):
        yield from _frame(x, digits, quote)
    elif v.is_pandas(x, "Categorical"):
        yield from _vector(v.bare(x), None, digits, False) if len(x) else ["factor(0)"]
        yield " ".join(["Levels:", *(v.text_of(level, 15) for level in x.categories)])
    elif v.is_pandas(x, "Series"):
        is_counted = x.index.dtype.kind in "iu" and (x.index == np.arange(len(x))).all()
        if x.attrs.get("summary") and x.index[0] in ("Min.", "Mode", "Length") and len(x) > 1:
            yield _describing.printed(x, None if digits == _USUAL_DIGITS else digits)
            return
        yield from _vector(v.bare(x), None if is_counted else _names(x.index), digits, quote)
    elif isinstance(x, tuple) and x and all(isinstance(each, int | float) for each in x):
        yield from _vector(v.bare(x), None, digits, quote)
    elif isinstance(x, np.ndarray | np.generic | range | str | int | float | complex):
        yield from _array(v.bare(x), digits, quote, v.labels(x))
    else:
        yield str(x)


def _as_in_r(x: Result) -> dict[str, Any]:
    """Its fields by R's names, in R's order, and then any that only ours has."""
    own = {name.replace("_", "."): x[name] for name in x}
    spelt = {name.replace("_", "."): name for name in _results.names(x, are_shown=False)}
    return {name: own.pop(key) for key, name in spelt.items() if key in own} | own


def _list(x: Any, digits: int, quote: bool, path: str) -> Iterator[str]:
    if not len(x):
        yield "list()"
    for k, (name, item) in enumerate(x.items() if isinstance(x, Mapping) else enumerate(x), 1):
        yield (inner := path + (_tag(name) if isinstance(name, str) else f"[[{k}]]"))
        yield from _lines(item, digits, quote, inner)
        yield ""


def _tag(name: str) -> str:
    return f"${name}" if name.replace(".", "_").isidentifier() else f"$`{name}`"


def _names(index: Any) -> list[str]:
    return ["<NA>" if name != name else str(name) for name in index.astype(str)]


def _vector(x: v.Values, names: list[str] | None, digits: int, quote: bool) -> Iterator[str]:
    texts = layout.cells(x[: layout.MOST_PRINTED], digits, quote)
    if not texts:
        yield _EMPTY[v.mode(x)]
    elif names:
        yield layout.named(names[: len(texts)], texts)
    else:
        yield layout.numbered(texts, v.mode(x) == v.TEXT)
    yield from layout.omitted(len(x) - len(texts), "values")


def _array(x: v.Values, digits: int, quote: bool, names: v.Labels) -> Iterator[str]:
    if days.kind_of(x) == "m" and x.size == 1:
        yield f"Time difference of {layout.cells(x, digits)[0]}"
    elif days.kind_of(x) == "m":
        yield from ("Time differences in days", *_array(days.counted(x), digits, quote, names))
    elif x.ndim == 1:
        yield from _vector(x, None, digits, quote)
    elif x.ndim == 2:
        yield from _table(list(x.T), len(x), names[0], names[1], digits, quote, v.mode(x) == v.TEXT)
    else:
        for backward in np.ndindex(x.shape[:1:-1]):
            places = zip(backward[::-1], names[2:], strict=True)
            yield ", , " + ", ".join(own[k] if own else str(k + 1) for k, own in places) + "\n"
            yield from _array(x[:, :, *backward[::-1]], digits, quote, names)
            yield ""


def _frame(x: Any, digits: int, quote: bool) -> Iterator[str]:
    columns = [_column(column) for _, column in x.items()]
    rows, names = (None if axis.dtype.kind in "iu" else _names(axis) for axis in x.axes)
    if not v.is_frame(x):
        is_text = any(v.mode(column) == v.TEXT for column in columns)
        yield from _table(columns, len(x), rows, names, digits, quote, is_text)
        return
    rows, names = rows or _names(x.index + 1 if len(x) else x.index), _names(x.columns)
    yield from _table(columns, len(x), rows, names, digits, False, False)
    yield from ["<0 rows>"] * (not len(x))


def _column(x: Any) -> v.Values:
    if days.kind_of(x) == "m":
        return np.array([f"{text} days" for text in layout.cells(days.counted(x))], object)
    return v.bare(x.astype(str) if x.dtype.kind == "M" else x)


def _table(
    columns: list[v.Values], length: int, rows: list[str] | None, names: list[str] | None,
    digits: int, quote: bool, is_left: bool,
) -> Iterator[str]:  # fmt: skip
    count = min(length, layout.MOST_PRINTED // max(len(columns), 1))
    rows = rows or [f"[{i + 1},]".rjust(len(str(count)) + 3) for i in range(count)]
    names = names or [""] * len(columns)
    headed = [
        [name or f"[,{j + 1}]", *layout.cells(column[:count], digits, quote)]
        for j, (name, column) in enumerate(zip(names, columns, strict=True))
    ]
    yield layout.table(rows[:count], headed, is_left)
    yield from layout.omitted(length - count, "rows")
