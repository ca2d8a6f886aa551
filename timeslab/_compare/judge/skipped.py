"""Statements that only one side ran. What came of them is counted apart, and never agrees."""

from __future__ import annotations

from ..plan import Plan
from ..shown import Side, Skipped
from . import matching
from .findings import CURVE, FIT, OVERWRITTEN, PRINTED, VARIABLE
from .pair import Pair


def set_aside(pair: Pair, plan: Plan) -> None:
    """Take out of both records all that the port did not work out for itself."""
    original, port, found = pair.original, pair.port, pair.found
    original.forget(set(original.skipped))
    for step, each in enumerate(plan.steps, 1):
        if each.is_left and step not in original.loans and not original.failure:  # as quit() is
            port.skipped.setdefault(step, Skipped(each.line, ""))
    steps = set(port.skipped)
    steps |= _showing_only_loans(plan, steps)
    for kind, shown in ((CURVE, original.curves), (FIT, original.fits)):
        found.aside[kind] = sum(each.when.step in steps for each in shown)
    found.aside[PRINTED] = sum(
        each.when.step in steps and any(not isinstance(p, str) or p.strip() for p in each.parts)
        for each in original.printed
    )
    for side in (original, port):
        side.forget(steps)
    _set_variables_aside(pair, plan, steps)
    _set_files_aside(original, port, steps | original.skipped.keys())
    for side in (original, port):
        names = {plan.names[name] if side is port else name: t for name, t in plan.calls.items()}
        side.variables = {names.get(name, name): x for name, x in side.variables.items()}
    port.last_set |= {t: port.last_set[n] for n, t in names.items() if n in port.last_set}


def _showing_only_loans(plan: Plan, skipped: set[int]) -> set[int]:
    """The steps that only print a borrowed variable, and so could not disagree."""
    borrowed, found = set[str](), set()
    for step, each in enumerate(plan.steps, 1):
        names = each.words - {"print", "cat", "("}
        if names and names <= borrowed and not each.sets:
            found.add(step)
        borrowed = borrowed | set(each.sets) if step in skipped else borrowed - set(each.sets)
    return found


def _set_variables_aside(pair: Pair, plan: Plan, steps: set[int]) -> None:
    original, port, found = pair.original, pair.port, pair.found
    setters: dict[str, list[int]] = {}
    for step, loan in original.loans.items():
        for name in loan.names:
            setters.setdefault(name, []).append(step)

    def was_borrowed(name: str, before: int) -> bool:
        return max((step for step in setters.get(name, ()) if step < before), default=0) in steps

    for name in list(original.variables):
        spelt = plan.names.get(name, name)
        if was_borrowed(name, len(plan.steps) + 1) or spelt in port.lost:
            port.variables.pop(spelt, None)
            if not matching.is_inert(original.variables.pop(name)):
                found.aside[VARIABLE] += 1
                found.remark("Not worked out by the port", plan.calls.get(name, name))
    for name, history in original.held.items():
        # A value that went into its successor is judged through that, if the port computed it.
        due = [each for each in history if each.was_replaced or each.when.step in steps]
        history[:] = [each for each in due if not was_borrowed(name, each.when.step)]
        found.aside[OVERWRITTEN] += len(due) - len(history)


def _set_files_aside(original: Side, port: Side, steps: set[int]) -> None:
    loans = (loan for step, loan in original.loans.items() if step in steps)
    for path in (path for loan in loans for path in loan.files):
        original.written.pop(path, None)
        port.written.pop(path, None)
