"""The last lines of a comparison: how much was compared, what came of it, and what was not."""

from __future__ import annotations

import re
import shlex
from collections import Counter
from collections.abc import Iterator

from . import packages
from .judge.diagnosis import OPTIMISER_ERROR, rounded_up
from .judge.findings import CURVE, FIT, KINDS, PRINTED, VARIABLE, Row, key
from .judge.pair import Pair
from .shown import Side

_MOST_UNCHECKED, _MOST_FAILURES, _MOST_NAMED = 3, 5, 12


def lines(pair: Pair) -> Iterator[str]:
    found, wrong = pair.found, pair.found.mismatches
    if found.disturbed:
        yield (
            "WARNING: these were changed or deleted during the check, perhaps by a shell command "
            f"or a package's compiled code: {', '.join(_first(found.disturbed, _MOST_NAMED))}"
        )
    yield _counts(pair)
    failures = [*_failures(pair.original), *_failures(pair.port)]
    missing, never_run = _missing_packages(pair.original), _never_run(pair)
    if wrong:
        yield f"{len(wrong):,} differ{'s' * (len(wrong) == 1)}. Start with {wrong[0].title}."
        if not pair.rules.is_translation:  # translate has none of these options
            yield from _remedies(wrong)
    elif failures:
        yield from ["No difference was found in what had run."] * bool(found.rows)
    elif not any(row.count for row in found.rows):
        yield "Nothing could be compared: the two share no variable, curve or printed value."
    elif not packages.in_the_way(pair.original):
        yield _agreement(pair, [*found.caveats, *missing], never_run)
        return
    if never_run:
        yield f"Not checked: {never_run}."
    yield from failures
    if missing:
        yield f"{_joined(missing)}."


def shortened(paths: list[str], most: int) -> list[str]:
    """A field that every item of a list has is named once."""
    names = list(dict.fromkeys(re.sub(r"\[\d+\]", "[]", path) for path in paths))
    names.sort(key=lambda name: "." in name)
    return _first(names, most)


def _counts(pair: Pair) -> str:
    found, compared = pair.found, Counter(row.kind for row in pair.found.rows)
    totals = found.totals + found.aside
    watched = [kind for kind in (CURVE, PRINTED) if pair.original.was_run]
    kinds = [VARIABLE, *(kind for kind in watched if kind not in pair.rules.left_out)]
    counts = {k: f"{compared[k]:,} of {totals[k]:,} {k}s" for k in KINDS}
    also = _joined([counts[kind] for kind in KINDS[3:] if totals[kind]])
    return f"Compared {_joined([counts[kind] for kind in kinds])}{also and f'; also {also}'}."


def _agreement(pair: Pair, caveats: list[str], never_run: str) -> str:
    unchecked = "; ".join(filter(None, [*_unchecked(pair), never_run]))
    if not (unchecked or caveats):
        return "The two agree on this run."
    start = "These agree on this run"
    if pair.port.skipped or pair.original.skipped:
        start = "No difference was found in the rest"
    elif pair.rules.strict and pair.has_gaps:
        but = "not all could be compared" if pair.rules.is_translation else "--strict fails"
        start = f"No difference was found, but {but}"
    though = f", though {_joined(caveats)}" * bool(caveats)
    return f"{start}{though}." + f" Not checked: {unchecked}." * bool(unchecked)


def _unchecked(pair: Pair) -> Iterator[str]:
    found, script = pair.found, pair.original.script
    skipped = sorted({*pair.original.skipped.values(), *pair.port.skipped.values()})
    if places := list(dict.fromkeys(script.place(each.line) for each in skipped)):
        yield ", ".join(_first(places, _MOST_UNCHECKED))
    yield from shortened(
        [*found.only_original, *found.passed_over, *found.unjudged, *found.ignored], _MOST_UNCHECKED
    )
    yield from (f"{kind}s" for kind in (CURVE, PRINTED) if kind in pair.rules.left_out)
    if not pair.original.was_run:
        yield "what the original drew or printed, which a workspace does not hold"


def _never_run(pair: Pair) -> str:
    spelt = {key(name): name for name in pair.original.variables}
    ours = {spelt.get(key(name), name) for name in pair.port.never_run}
    if pair.original.words:  # and so not those that only the port has
        ours &= pair.original.words
    names = _first(sorted(ours | pair.original.never_run), _MOST_NAMED)
    return f"the function{'s' * (len(names) > 1)} {', '.join(names)}, which never ran" * bool(names)


def _failures(side: Side) -> Iterator[str]:
    name, failed = side.script.name, [each for each in side.skipped.values() if each.is_failure]
    for each in failed[:_MOST_FAILURES]:
        yield f"{name} failed at {side.script.line_name(each.line)}: {each.why.strip()}"
    if rest := [side.script.line_name(each.line) for each in failed[_MOST_FAILURES:]]:
        yield f"{name} also failed at {', '.join(_first(rest, _MOST_NAMED))}"
    if side.failure:
        yield f"{name} {side.failure}"


def _missing_packages(original: Side) -> list[str]:
    hiding = packages.in_the_way(original)
    found = [
        f"R could not load {name}, which has its own {_joined(used)}, so the two cannot be judged"
        for name, used in hiding.items()
    ]
    rest = sorted(original.packages - hiding.keys())
    return [f"R could not load {_joined(rest)}"] * bool(rest) + found


def _remedies(rows: list[Row]) -> Iterator[str]:
    counters = [shlex.quote(row.name) for row in rows if row.is_counter and row.kind == VARIABLE]
    small = [row for row in rows if 0 < row.by_optimiser <= OPTIMISER_ERROR]
    loose = [f"--rtol {shlex.quote(f'{r.name}={rounded_up(r.by_optimiser):g}')}" for r in small]
    if any(row.kind != VARIABLE for row in small):
        loose = [f"--rtol {rounded_up(max(row.by_optimiser for row in small)):g}"]
    if counters:
        yield f"If they are loop counters, add: --ignore {' '.join(counters)}"
    if loose and not any(row.kind == FIT for row in rows):  # another fit is no rounding
        yield f"If the optimiser behind them explains the small differences, add: {' '.join(loose)}"


def _first(names: list[str], most: int) -> list[str]:
    return names[:most] + [f"and {len(names) - most:,} more"] * (len(names) > most)


def _joined(parts: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(parts[:-1]), *parts[-1:]]))
