"""A script's text, with the files that it sources set in place, and its dialect of Timeslab."""

import re
import sys
from collections.abc import Sequence
from pathlib import Path, PureWindowsPath
from typing import NamedTuple

from .. import course
from .._core import decoding
from .._core.decoding import Unreadable, text_of
from .._r_syntax.deparsing import deparsed
from .._r_syntax.parser import Parsed, parse
from .._r_syntax.tree import BadSyntax, Call, Comment, Function, Node, children, root
from . import paths, scripts
from .markdown.knitting import WRAPPER

_USUAL_NAME = re.compile(r"time?s?_?s?lab([-_ ]?(v?\d[\d._-]*|book|r))?\.(r|txt)", re.IGNORECASE)
_FLAGS = {"TRUE": True, "T": True, "FALSE": False, "F": False}
_IDLE = ("encoding", "keep.source", "max.deparse.length")
_MOST_SOURCED = 50
_TELLING = 10  # a file that defines so many of Timeslab's functions is Timeslab's


class Origin(NamedTuple):
    """Where a line came from. `top` is the script's own line that led there."""

    file: str
    line: int
    top: int
    is_sourced: bool = False
    prints: bool = True  # its values, which source does only if it is asked to


class Source(NamedTuple):
    text: str
    origins: list[Origin]
    statements: list[Node]
    comments: list[Comment]
    dialect: str | None  # of Timeslab, if the user has said which
    loading: set[Node]  # the calls that load Timeslab's file
    timeslab: Path | None  # that file, if it is beside the script
    inlined: dict[Node, Path]  # the calls that source the statements after them
    idle: set[Node]  # calls of setwd that go nowhere
    notes: list[tuple[int, str]]
    script: scripts.Script
    home: Path

    def place(self, line: int) -> str:
        origin = self.origins[line - 1]
        return f"{origin.file}:{origin.line}"

    def file(self, node: Node, name: str) -> Path | None:
        """The file that the statement which holds this node would read, if it is there now."""
        folders = zip(self.statements, paths.folders(self.statements, self.home), strict=True)
        folder = next((each for top, each in folders if top.start <= node.start < top.stop), None)
        path = folder and (paths.existing(name, folder) or paths.twin(name, self.home))
        return path if path and path.is_file() else None

    def as_one(self) -> scripts.Script:
        """As one script, with the sourced files in it."""
        lines = {origin.top: k for k, origin in reversed(list(enumerate(self.origins, 1)))}
        return self.script._replace(
            code=self.text,
            origins=tuple((origin.file, origin.line) for origin in self.origins),
            unseen=tuple((what, lines.get(line, 0)) for what, line in self.script.unseen),
        )

    def quote(self, node: Node) -> list[tuple[int, str]]:
        """Its lines as the user wrote them, each after its number."""
        lines = list(enumerate(self.text[node.start : node.stop].split("\n"), node.first))
        if not isinstance(node, Call) or node.head != WRAPPER:
            return lines
        mark = "" if children(node.values[-1])[1:] else "# "  # what is not R came as comments
        return [(at, text.removeprefix(mark)) for at, text in lines[1:-1]]


def read(path: Path, dialect: str | None, more: Sequence[str] = ()) -> Source:
    """`more` are statements to follow the script's."""
    script = scripts.read(path)
    text, home = script.code, path.absolute().parent
    origins = [Origin(*script.origin(k), k) for k in range(1, text.count("\n") + 2)]
    for number, statement in enumerate(more, 1):
        text += f"\n{statement}"
        origins += [Origin("--call", number, sys.maxsize)] * (statement.count("\n") + 1)
    files: dict[int, Path] = {}  # by the offset of the call
    guesses = []
    while True:
        statements, comments = _parsed(text, origins)
        sourcing = {
            node: (name, _found(name, folder, home))
            for node, folder in zip(statements, paths.folders(statements, home), strict=True)
            if (name := _sourced(node))
        }
        loading = [node for node, (name, file) in sourcing.items() if _is_timeslab(name, file)]
        waiting = (
            (node, file)
            for node, (_, file) in sourcing.items()
            if file and node not in loading and node.start not in files
        )
        if (first := next(waiting, None)) is None:
            break
        if len(files) == _MOST_SOURCED:
            raise Unreadable(f"{path.name} sources itself, or more than {_MOST_SOURCED} files")
        node, file = first
        files[node.start] = file
        inner, assumed = decoding.read(file)
        if assumed:
            guesses.append((node.first, f"{file.name} is not UTF-8, so {assumed} was assumed"))
        text = _set_in_place(inner, file.name, node, text, origins)
    idle, notes = paths.settle(statements, home)
    return Source(
        text,
        origins,
        statements,
        comments,
        dialect,
        set(loading),
        _timeslab_in(home),
        {node: files[node.start] for node in sourcing if node.start in files},
        idle,
        guesses + notes,
        script,
        home,
    )


def _parsed(text: str, origins: list[Origin]) -> Parsed:
    try:
        return parse(text)
    except BadSyntax as bad:
        file, line, *_ = origins[bad.line - 1]
        raise Unreadable(f"{file}, line {line}: {bad.message}") from None


def _set_in_place(inner: str, file: str, call: Node, text: str, origins: list[Origin]) -> str:
    at = origins[call.last - 1]
    options = _options(call) or {}
    prints = options.get("print.eval", options.get("echo", False))
    added = [Origin(file, k, at.top, True, prints) for k in range(1, inner.count("\n") + 2)]
    origins[call.last : call.last] = [*added, at]
    return f"{text[: call.stop]}\n{inner}\n{text[call.stop :].lstrip(' ;')}"


def _sourced(node: Node) -> str:
    """The a.R of source("a.R"), and nothing for any other statement."""
    match node:
        case Call(head="source", arguments=[(None | "file", path), *_]):
            if _options(node) is not None:
                return paths.spelt(path) or ""
    return ""


def _options(call: Node) -> dict[str, bool] | None:
    """Whether source is to print. None if it is given anything else that matters."""
    found = {}
    for name, value in call.arguments[1:] if isinstance(call, Call) else ():
        flag = _FLAGS.get(deparsed(value)) if value else None
        if name in ("echo", "print.eval") and flag is not None:
            found[name] = flag
        elif not (name in _IDLE or (name == "local" and flag is not None) or flag is False):
            return None
    return found


def _found(name: str, folder: Path | None, home: Path) -> Path | None:
    """Beside the script, below it or relative to it: a full path may be from another machine."""
    path = (folder and paths.existing(name, folder)) or paths.twin(name, home)
    if not (path and path.is_file()):
        return None
    is_relative = name.startswith("../") and path.resolve().suffix.lower() == ".r"
    return path if is_relative or path.resolve().is_relative_to(home.resolve()) else None


def _is_timeslab(name: str, file: Path | None) -> bool:
    """By what it defines, or failing that by its usual name."""
    if _USUAL_NAME.fullmatch(PureWindowsPath(name).name):
        return True
    try:
        statements = parse(text_of(file)).statements if file else []
    except BadSyntax:
        return False
    calls = (node for node in statements if isinstance(node, Call) and node.values)
    defined = {root(call) for call in calls if isinstance(call.values[-1], Function)}
    return len(defined & set(course.__all__)) >= _TELLING


def _timeslab_in(folder: Path) -> Path | None:
    found = (path for path in sorted(folder.glob("*.[Rr]")) if _USUAL_NAME.fullmatch(path.name))
    return next(found, None)
