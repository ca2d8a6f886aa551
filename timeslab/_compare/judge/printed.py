"""Pairing what the two sides printed: objects as values, and text by its numbers."""

from __future__ import annotations

import functools
import itertools
import re
from collections.abc import Iterator
from typing import Any

import numpy as np

from ..._core.types import Array
from ..displayed import Displayed
from ..shown import Printed, Side
from ..values import NOTHING, Block, Group, Other, Value, is_text
from . import align, matching, meaning, repeats
from .findings import PRINTED, Row
from .pair import Pair
from .tolerance import Tolerance, are_residues
from .wording import Content, Phrases, are_shown_alike, content

# What is forgiven: the heading that it is listed under, and the last line's clause.
_FORGIVEN = _REWORDED, _RENUMBERED, _CUT, _NOTATION = (
    "The same numbers in other words", "Rows numbered otherwise", "Shown only in part by the port",
    "Numbers in another notation",
)  # fmt: skip
_CLAUSES = (
    "the port words {} otherwise", "the port numbers the rows of {} otherwise",
    "the port shows only part of {}", "the port writes {} in another notation",
)  # fmt: skip
_EMPTY = re.compile(r"\s*(\[\]|\(\)|\{\})\s*")
_QUOTED = 70  # characters


class _Item:
    """Most lines of a long output are settled by their outlines, so the rest is found on demand."""

    def __init__(self, printed: Printed, phrases: Phrases) -> None:
        self.printed, self.phrases, self.outline = printed, phrases, repeats.outline(printed)

    @functools.cached_property
    def content(self) -> Content:
        return content(self.printed, self.phrases)

    @functools.cached_property
    def value(self) -> Value | None:
        """If it is one object, with at most a label."""
        objects = [part for part in self.printed.parts if not isinstance(part, str)]
        has_figures = (self.content.is_text > self.content.is_label).any()
        if len(objects) != 1 or has_figures or self.printed.digits:
            return None
        is_words = isinstance(objects[0], Block) and is_text(objects[0].array)
        return None if is_words else objects[0]

    @functools.cached_property
    def is_empty(self) -> bool:
        """Whether it shows a result that holds nothing."""
        return not len(self.content.numbers) and any(map(_holds_nothing, self.printed.parts))

    @property
    def is_blank(self) -> bool:
        if self.outline and self.outline.numbers:
            return False
        found = self.content
        return not (found.words or len(found.numbers) or self.is_empty or _is_unknown(self))

    @property
    def key(self) -> float:
        if self.outline and self.outline.numbers:
            return last if (last := float(self.outline.numbers[-1])) == last else 0
        numbers = self.content.numbers
        return float(np.nan_to_num(numbers[-1])) if len(numbers) else len(self.content.words)


class _Judge:
    """It remembers the verdict on each pair of forms, for lines whose numbers plainly agree."""

    def __init__(self, pair: Pair) -> None:
        self.pair, self.theirs, self.ours = pair, _items(pair.original), _items(pair.port)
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
            return _equal(self.pair, a, b)
        forms = self.forms[i, j] = a.outline.form, b.outline.form
        if (known := self.equal_forms.get(forms)) is None:
            known = self.equal_forms[forms] = _equal(self.pair, a, b)
        return known

    def judge_equals(self, i: int, j: int) -> None:
        pair, a, b, forms = self.pair, self.theirs[i], self.ours[j], self.forms.get((i, j))
        if forms not in self.verdicts:
            if (row := _judge(pair, i, a, b)) and forms and not row.mismatches:
                self.verdicts[forms] = row, list(_forgiven(pair, a, b))
            return
        model, headings = self.verdicts[forms]
        row = _repeat(pair, model, i, a, b)
        for heading in headings:
            pair.found.remark(heading, row.title)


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
        rest = _without_regrouped(
            pair, [(i, theirs[i]) for i in left], [(j, ours[j]) for j in right]
        )
        first, second = _judge_unequal(pair, *rest)
        for side, surplus in ((pair.original, first), (pair.port, second)):
            for i, item in surplus:
                if not _is_null(item):
                    pair.lone(side, _name(i), item.printed.when)
        pair.found.totals[PRINTED] -= sum(_is_null(item) for _, item in first)
        extra += [item for _, item in second if not (_is_null(item) or _is_timing(item))]
    pair.found.caveats += _caveats(pair, extra)


def _judge_unequal(
    pair: Pair, left: list[tuple[int, _Item]], right: list[tuple[int, _Item]]
) -> tuple[list[tuple[int, _Item]], list[tuple[int, _Item]]]:
    """Headings pair with headings, and results with results. What is over is returned."""
    first, second = [], []
    for is_heading in (False, True):
        sides = [[e for e in side if _is_heading(e[1]) == is_heading] for side in (left, right)]
        if len(sides[0]) != len(sides[1]):  # NULL is often shown by accident
            first += [e for e in sides[0] if _is_null(e[1])]
            sides = [[e for e in side if not _is_null(e[1])] for side in sides]
        for (i, a), (_, b) in zip(*sides, strict=False):
            _judge(pair, i, a, b)
        first += sides[0][len(sides[1]) :]
        second += sides[1][len(sides[0]) :]
    # One label, with numbers after it on one side only.
    labels = {tuple(b.content.words): (j, b) for j, b in reversed(second) if b.content.words}
    for i, a in list(first):
        if namesake := labels.pop(tuple(a.content.words), None):
            _judge(pair, i, a, namesake[1])
            first.remove((i, a))
            second.remove(namesake)
    return sorted(first), sorted(second)


def _caveats(pair: Pair, extra: list[_Item]) -> Iterator[str]:
    for heading, clause in zip(_FORGIVEN, _CLAUSES, strict=True):
        if titles := pair.found.remarks.get(heading):
            yield clause.format(
                titles[0] if len(titles) == 1 else f"{len(titles):,} printed values"
            )
    if extra:
        place = pair.port.script.place(extra[0].printed.when.line)
        more = f" with {len(extra) - 1:,} more" * (len(extra) > 1)
        yield f"only the port prints {_quoted(extra[0])} ({place}){more}"


def _name(number: int) -> str:
    return f"printed value {number + 1}"


def _items(side: Side) -> list[_Item]:
    phrases = Phrases(side.script.code)
    return [item for printed in side.printed if not (item := _Item(printed, phrases)).is_blank]


def _holds_nothing(part: Value | str) -> bool:
    if isinstance(part, Group):
        return not part.items or (part.is_table and all(map(_holds_nothing, part.items)))
    if isinstance(part, str):
        return bool(_EMPTY.fullmatch(part))
    return isinstance(part, Block) and not part.array.size


def _is_null(item: _Item) -> bool:
    return item.is_empty and not item.content.words and item.value is NOTHING


def _is_timing(item: _Item) -> bool:
    """The original's own is not compared either."""
    return "elapsed" in getattr(item.value, "names", ())


def _is_unknown(item: _Item) -> bool:
    return isinstance(item.value, Other) and not item.value.is_inert


def _is_heading(item: _Item) -> bool:
    return not len(item.content.numbers) and bool(item.content.words)


def _is_only_empty(item: _Item) -> bool:
    return item.is_empty and not item.content.words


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
    if _is_only_empty(a) or _is_only_empty(b):
        return a.is_empty and b.is_empty
    if _is_heading(a) and _is_heading(b) and not set(a.content.words) & set(b.content.words):
        return "".join(a.content.words) == "".join(b.content.words)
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
            slack = np.where(counts, np.maximum(x.slack, y.slack), 0)
            mended, digits = y.numbers.copy(), a.printed.digits or a.phrases.digits
            for k in np.flatnonzero((x.numbers != y.numbers) & (slack > 0)):
                if are_shown_alike(float(x.numbers[k]), float(mended[k]), slack[k], digits):
                    mended[k] = x.numbers[k]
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
    bare = a.content.without_labels(), b.content.without_labels()
    for x, y in ((bare[0], b.content), (a.content, bare[1]), (bare[0], bare[1])):
        if len(x.numbers):
            yield x, y


def _other_words(pair: Pair, a: _Item, b: _Item) -> str:
    """Why the wording is a mismatch, if it is. Labels may be reworded, but keep their sense."""
    if why := _contradiction(a, b):
        return why
    first, second = a.content.words, b.content.words
    if "".join(first) == "".join(second):
        return ""
    texts = f" {' '.join(first)} ", f" {' '.join(second)} "
    if pair.rules.is_translation and not _is_summary(a):
        return "the words differ"
    # Text that the script does not spell out is a result, such as the name of a month.
    if _is_heading(a) and _is_heading(b) and set(first) - set(second) - a.phrases.vocabulary:
        return "the words differ"
    return "the words differ" * (bool(first and second) and _takes_another_branch(a, b, texts))


def _contradiction(a: _Item, b: _Item) -> str:
    texts = [item.content.text for item in (a, b)]
    if any(map(_is_summary, (a, b))) or any(_is_unknown(item) for item in (a, b)):
        return ""
    # A vector's names are its labels, where the other side writes them out.
    for k, item in enumerate((a, b)):
        if (names := getattr(item.value, "names", ())) and not _are_objects(a, b):
            texts[k] = " # ".join([*names, ""]).lower()
            return "the labels are in another order" * meaning.are_reordered(*texts)
    is_bare = [not text.strip("# \n") for text in texts]
    return "" if any(is_bare) else meaning.contradiction(*texts)


def _forgiven(pair: Pair, a: _Item, b: _Item) -> Iterator[str]:
    """How two things that agree still differ on a screen."""
    if _is_summary(a):
        return
    if not _is_summary(b) and "".join(a.content.words) != "".join(b.content.words):
        yield _REWORDED
    if isinstance(b.printed, Displayed):
        if isinstance(a.printed, Displayed) and a.printed.rows != b.printed.rows != ():
            yield _RENUMBERED
        if b.printed.is_cut:
            yield _CUT
    if pair.rules.is_translation and a.outline and b.outline:
        figures = zip(a.outline.numbers, b.outline.numbers, strict=False)
        texts = [(x, y) for x, y in figures if isinstance(x, str) and isinstance(y, str)]
        if any(("e" in x) != ("e" in y) for x, y in texts):
            yield _NOTATION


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
            if m + n == 2:
                continue
            runs = left[i : i + m], right[j : j + n]
            a, b = map(_joined, runs)
            empties = [sum(_is_only_empty(e) for _, e in run) for run in runs]
            if empties[0] == empties[1] and _equal(pair, a, b):
                model = _judge(pair, left[i][0], a, b)
                for number, item in left[i + 1 : i + m]:
                    if model:
                        _repeat(pair, model, number, item, b)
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
    return _Item(items[0].printed._replace(parts=parts), items[0].phrases)


def _judge(pair: Pair, number: int, a: _Item, b: _Item) -> Row | None:
    name, size = _name(number), len(a.content.numbers)
    if _is_unknown(a) or (_is_summary(a) != _is_summary(b) and _is_excerpt(a, b)):
        where = pair.original.script.place(a.printed.when.line)
        pair.found.passed_over.append(f"{name} ({where}; the port prints it in another form)")
        return None
    row = pair.row(PRINTED, name, str(size or "text"), a.printed.when, b.printed.when)
    matcher = pair.matcher(row, b.printed.when.line)
    if _is_only_empty(a) or _is_only_empty(b):
        row.shape, row.count = "empty" if a.is_empty else row.shape, 1
        if a.is_empty != b.is_empty:
            row.add_mismatch(name, _both(a, b))
    elif a.value is not None and b.value is not None and _are_objects(a, b):
        row.shape = matching.shapes(a.value, b.value)
        matcher.match(name, a.value, b.value, pair.rules.usual)
    elif (numbers := _wrong_numbers(pair, a, b)) is not None:
        if not all(map(len, numbers)):
            row.add_mismatch(name, _both(a, b))
        elif _are_too_coarse(a, b):
            row.add_mismatch(name, f"they share fewer than two digits: {_both(a, b)}")
        else:
            matcher.explain(name, *numbers, pair.rules.usual, np.inf)
    row.count = row.count or size or len(a.content.words)
    if not row.mismatches and (why := _other_words(pair, a, b)):
        row.add_mismatch(name, f"{why}: {_both(a, b)}")
    for heading in () if row.mismatches else _forgiven(pair, a, b):
        pair.found.remark(heading, row.title)
    pair.note_verdict(row)
    return row


def _repeat(pair: Pair, model: Row, number: int, a: _Item, b: _Item) -> Row:
    """A row for what the verdict on `model` has settled."""
    row = pair.row(PRINTED, _name(number), model.shape, a.printed.when, b.printed.when)
    row.count = model.count
    return row


def _are_too_coarse(a: _Item, b: _Item) -> bool:
    """Whether numbers that differ could yet be the same ones, rounded."""
    x, y = a.content, b.content
    if len(x.numbers) != len(y.numbers):
        return False
    with np.errstate(invalid="ignore"):
        return bool((np.abs(x.numbers - y.numbers) <= np.maximum(x.slack, y.slack)).all())


def _is_excerpt(a: _Item, b: _Item) -> bool:
    """Whether some of a result's fields stand for its summary, or it is a report of its own."""
    whole, part = (a.content, b.content) if _is_summary(a) else (b.content, a.content)
    if _are_objects(a, b):
        return False
    if len(part.numbers) > 30:
        return True
    gaps = np.abs(part.numbers[:, None] - whole.numbers)
    found = (gaps <= (part.slack * (1 + 1e-6) + 1e-8 * np.abs(part.numbers))[:, None]).any(axis=1)
    return bool((found | (part.is_label > 0)).all() or not _is_summary(a))


def _both(a: _Item, b: _Item) -> str:
    return f"the original shows {_quoted(a)}, and the port {_quoted(b)}"


def _quoted(item: _Item) -> str:
    if _is_only_empty(item):
        return "an empty result"
    if not item.outline:
        said, count = " ".join(item.content.words)[:_QUOTED], len(item.content.numbers)
        parts = [repr(said)] * bool(said) + [f"{count:,} number{'s' * (count > 1)}"] * bool(count)
        return " with ".join(parts) or "an object"
    values = (p.array.item() if isinstance(p, Block) else p for p in item.printed.parts)
    text = "".join(f"{v:.7g}" if isinstance(v, float) else str(v) for v in values)
    return repr(" ".join(text.split())[:_QUOTED])
