"""The columns that a linear model's terms make."""

from __future__ import annotations

import itertools
import math
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .._core import days
from .._core import inputs as check
from .._core.calls import checked_allowing_nan, fail, require
from .._core.r_numbers import written
from .._core.series import timed
from .._core.types import Array
from ._poly import Basis, basis_of

if TYPE_CHECKING:
    import pandas as pd


@checked_allowing_nan
def factor(x: ArrayLike, levels: ArrayLike | None = None) -> pd.Categorical[Any]:
    """Mark values as categories, so that `lm` gives each level but the first a dummy.

    >>> list(stats.factor([2, 1, 2]).categories)
    [1, 2]
    """
    import pandas as pd

    values = pd.Index(np.ravel(np.asarray(x)))
    if levels is None:  # R sorts text as a dictionary does
        known = values.dropna().unique().tolist()
        levels = sorted(known, key=lambda v: (v.lower(), v.swapcase()) if isinstance(v, str) else v)
    categories = pd.Index(np.ravel(np.asarray(levels)))
    return pd.Categorical.from_codes(categories.get_indexer(values), categories)


@checked_allowing_nan
def variables(data: Any, *without: str) -> dict[str, Any]:
    """Give the variables that a formula finds in a DataFrame, a dict or several series.

    >>> stats.variables(stats.ts_union(a=stats.ts([1, 2]), b=stats.ts([3, 4])), "a")
    {'b': array([3., 4.])}
    """
    found: dict[str, Any] = {}
    if isinstance(data, Mapping):
        found = dict(data)
    elif hasattr(data, "columns"):
        found = {name: _values(data, name) for name in data.columns}
    elif names := getattr(data, "names", ()):
        found = dict(zip(names, np.array(data).T, strict=True))
    elif hasattr(data, "tsp"):  # R makes a frame of it, with a column x
        found = {"x": np.array(data)}
    elif data is not None:
        kind = type(data).__name__
        fail(f"data must be a DataFrame, a dict or several series, got {kind}", TypeError)
    return {name: x for name, x in found.items() if name not in without}


def _values(frame: Any, name: Any) -> Any:
    """With its times, if `base.data_frame` noted them and the rows are as they were."""
    if str((column := frame[name]).dtype) == "category":
        return column.array.copy()
    start, frequency, count = frame.attrs.get("times", {}).get(name, (0, 0, None))
    return timed(np.array(column), start, frequency) if count == len(frame) else np.array(column)


class Terms(NamedTuple):
    """`levels` has, for each variable, a factor's levels or else None; `names` are the columns'.

    `products` has each term's variables, and for a factor the first level that has a dummy.
    """

    intercept: bool
    levels: dict[Any, list[Any] | None]
    names: list[str]
    products: list[dict[Any, int]] | None = None
    bases: Mapping[Any, Basis] = {}
    owners: list[str] | None = None  # the term that each column is of

    @classmethod
    def of(cls, terms: Any, intercept: bool, rows: Any) -> Terms:
        """A level that is in none of the `rows` has no dummy."""
        given = by_variable(terms)
        levels = {name: _levels(x, rows) for name, x in given.items()}
        named = _by_name(terms).items()
        groups = [list(x) if isinstance(x, Mapping) else [name] for name, x in named]
        products = _coded(sorted(groups, key=len), levels, intercept)
        names, owners = ["(Intercept)"] * intercept, [""] * intercept
        for product in products:
            each = [_names(name, given[name], levels[name])[k:] for name, k in product.items()]
            names += [":".join(parts[::-1]) for parts in itertools.product(*each[::-1])]
            owners += [":".join(map(str, product))] * (len(names) - len(owners))
        bases = {name: basis for name, x in given.items() if (basis := basis_of(x))}
        return cls(intercept, levels, names, products, bases, owners)

    def design(self, terms: Any, argument: str, rows: int | None = None) -> Array:
        """`rows` is given for the data that are fitted."""
        given = by_variable(terms)
        if len(self.levels) == 1 and not (isinstance(terms, Mapping) or hasattr(terms, "columns")):
            given = dict.fromkeys(self.levels, terms)
        parts = {}
        for name in self.levels:
            require(name in given, f"{argument} must have the term {name!r}, got {list(given)}")
            parts[name] = self._columns(name, given[name], argument, rows)
        count = rows if rows is not None else len(next(iter(parts.values()), terms))
        for name, part in parts.items():
            require_rows(argument, name, part, count)
        blocks = [np.ones((count, int(self.intercept)))]
        mains = ([name] for name in self.levels)  # all that an older pickle has
        for product in self.products or _coded(list(mains), self.levels, self.intercept):
            each = [parts[name].T[k:] for name, k in product.items()]
            blocks += [math.prod(columns) for columns in itertools.product(*each[::-1])]  # type: ignore[misc]
        design = np.column_stack(blocks)
        require(
            design.shape[1] == len(self.names), f"{argument} must make the columns {self.names}"
        )
        return design

    def formula(self, response: str) -> str:
        terms = [":".join(map(str, product)) for product in self.products or []]
        return f"{response} ~ {' + '.join(['0'] * (not self.intercept) + terms) or 1}".lstrip()

    def _columns(self, name: Any, term: Any, argument: str, rows: int | None) -> Array:
        if name in self.bases and (own := basis_of(term)):
            return self.bases[name].at(own.x)
        if (levels := self.levels[name]) is None:
            values = check.array(argument, days.counted(term), gaps_ok=True)
            return values.reshape(-1, 1) if values.ndim < 2 or values.size == rows else values
        codes, values = factor(term, levels).codes, np.ravel(np.asarray(term))
        is_known = rows is not None or are_missing(values[codes < 0]).all()
        require(is_known, f"{argument} has a new level of {name!r}")
        return np.where(codes[:, None] < 0, np.nan, np.eye(len(levels))[codes])


def by_variable(terms: Any) -> dict[Any, Any]:
    """An interaction is a dict of its variables."""
    found: dict[Any, Any] = {}
    for name, term in _by_name(terms).items():
        found |= term if isinstance(term, Mapping) else {name: term}
    return found


def are_missing(values: Any) -> Any:
    import pandas as pd

    return pd.isna(np.asarray(values))


def require_rows(argument: str, name: Any, part: Any, count: int) -> None:
    rule = f"{argument} must have {count} rows in each term"
    require(len(part) == count, f"{rule}, but {name!r} has {len(part)}")


def _coded(
    groups: list[list[Any]], levels: dict[Any, Any], intercept: bool
) -> list[dict[Any, int]]:
    """A factor loses its first dummy if an earlier term, or the intercept, stands for that."""
    products, has_constant = [], intercept
    for j, group in enumerate(groups):
        product = dict.fromkeys(group, 0)
        for name in (name for name in group if levels[name] is not None):
            rest = set(group) - {name}
            is_spanned = not rest or any(rest <= set(earlier) for earlier in groups[:j])
            product[name], has_constant = int(is_spanned and has_constant), True
        products.append(product)
    return products


def _names(name: Any, term: Any, levels: list[Any] | None) -> list[str]:
    suffixes: Any = [""]
    if levels is not None:
        suffixes = map(_label, levels)
    elif np.ndim(term) == 2 and np.shape(term)[1] > 1:
        own = list(getattr(term, "columns", getattr(term, "names", ())))
        is_numbered = not own or (getattr(term, "attrs", {}).get("matrix") and own[0] == 0)
        suffixes = range(1, np.shape(term)[1] + 1) if is_numbered else own
    return [f"{name}{suffix}" for suffix in suffixes]


def _by_name(terms: Any) -> dict[Any, Any]:
    if isinstance(terms, Mapping) or (hasattr(terms, "columns") and not basis_of(terms)):
        return dict(terms.items())
    if getattr(terms, "names", ()):
        return variables(terms)
    return {} if terms is None else {getattr(terms, "name", None) or "x": terms}


def _levels(term: Any, rows: Any) -> list[Any] | None:
    if str(getattr(term, "dtype", "")) == "category":
        own = getattr(term, "cat", term)
        return [
            own.categories[code] for code in np.unique(np.asarray(own.codes)[rows]) if code >= 0
        ]
    values = np.ravel(np.asarray(term))
    if values.dtype.kind not in "bUO":
        return None
    first = values[~are_missing(values)][:100]
    if first.size and all(isinstance(v, bool | np.bool_) for v in first):
        return [False, True]
    return list(factor(values[rows]).categories) if any(isinstance(v, str) for v in first) else None


def _label(level: Any) -> str:
    if isinstance(level, bool | np.bool_):
        return str(level).upper()
    return level if isinstance(level, str) else written([level], 15)[0]
