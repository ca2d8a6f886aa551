"""A data file's text, cut into lines and fields as R cuts it.

What is in quotes is masked first, so that ``str.split`` can do the cutting.
"""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Sequence
from pathlib import Path, PureWindowsPath
from typing import Any, TypeAlias

from .._core import decoding
from .._core.calls import warn
from . import _values as v

File: TypeAlias = str | os.PathLike[str]

# Decoded text never has a NUL or a lone surrogate.
_QUOTE, _UNCLOSED, _NEWLINE, _SEP, _SPACE, _TAB = "\0\ud800\ud801\ud802\ud803\ud804"
_WORD = re.compile(r"[^ \t]+")
_OTHER_SPACE = "\v\f\x1c\x1d\x1e\x1f"  # where str.split cuts ASCII, and R does not

# The files that have been read, and those of them that the script takes to be somewhere else.
_read: set[str] = set()
_out_of_place: set[str] = set()


class Sheet:
    """`lines` are those after the skipped ones, without comments and with quotes masked."""

    def __init__(self, name: str, text: str, skip: int, sep: str, quote: str, comment: str) -> None:
        if len(sep) > 1 or len(comment) > 1:
            raise ValueError(f"{name}: sep and comment_char must be one character each, or none")
        self.name, self.sep, self._skip = name, sep, max(int(skip), 0)
        text = "".join(text.split("\n", self._skip)[self._skip :])
        self._masks = {"\n": _NEWLINE} | ({sep: _SEP} if sep else {" ": _SPACE, "\t": _TAB})
        self._is_simple = text.isascii() and not any(each in text for each in _OTHER_SPACE)
        self._is_ended = text.endswith("\n")
        masked = self._masked(text, "" if sep == "\n" else quote, comment)
        self.lines = masked.split("\n")[: -1 if self._is_ended or not text else None]

    def _masked(self, text: str, quote: str, comment: str) -> str:
        marks = [re.escape(mark) for mark in quote if mark in text]
        remark = f"{re.escape(comment)}.*" if comment and comment in text else ""
        if not marks:
            return re.sub(remark, "", text) if remark else text
        if self.sep and len(marks) == 1 and not remark:
            return self._masked_at_once(text, marks[0][-1])
        inside = "(?:[^{0}]++|{0}{0})*+" if self.sep else r"(?:[^{0}\\]++|\\[\s\S])*+"
        quoted = re.compile("|".join(mark + inside.format(mark) + mark for mark in marks))
        masks = str.maketrans(self._masks)

        def one(found: str) -> str:
            mark, inner = found[0], found[1:-1]
            inner = inner.replace((mark if self.sep else "\\") + mark, mark)
            return f"{_QUOTE}{inner.translate(masks)}{_QUOTE}"

        def mask(found: re.Match[str]) -> str:
            if found.lastgroup != "quoted":
                return _UNCLOSED if found.lastgroup else ""
            if self.sep:
                return one(found[0])
            return " ".join(map(one, quoted.findall(found[0]))) + " "

        # Between spaces, a quote counts only at the start of a field.
        start, more = ("", "") if self.sep else (r"(?<![^ \t\n])", "+")
        pattern = f"{start}(?:(?P<quoted>(?:{quoted.pattern}){more})|(?P<open>{'|'.join(marks)}))"
        return re.sub(f"{pattern}|{remark}" if remark else pattern, mask, text)

    def _masked_at_once(self, text: str, mark: str) -> str:
        """Quicker, for a usual CSV file: every second piece between the marks is in quotes."""
        pieces = text.split(mark)
        if len(pieces) % 2 == 0:
            pieces[-2:] = [pieces[-2] + _UNCLOSED + pieces[-1]]
        inner = _QUOTE.join(pieces[1::2])
        for character, mask in self._masks.items():
            inner = inner.replace(character, mask)
        pieces[1::2] = inner.split(_QUOTE)[: len(pieces) // 2]
        pieces[2:-1:2] = [between or mark for between in pieces[2:-1:2]]  # a doubled mark is one
        return _QUOTE.join(pieces)

    def fields(self, k: int) -> list[str]:
        if _UNCLOSED in (line := self.lines[k]):
            raise self.error(k, 'a quote is never closed; if it is only text, give quote=""')
        if self.sep:
            return line.split(self.sep)
        return line.split() if self._is_simple else _WORD.findall(line)

    def is_unfinished(self, k: int) -> bool:
        """The last line, if no newline ends it."""
        return k == len(self.lines) - 1 and not self._is_ended

    def is_blank(self, k: int, last: str, skips_blanks: bool, strip: bool) -> bool:
        """Whether R passes over a line's last field, when that would begin a row."""
        last = last.strip(" \t") if strip else last
        return not last.strip(_QUOTE) if skips_blanks else not last and self.is_unfinished(k)

    def unmasked(self, fields: Sequence[str], strip: bool = False) -> Sequence[str]:
        if strip:
            fields = [each.strip(" \t") for each in fields]
        if _QUOTE not in (text := _UNCLOSED.join(fields)):
            return fields
        for character, mask in self._masks.items():
            text = text.replace(mask, character)
        return text.replace(_QUOTE, "").split(_UNCLOSED)

    def place(self, k: int) -> str:
        within_quotes = sum(line.count(_NEWLINE) for line in self.lines[:k])
        return f"{self.name}, line {self._skip + k + within_quotes + 1}"

    def error(self, k: int, why: str) -> ValueError:
        return ValueError(f"{self.place(k)}: {why}")

    def shown(self, field: str) -> str:
        return repr(self.unmasked([field.replace(_QUOTE, f'"{_QUOTE}')])[0])


def contents(file: File, text: Any, file_encoding: str, encoding: str) -> tuple[str, str]:
    """A name for messages, and the text."""
    if not (name := os.fspath(file)):
        if text is None:
            raise ValueError("give a file to read, or text")
        return "text", "".join(f"{line}\n" for line in v.flat(text))
    if "://" in name:
        raise ValueError(f"{name} is on the web; save it beside the script, and give its name")
    told = file_encoding or (encoding if encoding == "latin1" else "")  # R ignores any other
    try:
        found = decoding.read(located(name), told)
    except decoding.Unreadable as why:
        raise ValueError(f"{name} cannot be read: {why}") from None
    if found.assumed:
        advice = f'fileEncoding="{found.assumed}" says so'
        warn(f"{name} is not UTF-8, and was read as {found.assumed}; {advice}", name="read")
    return name, found.text


def located(file: str) -> Path:
    """A path may be from another machine, with the file now beside the script."""
    path, name = Path(file).expanduser(), PureWindowsPath(file).name
    script = Path(getattr(sys.modules["__main__"], "__file__", None) or "script")
    twins = (each for each in (script.parent / name, Path(name)) if each.is_file())
    if path.exists() or not name or (twin := next(twins, None)) is None:
        _read.add(os.path.realpath(path))
        return path
    warn(f"{file} is missing, so {twin} was read", name="read")
    _out_of_place.add(os.path.realpath(twin))
    return twin


def note_missing_folder() -> None:
    """The script has gone to another folder, and the port has not."""
    _out_of_place.update(_read)


def require_own(path: Path) -> None:
    """Where the script has two folders, the port may have one."""
    if os.path.realpath(path) in _out_of_place:
        why = "the script read it from another folder, so the port will not write over it"
        raise FileExistsError(f"{path} is kept: {why}; mend the paths, or choose another name")
