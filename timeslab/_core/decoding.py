"""A user's file as text, however it was saved."""

from __future__ import annotations

import codecs
import re
from pathlib import Path

_LARGEST = 2**28  # bytes; a notebook holds its pictures


class Unreadable(Exception):
    """A file that cannot be used; the message says why."""


def text_of(path: Path) -> str:
    if path.stat().st_size > _LARGEST:
        raise Unreadable(f"it is over {_LARGEST >> 20} MB")
    data = path.read_bytes()
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        text = data.decode("utf-16", errors="replace")
    else:
        text = decoded(data.removeprefix(codecs.BOM_UTF8))
    if "\0" in text:
        raise Unreadable("it is not text, or is UTF-16 without its mark; save it as UTF-8")
    return re.sub(r"\r*\n|\r", "\n", text).removesuffix("\x1a")


def decoded(text: bytes) -> str:
    """UTF-8, or failing that what Windows writes."""
    try:
        return text.decode()
    except UnicodeDecodeError:
        return text.decode("cp1252", errors="replace")
