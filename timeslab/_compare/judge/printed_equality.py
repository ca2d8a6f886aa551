"""Whether two printed things say the same, in their numbers and in their words."""

from __future__ import annotations

import re
from collections.abc import Iterator

import numpy as np

from ..._core.types import Array
from ..values import Block, Group
from . import matching, meaning
from .findings import key
from .pair import Pair
from .printed_items import Item
from .tolerance import Tolerance, are_residues
from .wording import Content, are_shown_alike, content

_STARS = re.compile(r"(?m)^[^*\n]*#[\s)]*(\*{1,3})[ \t]*$")  # after a line's last number


def are_equal(pair: Pair, a: Item, b: Item) -> bool:
    if a.is_only_empty or b.is_only_empty:
        return a.is_empty and b.is_empty
    if a.is_heading and b.is_heading and not set(a.content.words) & set(b.content.words):
        return "".join(a.content.words) == "".join(b.content.words)
    if are_objects(a, b):
        assert a.value is not None and b.value is not None
        is_alike = not (_are_other_kinds(a, b) or wrong_words(pair, a, b))
        return is_alike and matching.agree("", a.value, b.value, pair.rules)
    return wrong_numbers(pair, a, b) is None and not wrong_words(pair, a, b)


def _are_other_kinds(a: Item, b: Item) -> bool:
    """A fit and its forecasts agree in the few fields that both have, such as the data."""
    if not (isinstance(a.value, Group) and isinstance(b.value, Group) and b.is_summary):
        return False
    theirs, ours = ({*map(key, each.names)} for each in (a.value, b.value))
    return 2 * len(theirs & ours) < min(len(theirs), len(ours))


def are_objects(a: Item, b: Item) -> bool:
    """cat writes a matrix as a vector, and a line may hold a label's number as well."""
    if a.value is None or b.value is None:
        return False
    if isinstance(a.value, Block) and isinstance(b.value, Block):
        same_rank = a.value.array.squeeze().ndim == b.value.array.squeeze().ndim
        return same_rank and not a.content.is_label.any() and not b.content.is_label.any()
    return a.is_summary == b.is_summary or (
        isinstance(a.value, Group) and isinstance(b.value, Group)
    )


def wrong_numbers(pair: Pair, a: Item, b: Item) -> tuple[Array, Array] | None:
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


def _readings(a: Item, b: Item) -> Iterator[tuple[Content, Content]]:
    """As it stands; with commas as marks of thousands; and without the numbers in labels."""
    yield a.content, b.content
    if len(a.content.numbers) + len(b.content.numbers) < 1000:
        yield content(a.printed, a.phrases, True), content(b.printed, b.phrases, True)
    bare = a.content.without_labels(), b.content.without_labels()
    for x, y in ((bare[0], b.content), (a.content, bare[1]), (bare[0], bare[1])):
        if len(x.numbers):
            yield x, y


def wrong_words(pair: Pair, a: Item, b: Item) -> str:
    """Why the wording is a mismatch, if it is. Labels may be reworded, but keep their sense."""
    if why := _contradiction(a, b):
        return why
    first, second = a.content.words, b.content.words
    if "".join(first) == "".join(second):
        return ""
    texts = f" {' '.join(first)} ", f" {' '.join(second)} "
    if pair.rules.is_translation and not a.is_summary:
        # A port cannot always tell which of its whole numbers R's str would call int.
        plain = [text.replace(" int ", " num ") for text in texts]
        return "the words differ" * ("str" not in pair.original.words or plain[0] != plain[1])
    # Text that the script does not spell out is a result, such as the name of a month.
    is_replaced = not a.is_summary and a.outline and set(second) - set(first)
    is_comparable = is_replaced or (a.is_heading and b.is_heading)
    if is_comparable and set(first) - set(second) - a.phrases.vocabulary:
        return "the words differ"
    return "the words differ" * (bool(first and second) and _takes_another_branch(a, b, texts))


def _contradiction(a: Item, b: Item) -> str:
    texts = [item.content.text for item in (a, b)]
    if a.is_summary or b.is_summary or a.is_unknown or b.is_unknown:
        return ""
    # A vector's names are its labels, where the other side writes them out.
    for k, item in enumerate((a, b)):
        if (names := getattr(item.value, "names", ())) and not are_objects(a, b):
            texts[k] = " # ".join([*names, ""]).lower()
            return "the labels are in another order" * meaning.are_reordered(*texts)
    if not a.content.is_label.all() and _STARS.findall(texts[0]) != _STARS.findall(texts[1]):
        return "the stars of significance differ"
    is_bare = [not text.strip("# \n") for text in texts]
    return "" if any(is_bare) else meaning.contradiction(*texts)


def _takes_another_branch(a: Item, b: Item, texts: tuple[str, str]) -> bool:
    shared = a.phrases.worded & b.phrases.worded
    return any((f" {phrase} " in texts[0]) != (f" {phrase} " in texts[1]) for phrase in shared)
