"""A whole comparison: run both sides, judge each kind, and give the status."""

from __future__ import annotations

import dataclasses
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from .._core.decoding import Unreadable
from . import disturbance, packages, sides
from .judge import curves, decisions, files, fits, printed, seeds, skipped, streams, variables
from .judge.findings import CURVE, PRINTED, Rules
from .judge.pair import Pair
from .shown import Side

AGREE, MISMATCH, CANNOT_TELL = range(3)
_USUAL = sides.Settings()


def check(original: Path, port: Path, settings: sides.Settings, rules: Rules) -> Pair:
    if problem := sides.problem(original, port, settings):
        raise Unreadable(problem)
    with tempfile.TemporaryDirectory(prefix="timeslab-") as name:
        scratch = Path(name).resolve()
        before = disturbance.stamps(path.absolute().parent for path in (original, port))
        with _running(original):
            first = sides.original(original, settings, scratch / "original")
        with _running(port):
            second = sides.port(port, settings, scratch / "port", first)
        pair = judged(first, second, rules, settings)
        if decisions.may_be_hidden(pair):
            lender = dataclasses.replace(first, fits=[], held={})
            quietly = settings._replace(withholds=True, most_pictures=0)
            with _running(port):
                decisions.judge(pair, sides.port(port, quietly, scratch / "alone", lender))
    pair.found.disturbed = [first.name_of(path) for path in disturbance.changed(before)]
    return pair


def judged(original: Side, port: Side, rules: Rules, settings: sides.Settings = _USUAL) -> Pair:
    pair = Pair(original, port, rules)
    found = pair.found
    seeds.note_own_seed(pair, settings.seed)
    if settings.plan:
        skipped.set_aside(pair, settings.plan)
    seeds.judge(pair)
    variables.judge_final(pair)
    variables.judge_overwritten(pair)
    if original.was_run:
        files.judge(pair)
    for kind, judge in ((CURVE, curves.judge), (PRINTED, printed.judge)):
        if original.was_run and kind not in rules.left_out:
            judge(pair)
    fits.judge(pair)  # last, as it asks whether a field that differs was shown
    for what, line in original.unseen:
        kind = PRINTED if "code" in what else CURVE
        # translate keeps inline code in the prose, so it has nothing to fail at.
        listed = found.unjudged if kind == PRINTED and rules.is_translation else found.passed_over
        listed += [f"{what} ({original.script.place(line)})"] * (kind not in rules.left_out)
    found.unjudged += ["messages"] * ("message" in original.words)
    found.passed_over += [f"what R {deed}, as this R cannot be watched" for deed in original.blind]
    found.rows.sort(key=lambda row: row.when)
    if found.mismatches and not pair.has_failed:
        streams.explain(pair)
    return pair


def status(pair: Pair, if_nothing: int = CANNOT_TELL) -> int:
    found = pair.found
    if pair.has_failed:
        return CANNOT_TELL
    if found.mismatches or (pair.rules.strict and pair.has_gaps):
        return MISMATCH
    if packages.in_the_way(pair.original):
        return CANNOT_TELL
    return AGREE if any(row.count for row in found.rows) else if_nothing


@contextmanager
def _running(path: Path) -> Iterator[None]:
    if sys.stderr.isatty():
        print(f"Running {path.name} ...", file=sys.stderr)
    try:
        yield
    except (Unreadable, OSError) as why:
        raise Unreadable(f"cannot read {path}: {getattr(why, 'strerror', why)}") from None
