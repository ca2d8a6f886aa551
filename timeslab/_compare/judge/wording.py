"""The numbers and the words in something that was printed."""

from __future__ import annotations

import functools
import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..._core.r_format import MISSING_TEXT
from ..._core.types import Array
from ..shown import Printed
from ..values import Block, Group, Value, is_text

_NUMBER = r"(?:(?<![\w.)-])[-+−])?(?:DIGITS(?:\.(\d*))?|\.(\d+))(?:[eE]([-+]?\d+))?"
_SPECIAL = r"(?<![\w.])(TRUE|True|FALSE|False|NA|NaN|nan|-?[Ii]nf)\b"
_PLAIN, _GROUPED = (
    re.compile(f"{_NUMBER.replace('DIGITS', digits)}|{_SPECIAL}")
    for digits in (r"\d+", r"(?:\d{1,3}(?:,\d{3})+(?!\d)|\d+)")
)
_FIGURES = re.compile(r"((?:(?<![\w.)-])[-+])?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?)")
_SPECIALS = {"true": "1", "false": "0", "na": "nan"}
_DECORATION = re.compile(
    r"np\.\w+(?=\()|np\.(?=True|False)|\barray(?=\()|(?m:^\s*\[\d+\] )|(?<=True)_|(?<=False)_"
    r"|(?<=\d)(?=[-+][\d.]+(?:e[-+]\d+)?i\b)|(?<=\d)i\b"  # a complex number is its two parts
)
_WORD = re.compile(r"[^\W\d_]+")
_LITERAL = re.compile(r'#.*|"((?:[^"\\\n]|\\.)*)"|\'((?:[^\'\\\n]|\\.)*)\'')
_SLOT = re.compile(r"\{[^{}]*\}|%[-+ #0]*\d*\.?\d*[a-zA-Z]|\\[nt]")
_UNICODE = re.compile(r"\\u\{?([0-9a-fA-F]{4})\}?")
_DIGITS_OPTION = re.compile(r"options\([^#\n]*?\bdigits\W*=\s*([1-9]\d?)")
_CAT_DIGITS = 7
_TWO_DIGITS = 19  # times the slack: a number that shows two is at least 9.5 units of its last place


class Content(NamedTuple):
    """`slack` is half of the last digit shown. `is_label` marks the numbers in fixed wording.

    `text` is the wording outside any table or list, with # for each number.
    """

    numbers: Array
    slack: Array
    is_label: Array
    is_text: Array
    words: list[str]
    text: str

    def without_labels(self) -> Content:
        numbers, slack, is_label, from_text = (v[self.is_label == 0] for v in self[:4])
        return Content(numbers, slack, is_label, from_text, self.words, self.text)


class Phrases:
    """The fixed wording in a script's strings."""

    def __init__(self, code: str) -> None:
        strings = [match[1] or match[2] or "" for match in _LITERAL.finditer(code)]
        strings = [_UNICODE.sub(lambda match: chr(int(match[1], 16)), text) for text in strings]
        pieces = {piece.strip() for text in strings for piece in _SLOT.split(text)}
        self.worded = {" ".join(words(piece)) for piece in pieces} - {""}
        self.vocabulary = {word for phrase in self.worded for word in phrase.split()}
        self.vocabulary.update(*map(words, strings))  # the "% c" of "95% confidence" is no slot
        self.numbered = [p for p in pieces if _WORD.search(p) and re.search(r"\d", p)]
        self.digits = min(map(int, _DIGITS_OPTION.findall(code)), default=_CAT_DIGITS)
        self.rounding = {
            i for i, line in enumerate(code.split("\n"), 1) if re.search("round|signif", line)
        }


def words(text: str) -> list[str]:
    return _WORD.findall(_PLAIN.sub(" ", text).lower())


@functools.lru_cache(maxsize=256)
def apart(text: str) -> tuple[str, list[str]]:
    """The text with a mark for each number in figures, and those numbers."""
    pieces = _FIGURES.split(text)
    return "\0".join(pieces[::2]), pieces[1::2]


def are_shown_alike(x: float, y: float, slack: float, digits: int = _CAT_DIGITS) -> bool:
    """Whether one is the other rounded, and enough is left to tell.

    R writes `digits` and then drops the zeros at the end, so its 2 may stand for 2.000000.
    """
    if not abs(x - y) <= slack * (1 + 1e-6):
        return False
    if min(abs(x), abs(y)) >= _TWO_DIGITS * slack:
        return True
    return float(f"{x:.{digits}g}") == y or float(f"{y:.{digits}g}") == x


def content(item: Printed, phrases: Phrases, grouped: bool = False) -> Content:
    tables, said, outline = [np.zeros((0, 4))], [], []
    for whole, part in ((each, leaf) for each in item.parts for leaf in _leaves(each)):
        if isinstance(part, str):
            text = _DECORATION.sub(" ", part)
            said += words(text)
            if not isinstance(whole, Group):
                outline.append(_PLAIN.sub("#", text.replace("#", " ")).lower())
            if rows := list(_numbers_in(text, phrases, grouped)):
                tables.append(np.array(rows))
        else:
            slack = np.zeros(len(part))
            if item.digits or item.when.line in phrases.rounding:
                slack = np.array(
                    [half_a_digit(f"{v:.{item.digits or _CAT_DIGITS}g}") for v in part]
                )
            tables.append(np.column_stack([part, slack, 0 * slack, 0 * slack]))
            outline.append("#" * min(len(part), 2))
    numbers, slack, is_label, from_text = np.concatenate(tables).T
    return Content(numbers, slack, is_label, from_text, said, " ".join(outline))


def _numbers_in(text: str, phrases: Phrases, grouped: bool) -> Iterator[tuple[float, ...]]:
    spans = None
    for match in (_GROUPED if grouped else _PLAIN).finditer(text):
        if special := match[4]:
            yield float(_SPECIALS.get(special.lower(), special)), 0, 0, 1
            continue
        if spans is None:
            spans = [(at, at + len(p)) for p in phrases.numbered if (at := text.find(p)) >= 0]
        is_label = any(start <= match.start() < stop for start, stop in spans)
        yield (
            float(match[0].replace(",", "").replace("−", "-")),
            half_a_digit(match[0]),
            is_label,
            1,
        )


def half_a_digit(number: str) -> float:
    """Zero for what is not in figures, such as nan."""
    mantissa, _, power = number.lower().partition("e")
    if mantissa[-1].isalpha():
        return 0.0
    return float(f"5e{int(power or 0) - len(mantissa.partition('.')[2]) - 1}")


def _leaves(part: Value | str) -> Iterator[Array | str]:
    """Text and vectors of numbers, in the order in which they are read on a screen."""
    if isinstance(part, str):
        yield part
    elif isinstance(part, Block) and is_text(part.array):
        yield from ("NA" if text == MISSING_TEXT else text for text in part.array.ravel().tolist())
    elif isinstance(part, Block):
        flat = np.ascontiguousarray(part.array).ravel()
        yield flat.view(float) if np.iscomplexobj(flat) else flat
    elif isinstance(part, Group):
        columns = [c.array for c in part.items if isinstance(c, Block) and c.array.ndim == 1]
        if part.is_table and len(columns) == len(part.items) and len({*map(len, columns)}) == 1:
            is_uniform = len({*map(is_text, columns)}) == 1
            cells = (c[i : i + 1] for i in range(len(columns[0])) for c in columns)
            for each in [np.array(columns).T] if is_uniform else cells:
                yield from _leaves(Block(each))
            return
        for name, item in zip(part.names or [""] * len(part.items), part.items, strict=True):
            if name not in part.aliases:
                yield from _leaves(item)
