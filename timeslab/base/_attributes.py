"""What a value has besides its values: taking that off, and comparing with it."""

from __future__ import annotations

from typing import Any

import numpy as np

from .._core import days, series
from .._core.r_numbers import written
from .._core.results import Result
from . import _values as v
from ._asking import class_, names
from ._coercion import as_numeric, copy, numbers, one
from ._indexing import row_names


def attributes(x: Any) -> dict[str, Any] | None:
    """Give the names, dimensions, times, levels and class of x; None if it has none.

    >>> base.attributes(stats.ts([5, 6], 2001))["tsp"].tolist()
    [2001.0, 2002.0, 1.0]
    """
    labels = [None if each is None else np.array(each, object) for each in v.labels(x)]
    if v.is_frame(x):
        rows = np.array(x.index) + 1 if labels[0] is None else np.array(row_names(x), object)
        return {"names": names(x), "class": "data.frame", "row.names": rows}
    found: dict[str, Any] = {}
    if hasattr(x, "codes"):
        found["levels"] = v.as_mode(v.flat(x.categories), v.TEXT)
    if len(labels) > 1:
        found["dim"] = np.array(x.shape)
    if any(each is not None for each in labels):
        found |= {"dimnames": labels} if len(labels) > 1 else {"names": labels[0]}
    if series.is_timed(x):
        found["tsp"] = np.array(x.tsp)
    if _has_class(x):
        found["class"] = class_(x)
    return found or None


def _has_class(x: Any) -> bool:
    if isinstance(x, Result):
        return "list" not in v.flat(class_(x))
    return series.is_timed(x) or hasattr(x, "codes") or bool(days.kind_of(x))


def unclass(x: Any) -> Any:
    """Give a frame or a result as a dict, a factor's codes, or the numbers of a series or dates.

    >>> base.unclass(stats.factor([7, 5]))
    array([2., 1.])
    """
    if v.is_frame(x) or isinstance(x, Result):
        return as_list(x)
    if hasattr(x, "codes") or days.kind_of(x):
        return as_numeric(x)
    return v.labelled(np.array(x), v.labels(x)) if series.is_timed(x) else copy(x)


def as_list(x: Any) -> Any:
    """Give a list of a vector's values or a frame's columns; a dict, if they have names.

    >>> base.as_list(base.data_frame(a=(1, 2)))
    {'a': array([1, 2])}
    """
    if hasattr(x, "codes"):
        return [x[[k]] for k in range(len(x))]
    own = names(x)
    parts = v.items(x) if v.is_list(x) or v.is_frame(x) else list(v.flat(x))
    return v.listed(parts, None if own is None else own.tolist())


def set_tsp(x: Any, value: Any) -> Any:
    """Give a time series another start, end and frequency; or with None, take its times off.

    >>> base.set_tsp(stats.ts([5, 6]), (2001, 2001.25, 4)).tsp.frequency
    4.0
    """
    if value is None:
        return unclass(x) if series.is_timed(x) else copy(x)
    if not series.is_timed(x):
        raise TypeError("only a time series can be given other times here; use ts")
    times = numbers(value)
    if times.size != 3 or not (
        times[2] > 0 and abs(times[1] - times[0] - (len(x) - 1) / times[2]) <= 1e-5
    ):
        raise ValueError(f"tsp must be the start, end and frequency of {len(x)} values")
    return series.timed(np.array(x), times[0], times[2], x.names)


def all_equal(
    target: Any,
    current: Any,
    tolerance: float = 2**-26,
    *,
    check_names: bool = True,
    check_attributes: bool = True,
) -> Any:
    """Give True if two vectors or matrices of numbers are nearly equal, or else text that says how.

    The mean difference of the values that differ is measured against their mean size in
    ``target``, unless that is below ``tolerance``.

    >>> base.all_equal((1, 2), (1, 2 + 1e-9)), base.all_equal((1, 2), (1, 2.1))
    (True, 'Mean relative difference: 0.05')
    """
    pair = target, current
    if not all(map(_are_numbers, pair)):
        raise TypeError("all_equal: target and current must be numbers here")
    found = _unlike_attributes(target, current, check_names) if check_attributes else []
    kinds = [
        str(v.flat(class_(x))[0]) if np.ndim(x) > 1 or _has_class(x) else "numeric" for x in pair
    ]
    if kinds[0] != kinds[1]:
        found.append("target is {}, current is {}".format(*kinds))
    else:
        found += _unlike_values(v.flat(numbers(target)), v.flat(numbers(current)), one(tolerance))
    return True if not found else found[0] if len(found) == 1 else np.array(found, object)


def _are_numbers(x: Any) -> bool:
    is_other = x is None or v.is_list(x) or v.is_frame(x) or days.kind_of(x)
    return not is_other and v.mode(v.bare(x)) == v.NUMBER


def _unlike_attributes(target: Any, current: Any, check_names: bool) -> list[str]:
    a, b = (attributes(x) or {} for x in (target, current))
    (first, second), found = (each.pop("names", None) for each in (a, b)), []
    if check_names and (first is None) != (second is None):
        sides = ("current", "target") if first is None else ("target", "current")
        found.append("names for {} but not for {}".format(*sides))
    elif check_names and first is not None and len(first) == len(second):
        count = int((first != second).sum())
        found += [f"Names: {count} string mismatch{'es' * (count > 1)}"] * (count > 0)
    unlike = [key for key in a | b if key not in a or key not in b or not _same(a[key], b[key])]
    return found + [f"Attributes: < {key} differs >" for key in unlike]


def _same(a: Any, b: Any) -> bool:
    if isinstance(a, list):
        return len(a) == len(b) and all(map(_same, a, b))
    return all_equal(a, b) is True if np.asarray(a).dtype.kind == "f" else np.array_equal(a, b)


def _unlike_values(target: v.Values, current: v.Values, tolerance: float) -> list[str]:
    is_complex = np.iscomplexobj(target) or np.iscomplexobj(current)
    if len(target) != len(current):
        kind = "Complex" if is_complex else "Numeric"
        return [f"{kind}: lengths ({len(target)}, {len(current)}) differ"]
    ours, theirs = np.isnan(current), np.isnan(target)
    if (ours != theirs).any():
        return [f"'is.NA' value mismatch: {ours.sum()} in current {theirs.sum()} in target"]
    if not (differ := ~theirs & (target != current)).any():
        return []
    with np.errstate(invalid="ignore"):
        gap, size = abs(target - current)[differ].mean(), abs(target[differ]).mean()
    is_relative = tolerance < size < np.inf
    if (gap := gap / size if is_relative else gap) <= tolerance:
        return []
    kind = ("relative" if is_relative else "absolute") + " Mod" * is_complex
    return [f"Mean {kind} difference: {written([gap], 7)[0]}"]
