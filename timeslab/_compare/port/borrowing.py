"""Going on past a statement that the port cannot run, from the results that R had for it."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import numpy as np

from ... import graphics
from ..._core import r_format
from ..._numerics import stream
from ...base._carrying import Fields, Uncarried, carried
from ..plan import Plan, Variable
from ..shown import Loan, Side, Skipped, Stream


class Borrower:
    """`lost` are the port's names for values that R has and the port cannot."""

    def __init__(
        self,
        plan: Plan,
        lender: Side,
        side: Side,
        namespace: dict[str, Any],
        adopt: Callable[[str, Path | None], None],
    ) -> None:
        self.plan, self.lender, self.side = plan, lender, side
        self.namespace, self.adopt = namespace, adopt
        self.lost: set[str] = set()
        self.unset: set[str] = set()  # the port's names that a step which failed in R was to set
        self.redefined: set[str] = set()  # R's names, set where the translator could not see

    def take(
        self, number: int, run: Callable[[], None], mentioned: frozenset[str], made: set[str]
    ) -> None:
        """Run a step, or else borrow it. `mentioned` went into it, and it would set `made`."""
        step, start = self.plan.steps[number - 1], stream.state()
        if failed := self.lender.skipped.get(number):
            if failed.replaces and not step.is_left:  # what follows counts on its result
                self.lose(map(self.spelt, failed.names))
            self.unset |= made
            self.borrow_surroundings(self.lender.loans[number])
            return
        try:
            if not (why := self.obstacle(number)):
                return run()
        except NotImplementedError:
            why = ""  # translate has said why
        except Exception as error:
            if not (why := self.excuse(error, mentioned)):
                self.borrow(number, start)
                raise
        self.side.skipped[number] = Skipped(step.line, why)
        self.borrow(number, start)

    def obstacle(self, number: int) -> str:
        """What an earlier statement, which the port could not run, has changed in R itself."""
        if hidden := self.redefined & self.plan.steps[number - 1].words:
            return f"needs R's new {' and '.join(sorted(hidden))}"
        is_foreign = self.lender.loans[number].drew_otherwise
        return "draws from a generator that is not R's default" * is_foreign

    def excuse(self, error: Exception, mentioned: frozenset[str]) -> str:
        """Why the step could not run, if that is not the port's own fault."""
        if isinstance(error, NameError):
            culprits = (self.lost | self.unset) & {error.name}
        else:
            culprits = {n for n in mentioned if isinstance(self.namespace.get(n), Fields)}
            culprits |= {n for n in mentioned & self.unset if self.namespace.get(n, 0) is None}
        return f"needs R's {' and '.join(sorted(culprits))}" * bool(culprits)

    def borrow(self, number: int, start: tuple[Any, int]) -> None:
        loan, sets = self.lender.loans[number], self.plan.steps[number - 1].sets
        values = {}
        if loan.values.exists():
            saved = r_format.read(loan.values)
            values = dict(zip(r_format.attribute(saved, "names"), saved.content, strict=True))
        self.lose(self.names_set_by(number))
        self.redefined |= set(loan.names) - self.plan.names.keys()
        for name, value in values.items():
            held = sets.get(name) or Variable(self.spelt(name))
            try:
                found = _as_held(carried(value), held)
            except Uncarried:
                continue
            self.namespace[held.name] = found
        self.borrow_surroundings(loan)
        self.borrow_stream(number, start)

    def names_set_by(self, number: int) -> list[str]:
        return [self.spelt(name) for name in self.lender.loans[number].names]

    def borrow_surroundings(self, loan: Loan) -> None:
        for path, content in loan.files.items():
            self.adopt(path, content)
        if Path.cwd() != Path(loan.folder):
            os.chdir(loan.folder)
        if loan.axes.size:  # so that there is a panel for later lines to be added to
            limits, logs = loan.axes[:4].reshape(2, 2), loan.axes[4:] == 1
            xlim, ylim = (10**e if is_log else e for e, is_log in zip(limits, logs, strict=True))
            log = "x" * int(logs[0]) + "y" * int(logs[1])
            graphics.plot(None, xlim=xlim, ylim=ylim, log=log, xaxs="i", yaxs="i")

    def borrow_stream(self, number: int, start: tuple[Any, int]) -> None:
        """Only if the two were in step before, or it would hide that they had parted."""
        before, after = self.stream_after(number - 1), self.stream_after(number)
        was_in_step = before.position == start[1] and np.array_equal(before.key, start[0])
        stream.restore(*(after[:2] if was_in_step else start))

    def stream_after(self, number: int) -> Stream:
        return next(each for each in reversed(self.lender.streams) if each.when.step <= number)

    def lose(self, names: Iterable[str]) -> None:
        for name in names:
            self.namespace.pop(name, None)
            self.lost.add(name)

    def spelt(self, name: str) -> str:
        # One that the port never mentions must not hide what it imports.
        return self.plan.names.get(name, f"_borrowed {name}")

    def finish(self) -> set[str]:
        """The names that are still lost. Another name for a borrowed fit is among them."""
        self.lose([name for name, x in self.namespace.items() if isinstance(x, Fields)])
        return self.lost - self.namespace.keys()


def _as_held(value: Any, held: Variable) -> Any:
    if held.is_array and not hasattr(value, "tsp"):
        value = np.atleast_1d(value)
    return value.astype(int) if held.is_int and hasattr(value, "astype") else value
