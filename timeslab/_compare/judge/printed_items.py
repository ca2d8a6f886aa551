"""One thing that a side printed, and what kind of thing it is."""

from __future__ import annotations

import functools
import re

import numpy as np

from ..shown import Printed, Side
from ..values import NOTHING, Block, Group, Other, Value, is_text
from . import repeats
from .wording import Content, Phrases, content

_EMPTY = re.compile(r"\s*(\[\]|\(\)|\{\})\s*")


class Item:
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
        if len(objects) != 1:
            return None
        # A result's own text may have figures, as ARIMA(1,0,0) does.
        is_alone = _holds_a_result(objects[0]) and not any(map(_has_digits, self.printed.parts))
        if not is_alone and (self.content.is_text > self.content.is_label).any():
            return None
        # A port may round numbers in place of print's digits, but hardly a whole result.
        if self.printed.digits and not (isinstance(objects[0], Group) and objects[0].is_result):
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
        return not (found.words or len(found.numbers) or self.is_empty or self.is_unknown)

    @property
    def key(self) -> float:
        if self.outline and self.outline.numbers:
            return last if (last := float(self.outline.numbers[-1])) == last else 0
        numbers = self.content.numbers
        return float(np.nan_to_num(numbers[-1])) if len(numbers) else len(self.content.words)

    @property
    def is_null(self) -> bool:
        return self.is_empty and not self.content.words and self.value is NOTHING

    @property
    def is_timing(self) -> bool:
        """The original's own is not compared either."""
        return "elapsed" in getattr(self.value, "names", ())

    @property
    def is_unknown(self) -> bool:
        return isinstance(self.value, Other) and not self.value.is_inert

    @property
    def is_heading(self) -> bool:
        return not len(self.content.numbers) and bool(self.content.words)

    @property
    def is_only_empty(self) -> bool:
        return self.is_empty and not self.content.words

    @property
    def is_summary(self) -> bool:
        return isinstance(self.value, Group) and self.value.is_result


Numbered = list[tuple[int, Item]]  # each with its place in the output


def items_of(side: Side) -> list[Item]:
    phrases = Phrases(side.script.code)
    return [item for printed in side.printed if not (item := Item(printed, phrases)).is_blank]


def _holds_a_result(x: Value) -> bool:
    return isinstance(x, Group) and (x.is_result or any(map(_holds_a_result, x.items)))


def _has_digits(part: Value | str) -> bool:
    return isinstance(part, str) and any(map(str.isdigit, part))


def _holds_nothing(part: Value | str) -> bool:
    if isinstance(part, Group):
        return not part.items or (part.is_table and all(map(_holds_nothing, part.items)))
    if isinstance(part, str):
        return bool(_EMPTY.fullmatch(part))
    return isinstance(part, Block) and not part.array.size
