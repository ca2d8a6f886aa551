"""The check of a port that has just been written."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from .._commands.console import say
from .._compare import check, report, sides
from .._compare.judge.findings import Rules
from .._compare.plan import Plan
from .program import Port, translate


def plan_for(script: Path, dialect: str | None, port: Port, calls: Sequence[str]) -> Plan:
    """The calls are translated as if they ended the script, but the port stays as it is."""
    if not calls:
        return port.plan
    longer, count = translate(script, dialect, calls).plan, len(port.plan.steps)
    return longer._replace(
        steps=port.plan.steps + longer.steps[count:],
        port_steps=port.plan.port_steps + longer.port_steps[-longer.epilogue.count("\n") :],
    )


def run(script: Path, target: Path, plan: Plan, seconds: float, has_left: bool) -> int:
    say("Running both, to compare them ...\n")
    folder = script.absolute().parent
    settings = sides.Settings(seconds=seconds, folder=folder, withholds=True, plan=plan)
    pair = check.check(script, target, settings, Rules(strict=True, is_translation=True))
    if pair.port.never_run and not plan.calls:
        pair.found.notes.append("To check a function that never ran, add: --call 'name(arguments)'")
    say(report.render(pair, verbose=False))
    if pair.has_failed:
        return check.CANNOT_TELL
    if has_left:
        return check.MISMATCH
    # A script that shows nothing has still been translated whole.
    return check.status(pair, if_nothing=check.AGREE)
