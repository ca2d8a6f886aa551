"""The one form that variables of R, MATLAB and Python are compared in."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

SECONDS_A_DAY = 86_400  # times are days since 1970, as R's dates are
MISSING_TEXT = "<NA>"


class Block(NamedTuple):
    """An array of floats, complex numbers or text. Names label a vector, or a matrix's columns."""

    array: NDArray[Any]
    names: tuple[str, ...] = ()


class Group(NamedTuple):
    """A list, struct, dict, result or table. `names` is empty if the items have only positions."""

    items: list[Value]
    names: tuple[str, ...] = ()
    is_table: bool = False
    aliases: tuple[str, ...] = ()  # names that only repeat another field


class Other(NamedTuple):
    """A function, a figure or the like, which is passed over."""

    kind: str


Value: TypeAlias = Block | Group | Other

NOTHING = Block(np.zeros(0))
FUNCTION = Other("function")


class Unreadable(Exception):
    """A saved workspace that cannot be used; the message says why."""


def block(array: Any, names: Iterable[object] = ()) -> Block:
    array = np.asarray(array)
    if array.dtype.kind in "biuf":
        with np.errstate(invalid="ignore"):  # R's NA is a signalling NaN
            array = array.astype(float)
    return Block(array, tuple(map(str, names)))


def named(pairs: Iterable[tuple[object, Value]], is_table: bool = False) -> Group:
    listed = list(pairs)
    return Group([item for _, item in listed], tuple(str(name) for name, _ in listed), is_table)


def decoded(text: bytes) -> str:
    """UTF-8, or failing that what Windows writes."""
    try:
        return text.decode()
    except UnicodeDecodeError:
        return text.decode("cp1252", errors="replace")
