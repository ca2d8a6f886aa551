"""Names and times: pairing them, and holding the port's to the original's where both have them."""

from __future__ import annotations

import re
from collections.abc import Sequence

import numpy as np

from ..values import Block, Index
from .findings import key

_FIRST_YEAR, _LAST_YEAR = 1000, 3000  # other times only count observations
_MADE_UP = re.compile(r"(xreg|[VXx]|Series )?\d*")


def namesakes(theirs: Sequence[str], ours: Sequence[str]) -> dict[int, int]:
    """For each of our positions, theirs. An exact spelling comes before a respelling."""
    partner: dict[int, int] = {}
    for spell in (str, lambda name: name.replace(".", "_"), lambda name: key(name) or name):
        taken, free = set(partner.values()), dict[str, list[int]]()
        for i, name in reversed(list(enumerate(theirs))):
            if i not in taken:
                free.setdefault(spell(name), []).append(i)
        for j, name in enumerate(ours):
            if j not in partner and free.get(spell(name)):
                partner[j] = free[spell(name)].pop()
    return partner


def aligned(a: Block, b: Block) -> tuple[Block, str]:
    """b in the order of a's labels, and how its labels differ if they do."""
    if a.array.squeeze().shape != b.array.squeeze().shape:
        return b, ""
    if a.times and b.times and a.times.kind == "levels" and b.times.kind != "years":
        a, b = (
            x._replace(names=tuple(map(str, t.numbers))) for x, t in ((a, a.times), (b, b.times))
        )
    elif a.times and b.times and (why := _other_times(a.times, b.times)):
        return b, why
    for axis, theirs, ours in ((-1, a.names, b.names), (0, a.rows, b.rows)):
        if not (theirs and len(theirs) == len(ours)) or theirs == ours:
            continue
        partner = namesakes([_plain(n) for n in ours], [_plain(n) for n in theirs])
        if len(partner) == len(theirs):
            order = [partner[i] for i in range(len(theirs))]
            days = None if b.days is None else b.days.take(order, axis)
            b = b._replace(array=b.array.take(order, axis), days=days)
            continue
        for x, y in zip(theirs, ours, strict=True):
            # R's x - y names a series' columns for the text of x.
            if a.times and (x.endswith(f".{y}") or len(theirs) == 1):
                continue
            if _plain(x) != _plain(y) and not (_MADE_UP.fullmatch(x) or _MADE_UP.fullmatch(y)):
                return (
                    b,
                    f"the labels differ: the original has {x[:40]!r} where the port has {y[:40]!r}",
                )
    return b, ""


def _plain(label: str) -> str:
    return re.sub(r"(?<!\d)[^\w%-]|[^\w%-](?!\d)|_", "", label.lower())


def _other_times(a: Index, b: Index) -> str:
    first, second = a.numbers, b.numbers
    if first.shape != second.shape or not first.size:
        return ""
    are_years = _FIRST_YEAR <= first[0] <= _LAST_YEAR
    if b.kind == "years" and not are_years:
        return ""
    if (
        b.kind not in ("years", "ts")
        and not (are_years and second[0] != 0)
        and _counts(second, first)
    ):
        return ""
    if not (wrong := ~(np.abs(first - second) < 1e-5)).any():
        return ""
    i = int(wrong.argmax())
    return (
        f"the times differ: value {i + 1} is at {first[i]:.7g} in the original, "
        f"and {second[i]:.7g} in the port"
    )


def _counts(index: np.ndarray, times: np.ndarray) -> bool:
    """Whether the index only counts, from 0, what R counts from 1 or in cycles."""
    in_cycles = len(times) > 1 and times[1] - times[0] != 1
    return bool(np.array_equal(index + 1, times) or (in_cycles and (index % 1 == 0).all()))
