"""Pairing what one side prints in several calls with what the other prints in one."""

from __future__ import annotations

import itertools
from collections.abc import Iterator

from .pair import Pair
from .printed_equality import are_equal
from .printed_items import Item, Numbered
from .printed_rows import add_row, repeat_row


def without_regrouped(pair: Pair, left: Numbered, right: Numbered) -> tuple[Numbered, Numbered]:
    """One side may print in several calls what the other prints in one."""
    rest: tuple[Numbered, Numbered] = [], []
    i = j = 0
    while i < len(left) and j < len(right):
        for m, n in _balanced_lengths(left[i : i + 10**4], right[j : j + 10**4]):
            if m + n == 2:
                continue
            runs = left[i : i + m], right[j : j + n]
            a, b = map(_joined, runs)
            empties = [sum(e.is_only_empty for _, e in run) for run in runs]
            if empties[0] == empties[1] and are_equal(pair, a, b):
                model = add_row(pair, left[i][0], a, b)
                for number, item in left[i + 1 : i + m]:
                    if model:
                        repeat_row(pair, model, number, item, b)
                i, j = i + m, j + n
                break
        else:
            headings = left[i][1].is_heading, right[j][1].is_heading
            m, n = (1, 1) if headings[0] == headings[1] else map(int, headings)
            rest[0].extend(left[i : i + m])
            rest[1].extend(right[j : j + n])
            i, j = i + m, j + n
    return rest[0] + left[i:], rest[1] + right[j:]


def _balanced_lengths(left: Numbered, right: Numbered) -> Iterator[tuple[int, int]]:
    """Short runs at the head of each side that hold equally many numbers."""
    m = n = 1
    surplus = len(left[0][1].content.numbers) - len(right[0][1].content.numbers)
    while surplus and (m < len(left) if surplus < 0 else n < len(right)):
        if surplus < 0:
            surplus, m = surplus + len(left[m][1].content.numbers), m + 1
        else:
            surplus, n = surplus - len(right[n][1].content.numbers), n + 1
        if min(m, n) > 3:
            return
    if not surplus:
        yield m, n
        for more in itertools.takewhile(
            lambda k: left[k][1].is_heading, range(m, min(m + 3, len(left)))
        ):
            yield more + 1, n
        for more in itertools.takewhile(
            lambda k: right[k][1].is_heading, range(n, min(n + 3, len(right)))
        ):
            yield m, more + 1


def _joined(run: Numbered) -> Item:
    items = [item for _, item in run]
    if len(items) == 1:
        return items[0]
    parts = [part for item in items for part in (*item.printed.parts, "\n")]
    return Item(items[0].printed._replace(parts=parts), items[0].phrases)
