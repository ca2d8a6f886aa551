"""What the watchers of printing add to the common forms."""

from __future__ import annotations

from typing import Any

import numpy as np

from .shown import Printed
from .values import Block


class Displayed(Printed):
    """With what a screen shows beside the values: a table's row numbers, or dots for a part."""

    rows: tuple[int, ...] = ()
    is_cut: bool = False


class _Number(Block):
    """It pickles as a float, many times faster than an array does."""

    __slots__ = ()

    def __reduce__(self) -> tuple[Any, ...]:
        return number, (self.array.item(),)


def number(value: float) -> Block:
    return _Number(np.array(value))
