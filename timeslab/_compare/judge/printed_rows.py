"""The report's row for two printed things that have been paired, and what is forgiven them."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..displayed import Displayed
from ..values import Block
from . import matching
from .findings import PRINTED, Row
from .pair import Pair
from .printed_equality import are_objects, wrong_numbers, wrong_words
from .printed_items import Item

# What is forgiven: the heading that it is listed under, and the last line's clause.
_FORGIVEN = _REWORDED, _RENUMBERED, _CUT, _NOTATION = (
    "The same numbers in other words", "Rows numbered otherwise", "Shown only in part by the port",
    "Numbers in another notation",
)  # fmt: skip
_CLAUSES = (
    "the port words {} otherwise", "the port numbers the rows of {} otherwise",
    "the port shows only part of {}", "the port writes {} in another notation",
)  # fmt: skip
_QUOTED = 70  # characters


def add_row(pair: Pair, number: int, a: Item, b: Item) -> Row | None:
    name, size = row_name(number), len(a.content.numbers)
    if a.is_unknown or (a.is_summary != b.is_summary and _is_excerpt(a, b)):
        where = pair.original.script.place(a.printed.when.line)
        pair.found.passed_over.append(f"{name} ({where}; the port prints it in another form)")
        return None
    row = pair.row(PRINTED, name, str(size or "text"), a.printed.when, b.printed.when)
    matcher = pair.matcher(row, b.printed.when.line)
    if a.is_only_empty or b.is_only_empty:
        row.shape, row.count = "empty" if a.is_empty else row.shape, 1
        if a.is_empty != b.is_empty:
            row.add_mismatch(name, _both_quoted(a, b))
    elif a.value is not None and b.value is not None and are_objects(a, b):
        row.shape = matching.shapes(a.value, b.value)
        matcher.match(name, a.value, b.value, pair.rules.usual)
    elif (numbers := wrong_numbers(pair, a, b)) is not None:
        if not all(map(len, numbers)):
            row.add_mismatch(name, _both_quoted(a, b))
        elif _are_too_coarse(a, b):
            row.add_mismatch(name, f"they share fewer than two digits: {_both_quoted(a, b)}")
        else:
            matcher.explain(name, *numbers, pair.rules.usual, np.inf)
    row.count = row.count or size or len(a.content.words)
    if not row.mismatches and (why := wrong_words(pair, a, b)):
        row.add_mismatch(name, f"{why}: {_both_quoted(a, b)}")
    for heading in () if row.mismatches else forgiven(pair, a, b):
        pair.found.remark(heading, row.title)
    pair.note_verdict(row)
    return row


def repeat_row(pair: Pair, model: Row, number: int, a: Item, b: Item) -> Row:
    """A row for what the verdict on `model` has settled."""
    row = pair.row(PRINTED, row_name(number), model.shape, a.printed.when, b.printed.when)
    row.count = model.count
    return row


def row_name(number: int) -> str:
    return f"printed value {number + 1}"


def forgiven(pair: Pair, a: Item, b: Item) -> Iterator[str]:
    """How two things that agree still differ on a screen."""
    if a.is_summary:
        return
    if not b.is_summary and "".join(a.content.words) != "".join(b.content.words):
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


def caveats(pair: Pair, extra: list[Item]) -> Iterator[str]:
    for heading, clause in zip(_FORGIVEN, _CLAUSES, strict=True):
        if titles := pair.found.remarks.get(heading):
            yield clause.format(
                titles[0] if len(titles) == 1 else f"{len(titles):,} printed values"
            )
    if extra:
        place = pair.port.script.place(extra[0].printed.when.line)
        more = f" with {len(extra) - 1:,} more" * (len(extra) > 1)
        yield f"only the port prints {_quoted(extra[0])} ({place}){more}"


def _are_too_coarse(a: Item, b: Item) -> bool:
    """Whether numbers that differ could yet be the same ones, rounded."""
    x, y = a.content, b.content
    if len(x.numbers) != len(y.numbers):
        return False
    with np.errstate(invalid="ignore"):
        return bool((np.abs(x.numbers - y.numbers) <= np.maximum(x.slack, y.slack)).all())


def _is_excerpt(a: Item, b: Item) -> bool:
    """Whether some of a result's fields stand for its summary, or it is a report of its own."""
    whole, part = (a.content, b.content) if a.is_summary else (b.content, a.content)
    if are_objects(a, b):
        return False
    if len(part.numbers) > 30:
        return True
    gaps = np.abs(part.numbers[:, None] - whole.numbers)
    found = (gaps <= (part.slack * (1 + 1e-6) + 1e-8 * np.abs(part.numbers))[:, None]).any(axis=1)
    return bool((found | (part.is_label > 0)).all() or not a.is_summary)


def _both_quoted(a: Item, b: Item) -> str:
    """A long text is quoted from just before the two part."""
    letters = enumerate(zip(_said(a), _said(b), strict=False))
    alike = next((k for k, (x, y) in letters if x != y), 0)
    start = alike - _QUOTED // 2 if alike > _QUOTED * 3 // 4 else 0
    return f"the original shows {_quoted(a, start)}, and the port {_quoted(b, start)}"


def _quoted(item: Item, start: int = 0) -> str:
    if item.is_only_empty:
        return "an empty result"
    said = "..." * bool(start) + _said(item)[start : start + _QUOTED]
    count = 0 if item.outline else len(item.content.numbers)
    parts = [repr(said)] * bool(said) + [f"{count:,} number{'s' * (count > 1)}"] * bool(count)
    return " with ".join(parts) or "an object"


def _said(item: Item) -> str:
    """A short line in full, and of anything else the words."""
    if not item.outline:
        return " ".join(item.content.words)
    pieces = []
    for part in item.printed.parts:
        values = part.array.ravel().tolist() if isinstance(part, Block) else [part]
        pieces.append(" ".join(f"{v:.7g}" if isinstance(v, float) else str(v) for v in values))
    return " ".join("".join(pieces).split())
