"""What the port decides from its own estimates, which taking the original's would hide.

Estimates that are near each other can still fall on two sides of a threshold. So a port that took
any is run again with its own, and its words and counts must come out as before.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..shown import Side, When
from ..values import Block, Value, is_text
from .findings import PRINTED, VARIABLE, Row
from .pair import Pair
from .printed_items import Item, items_of
from .wording import words

_KIND = "decision"
_ROUNDING = {"round", "round_", "signif", "floor", "ceil", "trunc", "rint"}
_CLOSE = 0.01  # relative. Whole numbers that are closer may be estimates, shown with few digits.
_NEVER = When(0, 0, 0)
_QUOTED = 5  # words


def may_be_hidden(pair: Pair) -> bool:
    took_any = any("partner" in fit.fields for fit in pair.port.fits)
    return took_any and not (pair.found.mismatches or pair.port.failure)


def judge(pair: Pair, alone: Side) -> None:
    """`alone` is the port's run with its own estimates. Only what has agreed is looked at."""
    port = pair.port
    failed = [e for step, e in alone.skipped.items() if e.is_failure and step not in port.skipped]
    line, why = (failed[0].line, failed[0].why) if failed else (alone.failed_at, alone.failure)
    if "Withheld" in why:  # a shell command is not run twice
        return pair.found.unjudged.append("what the port decides from its own estimates")
    if why:
        return _differs(pair, "the run", _NEVER._replace(line=line), f"stops: {why}")
    for row in [row for row in pair.found.rows if row.kind == VARIABLE]:
        before, after = (side.variables.get(row.name) for side in (port, alone))
        if why := _change_of_value(before, after, _is_rounded(pair, row.name)):
            _differs(pair, row.name, row.when, why)
    for when, first, second in _printed_by_line(pair, alone):
        if why := _change_of_output(first, second, _is_rounded(pair, when.line)):
            return _differs(pair, "what is printed", when, why)


def _differs(pair: Pair, name: str, when: When, why: str) -> None:
    place = pair.port.script.place(when.line) if when.line else ""
    pair.found.rows.append(row := Row(_KIND, name, "", place, when))
    row.add_mismatch(name, f"it agrees at the original's estimates, but alone the port {why}")


def _is_rounded(pair: Pair, source: str | int) -> bool:
    return bool(pair.lineage.of(source) & _ROUNDING)


def _printed_by_line(pair: Pair, alone: Side) -> Iterator[tuple[When, list[Item], list[Item]]]:
    """What each line of the port showed in each run. A branch not taken showed nothing."""
    agreed = {(row.when.step, row.when.line) for row in pair.found.rows if row.kind == PRINTED}
    shown: dict[tuple[int, int], tuple[list[Item], list[Item]]] = {}
    for k, side in enumerate((pair.port, alone)):
        for item in items_of(side):
            if not (item.is_timing or item.printed.when.step in pair.port.forgotten):
                step, _, line = item.printed.when
                shown.setdefault((step, line), ([], []))[k].append(item)
    for place, (first, second) in shown.items():
        if place in agreed or not first:
            yield (first or second)[0].printed.when, first, second


def _change_of_output(first: list[Item], second: list[Item], is_rounded: bool) -> str:
    outlines = [[item.outline for item in items] for items in (first, second)]
    if outlines[0] == outlines[1] and all(outlines[0]):
        return ""
    if first and second and all(item.is_summary for item in first + second):
        return ""
    said = ([word for item in items for word in item.content.words] for items in (first, second))
    before, after = (
        np.concatenate([[], *(item.content.numbers for item in items)]) for items in (first, second)
    )
    return _change_of_words(*said) or _change_of_counts(before, after, is_rounded)


def _change_of_value(a: Value | None, b: Value | None, is_rounded: bool) -> str:
    if not (isinstance(a, Block) and isinstance(b, Block)):
        return ""
    if is_text(a.array) or is_text(b.array):
        said = (words(" ".join(map(str, x.array.ravel().tolist()))) for x in (a, b))
        return _change_of_words(*said)
    return _change_of_counts(a.array.real.ravel(), b.array.real.ravel(), is_rounded)


def _change_of_words(before: list[str], after: list[str]) -> str:
    if before == after:
        return ""
    pairs = enumerate(zip(before, after, strict=False))
    k = next((k for k, (a, b) in pairs if a != b), min(len(before), len(after)))
    old, new = (" ".join(said[k : k + _QUOTED]) for said in (before, after))
    return f"has {new!r} in place of {old!r}"


def _change_of_counts(before: NDArray[Any], after: NDArray[Any], is_rounded: bool) -> str:
    if len(before) != len(after):
        return f"has {len(after):,} numbers in place of {len(before):,}"
    with np.errstate(invalid="ignore"):
        are_whole = (before % 1 == 0) & (after % 1 == 0)
        apart = np.flatnonzero(are_whole & (np.abs(before - after) > _CLOSE * np.abs(before)))
    if is_rounded or not apart.size:
        return ""
    return f"has {after[apart[0]]:g} in place of {before[apart[0]]:g}"
