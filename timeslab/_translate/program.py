"""A whole script: gone through until nothing new is learnt, and then written out."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from .._commands.scripts import MARKDOWN, kind
from .._compare.plan import Plan, Role, Step, Variable
from .._core.decoding import Unreadable
from .._r_syntax.tree import Name, Node, walk
from . import forms, source, vocabulary, writer
from .code import Line
from .knowing.facts import UNKNOWN
from .knowing.scopes import assigned
from .translator import Frame, Translator

_MOST_PASSES = 40
_FRAMES = 6000  # of Python's stack, for the deepest nesting that the parser lets through

assert vocabulary.library  # importing them has filled the table


class Port(NamedTuple):
    """`left` and `notes` are places with what is to be said of each."""

    text: str
    left: list[tuple[str, str]]
    notes: list[tuple[str, str]]
    plan: Plan


def translate(path: Path, dialect: str | None = None, calls: Sequence[str] = ()) -> Port:
    """Each of `calls` is R, to follow the script. They go in the plan's epilogue."""
    holders = {f"value.of.call.{k}": call for k, call in enumerate(calls, 1)}
    script = source.read(path, dialect, [f"{name} <- ({call}\n)" for name, call in holders.items()])
    limit = sys.getrecursionlimit()
    sys.setrecursionlimit(max(limit, _FRAMES))
    try:
        t = Translator(script)
        lines, steps = _settled(t)
    except RecursionError:
        raise Unreadable("its calls are nested too deeply") from None
    finally:
        sys.setrecursionlimit(limit)
    end = next((k for k, line in enumerate(lines) if line.step > len(steps) - len(calls)), None)
    body = writer.with_comments(lines[:end], script)
    text, port_steps = (writer.notebook if kind(path) in MARKDOWN else writer.script)(body, t)
    epilogue, later = writer.epilogue(lines[end:], t) if calls else ("", [])
    origins = tuple((origin.file, origin.line) for origin in script.origins)
    whole = script.script._replace(code=script.text, origins=origins, unseen=_unseen(script))
    return Port(
        text,
        [*dict.fromkeys((script.place(line.first), line.reason) for line in lines if line.reason)],
        [(script.script.place(line), note) for note, line in script.script.notes]
        + [(script.place(line), note) for line, note in t.notes],
        Plan(whole, steps, port_steps + later, epilogue, t.names.spellings(), holders),
    )


def _unseen(script: source.Source) -> tuple[tuple[str, int], ...]:
    """At their lines in the text that has the sourced files in it."""
    lines = {origin.top: k for k, origin in reversed(list(enumerate(script.origins, 1)))}
    return tuple((what, lines.get(line, 0)) for what, line in script.script.unseen)


def _settled(t: Translator) -> tuple[list[Line], list[Step]]:
    statements = forms.statements
    for _ in range(_MOST_PASSES):
        t.frame, t.is_stale, t.hidden = Frame(t.top), False, {}
        lines: list[Line] = []
        steps = []
        for scope in t.scopes.values():
            scope.lines = None
        for number, node in enumerate(t.source.statements, 1):
            is_sourced = t.source.origins[node.first - 1].is_sourced  # source does not print
            own = statements.statement(t, node, statements.DROP if is_sourced else statements.PRINT)
            lines += [line._replace(step=number) for line in own]
            steps.append(_step(t, node, is_sourced, any(line.reason for line in own)))
            t.frame.is_live = True
        lines = forms.functions.filled(t, lines)
        if not t.is_stale:
            return lines, steps
    raise Unreadable("what its functions are given could not be worked out")


def _step(t: Translator, node: Node, is_sourced: bool, is_left: bool) -> Step:
    script = t.source
    if node in script.inlined:
        return Step(node.first, "inlined", source=script.inlined[node])
    if node in script.loading:
        return Step(node.first, "timeslab", source=script.loading[node])
    role: Role = "set-up" if node in t.set_up else "sourced" if is_sourced else "plain"
    facts = {name: t.frame.known.get(name, UNKNOWN) for name in assigned(node)}
    sets = {
        name: Variable(t.names.of(name), fact.is_array, fact.is_number and fact.dtype == "int")
        for name, fact in facts.items()
    }
    words = frozenset(each.name for each in walk(node) if isinstance(each, Name) and not is_left)
    return Step(node.first, role, is_left, words=words, sets=sets)
