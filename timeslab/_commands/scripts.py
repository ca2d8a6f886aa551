"""A user's script as code: taken out of its R Markdown or its notebook."""

from __future__ import annotations

import json
import re
from pathlib import Path
from typing import NamedTuple

from .._core import decoding
from .._core.decoding import Unreadable, text_of
from .markdown.blocks import Line, Unsettled, joined, numbered
from .markdown.knitting import Document

MARKDOWN = (".rmd", ".qmd")


class Script(NamedTuple):
    """A notebook's `cells` are (number, first line). The later fields are mostly R Markdown's."""

    name: str
    code: str
    cells: tuple[tuple[int, int], ...] = ()
    origins: tuple[tuple[str, int], ...] = ()  # for each line of `code`, a file and a line in it
    unseen: tuple[tuple[str, int], ...] = ()  # what cannot be compared, and its line
    notes: tuple[tuple[str, int], ...] = ()
    pieces: tuple[str | int, ...] = ()  # prose, or the last line of a run of code

    def origin(self, line: int) -> tuple[str, int]:
        return self.origins[line - 1] if 0 < line <= len(self.origins) else (self.name, line)

    def place(self, line: int) -> str:
        if not line:
            return self.name
        file, number = self.origin(line)
        return f"{file} {self.line_name(line)}" if self.cells else f"{file}:{number}"

    def line_name(self, line: int) -> str:
        for number, first in reversed(self.cells):
            if first <= line:
                return f"cell {number}, line {line - first + 1}"
        file, number = self.origin(line)
        return f"line {number}" + f" of {file}" * (file != self.name)


def kind(path: Path) -> str:
    """R's own name for a workspace, .RData, is all suffix."""
    return (path.suffix or path.name).lower()


def read(path: Path) -> Script:
    text, assumed = decoding.read(path)
    if kind(path) == ".ipynb":
        return _notebook(path.name, text)
    script = _knitted(path, text) if kind(path) in MARKDOWN else Script(path.name, text)
    guess = [(f"it is not UTF-8, so {assumed} was assumed", 0)] if assumed else []
    return script._replace(notes=(*guess, *script.notes))


def _knitted(path: Path, text: str) -> Script:
    document = Document(path, text, _included)
    return Script(
        path.name,
        joined(document.code),
        origins=tuple((line.file, line.number) for line in document.code),
        unseen=tuple(document.unseen),
        notes=tuple(document.notes),
        pieces=tuple(document.pieces),
    )


def _included(path: Path) -> list[Line]:
    try:
        if path.is_file():
            return numbered(text_of(path).removesuffix("\n"), path.name)
    except (OSError, Unreadable) as why:
        raise Unsettled(f"{path.name} cannot be read: {getattr(why, 'strerror', why)}") from None
    raise Unsettled(f"the file {path.name} is not there")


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
