"""What the port decides from its own estimates, which taking the original's would hide.

Estimates that are near each other can still fall on two sides of a threshold. So a port that took
any is run again with its own, and its words and counts must come out as before.
"""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..shown import Side, When
from ..values import Block, Value, is_text
from .findings import Row
from .pair import Pair
from .printed_items import Item, items_of
from .printed_rows import quoted
from .wording import words

_KIND = "decision"
_ROUNDED = 0.01  # relative. Whole numbers that are closer may be estimates, rounded.
_NEVER = When(0, 0, 0)


def may_be_hidden(pair: Pair) -> bool:
    took_any = any("partner" in fit.fields for fit in pair.port.fits)
    return took_any and not (pair.found.mismatches or pair.port.failure)


def judge(pair: Pair, alone: Side) -> None:
    """`alone` is the port's run with its own estimates."""
    port = pair.port
    alone.forget(set(port.skipped))
    failed = [e for step, e in alone.skipped.items() if e.is_failure and step not in port.skipped]
    if failed or alone.failure:
        line, why = (failed[0].line, failed[0].why) if failed else (alone.failed_at, alone.failure)
        return _differs(pair, "the run", _NEVER._replace(line=line), f"stops: {why}")
    for name in port.variables.keys() & alone.variables.keys():
        if _are_other_counts(port.variables[name], alone.variables[name]):
            when = port.last_set.get(name, _NEVER)
            _differs(pair, name, when, "gives it other whole numbers or text")
    before, after = items_of(port), items_of(alone)
    for a, b in zip(before, after, strict=False):
        if _say_otherwise(a, b):
            why = f"shows {quoted(b)}, and not {quoted(a)}"
            return _differs(pair, "what is printed", b.printed.when, why)
    if len(before) != len(after):
        when = max(before, after, key=len)[-1].printed.when
        _differs(pair, "what is printed", when, f"shows {len(after)} values, not {len(before)}")


def _differs(pair: Pair, name: str, when: When, why: str) -> None:
    if not pair.rules.ignores(name):
        place = pair.port.script.place(when.line) if when.line else ""
        pair.found.rows.append(row := Row(_KIND, name, "", place, when))
        row.add_mismatch(name, f"it agrees at the original's estimates, but alone the port {why}")


def _say_otherwise(a: Item, b: Item) -> bool:
    if a.is_summary or a.is_timing or (a.outline and a.outline == b.outline):
        return False
    return a.content.words != b.content.words or _count_apart(a.content.numbers, b.content.numbers)


def _are_other_counts(a: Value, b: Value) -> bool:
    if not (isinstance(a, Block) and isinstance(b, Block)):
        return False
    if is_text(a.array) or is_text(b.array):
        first, second = (words(" ".join(map(str, x.array.ravel().tolist()))) for x in (a, b))
        return first != second
    return _count_apart(a.array.real.ravel(), b.array.real.ravel())


def _count_apart(x: NDArray[Any], y: NDArray[Any]) -> bool:
    if x.shape != y.shape:
        return True
    with np.errstate(invalid="ignore"):
        are_whole = (x % 1 == 0) & (y % 1 == 0)
        return bool((are_whole & (np.abs(x - y) > _ROUNDED * np.abs(x))).any())
