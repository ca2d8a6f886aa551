"""Applying a function to parts of a value."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from .._core import days
from . import _values as v
from ._building import c, unlist
from ._coercion import elements, numbers, one
from ._plain import NUMBERS


def lapply(x: Any, function: Callable[[Any], Any]) -> Any:
    """Apply a function to each of the `elements`, keeping their names.

    >>> base.lapply({"a": (1, 2)}, len)
    {'a': 2}
    """
    return v.listed([function(each) for each in _each_of(x)], _names(x))


def sapply(x: Any, function: Callable[[Any], Any]) -> Any:
    """Call `lapply`, and make a vector of single results, or a matrix with a column for each.

    >>> base.sapply((1, 2), lambda k: (k, 0))
    array([[1, 2],
           [0, 0]])
    """
    names = _names(x)
    is_vector = not (v.is_list(x) or v.is_frame(x) or v.is_factor(x))
    if names is None and is_vector and v.mode(v.flat(x)) == v.TEXT:
        names = v.flat(x).tolist()
    return _simplified([function(each) for each in _each_of(x)], names)


def replicate(n: Any, function: Callable[[], Any]) -> Any:
    """Call a function n times, and simplify as `sapply` does; matrices make an array.

    >>> base.replicate(2, lambda: 1.5)
    array([1.5, 1.5])
    """
    results = [function() for _ in range(int(one(n)))]
    shapes = {getattr(result, "shape", ()) for result in results}
    if (
        len(shapes) == 1
        and len(shapes.pop()) > 1
        and results[0].size > 1
        and not v.is_frame(results[0])
    ):
        return np.stack([v.bare(result) for result in results], axis=-1)
    return _simplified(results, None)


def apply(x: Any, margin: Any, function: Callable[[Any], Any]) -> Any:
    """Apply a function over rows (``margin`` 1), columns (2) or more. Results run down columns.

    >>> base.apply(np.eye(2, 3), 1, np.cumsum).shape
    (3, 2)
    """
    array, names, kept = v.bare(x), v.labels_as_matrix(x), [int(k) - 1 for k in numbers(margin)]
    if array.ndim < 2:
        raise ValueError("apply: x must be a matrix or an array")
    rest = [axis for axis in range(array.ndim) if axis not in kept]
    moved, shape = array.transpose(kept + rest), [array.shape[axis] for axis in kept]
    parts = (moved[at[::-1]] for at in np.ndindex(*shape[::-1]))
    results = [
        function(v.labelled(p.copy(), [names[k] for k in rest]) if rest else p) for p in parts
    ]
    if all(result is None for result in results):
        return None
    singles = [one(r) if not v.is_list(r) and v.flat(r).size == 1 else r for r in results]
    found = _simplified(singles, names[kept[0]] if len(kept) == 1 else None, lists_too=False)
    if len(kept) == 1:
        return found
    if v.is_list(found):
        raise TypeError("apply over several margins needs results of one length here")
    leading = list(np.shape(found)[:-1])
    table = v.bare(found).reshape(leading + shape, order="F")
    return table if leading else v.labelled(table, [names[k] for k in kept])


@contextmanager
def system_time() -> Iterator[dict[str, float]]:
    """Time a block. The dict that it yields gets R's user.self and elapsed, in seconds.

    >>> with base.system_time() as taken:
    ...     pass
    >>> list(taken)
    ['user.self', 'elapsed']
    """
    taken: dict[str, float] = {}
    used, began = time.process_time(), time.perf_counter()
    yield taken
    taken.update({"user.self": time.process_time() - used, "elapsed": time.perf_counter() - began})


def _names(x: Any) -> list[str] | None:
    own = v.labels(x)
    return own[-1] if len(own) == 1 or v.is_frame(x) else None


def _each_of(x: Any) -> list[Any]:
    """Dates and factors stay so here, though not in R's `for`."""
    if v.is_factor(x):
        return [x[[i]] for i in range(len(x))]
    return list(v.flat(x)) if days.kind_of(x) else elements(x)


def _simplified(results: list[Any], names: list[str] | None, lists_too: bool = True) -> Any:
    if results and names is None and NUMBERS.issuperset(map(type, results)):
        return np.array(results)
    are_lists = any(v.is_list(r) or v.is_frame(r) or callable(r) for r in results)
    sizes = {len(r) if v.is_list(r) else 1 if callable(r) else v.flat(r).size for r in results}
    if len(sizes) != 1 or 0 in sizes or (are_lists and not lists_too):
        return v.listed(results, names)
    if are_lists:
        return _of_lists(results, names)
    if sizes == {1} and all(map(v.is_factor, results)):
        return v.joined_factors(results)
    results = [days.counted(result) for result in results]
    if sizes == {1}:
        has_own = any(hasattr(result, "iloc") for result in results)
        if has_own and names:
            return unlist(v.listed(results, names))
        return (
            unlist(results)
            if has_own
            else v.labelled(v.joined([v.flat(r) for r in results]), [names])
        )
    table = v.joined([v.flat(result) for result in results]).reshape(-1, len(results), order="F")
    return v.labelled(table, [_names(results[0]), names])


def _of_lists(results: list[Any], names: list[str] | None) -> Any:
    """Lists of one item make a list, and longer ones a matrix whose cells are their items."""
    columns = [v.items(r) if v.is_list(r) or v.is_frame(r) else [r] for r in results]
    if len({len(column) for column in columns}) > 1:
        return v.listed(results, names)
    if len(columns[0]) == 1:
        lists = [r if v.is_list(r) or v.is_frame(r) else [r] for r in results]
        return c(*(c(**{n: r}) for n, r in zip(names, lists, strict=True)) if names else lists)
    cells = [v.flat(x) for column in columns for x in column if not (v.is_list(x) or callable(x))]
    is_simple = len(cells) == sum(map(len, columns)) and all(x.size == 1 for x in cells)
    if not is_simple or len({v.mode(cell) for cell in cells}) > 1:
        raise TypeError("a matrix of lists holds only single values of one mode here; use lapply")
    table = v.joined(cells).reshape(-1, len(results), order="F")
    return v.labelled(table, [_names(results[0]), names])
