"""A script's text, with the files that it sources set in place, and its dialect of Timeslab."""

from __future__ import annotations

import re
from pathlib import Path, PureWindowsPath
from typing import NamedTuple

from .. import _scripts as scripts
from .. import course
from .._markdown.knitting import WRAPPER
from .._r_syntax.parser import parse
from .._r_syntax.tree import BadSyntax, Call, Comment, Constant, Function, Node, children, head
from .._scripts import Unreadable
from .knowing.scopes import root

DIALECTS = {"book": "timeslab", "course": "timeslab.course", "cran": "timeslab.cran"}
# Calls that only set up a session.
IDLE = frozenset(
    """install.packages dyn.load setwd getwd rm remove x11 X11 windows win.graph quartz dev.new
    dev.off graphics.off help ? help.search View gc flush.console ls""".split()  # noqa: SIM905
)
_MOST_SOURCED = 50
_TELLING = 10  # a file that defines so many of Timeslab's functions is Timeslab's


class Origin(NamedTuple):
    """Where a line came from. `top` is the script's own line that led there."""

    file: str
    line: int
    top: int
    is_sourced: bool = False


class Source(NamedTuple):
    text: str
    origins: list[Origin]
    statements: list[Node]
    comments: list[Comment]
    dialect: str
    loading: set[Node]  # the calls that load Timeslab itself
    script: scripts.Script

    def place(self, line: int) -> str:
        origin = self.origins[line - 1]
        return f"{origin.file}:{origin.line}"

    def quote(self, node: Node) -> list[tuple[int, str]]:
        """Its lines as the user wrote them, each after its number."""
        lines = list(enumerate(self.text[node.start : node.stop].split("\n"), node.first))
        if not isinstance(node, Call) or node.head != WRAPPER:
            return lines
        mark = "" if children(node.values[-1])[1:] else "# "  # what is not R came as comments
        return [(at, text.removeprefix(mark)) for at, text in lines[1:-1]]


def read(path: Path, dialect: str | None) -> Source:
    text = (script := scripts.read(path)).code
    origins = [Origin(*script.origin(k), k) for k in range(1, text.count("\n") + 2)]
    for _ in range(_MOST_SOURCED):
        try:
            statements, comments = parse(text)
        except BadSyntax as bad:
            file, line, *_ = origins[bad.line - 1]
            raise Unreadable(f"{file}, line {line}: {bad.message}") from None
        files = {node: name for node in statements if (name := _sourced(node))}
        loading = {node for node, name in files.items() if _is_timeslab(name, path.parent)}
        beside = (
            (node, found)
            for node in files
            if node not in loading and (found := _found(files[node], path.parent))
        )
        if (first := next(beside, None)) is None:
            is_cran = any(
                head(n) in ("library", "require") and _first(n) == "timeslab" for n in statements
            )
            dialect = dialect or ("course" if loading else "cran" if is_cran else "book")
            return Source(text, origins, statements, comments, dialect, loading, script)
        node, file_path = first
        inner, at = scripts.text_of(file_path), origins[node.first - 1]
        shown = " ".join(text[node.start : node.stop].split())
        text = f"{text[: node.start]}# {shown}\n{inner}\n{text[node.stop :].lstrip(' ;')}"
        added = [Origin(file_path.name, k, at.top, True) for k in range(1, inner.count("\n") + 2)]
        origins[node.first - 1 : node.last] = [at, *added, origins[node.last - 1]]
    raise Unreadable(f"{path.name} sources itself, or more than {_MOST_SOURCED} files")


def _first(node: Node) -> str:
    return root(node.values[0]) if isinstance(node, Call) and node.values else ""


def _sourced(node: Node) -> str:
    is_plain = (
        isinstance(node, Call) and len(node.values) == 1 and isinstance(node.values[0], Constant)
    )
    return _first(node) if head(node) == "source" and is_plain else ""


def _found(name: str, folder: Path) -> Path | None:
    """Only beside the script or below it: a path may be from another machine."""
    tried = (folder / name, folder / PureWindowsPath(name).name)
    return next(
        (p for p in tried if p.is_file() and p.resolve().is_relative_to(folder.resolve())), None
    )


def _is_timeslab(name: str, folder: Path) -> bool:
    if re.search("time?s_?lab", PureWindowsPath(name).name, re.IGNORECASE):
        return True
    try:
        statements = (
            parse(scripts.text_of(path)).statements if (path := _found(name, folder)) else []
        )
    except BadSyntax:
        return False
    defined = {
        _first(n)
        for n in statements
        if isinstance(n, Call) and n.values and isinstance(n.values[-1], Function)
    }
    return len(defined & set(course.__all__)) >= _TELLING
