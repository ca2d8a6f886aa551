"""Running a port a statement at a time, and saving what was seen however it ends."""

from __future__ import annotations

import ast
import builtins
import functools
import itertools
import linecache
import os
import pickle
import signal
import sys
import traceback
import types
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from ... import TimeslabWarning, set_seed
from ..._commands.scripts import Script
from ..._core.decoding import Unreadable
from ..._core.types import Array
from ..._numerics import stream
from ..plan import Plan
from ..read import from_python
from ..shown import Fit, Held, Seed, Side, Skipped, Stream, When
from ..values import FUNCTION, Value
from . import drawing, files, marking, printing, reading, starting
from .borrowing import Borrower
from .clock import Clock


class Brief(NamedTuple):
    """What the child is told. The original has run, so it knows which names to follow."""

    script: Script
    followed: set[str]
    fits: list[Fit]
    forecasts: list[tuple[float, Array, Array]]
    most_pictures: int
    plan: Plan | None
    lender: Side  # what the port may borrow of the original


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
        self.done, self.first_state = 0, stream.state()
        self.functions: dict[int, str] = {}  # by line
        self.called: dict[int, bool] = {}
        self.last_held: dict[str, bytes] = {}
        self.preloaded: set[str] = set()  # datasets, which in R are not the script's variables
        self.serial = itertools.count()
        homes = [Path(os.environ["TIMESLAB_ORIGINAL"]), Path(path).parent]
        self.files = files.Files(self.side, self.clock, scratch, homes)
        self.files.install()
        self.figures = drawing.Figures(self.side, self.clock, brief.most_pictures)
        self.printer = printing.Printer(self.side, self.clock, overhears=bool(brief.plan))
        if brief.fits:
            from . import fitting  # with all the packages, which most ports need not wait for

            fitting.Follower(self.side, self.clock, brief.fits, brief.forecasts).install()
        vars(builtins).update({
            marking.AFTER: self.after, marking.SHOW: self.printer.show,
            marking.CALLED: self.called, marking.LOOPING: self.side.cut_short,
        })  # fmt: skip
        stream.reseed = functools.partial(self.reseed, stream.reseed)
        if brief.script.cells:
            vars(builtins)["display"] = self.printer.show
        warnings.showwarning = functools.partial(self.warned, warnings.showwarning)

    def run(self) -> str:
        plan, script = self.brief.plan, self.brief.script
        try:
            code, path = script.code + (plan.epilogue if plan else ""), self.clock.path
            # Titles are read from the source, and a notebook's file does not have these lines.
            linecache.cache[path] = len(code), None, [f"{s}\n" for s in code.split("\n")], path
            tree = ast.parse(code, path)
            self.side.counters.update(reading.counting_from_zero(tree))
            self.functions, imported = marking.mark_functions(tree), reading.imported(tree)
            marking.mark_loops(tree)
            body = marking.marked(tree.body, script, self.statements)
            self.note_stream(When(0, 0, 0))
            if plan:
                self.follow_plan(plan, body)
            else:
                self.execute(body)
        except SystemExit as stop:
            return f"it called exit({stop.code!r})" if stop.code else ""
        except Unreadable as why:
            return str(why)
        except BaseException as error:
            line, words = _describe(error, self.clock.path)
            return f"line {line}: {words}" if line else words
        return "" if script.cells else starting.problem(Path(self.clock.path).parent, imported)

    def execute(self, body: list[ast.stmt]) -> None:
        module = ast.fix_missing_locations(ast.Module(body, []))
        exec(compile(module, self.clock.path, "exec", dont_inherit=True), self.namespace)

    def follow_plan(self, plan: Plan, body: list[ast.stmt]) -> None:
        """Take each of R's steps, as far as R got."""
        borrower = Borrower(plan, self.brief.lender, self.side, self.namespace, self.files.adopt)
        lineage = reading.Lineage(self.brief.script.code + plan.epilogue)
        for step, group in itertools.groupby(body, lambda s: plan.port_steps[s.lineno - 1]):
            own = list(group)
            if not step:
                self.execute(own)
                self.preloaded |= {name for each in own for name in reading.assigned(each)}
                self.preloaded -= set(plan.names.values())
                continue
            if step not in self.brief.lender.loans:
                break
            self.clock.step = step
            mentioned = frozenset().union(*(lineage.of(n.lineno) for n in reading.statements(own)))
            made = {name for each in own for name in reading.assigned(each)}
            try:
                borrower.take(step, functools.partial(self.execute, own), mentioned, made)
            except Exception as error:
                line, why = _describe(error, self.clock.path)
                origin = plan.script.place(plan.steps[step - 1].line)
                self.side.skipped[step] = Skipped(line, f"{why} (running {origin})", True)
            if step in self.side.skipped:
                self.drop_step(own[0], borrower.names_set_by(step))
        self.side.lost = borrower.finish()

    def drop_step(self, statement: ast.stmt, borrowed: list[str]) -> None:
        self.printer.end_line()
        for name in self.brief.followed.intersection(borrowed):
            self.hold(name, self.clock.now()._replace(line=statement.lineno), is_replaced=True)

    def after(self, index: int, ends_a_cell: bool) -> None:
        statement = self.statements[index]
        when = self.clock.now()._replace(line=statement.lineno)
        if not (reading.is_main_guard(statement)):
            self.side.last_set.update(dict.fromkeys(reading.assigned(statement), when))
        for name in self.brief.followed:
            self.follow(name, statement, when)
        self.note_stream(when)
        self.printer.end_line()
        if ends_a_cell:
            self.figures.close_all()
        self.done = index + 1
        self.clock.step += not self.brief.plan

    def follow(self, name: str, statement: ast.stmt, when: When) -> None:
        use = reading.reads_first(statement, name)
        calls = (node.func for node in ast.walk(statement) if isinstance(node, ast.Call))
        homes = (getattr(self.namespace.get(getattr(f, "id", "")), "__module__", "") for f in calls)
        if use is None and "__main__" not in homes:  # only the script's own code can change it
            return
        # A value that is assigned again is held again, since R may have removed it in between.
        self.hold(name, when, not use, use is False and isinstance(statement, ast.Assign))

    def hold(self, name: str, when: When, is_replaced: bool, is_new: bool = False) -> None:
        history, exists = self.side.held.setdefault(name, []), name in self.namespace
        now = pickle.dumps(from_python.value(self.namespace[name])) if exists else b""
        if now == self.last_held.get(name, b"") and not is_new:
            return
        if history and self.last_held[name]:
            history[-1] = history[-1]._replace(was_replaced=is_replaced)
        self.last_held[name] = now
        if exists:
            (path := self.scratch / f"held-{when.order}-{next(self.serial)}").write_bytes(now)
            history.append(Held(functools.partial(load, path), when, was_replaced=False))

    def reseed(self, reseed: Callable[[float], None], seed: float) -> None:
        (key, position), (first_key, first_position) = stream.state(), self.first_state
        has_drawn = position != first_position or not np.array_equal(key, first_key)
        self.side.seeds.append(Seed(int(seed), has_drawn, self.clock.now()))
        reseed(seed)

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
        unrun = self.statements[self.done :]
        still_to_set = {name for statement in unrun for name in reading.assigned(statement)}
        self.side.unfinished = still_to_set if failed else set()
        self.side.last_set |= dict.fromkeys(still_to_set, When(self.clock.step, sys.maxsize, 0))
        self.side.never_run = {n for line, n in self.functions.items() if line not in self.called}
        own = {getattr(statement, "name", "") for statement in self.statements}
        for name, x in list(self.namespace.items()):
            if name in self.preloaded:
                continue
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


def _describe(error: BaseException, script: str) -> tuple[int, str]:
    frames = error.__traceback__
    while frames and frames.tb_frame.f_code.co_filename != script:
        frames = frames.tb_next
    traceback.print_exception(
        type(error), error, None if isinstance(error, SyntaxError) else frames
    )
    lines = [frame.lineno for frame in traceback.extract_tb(frames) if frame.filename == script]
    if isinstance(error, SyntaxError) and error.filename == script:
        return error.lineno or 0, f"SyntaxError: {error.msg}"
    return (lines[-1] or 0) if lines else 0, f"{type(error).__name__}: {error}"
