"""Cutting and changing text."""

from __future__ import annotations

import re
import string
from collections.abc import Callable
from typing import Any

import numpy as np

from .._core import days
from . import _values as v
from ._coercion import numbers, one

_CLASSES = {
    "digit": "0-9", "space": r"\s", "blank": r" \t", "alpha": "A-Za-z", "alnum": "A-Za-z0-9",
    "upper": "A-Z", "lower": "a-z", "punct": re.escape(string.punctuation),
}  # fmt: skip
_LAZY = re.compile(r"[*+?}]\?")
_SPECIAL = re.compile(r"\\.|\$|\[\^?\]?(?:\[:\w+:\]|[^\]])*\]")


def nchar(x: Any) -> Any:
    """Count the characters of each text.

    >>> base.nchar(base.c("one", "three"))
    array([3, 5])
    """
    counts = [len(text) if text == text else np.nan for text in _texts(days.counted(x))]
    return v.untimed_like(x, np.array(counts, None if counts else int))


def tolower(x: Any) -> Any:
    """Write in small letters.

    >>> base.tolower("AR")
    'ar'
    """
    return _each(str.lower, x)


def toupper(x: Any) -> Any:
    """Write in capitals.

    >>> base.toupper("ar")
    'AR'
    """
    return _each(str.upper, x)


def substr(x: Any, start: Any, stop: Any) -> Any:
    """Take the characters from ``start`` to ``stop``, counting from 1.

    >>> base.substr(200103, 1, 4)
    '2001'
    """
    texts = _texts(x)
    firsts, lasts = (np.resize(numbers(ends), len(texts)) for ends in (start, stop))
    parts = [
        text[max(int(a), 1) - 1 : max(int(b), 0)] if text == text and a + b == a + b else v.NA
        for text, a, b in zip(texts, firsts, lasts, strict=True)
    ]
    return v.untimed_like(x, np.array(parts, object))


def gsub(
    pattern: str, replacement: str, x: Any, ignore_case: bool = False, *, fixed: bool = False
) -> Any:
    r"""Replace each match of a regular expression, or of ``fixed`` text. ``\1`` is a group.

    >>> base.gsub(",", "", "1,234,567")
    '1234567'
    """
    compiled, new = _compiled(pattern, fixed, ignore_case, x), str(one(replacement))

    def replaced(text: str) -> str:
        pieces, end, start = [], -1, 0
        while start <= len(text) and (match := _search(compiled, text, start)):
            start = max(match.end(), match.start() + 1)
            if match.end() > end:  # R passes over an empty match that touches the last one
                pieces += [text[max(end, 0) : match.start()], new if fixed else _filled(new, match)]
                end = match.end()
        return "".join(pieces) + text[max(end, 0) :]

    if not compiled.pattern:
        raise ValueError("gsub: pattern is empty")
    return _each(replaced, x)


def strsplit(x: Any, split: str | None, fixed: bool = False) -> Any:
    """Give a list with the parts of each text. An empty last part is left out.

    >>> base.strsplit("2001-02-", "-")
    [array(['2001', '02'], dtype=object)]
    """
    if v.mode(v.flat(x)) != v.TEXT:
        raise TypeError("strsplit: x must be text")
    compiled = _compiled("" if split is None else split, fixed, False, x)

    def parts(text: str) -> list[str]:
        found = []
        while text:
            match = _search(compiled, text)
            start, end = (len(text), len(text)) if match is None else match.span()
            found.append(text[:start] if end else text[0])
            text = text[max(end, 1) :]
        return found

    lists = [np.array(parts(text) if text == text else [v.NA], object) for text in _texts(x)]
    return v.listed([each if each.size else each.astype(str) for each in lists], v.labels(x)[0])


def _texts(x: Any) -> list[Any]:
    return list(v.as_mode(v.flat(x), v.TEXT).tolist())


def _each(change: Callable[[str], str], x: Any) -> Any:
    return v.untimed_like(x, np.array([change(t) if t == t else v.NA for t in _texts(x)], object))


def _search(compiled: re.Pattern[str], text: str, start: int = 0) -> re.Match[str] | None:
    """Among alternatives R takes the longest, where Python takes the first."""
    match, pattern = compiled.search(text, start), compiled.pattern
    while match and "|" in pattern and match.end() < len(text) and not _LAZY.search(pattern):
        later = rf"(?:{pattern})(?=.{{0,{len(text) - match.end() - 1}}}\Z)"
        if not (longer := re.compile(later, compiled.flags).match(text, match.start())):
            break
        match = longer
    return match


def _filled(replacement: str, match: re.Match[str]) -> str:
    def piece(escape: re.Match[str]) -> str:
        if not escape[1].isdigit():
            return escape[1]
        return (match[int(escape[1])] or "") if int(escape[1]) <= match.re.groups else ""

    return re.sub(r"\\(.)", piece, replacement)


def _compiled(pattern: Any, is_fixed: bool, ignores_case: bool, x: Any) -> re.Pattern[str]:
    """R's extended regular expression, as Python's."""
    if is_fixed:
        return re.compile(re.escape(str(one(pattern))))
    text = str(one(pattern))
    if re.search(r"\[:(al|up|lo|pu)", text) and not all(map(str.isascii, map(str, _texts(x)))):
        raise ValueError(f"what {text!r} matches beyond ASCII depends on R's locale")
    try:
        return re.compile(_SPECIAL.sub(_in_python, text), re.S | (re.I if ignores_case else 0))
    except (re.error, KeyError) as why:
        raise ValueError(f"{text!r} is not a regular expression: {why}") from None


def _in_python(match: re.Match[str]) -> str:
    """Within R's brackets a backslash is itself."""
    if not (piece := match[0]).startswith("["):
        return {r"\<": r"\b(?=\w)", r"\>": r"\b(?<=\w)", "$": r"\Z"}.get(piece, piece)
    if re.search(r"\\[A-Za-z]", piece):
        raise ValueError(f"an escape within brackets, as in {piece}, is not read here")
    parts = re.findall(r"\[:\w+:\]|.", piece[1:-1], re.S)
    inside = (_CLASSES[p[2:-2]] if p[1:] else p if p in "^-" else re.escape(p) for p in parts)
    return f"[{''.join(inside)}]"
