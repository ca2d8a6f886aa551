"""Pairing what the two sides printed: objects as values, and text by its numbers."""

from __future__ import annotations

from typing import Any

from . import align, repeats
from .findings import PRINTED, Row
from .pair import Pair
from .printed_equality import are_equal
from .printed_items import Numbered, items_of
from .printed_rows import add_row, caveats, forgiven, repeat_row, row_name
from .printed_runs import without_regrouped


def judge(pair: Pair) -> None:
    lines = _Judge(pair)
    theirs, ours = lines.theirs, lines.ours
    keys = [[item.key for item in side] for side in (theirs, ours)]
    anchors = align.anchors(keys[0], keys[1], lines.equal)
    pair.found.totals[PRINTED] = len(theirs)
    for i, j in anchors:
        lines.judge_equals(i, j)
    extra = []
    for left, right in align.gaps(anchors, range(len(theirs)), range(len(ours))):
        rest = without_regrouped(
            pair, [(i, theirs[i]) for i in left], [(j, ours[j]) for j in right]
        )
        first, second = _judge_unequal(pair, *rest)
        for side, surplus in ((pair.original, first), (pair.port, second)):
            for i, item in surplus:
                if not item.is_null:
                    pair.lone(side, row_name(i), item.printed.when)
        pair.found.totals[PRINTED] -= sum(item.is_null for _, item in first)
        extra += [item for _, item in second if not (item.is_null or item.is_timing)]
    pair.found.caveats += caveats(pair, extra)


class _Judge:
    """It remembers the verdict on each pair of forms, for lines whose numbers plainly agree."""

    def __init__(self, pair: Pair) -> None:
        self.pair, self.theirs, self.ours = pair, items_of(pair.original), items_of(pair.port)
        self.forms: dict[tuple[int, int], Any] = {}
        self.equal_forms: dict[Any, bool] = {}
        self.verdicts: dict[Any, tuple[Row, list[str]]] = {}

    def equal(self, i: int, j: int) -> bool:
        a, b = self.theirs[i], self.ours[j]
        if not (
            a.outline
            and b.outline
            and repeats.plainly_agree(a.outline, b.outline, self.pair.rules.rtol)
        ):
            return are_equal(self.pair, a, b)
        forms = self.forms[i, j] = a.outline.form, b.outline.form
        if (known := self.equal_forms.get(forms)) is None:
            known = self.equal_forms[forms] = are_equal(self.pair, a, b)
        return known

    def judge_equals(self, i: int, j: int) -> None:
        pair, a, b, forms = self.pair, self.theirs[i], self.ours[j], self.forms.get((i, j))
        if forms not in self.verdicts:
            if (row := add_row(pair, i, a, b)) and forms and not row.mismatches:
                self.verdicts[forms] = row, list(forgiven(pair, a, b))
            return
        model, headings = self.verdicts[forms]
        row = repeat_row(pair, model, i, a, b)
        for heading in headings:
            pair.found.remark(heading, row.title)


def _judge_unequal(pair: Pair, left: Numbered, right: Numbered) -> tuple[Numbered, Numbered]:
    """Headings pair with headings, and results with results. What is over is returned."""
    first, second = [], []
    for is_heading in (False, True):
        sides = [[e for e in side if e[1].is_heading == is_heading] for side in (left, right)]
        if len(sides[0]) != len(sides[1]):  # NULL is often shown by accident
            first += [e for e in sides[0] if e[1].is_null]
            sides = [[e for e in side if not e[1].is_null] for side in sides]
        for (i, a), (_, b) in zip(*sides, strict=False):
            add_row(pair, i, a, b)
        first += sides[0][len(sides[1]) :]
        second += sides[1][len(sides[0]) :]
    # One label, with numbers after it on one side only.
    labels = {tuple(b.content.words): (j, b) for j, b in reversed(second) if b.content.words}
    for i, a in list(first):
        if namesake := labels.pop(tuple(a.content.words), None):
            add_row(pair, i, a, namesake[1])
            first.remove((i, a))
            second.remove(namesake)
    return sorted(first), sorted(second)
