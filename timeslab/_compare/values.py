"""The one form that values of R, MATLAB and Python are compared in."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from .._core.r_format import TEXT_TYPE
from .._core.types import Array

SECONDS_A_DAY = 86_400  # times are days since 1970, as R's dates are
TEXT = TEXT_TYPE


class Index(NamedTuple):
    """Numbers that label the rows: R's times, or a pandas index. `kind` says what they are."""

    numbers: Array
    kind: str  # "ts", "years" from dates, "range", "numbers", or the "levels" of R's table


class Block(NamedTuple):
    """An array of floats, complex numbers or text.

    `names` label a vector or a matrix's columns, and `rows` a matrix's rows. If the values are
    times or durations, `days` has them in days.
    """

    array: NDArray[Any]
    names: tuple[str, ...] = ()
    rows: tuple[str, ...] = ()
    times: Index | None = None
    days: Array | None = None


class Group(NamedTuple):
    """A list, struct, dict, result or table. `names` is empty if the items have only positions."""

    items: list[Value]
    names: tuple[str, ...] = ()
    is_table: bool = False
    aliases: tuple[str, ...] = ()  # names that only repeat another field, or are not results
    is_result: bool = False  # it prints as a summary of itself
    shape: tuple[int, ...] = ()  # of a list matrix or a cell array, whose items run down columns


class Other(NamedTuple):
    """What is not data. `is_inert` marks what never holds a result, as a function or figure."""

    kind: str
    is_inert: bool = False


Value: TypeAlias = Block | Group | Other

NOTHING = Block(np.zeros(0))
FUNCTION = Other("a function", is_inert=True)
FIGURE = Other("a figure", is_inert=True)
SETTINGS = Other("graphical parameters", is_inert=True)
UNKNOWABLE = Other("a handle, code or a timing", is_inert=True)  # its port may be anything


def block(array: Any, names: Iterable[object] = ()) -> Block:
    array = np.asarray(array)
    if array.dtype.kind in "biuf":
        with np.errstate(invalid="ignore"):  # R's NA is a signalling NaN
            array = array.astype(float, copy=False) + 0.0
    return Block(array.astype(TEXT) if array.dtype.kind == "U" else array, tuple(map(str, names)))


def named(pairs: Iterable[tuple[object, Value]], is_table: bool = False) -> Group:
    listed = list(pairs)
    return Group([item for _, item in listed], tuple(str(name) for name, _ in listed), is_table)


def is_text(array: NDArray[Any]) -> bool:
    return array.dtype.kind == "T"
