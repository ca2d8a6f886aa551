"""Pairing what the two sides printed: objects as values, and text by its numbers."""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..._types import Array
from ..shown import Printed, Side
from ..values import Block, Group, Other, Value, is_text
from . import align, matching
from .findings import PRINTED
from .pair import Pair
from .tolerance import Tolerance, are_residues
from .wording import Content, Phrases, content

_REWORDED = "The same numbers in other words"


class _Item(NamedTuple):
    printed: Printed
    content: Content
    phrases: Phrases
    value: Value | None  # if it is one object, with at most a label

    @property
    def key(self) -> float:
        numbers = self.content.numbers[self.content.is_label == 0]
        return (
            float(np.nan_to_num(numbers[-1])) if len(numbers) else sum(map(len, self.content.words))
        )


def judge(pair: Pair) -> None:
    theirs, ours = _items(pair.original), _items(pair.port)
    pair.found.totals[PRINTED] = len(theirs)
    keys = [[item.key for item in side] for side in (theirs, ours)]
    anchors = align.anchors(keys[0], keys[1], lambda i, j: _equal(pair, theirs[i], ours[j]))
    for i, j in anchors:
        _judge(pair, i, theirs[i], ours[j])
    for left, right in align.gaps(anchors, range(len(theirs)), range(len(ours))):
        rest = _without_regrouped(
            pair, [(i, theirs[i]) for i in left], [(j, ours[j]) for j in right]
        )
        # Headings pair with headings, and results with results.
        for is_heading in (False, True):
            first, second = ([e for e in side if _is_heading(e[1]) == is_heading] for side in rest)
            for (i, a), (_, b) in zip(first, second, strict=False):
                _judge(pair, i, a, b)
            for side, surplus in (
                (pair.original, first[len(second) :]),
                (pair.port, second[len(first) :]),
            ):
                for i, item in surplus:
                    pair.lone(side, f"printed value {i + 1}", item.printed.when)


def _items(side: Side) -> list[_Item]:
    phrases = Phrases(side.script.code)
    items = (_item(printed, phrases) for printed in side.printed)
    return [i for i in items if i.content.words or len(i.content.numbers) or _is_unknown(i)]


def _item(printed: Printed, phrases: Phrases) -> _Item:
    found, objects = content(printed, phrases), [p for p in printed.parts if not isinstance(p, str)]
    is_alone = (
        len(objects) == 1 and not (found.is_text > found.is_label).any() and not printed.digits
    )
    is_words = is_alone and isinstance(objects[0], Block) and is_text(objects[0].array)
    return _Item(printed, found, phrases, objects[0] if is_alone and not is_words else None)


def _is_unknown(item: _Item) -> bool:
    return isinstance(item.value, Other) and not item.value.is_inert


def _is_heading(item: _Item) -> bool:
    return not len(item.content.numbers) and not _is_unknown(item)


def _are_objects(a: _Item, b: _Item) -> bool:
    """cat writes a matrix as a vector, and a line may hold a label's number as well."""
    if a.value is None or b.value is None:
        return False
    if isinstance(a.value, Block) and isinstance(b.value, Block):
        same_rank = a.value.array.squeeze().ndim == b.value.array.squeeze().ndim
        return same_rank and not a.content.is_label.any() and not b.content.is_label.any()
    return _is_summary(a) == _is_summary(b) or (
        isinstance(a.value, Group) and isinstance(b.value, Group)
    )


def _is_summary(item: _Item) -> bool:
    return isinstance(item.value, Group) and item.value.is_result


def _equal(pair: Pair, a: _Item, b: _Item) -> bool:
    if _are_objects(a, b):
        assert a.value is not None and b.value is not None
        return not _other_words(pair, a, b) and matching.agree("", a.value, b.value, pair.rules)
    return _wrong_numbers(pair, a, b) is None and not _other_words(pair, a, b)


def _wrong_numbers(pair: Pair, a: _Item, b: _Item) -> tuple[Array, Array] | None:
    """None if they are equal; otherwise both sides' numbers, the port's mended where they pass."""
    first = None
    for x, y in _readings(a, b):
        if len(x.numbers) == len(y.numbers):
            # A value against a value has no slack, unless print was told its digits.
            counts = np.maximum(x.is_text, y.is_text) + a.printed.digits > 0
            slack = np.where(counts, np.maximum(x.slack, y.slack), 0) * (1 + 1e-6)
            with np.errstate(invalid="ignore"):
                mended = np.where(np.abs(x.numbers - y.numbers) <= slack, x.numbers, y.numbers)
            if _same_numbers(x.numbers, mended, pair.rules.usual):
                return None
            return x.numbers, mended
        first = first or (x.numbers, y.numbers)
    return first


def _same_numbers(x: Array, y: Array, tolerance: Tolerance) -> bool:
    """The numbers of a line have nothing to do with each other, so each is taken alone."""
    if len(x) > 20:
        return tolerance.same(x, y)
    doubtful = (np.s_[i : i + 1] for i in np.flatnonzero(x != y))
    return all(tolerance.same(x[i], y[i]) or are_residues(x[i], y[i]) for i in doubtful)


def _readings(a: _Item, b: _Item) -> Iterator[tuple[Content, Content]]:
    """As it stands; with commas as marks of thousands; and without the numbers in labels."""
    yield a.content, b.content
    if len(a.content.numbers) + len(b.content.numbers) < 1000:
        yield content(a.printed, a.phrases, True), content(b.printed, b.phrases, True)
    bare = [Content(*(v[c.is_label == 0] for v in c[:4]), c.words) for c in (a.content, b.content)]  # type: ignore[call-arg]
    for x, y in ((bare[0], b.content), (a.content, bare[1]), (bare[0], bare[1])):
        if len(x.numbers):
            yield x, y


def _other_words(pair: Pair, a: _Item, b: _Item) -> bool:
    """Labels may be reworded, but not so as to say what both scripts say in another case."""
    first, second = a.content.words, b.content.words
    if "".join(first) == "".join(second):
        return False
    texts = f" {' '.join(first)} ", f" {' '.join(second)} "
    if pair.rules.same_words and not (a.value is not None and _is_summary(a)):
        return True
    if _is_heading(a) and _is_heading(b):
        return texts[0] not in texts[1] or " not " in texts[1] or _takes_another_branch(a, b, texts)
    return bool(first and second) and _takes_another_branch(a, b, texts)


def _takes_another_branch(a: _Item, b: _Item, texts: tuple[str, str]) -> bool:
    shared = a.phrases.worded & b.phrases.worded
    return any((f" {phrase} " in texts[0]) != (f" {phrase} " in texts[1]) for phrase in shared)


def _without_regrouped(
    pair: Pair, left: list[tuple[int, _Item]], right: list[tuple[int, _Item]]
) -> tuple[list[tuple[int, _Item]], list[tuple[int, _Item]]]:
    """One side may print in several calls what the other prints in one."""
    rest: tuple[list[tuple[int, _Item]], list[tuple[int, _Item]]] = [], []
    i = j = 0
    while i < len(left) and j < len(right):
        for m, n in _balanced(left[i : i + 10**4], right[j : j + 10**4]):
            a, b = _joined(left[i : i + m]), _joined(right[j : j + n])
            if m + n > 2 and _equal(pair, a, b):
                for number, item in left[i : i + m]:
                    _judge(
                        pair,
                        number,
                        a._replace(printed=a.printed._replace(when=item.printed.when)),
                        b,
                    )
                i, j = i + m, j + n
                break
        else:
            headings = _is_heading(left[i][1]), _is_heading(right[j][1])
            m, n = (1, 1) if headings[0] == headings[1] else map(int, headings)
            rest[0].extend(left[i : i + m])
            rest[1].extend(right[j : j + n])
            i, j = i + m, j + n
    return rest[0] + left[i:], rest[1] + right[j:]


def _balanced(
    left: list[tuple[int, _Item]], right: list[tuple[int, _Item]]
) -> Iterator[tuple[int, int]]:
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
            lambda k: _is_heading(left[k][1]), range(m, min(m + 3, len(left)))
        ):
            yield more + 1, n
        for more in itertools.takewhile(
            lambda k: _is_heading(right[k][1]), range(n, min(n + 3, len(right)))
        ):
            yield m, more + 1


def _joined(run: list[tuple[int, _Item]]) -> _Item:
    items = [item for _, item in run]
    if len(items) == 1:
        return items[0]
    parts = [part for item in items for part in (*item.printed.parts, "\n")]
    return _item(items[-1].printed._replace(parts=parts), items[0].phrases)


def _judge(pair: Pair, number: int, a: _Item, b: _Item) -> None:
    name, size = f"printed value {number + 1}", len(a.content.numbers)
    if _is_unknown(a) or (_is_summary(a) != _is_summary(b) and _is_excerpt(a, b)):
        where = pair.original.script.place(a.printed.when.line)
        pair.found.passed_over.append(f"{name} ({where}; the port prints it in another form)")
        return
    row = pair.row(PRINTED, name, str(size or "text"), a.printed.when, b.printed.when)
    matcher = pair.matcher(row, b.printed.when.line)
    if a.value is not None and b.value is not None and _are_objects(a, b):
        row.shape = matching.shapes(a.value, b.value)
        matcher.match(name, a.value, b.value, pair.rules.usual)
    elif (numbers := _wrong_numbers(pair, a, b)) is not None:
        matcher.explain(name, *numbers, pair.rules.usual, np.inf) if all(
            map(len, numbers)
        ) else row.add_mismatch(name, _both(a, b))
    row.count = row.count or size or len(a.content.words)
    if not row.mismatches and _other_words(pair, a, b):
        row.add_mismatch(name, _both(a, b))
    elif not row.mismatches and not _is_summary(a) and set(a.content.words) - set(b.content.words):
        pair.found.remark(_REWORDED, row.title)
    pair.note_verdict(row)


def _is_excerpt(a: _Item, b: _Item) -> bool:
    """Whether some of a result's fields stand for its summary, or it is a report of its own."""
    whole, part = (a.content, b.content) if _is_summary(a) else (b.content, a.content)
    if len(part.numbers) > 30:
        return True
    gaps = np.abs(part.numbers[:, None] - whole.numbers)
    found = (gaps <= (part.slack * (1 + 1e-6) + 1e-8 * np.abs(part.numbers))[:, None]).any(axis=1)
    return not _are_objects(a, b) and bool(
        (found | (part.is_label > 0)).all() or not _is_summary(a)
    )


def _both(a: _Item, b: _Item) -> str:
    first, second = (" ".join(item.content.words)[:70] for item in (a, b))
    return f"the original says {first!r}, and the port {second!r}"
