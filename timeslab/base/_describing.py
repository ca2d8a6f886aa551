"""R's ``summary``."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import zip_longest
from typing import Any

import numpy as np

from .._core import days, r_layout
from .._core.r_numbers import written, zapped
from .._core.results import Result
from . import _results
from . import _values as v
from ._asking import class_, length
from ._coercion import numbers
from ._named_array import NamedArray
from ._summaries import quantile

_QUARTILES = ["Min.", "1st Qu.", "Median", "Mean", "3rd Qu.", "Max."]
_OUTLINE = ["Length", "Class", "Mode"]
_MODES = {v.LOGICAL: "logical", v.NUMBER: "numeric", v.TEXT: "character"}
_DIGITS = 4  # of a table's numbers, as in R
_MOST_LEVELS, _MOST_LEVELS_IN_A_TABLE = 100, 7
# The fields of R's arima and ar that ours lack, or hold in another form.
_BOOKKEEPING = {
    "arma": (7, "numeric"), "code": (1, "numeric"), "model": (10, "list"),
    "method": (1, "character"), "n.cond": (1, "numeric"), "series": (1, "character"),
}  # fmt: skip


class Table(NamedArray):
    """Cells of text, printed without quotes and with nothing for NA."""

    def _text(self, digits: int = 0) -> str:
        rows, names = (each or [] for each in self.dimnames)
        cells = np.where(v.missing(np.asarray(self)), "", self).T.tolist()
        columns = [[name, *column] for name, column in zip(names, cells, strict=True)]
        return r_layout.table(rows, columns, is_left=True)

    __str__ = __repr__ = _text


def summary(x: Any, *, call: int | None = None) -> Any:
    """Summarise numbers by their quartiles and mean, a factor by its counts, or a fit.

    A frame or matrix gives a table of text, with a column for each of its own. A list gives the
    length, class and mode of each item. So do the fits of `arima` and `ar`, as in R; ``call`` is
    then the length of R's call, which is its number of arguments plus one.

    >>> base.summary((1, 2, 6)).tolist()
    [1.0, 1.5, 2.0, 3.0, 4.0, 6.0]
    >>> base.summary({"a": (1, 2), "b": "x"})
      Length Class  Mode
    a 2      -none- numeric
    b 1      -none- character
    """
    if isinstance(x, Result) and hasattr(x, "summary"):
        return x.summary()
    if v.is_list(x):
        return _of_a_list(x, call)
    if v.is_frame(x) or np.ndim(x) == 2:
        return _of_columns(x)
    names, values = _of_a_vector(x, _MOST_LEVELS)
    # Of dates, R keeps the count of NA apart from the values.
    count = len(_QUARTILES) if days.kind_of(values) else len(names)
    found = v.labelled(values[:count], [names[:count]])
    found.attrs["summary"] = True
    if count < len(names):
        found.attrs["NAs"] = int(days.counted(values)[-1])
    return found


def _of_a_vector(x: Any, most_levels: int) -> tuple[list[str], v.Values]:
    if hasattr(x, "codes"):
        return _of_a_factor(x, most_levels)
    array = v.flat(x)
    if x is None or v.mode(array) == v.TEXT:
        mode = "NULL" if x is None else "character"
        return _OUTLINE, np.array([str(array.size), mode, mode], object)
    if days.kind_of(array) == "m":
        return _OUTLINE, np.array([str(array.size), "difftime", "numeric"], object)
    gaps = int(v.missing(array).sum())
    if v.mode(array) == v.LOGICAL:
        known = numbers(array, True)
        counts = {"FALSE": (known == 0).sum(), "TRUE": (known == 1).sum(), "NA's": gaps}
        shown = {"Mode": "logical"} | {name: str(n) for name, n in counts.items() if n}
        return list(shown), np.array(list(shown.values()), object)
    known = numbers(array, True)
    found = np.insert(np.asarray(quantile(known)), 3, known.mean() if known.size else np.nan)
    names, found = ([*_QUARTILES, "NA's"], np.append(found, gaps)) if gaps else (_QUARTILES, found)
    if days.kind_of(array) == "M":  # R keeps 12 digits of a date
        found = np.array([float(f"{day:.12g}") for day in found])
    return names, days.dated(found, days.kind_of(array))


def _of_a_factor(x: Any, most: int) -> tuple[list[str], v.Values]:
    """If there are too many levels, the rarest are counted together."""
    counts = np.bincount(x.codes[x.codes >= 0], minlength=len(x.categories))
    pairs = [(v.text_of(level, 15), n) for level, n in zip(x.categories, counts, strict=True)]
    missing = [("NA's", gaps)] if (gaps := (x.codes < 0).sum()) else []
    if len(pairs) > (most := most - len(missing)):
        pairs.sort(key=lambda pair: -pair[1])
        pairs[most - 1 :] = [("(Other)", sum(n for _, n in pairs[most - 1 :]))]
    return [name for name, _ in pairs + missing], np.array([n for _, n in pairs + missing])


def _of_columns(x: Any) -> Table:
    parts = v.items(x) if v.is_frame(x) else list(v.bare(x).T)
    if not parts:
        raise ValueError("summary: x has no columns")
    names = [n or f"V{j}" for j, n in enumerate(v.labels(x)[1] or [""] * len(parts), 1)]
    headings, columns = [], []
    for name, part in zip(names, parts, strict=True):
        labels, values = _of_a_vector(part, _MOST_LEVELS_IN_A_TABLE)
        margin, texts = max(map(len, labels)), _cells(labels, values)
        columns.append([f"{a:{margin}}:{b}  " for a, b in zip(labels, texts, strict=True)])
        headings.append(" " * math.floor(margin - len(name) / 2) + name)
    rows = list(zip_longest(*columns, fillvalue=np.nan))
    return Table.of(np.array(rows, object), [[""] * len(rows), headings])


def printed(x: Any, digits: int | None) -> str:
    """A vector's summary."""
    names = list(x.index)
    texts = [text.strip() for text in _cells(names, v.bare(x), digits or _DIGITS)]
    if gaps := x.attrs.get("NAs"):
        names, texts = [*names, "NA's"], [*texts, str(gaps)]
    return r_layout.named(names, texts)


def _cells(names: Sequence[str], values: v.Values, digits: int = _DIGITS) -> list[str]:
    """A vector's summary as R writes it, in one width but for the count of NA among numbers."""
    if values.dtype.kind not in "fM":
        texts = list(map(str, values))
        pad = str.ljust if values.dtype == object else str.rjust
        return [pad(text, max(map(len, texts))) for text in texts]
    quartiles, gaps = np.split(values, [len(names) - (names[-1] == "NA's")])
    if days.kind_of(values):
        texts = list(quartiles.astype("M8[D]").astype(str))
    else:
        texts = written(zapped(quartiles, 7), digits)
    counts = [f"{n:.0f}" for n in days.counted(gaps)]
    return [text.rjust(max(map(len, texts))) for text in texts] + counts


def _of_a_list(x: Any, call: int | None) -> Table:
    names = v.labels(x)[0] or [""] * len(x)
    if isinstance(x, Result) and _results.class_of(x) in ("Arima", "ar"):
        if call is None:
            raise TypeError("summary: a fit of arima or ar needs call, the length of R's call")
        lacking = _BOOKKEEPING | {"call": (call, "call")}
        rows = [
            (lacking[n][0], "-none-", lacking[n][1]) if n in lacking else _outline(_field(x, n))
            for n in names
        ]
    else:
        rows = list(map(_outline, v.items(x)))
    width = max((len(str(count)) for count, _, _ in rows), default=0)
    table = np.array([(f"{count:{width}}", *rest) for count, *rest in rows], object)
    return Table.of(table.reshape(-1, len(_OUTLINE)), [names, _OUTLINE])


def _field(fit: Result, name: str) -> Any:
    found = _results.value(fit, name)
    return np.zeros(0) if found is None and name != "partialacf" else found


def _outline(x: Any) -> tuple[int, str, str]:
    """Its length, its class if it has one of its own, and its mode."""
    if x is None or callable(x):
        return (0, "-none-", "NULL") if x is None else (1, "-none-", "function")
    if v.is_list(x) or v.is_frame(x):
        return length(x), str(v.flat(class_(x))[0]).replace("list", "-none-"), "list"
    if hasattr(x, "codes") or days.kind_of(x) or getattr(x, "tsp", None):
        return length(x), str(v.flat(class_(x))[0]), "numeric"
    array = v.bare(x)
    return array.size, "-none-", "complex" if np.iscomplexobj(array) else _MODES[v.mode(array)]
