"""A whole script: gone through until nothing new is learnt, and then written out."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import NamedTuple

from .._r_syntax.tree import Node, head
from .._scripts import MARKDOWN, Unreadable, kind
from . import forms, source, vocabulary, writer
from .code import Line
from .translator import Frame, Translator

_MOST_PASSES = 40
_FRAMES = 6000  # of Python's stack, for the deepest nesting that the parser lets through

assert vocabulary.library  # importing them has filled the table


class Port(NamedTuple):
    """`left` and `notes` are places with what is to be said of each."""

    text: str
    statements: int
    left: list[tuple[str, str]]
    notes: list[tuple[str, str]]
    idle: list[int]  # the script's lines that only set up a session
    origins: list[int]  # for each line of the port's code, the script's line
    last_line: int | None  # of the script, before the first statement that is sure to stop the port


def translate(path: Path, dialect: str | None = None) -> Port:
    script = source.read(path, dialect)
    limit = sys.getrecursionlimit()
    sys.setrecursionlimit(max(limit, _FRAMES))
    try:
        t = Translator(script)
        lines, stopping = _settled(t)
    except RecursionError:
        raise Unreadable("its calls are nested too deeply") from None
    finally:
        sys.setrecursionlimit(limit)
    body = writer.with_comments(lines, script)
    if kind(path) in MARKDOWN:
        text, origins = writer.notebook(body, t)
    else:
        text, origins = writer.script(body, t)
    is_idle = [n for n in script.statements if head(n) in (*source.IDLE, "library", "require")]
    return Port(
        text,
        len(script.statements),
        list(
            dict.fromkeys((script.place(line.first), line.reason) for line in lines if line.reason)
        ),
        [(script.script.place(line), note) for note, line in script.script.notes]
        + [(script.place(line), note) for line, note in t.notes],
        [script.origins[node.first - 1].top for node in is_idle],
        origins,
        _line_before(script, stopping[0]) if stopping else None,
    )


def _line_before(script: source.Source, node: Node) -> int:
    """The last one at which no statement is under way."""
    line = script.origins[node.first - 1].top
    for earlier in reversed(script.statements):
        if script.origins[earlier.first - 1].top < line <= script.origins[earlier.last - 1].top:
            line = script.origins[earlier.first - 1].top
    return line - 1


def _settled(t: Translator) -> tuple[list[Line], list[Node]]:
    """With the top-level statements that have something left, outside any definition."""
    statements = forms.statements
    for _ in range(_MOST_PASSES):
        t.frame, t.is_stale, t.hidden = Frame(t.top), False, {}
        lines: list[Line] = []
        stopping = []
        for scope in t.scopes.values():
            scope.lines = None
        for node in t.source.statements:
            is_sourced = t.source.origins[node.first - 1].is_sourced  # source does not print
            own = statements.statement(t, node, statements.DROP if is_sourced else statements.PRINT)
            lines += own
            stopping += [node] * any(line.reason for line in own)
            t.frame.is_live = True
        lines = forms.functions.filled(t, lines)
        if not t.is_stale:
            return lines, stopping
    raise Unreadable("what its functions are given could not be worked out")
