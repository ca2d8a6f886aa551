"""A user's script as code: decoded, and taken out of its R Markdown or its notebook."""

from __future__ import annotations

import codecs
import json
import re
from pathlib import Path
from typing import NamedTuple

MARKDOWN = (".rmd", ".qmd")
_LARGEST = 2**28  # bytes; a notebook holds its pictures

_OPENING = re.compile(r"[\s>]*(`{3,})\s*(?:\{\s*(\w*)(.*)\}|[^`]*)\s*")
_EVALUATED = re.compile(r"\beval\s*[=:]\s*(TRUE|T|true|FALSE|F|false)\b")
_KNITR_SETTING = re.compile(r"\s*((knitr::)?opts_\w+\$set\(|(library|require)\(knitr\))")


class Unreadable(Exception):
    """A file that cannot be used; the message says why."""


class Chunk(NamedTuple):
    """Lines of R Markdown, from 0: those of prose, or of R code that is run."""

    is_code: bool
    lines: range


class Script(NamedTuple):
    """`code` keeps the file's line numbers. A notebook's `cells` are (number, first line)."""

    name: str
    code: str
    cells: tuple[tuple[int, int], ...] = ()
    inline: tuple[int, ...] = ()  # lines of prose that have R code in them

    def place(self, line: int) -> str:
        if not line:
            return self.name
        return f"{self.name} {self.line_name(line)}" if self.cells else f"{self.name}:{line}"

    def line_name(self, line: int) -> str:
        for number, first in reversed(self.cells):
            if first <= line:
                return f"cell {number}, line {line - first + 1}"
        return f"line {line}"


def kind(path: Path) -> str:
    """R's own name for a workspace, .RData, is all suffix."""
    return (path.suffix or path.name).lower()


def read(path: Path) -> Script:
    text = text_of(path)
    if kind(path) == ".ipynb":
        return _notebook(path.name, text)
    if kind(path) not in MARKDOWN:
        return Script(path.name, text)
    lines = text.split("\n")
    code, inline = [""] * len(lines), []
    for is_code, span in chunks(lines):
        if is_code:
            code[span.start : span.stop] = _without_settings(lines[span.start : span.stop])
        else:
            inline += [i + 1 for i in span if re.search(r"(?<!`)`(r|\{r\}) [^`]+`", lines[i])]
    return Script(path.name, "\n".join(code), inline=tuple(inline))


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


def chunks(lines: list[str]) -> list[Chunk]:
    """A chunk that is not R, or is not run, stays in the prose with its fences."""
    found, prose, i = [], 0, 0
    header = re.match(r"---\s*\n.*?\n---", "\n".join(lines), re.S)
    by_default = _is_evaluated(header[0] if header else "", True)
    while i < len(lines):
        if opening := _OPENING.fullmatch(lines[i]):
            closing = re.compile(rf"[\s>]*{opening[1]}`*\s*")
            ends = (j for j in range(i + 1, len(lines)) if closing.fullmatch(lines[j]))
            body = range(i + 1, next(ends, len(lines)))
            options = [opening[3] or "", *(lines[j] for j in body if lines[j].startswith("#|"))]
            if opening[2] in ("r", "R") and _is_evaluated("\n".join(options), by_default):
                found += [Chunk(False, range(prose, i)), Chunk(True, body)]
                settings = re.findall(r"opts_chunk\$set\([^)]*", "\n".join(lines[i : body.stop]))
                by_default, prose = _is_evaluated(" ".join(settings), by_default), body.stop + 1
            i = body.stop
        i += 1
    return [chunk for chunk in (*found, Chunk(False, range(prose, len(lines)))) if chunk.lines]


def _is_evaluated(options: str, default: bool) -> bool:
    said = _EVALUATED.search(options)
    return said[1][0] in "Tt" if said else default


def _without_settings(lines: list[str]) -> list[str]:
    """knitr's settings become comments: they shape the document, and knitr may be missing."""
    kept, depth = [], 0
    for line in lines:
        if depth > 0 or _KNITR_SETTING.match(line):
            depth += line.count("(") - line.count(")")
            line = f"# {line}"
        kept.append(line)
    return kept


def _notebook(name: str, text: str) -> Script:
    lines: list[str] = []
    cells = []
    try:
        for number, cell in enumerate(json.loads(text)["cells"], 1):
            if cell["cell_type"] == "code":
                cells.append((number, len(lines) + 1))
                lines += _without_magic(re.sub(r"\r\n?", "\n", "".join(cell["source"]))).split("\n")
    except (ValueError, LookupError, TypeError, RecursionError):
        raise Unreadable("it is not a Jupyter notebook of format 4, or is damaged") from None
    return Script(name, "\n".join(lines), tuple(cells))


def _without_magic(source: str) -> str:
    source = re.sub(r"(?m)^([ \t]*)%time ", r"\1", source)
    return re.sub(r"(?m)^([ \t]*)(%%?[a-z]\w*( [^-+*/=].*| -\w.*)?|![a-z].*)$", r"\1pass", source)
