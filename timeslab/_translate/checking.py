"""The check of a port that has just been written, and its repair where a guard trips."""

from collections.abc import Callable, Container, Sequence
from pathlib import Path
from typing import NamedTuple

from .._commands.console import say
from .._compare import check, report, sides
from .._compare.judge.findings import Rules
from .._compare.judge.pair import Pair
from .._compare.plan import Plan
from .program import Port, translate

_MOST_TRIES = 3


class Job(NamedTuple):
    """`write` puts a port's text in place."""

    script: Path
    target: Path
    dialect: str | None
    calls: Sequence[str]
    seconds: float
    write: Callable[[str], None]

    def port(self, calls: Sequence[str] = (), careful: Container[int] = ()) -> Port:
        return translate(self.script, self.dialect, calls, careful, self.target.parent)


def plan_for(job: Job, port: Port, careful: Container[int] = ()) -> Plan:
    """The calls are translated as if they ended the script, but the port stays as it is."""
    if not job.calls:
        return port.plan
    own, longer = port.plan, job.port(job.calls, careful).plan
    steps = own.steps + longer.steps[len(own.steps) :]
    port_steps = own.port_steps + longer.port_steps[-longer.epilogue.count("\n") :]
    return longer._replace(steps=steps, port_steps=port_steps)


def _checked(job: Job, plan: Plan) -> Pair:
    folder = job.script.absolute().parent
    settings = sides.Settings(seconds=job.seconds, folder=folder, withholds=True, plan=plan)
    return check.check(job.script, job.target, settings, Rules(strict=True, is_translation=True))


def _raising(pair: Pair, plan: Plan) -> set[int]:
    """R's lines of each statement that raised in the port, and of the function that it was in."""
    failed = {step: each.line for step, each in pair.port.skipped.items() if each.is_failure}
    steps = {*failed, *(plan.port_steps[line - 1] for line in failed.values() if line)} - {0}
    starts = [*(step.line for step in plan.steps), plan.script.code.count("\n") + 2]
    return {line for k in steps for line in range(starts[k - 1], max(starts[k], starts[k - 1] + 1))}


def _failures(pair: Pair) -> dict[int, str]:
    return {step: each.why for step, each in pair.port.skipped.items() if each.is_failure}


def run(job: Job, port: Port, plan: Plan) -> int:
    """Check the port, giving helpers to each statement that raises. Returns the exit status."""
    for place, why in job.port(job.calls).left if job.calls else ():
        if place.startswith("--call"):
            say(f"  {place}: {why}")
    say("Running both, to compare them ...\n")
    pair, careful = _checked(job, plan), set[int]()
    for _ in range(_MOST_TRIES):
        if not (lines := _raising(pair, plan) - careful):
            break
        careful |= lines
        again = job.port(careful=careful)
        if again.text == port.text or again.left != port.left:
            break
        job.write(again.text)
        second = _checked(job, new_plan := plan_for(job, again, careful))
        if _failures(second) == _failures(pair):  # so no assumption was at fault
            job.write(port.text)
            break
        place = plan.script.place(min(lines))
        say(f"An assumption failed, so the port now has helpers from {place}.\n")
        port, plan, pair = again, new_plan, second
    if pair.port.never_run and not plan.calls:
        pair.found.notes.append("To check a function that never ran, add: --call 'name(arguments)'")
    say(report.render(pair, verbose=False))
    if pair.has_failed:
        return check.CANNOT_TELL
    if port.left:
        return check.MISMATCH
    # A script that shows nothing has still been translated whole.
    return check.status(pair, if_nothing=check.AGREE)
