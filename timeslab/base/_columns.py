"""From the fields of a data file to numbers, truth values or text."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from . import _values as v
from ._fields import Sheet
from ._values import Values

_DECIMAL = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]*)?"
_HEXADECIMAL = r"0[xX][0-9a-fA-F]+(?:\.[0-9a-fA-F]*)?(?:[pP][-+]?[0-9]+)?"
_NUMBER = re.compile(rf"\s*(?!NA)[-+]?(?:{_HEXADECIMAL}|{_DECIMAL}|(?i:inf|infinity|nan))\s*", re.A)
_INTEGER = re.compile(r"\s*[-+]?[0-9]+", re.A)
_IMAGINARY = re.compile(rf"\s*(?:[-+]?{_DECIMAL})?[-+]?{_DECIMAL}i\s*")
_TRUTHS = {"T": True, "TRUE": True, "F": False, "FALSE": False}
_DECLARED_TRUTHS = _TRUTHS | {"true": True, "True": True, "false": False, "False": False}
_LARGEST_INTEGER = 2**31 - 1


class Converter:
    """Each method takes a column's fields, and the index in the sheet of each one's line."""

    def __init__(self, sheet: Sheet, dec: str, na_strings: Any, strip: bool) -> None:
        if len(dec) != 1:
            raise ValueError(f"{sheet.name}: dec must be one character, got {dec!r}")
        self._sheet, self._dec, self._strip = sheet, dec, strip
        self._missing = set(v.as_mode(v.flat(na_strings), v.TEXT).tolist())

    def text(self, fields: Sequence[str]) -> Values:
        return self._texts(self._sheet.unmasked(fields, self._strip))

    def guessed(self, fields: Sequence[str], lines: Sequence[int]) -> Values:
        """The narrowest type that holds them all."""
        words = self._sheet.unmasked(fields, self._strip)
        known, gaps = _without(words, self._missing)
        if all(word in _TRUTHS for word in known):
            return _truths(known, gaps)
        if (numbers := self._numbers(known)) is not None:
            is_whole = not gaps.any() and _are_integers(known, numbers)
            return numbers.astype(int) if is_whole else _spread(numbers, gaps)
        if all(_IMAGINARY.fullmatch(word) or _NUMBER.fullmatch(word) for word in known):
            k = next((k for k, word in enumerate(words) if _IMAGINARY.fullmatch(word)), None)
            if k is not None:
                why = f'{words[k]} is complex; read it with colClasses="character"'
                raise self._sheet.error(lines[k], why)
        return self._texts(words)

    def declared(self, fields: Sequence[str], lines: Sequence[int], kind: str) -> Values:
        """As numeric, integer or logical. R then drops every space, and takes no quotes."""
        words = fields
        if self._sheet.sep and fields:
            words = "\n".join(fields).replace(" ", "").replace("\t", "").split("\n")
        missing = self._missing | ({"NA"} if kind == "numeric" else set())
        known, gaps = _without(words, missing)
        if kind == "logical" and all(word in _DECLARED_TRUTHS for word in known):
            return _truths(known, gaps)
        if kind != "logical" and self._are(kind, known, numbers := self._numbers(known)):
            assert numbers is not None
            is_whole = kind == "integer" and not gaps.any()
            return numbers.astype(int) if is_whole else _spread(numbers, gaps)
        k = next(k for k, word in enumerate(words) if not (gaps[k] or self._is(kind, word)))
        raise self._sheet.error(lines[k], f"{self._sheet.shown(fields[k])} is not {kind}")

    def _is(self, kind: str, word: str) -> bool:
        if kind == "logical":
            return word in _DECLARED_TRUTHS
        return self._are(kind, [word], self._numbers([word]))

    @staticmethod
    def _are(kind: str, words: Sequence[str], numbers: Values | None) -> bool:
        return numbers is not None and (kind == "numeric" or _are_integers(words, numbers))

    def _texts(self, words: Sequence[str]) -> Values:
        return np.array([np.nan if word in self._missing else word for word in words], object)

    def _numbers(self, words: Sequence[str]) -> Values | None:
        if self._dec != ".":
            if "." in "".join(words):
                return None
            words = [word.replace(self._dec, ".") for word in words]
        # Python's float is quick, and reads what R does but for these.
        if (text := "".join(words)).isascii() and "_" not in text and "NA" not in text:
            try:
                return np.fromiter(map(float, words), float, len(words))
            except ValueError:
                pass
        return np.array([*map(_number, words)]) if all(map(_NUMBER.fullmatch, words)) else None


def _number(word: str) -> float:
    return float.fromhex(word) if "x" in word.lower() else float(word.strip().rstrip("eE+-"))


def _are_integers(words: Sequence[str], numbers: Values) -> bool:
    """The words are known to be numbers."""
    is_plain = not "".join(words).strip("+-0123456789") or all(map(_INTEGER.fullmatch, words))
    return is_plain and bool(np.all(abs(numbers) <= _LARGEST_INTEGER))


def _without(words: Sequence[str], missing: set[str]) -> tuple[Sequence[str], Values]:
    """The words that are neither blank nor missing, and where the others were."""
    gaps = np.zeros(len(words), bool)
    if all(words) and missing.isdisjoint(words) and not any(map(str.isspace, words)):
        return words, gaps
    gaps[:] = flags = [word in missing or not word.strip(" \t\n") for word in words]
    return [word for word, is_gap in zip(words, flags, strict=True) if not is_gap], gaps


def _spread(known: Any, gaps: Values) -> Values:
    values = np.full(len(gaps), np.nan)
    values[~gaps] = known
    return values


def _truths(known: Sequence[str], gaps: Values) -> Values:
    return v.truths(_spread([_DECLARED_TRUTHS[word] for word in known], gaps) == 1, gaps)
