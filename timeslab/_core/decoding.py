"""A user's file as text, however it was saved."""

from __future__ import annotations

import codecs
import re
from pathlib import Path
from typing import NamedTuple

_LARGEST = 2**28  # bytes; a notebook holds its pictures
_SAMPLE = 2000  # lines, which are plenty to tell an encoding by
# What Windows writes, by Python's name and by one that R knows too.
_LEGACY = {
    "cp1252": "Windows-1252",
    "cp1251": "Windows-1251",
    "cp949": "CP949",
    "gb18030": "GB18030",
    "cp932": "CP932",
    "cp950": "Big5",
}
# The bytes of each language's everyday characters. Korean's lie within those of Chinese.
_EVERYDAY = {
    "cp949": rb"[\xa1-\xa3\xb0-\xc8][\xa1-\xfe]",
    "gb18030": rb"[\xa1-\xa3\xa6\xb0-\xd7][\xa1-\xfe]",
    "cp932": rb"[\x81-\x83\x88-\x98].",
    "cp950": rb"[\xa1-\xc6].",
}
_ACCENTS = re.compile(rb"(?<=[A-Za-z])[\xc0-\xff]{2}(?=[a-z])")  # as in Portuguese


class Unreadable(Exception):
    """A file that cannot be used; the message says why."""


class Decoded(NamedTuple):
    text: str
    assumed: str = ""  # the encoding, if it had to be guessed


def text_of(path: Path) -> str:
    return read(path).text


def read(path: Path, encoding: str = "") -> Decoded:
    """Every line ends as on Unix, and there is no byte order mark."""
    if path.stat().st_size > _LARGEST:
        raise Unreadable(f"it is over {_LARGEST >> 20} MB")
    data = path.read_bytes()
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        text, assumed = data.decode("utf-16", errors="replace"), ""
    else:
        data = data.removeprefix(codecs.BOM_UTF8)
        text, assumed = (_as_told(data, encoding), "") if encoding else _guessed(data)
    if "\0" in text:
        raise Unreadable("it is not text, or is UTF-16 without its mark; save it as UTF-8")
    if "\r" in text:
        text = re.sub(r"\r+\n|\r", "\n", text)
    return Decoded(text.removesuffix("\x1a"), assumed)


def decoded(text: bytes) -> str:
    return _guessed(text).text


def _as_told(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding.upper().removesuffix("-BOM").replace("UCS-2", "UTF-16"))
    except LookupError:
        raise Unreadable(f"no encoding is called {encoding}") from None
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise Unreadable(f"line {line} is not in {encoding}") from None


def _guessed(data: bytes) -> Decoded:
    try:
        return Decoded(data.decode())
    except UnicodeDecodeError:
        lines = [line for line in data.splitlines() if not line.isascii()]
        encoding = _likeliest(b"\n".join(lines[:_SAMPLE]))
        return Decoded(data.decode(encoding, errors="replace"), _LEGACY[encoding])


def _likeliest(sample: bytes) -> str:
    """A script has few words to go by, so the library's verdict is often a tie."""
    if not re.search(rb"[\x80-\xff]{2}|[\x81-\x83].[\x81-\x83]", _ACCENTS.sub(b"", sample)):
        return "cp1252"
    from charset_normalizer import from_bytes

    matches = from_bytes(sample, cp_isolation=list(_LEGACY), preemptive_behaviour=False)
    likely = [name for match in matches for name in match.could_be_from_charset]
    everyday = (name for name in _EVERYDAY if _is_everyday(sample, name))
    return next(everyday, likely[0] if likely else "cp1252")


def _is_everyday(sample: bytes, encoding: str) -> bool:
    try:
        letters = [each.encode(encoding) for each in sample.decode(encoding) if not each.isascii()]
    except UnicodeError:
        return False
    if encoding == "cp949" and max(letters) < b"\xb0":  # symbols, and no word of Korean
        return False
    return sum(bool(re.fullmatch(_EVERYDAY[encoding], c)) for c in letters) >= 0.95 * len(letters)
