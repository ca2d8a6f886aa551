"""Running a port a statement at a time, and saving what was seen however it ends."""

from __future__ import annotations

import ast
import builtins
import functools
import itertools
import os
import pickle
import signal
import sys
import traceback
import types
import warnings
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from ... import TimeslabWarning, set_seed
from ..._numerics import stream
from ..._scripts import Script, Unreadable
from ..._types import Array
from ..read import from_python
from ..shown import Fit, Held, Side, Stream, When
from ..values import FUNCTION, Value
from . import drawing, files, fitting, printing, reading
from .clock import Clock

_AFTER, _SHOW = "__timeslab_after__", "__timeslab_show__"


class Brief(NamedTuple):
    """What the child is told. The original has run, so it knows which names to follow."""

    script: Script
    followed: set[str]
    fits: list[Fit]
    forecasts: list[tuple[float, Array, Array]]
    most_pictures: int
    last_line: int


def main() -> None:
    scratch, path = Path(os.environ["TIMESLAB_SCRATCH"]), os.environ["TIMESLAB_SCRIPT"]
    brief: Brief = pickle.loads((scratch / "brief").read_bytes())
    signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job starts without it
    module = sys.modules["__main__"] = types.ModuleType("__main__")
    module.__file__, sys.argv = path, [path]
    sys.path.insert(0, str(Path(path).parent))
    set_seed(int(os.environ["TIMESLAB_SEED"]))
    watcher, process = _Watcher(brief, scratch, path, vars(module)), os.getpid()
    failure = watcher.run()
    if os.getpid() == process:
        try:
            watcher.finish(bool(failure))
        except Unreadable as why:
            failure = failure or str(why)
        (scratch / "failure").write_text(failure, encoding="utf-8", errors="replace")
        (scratch / "partial").write_bytes(pickle.dumps(watcher.side))
        (scratch / "partial").replace(scratch / "variables")


class _Watcher:
    def __init__(self, brief: Brief, scratch: Path, path: str, namespace: dict[str, Any]) -> None:
        self.brief, self.scratch, self.namespace = brief, scratch, namespace
        self.side, self.clock = Side(brief.script), Clock(path)
        self.statements: list[ast.stmt] = []
        self.last_held: dict[str, bytes] = {}
        self.serial = itertools.count()
        homes = [Path(os.environ["TIMESLAB_ORIGINAL"]), Path(path).parent]
        self.files = files.Files(self.side, self.clock, scratch, homes)
        self.files.install()
        self.figures = drawing.Figures(self.side, self.clock, brief.most_pictures)
        self.printer = printing.Printer(self.side, self.clock)
        if brief.fits:
            fitting.Follower(self.side, self.clock, brief.fits, brief.forecasts).install()
        vars(builtins).update({_AFTER: self.after, _SHOW: self.printer.show})
        if brief.script.cells:
            vars(builtins)["display"] = self.printer.show
        warnings.showwarning = functools.partial(self.warned, warnings.showwarning)

    def run(self) -> str:
        try:
            tree = ast.parse(self.brief.script.code, self.clock.path)
            self.side.counters.update(reading.counting_from_zero(tree))
            tree.body = self.watched(tree.body)
            self.note_stream(When(0, 0, 0))
            code = compile(
                ast.fix_missing_locations(tree), self.clock.path, "exec", dont_inherit=True
            )
            exec(code, self.namespace)
        except SystemExit as stop:
            return f"it called exit({stop.code!r})" if stop.code else ""
        except Unreadable as why:
            return str(why)
        except BaseException as error:
            return _describe(error, self.clock.path)
        return ""

    def watched(self, body: list[ast.stmt]) -> list[ast.stmt]:
        """With a call after each statement. What a main guard holds is top level too."""
        result: list[ast.stmt] = []
        for statement, following in zip(body, [*body[1:], None], strict=False):
            if statement.lineno > self.brief.last_line:
                break
            if isinstance(statement, ast.If) and "__name__ ==" in ast.unparse(statement.test):
                statement.body = self.watched(statement.body) or [ast.Pass()]
            elif isinstance(statement, ast.Expr) and self.ends_a_cell(statement, following):
                line = self.brief.script.code.split("\n")[(statement.end_lineno or 0) - 1]
                if not line.encode()[statement.end_col_offset :].strip().startswith(b";"):
                    statement.value = _call(_SHOW, statement.value, statement)
            result.append(statement)
            if getattr(following, "module", "") != "__future__":
                self.statements.append(statement)
                arguments = (len(self.statements), self.ends_a_cell(statement, following))
                call = _call(
                    _AFTER, ast.Tuple([*map(ast.Constant, arguments)], ast.Load()), statement
                )
                result.append(ast.copy_location(ast.Expr(call), statement))
        return result

    def ends_a_cell(self, statement: ast.stmt, following: ast.stmt | None) -> bool:
        cells, until = self.brief.script.cells, following.lineno if following else None
        if statement.col_offset or not cells:
            return False
        return until is None or any(statement.lineno < first <= until for _, first in cells)

    def after(self, place: tuple[int, bool]) -> None:
        step, ends_a_cell = place
        statement = self.statements[step - 1]
        when = self.clock.now()._replace(line=statement.lineno)
        if not (isinstance(statement, ast.If) and "__name__ ==" in ast.unparse(statement.test)):
            self.side.last_set.update(dict.fromkeys(reading.assigned(statement), when))
        for name in self.brief.followed:
            self.follow(name, statement, when)
        self.note_stream(when)
        self.printer.end_line()
        if ends_a_cell:
            self.figures.close_all()
        self.clock.step = step + 1

    def follow(self, name: str, statement: ast.stmt, when: When) -> None:
        history, use = self.side.held.setdefault(name, []), reading.reads_first(statement, name)
        calls = (node.func for node in ast.walk(statement) if isinstance(node, ast.Call))
        homes = (getattr(self.namespace.get(getattr(f, "id", "")), "__module__", "") for f in calls)
        if use is None and "__main__" not in homes:  # only the script's own code can change it
            return
        exists = name in self.namespace
        now = pickle.dumps(from_python.value(self.namespace[name])) if exists else b""
        if now == self.last_held.get(name, b""):
            return
        if history and self.last_held[name]:
            history[-1] = history[-1]._replace(was_replaced=not use)
        self.last_held[name] = now
        if exists:
            (path := self.scratch / f"held-{when.order}-{next(self.serial)}").write_bytes(now)
            history.append(Held(functools.partial(load, path), when, was_replaced=False))

    def note_stream(self, when: When) -> None:
        key, position = stream.state()
        last = self.side.streams[-1] if self.side.streams else None
        if not (last and last.position == position and np.array_equal(last.key, key)):
            self.side.streams.append(Stream(key, position, when))

    def warned(
        self, show: Any, message: Any, category: type, file: str, line: int, *rest: Any
    ) -> None:
        if issubclass(category, TimeslabWarning):
            self.side.warnings[line if file == self.clock.path else 0, str(message)] = None
        show(message, category, file, line, *rest)

    def finish(self, failed: bool) -> None:
        self.printer.end_line()
        self.figures.finish()
        self.side.written = self.files.written()
        unrun = self.statements[self.clock.step - 1 :]
        still_to_set = {name for statement in unrun for name in reading.assigned(statement)}
        self.side.unfinished = still_to_set if failed else set()
        self.side.last_set |= dict.fromkeys(still_to_set, When(self.clock.step, sys.maxsize, 0))
        own = {getattr(statement, "name", "") for statement in self.statements}
        for name, x in list(self.namespace.items()):
            is_own = name in self.side.last_set or name in own
            # What was only imported, such as pi, is not the script's.
            if not name.startswith("_") and (is_own or name not in _constants()):
                found = from_python.value(x)
                if is_own or found is not FUNCTION:
                    self.side.variables[name] = found


def load(path: Path) -> Value:
    found: Value = pickle.loads(path.read_bytes())
    return found


@functools.cache
def _constants() -> set[str]:
    return {*vars(np), *vars(sys.modules["math"]), "annotations", "NA"}


def _call(name: str, argument: ast.expr, at: ast.AST) -> ast.expr:
    return ast.copy_location(ast.Call(ast.Name(name, ast.Load()), [argument], []), at)


def _describe(error: BaseException, script: str) -> str:
    assert error.__traceback__
    frames = error.__traceback__.tb_next
    traceback.print_exception(
        type(error), error, None if isinstance(error, SyntaxError) else frames
    )
    lines = [frame.lineno for frame in traceback.extract_tb(frames) if frame.filename == script]
    if isinstance(error, SyntaxError) and error.filename == script:
        return f"line {error.lineno}: SyntaxError: {error.msg}"
    return f"{f'line {lines[-1]}: ' if lines else ''}{type(error).__name__}: {error}"
