"""The columns that a linear model's terms make."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core.calls import checked_allowing_nan, require
from .._core.r_numbers import written
from .._core.types import Array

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


class Terms(NamedTuple):
    """`levels` has, for each term, a factor's levels or else None; `names` are the columns'."""

    intercept: bool
    levels: dict[Any, list[Any] | None]
    names: list[str]

    @classmethod
    def of(cls, terms: Any, intercept: bool) -> Terms:
        form = cls(intercept, {}, ["(Intercept)"] * intercept)
        for name, term in _by_name(terms).items():
            form.levels[name] = levels = _levels(term)
            if levels is not None:
                suffixes = [_label(level) for level in levels[form._first_dummy(name) :]]
            elif np.ndim(term) == 2 and np.shape(term)[1] > 1:
                numbers = range(1, np.shape(term)[1] + 1)
                suffixes = list(map(str, getattr(term, "columns", getattr(term, "names", numbers))))
            else:
                suffixes = [""]
            form.names.extend(f"{name}{suffix}" for suffix in suffixes)
        return form

    def design(self, terms: Any, argument: str, rows: int | None = None) -> Array:
        given, parts = _by_name(terms), []
        if len(self.levels) == 1 and not (isinstance(terms, Mapping) or hasattr(terms, "columns")):
            given = dict.fromkeys(self.levels, terms)
        for name, levels in self.levels.items():
            require(name in given, f"{argument} must have the term {name!r}, got {list(given)}")
            term = given[name]
            if levels is None:
                values = check.array(argument, term, gaps_ok=True)
                is_row = rows is not None and values.size == rows
                parts.append(values.reshape(-1, 1) if values.ndim < 2 or is_row else values)
                continue
            codes, values = factor(term, levels).codes, np.ravel(np.asarray(term))
            is_new = [
                code < 0 and v == v and v is not None for code, v in zip(codes, values, strict=True)
            ]
            require(not any(is_new), f"{argument} has a new level of {name!r}")
            dummies = np.where(codes[:, None] < 0, np.nan, np.eye(len(levels))[codes])
            parts.append(dummies[:, self._first_dummy(name) :])
        count = rows if rows is not None else len(parts[0]) if parts else len(terms)
        for name, part in zip(self.levels, parts, strict=True):
            require(
                len(part) == count,
                f"{argument} must have {count} rows in each term, but {name!r} has {len(part)}",
            )
        design = np.hstack([np.ones((count, int(self.intercept))), *parts])
        require(
            design.shape[1] == len(self.names), f"{argument} must make the columns {self.names}"
        )
        return design

    def _first_dummy(self, name: Any) -> int:
        """With no intercept, the first factor has a dummy for every level."""
        first = next(key for key, levels in self.levels.items() if levels is not None)
        return int(self.intercept or name != first)


def _by_name(terms: Any) -> dict[Any, Any]:
    if isinstance(terms, Mapping) or hasattr(terms, "columns"):
        return dict(terms.items())
    if names := getattr(terms, "names", ()):
        return dict(zip(names, np.asarray(terms).T, strict=True))
    return {} if terms is None else {getattr(terms, "name", None) or "x": terms}


def _levels(term: Any) -> list[Any] | None:
    if str(getattr(term, "dtype", "")) == "category":
        own = getattr(term, "cat", term)
        return [own.categories[code] for code in np.unique(own.codes) if code >= 0]
    values = np.ravel(np.asarray(term))
    if values.dtype.kind == "b":
        return [False, True]
    is_text = values.dtype.kind in "UO" and any(isinstance(v, str) for v in values[:100])
    return list(factor(values).categories) if is_text else None


def _label(level: Any) -> str:
    if isinstance(level, bool | np.bool_):
        return str(level).upper()
    return level if isinstance(level, str) else written([level], 15)[0]
