"""A loop prints one line many times with other numbers, and its wording is judged only once."""

from __future__ import annotations

from typing import NamedTuple

from ..shown import Printed
from ..values import Block
from . import wording

_FEW = 12  # values in a vector, as the watcher of R has it too
_NEAR = 1e-13  # relative; a wider gap is left to the full comparison


class Outline(NamedTuple):
    """`form` is a line without its numbers. Each of those is a value, or the text of one."""

    form: tuple[str | int | None, ...]
    numbers: list[float | str]


def outline(printed: Printed) -> Outline | None:
    """Only a line of text and of a few numbers has one."""
    form: list[str | int | None] = []
    numbers: list[float | str] = []
    for part in printed.parts:
        if isinstance(part, Block) and 0 < part.array.size <= _FEW:
            if part.names or part.rows or part.times or part.days is not None:
                return None
            if part.array.size > 1:
                if part.array.ndim > 1 or part.array.dtype != float:
                    return None
                form.append(part.array.size)
                numbers += part.array.tolist()
                continue
            if isinstance(value := part.array.item(), float):
                form.append(None)
                numbers.append(value)
                continue
            part = value
        if not isinstance(part, str):
            return None
        text, found = wording.apart(part)
        form.append(text)
        numbers += found
    return Outline(tuple(form), numbers)


def plainly_agree(a: Outline, b: Outline, rtol: float) -> bool:
    """Whether the numbers agree beyond doubt."""
    if a.numbers == b.numbers:
        return True
    if len(a.numbers) != len(b.numbers):
        return False
    for first, second in zip(a.numbers, b.numbers, strict=True):
        x, y = float(first), float(second)
        if x == y or abs(x - y) <= min(min(rtol, _NEAR) * abs(x), 0.5):
            continue
        slack = max(wording.half_a_digit(n) if isinstance(n, str) else 0 for n in (first, second))
        if not wording.are_shown_alike(x, y, slack):
            return False
    return True
