"""A whole script: gone through until nothing new is learnt, and then written out."""

import ast
import sys
from collections.abc import Container, Sequence
from pathlib import Path
from typing import NamedTuple

from .._commands import source
from .._commands.scripts import MARKDOWN, kind
from .._compare.plan import Plan, Role, Step, Variable
from .._core.decoding import Unreadable
from .._r_syntax.tree import Name, Node, root, walk
from . import records, vocabulary
from .datasets import Shelf
from .forms import calls as calling
from .forms import functions, housekeeping
from .forms.statements import DROP, PRINT, statement
from .knowing.facts import UNKNOWN
from .knowing.scopes import assigned
from .python import imports, lines, writer
from .python.expressions import call
from .python.expressions import name as variable
from .python.statements import Body, Quoted, assignment, evaluation, left_in
from .python.tidy import tidied
from .translator import Translator

_MOST_PASSES = 40
_FRAMES = 12000  # of Python's stack, for the deepest nesting that the parser lets through

assert vocabulary  # importing it has entered the records


class Port(NamedTuple):
    """`left` and `notes` are places with what is to be said of each.

    `files` are the datasets that it reads, by their names, to be saved beside it.
    """

    text: str
    left: list[tuple[str, str]]
    notes: list[tuple[str, str]]
    plan: Plan
    files: dict[str, str]


def translate(
    path: Path,
    dialect: str | None = None,
    calls: Sequence[str] = (),
    careful: Container[int] | bool = False,
    folder: Path | None = None,
) -> Port:
    """Each of `calls` is R, to follow the script in the plan's epilogue.

    The `careful` lines, or all, get helpers in place of guards and of spellings that could raise.
    The port is for `folder`, or else for the script's.
    """
    holders = {f"value.of.call.{k}": each for k, each in enumerate(calls, 1)}
    script = source.read(path, dialect, [f"{name} <- ({each}\n)" for name, each in holders.items()])
    if isinstance(careful, bool):
        careful = range(sys.maxsize) if careful else ()
    limit = sys.getrecursionlimit()
    sys.setrecursionlimit(max(limit, _FRAMES))
    try:
        own = script.statements[: len(script.statements) - len(calls)]
        t = Translator(script, calling.translated, careful, Shelf(own, folder or path.parent))
        bodies, steps, first = _settled(t)
        left = [(each.place, each.reason) for body in bodies for each in left_in(body)]
        count = len(steps) - len(calls)
        text, port_steps = _port(t, bodies[:count], is_notebook=kind(path) in MARKDOWN)
        epilogue, later = _epilogue(t, bodies, count) if calls else ("", [])
    except RecursionError:
        raise Unreadable("its calls are nested too deeply") from None
    finally:
        sys.setrecursionlimit(limit)
    notes = [(script.script.place(line), note) for note, line in script.script.notes]
    notes += [(script.place(line), note) for line, note in t.notes]
    spellings = t.names.spellings()
    plan = Plan(script.as_one(), steps, port_steps + later, epilogue, spellings, holders, first)
    files = {name: data for name, data in t.shelf.files.items() if name in text}
    return Port(text, list(dict.fromkeys(left)), notes, plan, files)


def _settled(t: Translator) -> tuple[list[Body], list[Step], Path | None]:
    """Each statement's Python and its step, from the first pass that learns nothing new."""
    for _ in range(_MOST_PASSES):
        t.start_over()
        first = _assume_timeslab(t)
        bodies, steps = [], []
        for node in t.source.statements:
            is_quiet = not t.source.origins[node.first - 1].prints
            housekeeping.note_loading(t, node)
            bodies.append(body := statement(t, node, DROP if is_quiet else PRINT))
            steps.append(_step(t, node, is_quiet, any(left_in(body))))
            t.frame.is_live = True
        # A function that nothing calls goes first, since it may show how others are called.
        uncalled = (fact for name, fact in t.top.ever.items() if name not in t.called)
        idle = (function for fact in uncalled for function in fact.functions)
        t.escaped |= {function: None for function in idle if t.scopes[function].body is None}
        while t.escaped:
            functions.open_up(t, t.escaped.popitem()[0])
        bodies = [functions.filled(t, body) for body in bodies]
        if not t.is_stale:
            return bodies, steps, first
    raise Unreadable("what its functions are given could not be worked out")


def _assume_timeslab(t: Translator) -> Path | None:
    """For a script that calls it without loading it. Gives the file that R must load first."""
    script = t.source
    if script.loading or any(root(each) == "timeslab" for each in script.statements):
        return None
    dialect, name = records.dialect_of(n for n in t.called if n not in t.variables) or ("", "")
    file = script.timeslab if dialect == "book" and script.dialect != "cran" else None
    if chosen := script.dialect or ("course" if file else dialect):
        t.path.load(chosen, is_sourced=bool(file))
    if name and (file or not script.dialect):
        nodes = (node for each in script.statements for node in walk(each))
        first = next(node for node in nodes if isinstance(node, Name) and node.name == name)
        so = f"{file.name} is taken to be loaded" if file else f"--dialect {dialect} was assumed"
        t.note(first, f"{name} is Timeslab's, so {so}")
    return file


def _step(t: Translator, node: Node, is_quiet: bool, is_left: bool) -> Step:
    script = t.source
    if node in script.inlined:
        return Step(node.first, "inlined", source=script.inlined[node])
    if node in script.loading:
        return Step(node.first, "timeslab", source=script.timeslab)
    role: Role = "set-up" if node in t.set_up else "sourced" if is_quiet else "plain"
    facts = {name: t.frame.known.get(name, UNKNOWN) for name in assigned(node)}
    sets = {
        name: Variable(t.names.of(name), fact.is_array, fact.is_number and fact.dtype == "int")
        for name, fact in facts.items()
    }
    words = frozenset(each.name for each in walk(node) if isinstance(each, Name) and not is_left)
    return Step(node.first, role, is_left, words=words, sets=sets)


def _port(t: Translator, bodies: list[Body], is_notebook: bool) -> tuple[str, list[int]]:
    """Its text, and for each line of its code the step."""
    steps = {each: number for number, body in enumerate(bodies, 1) for each in body}
    body = _preloading(t, list(steps)) + tidied(list(steps))
    if t.draws and t.has_dates:
        body = evaluation(call("base.dates_as_days", UNKNOWN), None) + body
    if t.draws and not is_notebook:
        body += evaluation(call("plt.show", UNKNOWN), None)
    opening, laid_out = imports.spelt(body, t.names.is_variable), lines.of(body, t.source)
    if is_notebook:
        text, code = writer.notebook(opening, laid_out, t.source)
    else:
        text = code = writer.script(opening, laid_out)
    running = (each for each in body if not isinstance(each, Quoted) or each.reason)
    return text, writer.steps_by_line(code, [steps.get(each, 0) for each in running])


def _preloading(t: Translator, body: Body) -> Body:
    """A statement that was left may have asked for a dataset that nothing else needs."""
    used = {node.id for each in body for node in ast.walk(each) if isinstance(node, ast.Name)}
    needed = (word for word in t.preloaded if word in used)
    return [own for word in needed for own in assignment(variable(word), t.preloaded[word])]


def _epilogue(t: Translator, bodies: list[Body], count: int) -> tuple[str, list[int]]:
    """The calls, with each library's function by its full name, which cannot hide the port's."""
    steps = {each: number for number, body in enumerate(bodies[count:], count + 1) for each in body}
    body = list(steps)
    opening = imports.spelt(body, is_taken=lambda _: True)
    own = (line.text for line in lines.of(body, t.source) if line.code)
    code = "\n".join([*opening, *own])
    return f"\n{code}", writer.steps_by_line(code, list(steps.values()))
