"""Printing, to a console that may lack Greek letters or have stopped listening."""

from __future__ import annotations

import os
import sys
import unicodedata

_SPELLINGS = {
    "−": "-", "–": "-", "—": "-", "×": "x", "·": "*", "±": "+/-", "≤": "<=", "≥": ">=", "≈": "~",
    "≠": "!=", "√": "sqrt", "∞": "infinity", "Σ": "Sum", "…": "...", "²": "^2", "³": "^3",
    "½": "1/2", "’": "'", "‘": "'", "“": '"', "”": '"', "λ": "lambda", "′": "'", "→": "->",
}  # fmt: skip


def say(text: str, end: str = "\n") -> None:
    """If the reader has gone, as ``head`` does, the work goes on in silence."""
    try:
        print(_encodable(text, sys.stdout.encoding), end=end, flush=True)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def refuse(message: str) -> int:
    print(_encodable(f"timeslab: {message}", sys.stderr.encoding), file=sys.stderr)
    return 2


def _encodable(text: str, encoding: str | None) -> str:
    lacking = {c for c in set(text) if not c.encode(encoding or "utf-8", "ignore")}
    return text.translate({ord(character): _spelt(character) for character in lacking})


def _spelt(character: str) -> str:
    if character in _SPELLINGS:
        return _SPELLINGS[character]
    name = unicodedata.name(character, "")
    if name.startswith("GREEK"):
        return name.split()[-1].lower() if "SMALL" in name else name.split()[-1].title()
    plain = unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode()
    return plain or character.encode("ascii", "backslashreplace").decode()
