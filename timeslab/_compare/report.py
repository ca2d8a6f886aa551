"""The comparison, for a terminal."""

from __future__ import annotations

import re
import shlex
import textwrap
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from .judge.diagnosis import OPTIMISER_ERROR, rounded_up
from .judge.findings import CURVE, KINDS, PRINTED, VARIABLE, Row
from .judge.pair import Pair
from .shown import Side

HEADINGS = "what", "shape", "worst error", "verdict"

_WIDTH = 100
_LAST_LINES = 20  # of a failed script's output
_MOST_LISTED, _MOST_PLACED, _MOST_MISMATCHES, _MOST_UNFOLDED = 40, 6, 20, 25


class Line(NamedTuple):
    cells: tuple[str, str, str, str]
    details: list[str]
    row: Row | None = None


def render(pair: Pair, verbose: bool) -> str:
    paragraphs = [
        *("\n".join(_output(side, verbose)) for side in (pair.original, pair.port)),
        "\n".join(_table(list(lines(pair)))),
        "\n".join(_wrapped(text) for text in lists(pair)),
        "\n".join(map(_wrapped, verdict(pair))),
    ]
    return "\n\n".join(filter(None, paragraphs))


def lines(pair: Pair) -> Iterator[Line]:
    """The mismatches in the order of running, and then what agrees, a line for each long run."""
    wrong = pair.found.mismatches
    for row in wrong[:_MOST_MISMATCHES]:
        own = row.name.removeprefix("earlier ")
        details = [
            why if path == own else f"{path}: {why}" for path, why in row.explanations if why
        ]
        if details and (more := row.mismatches - len(details)):
            details.append(f"and {more} more")
        yield Line((row.title, row.shape, _error(row.error), "MISMATCH"), details, row)
    if len(wrong) > _MOST_MISMATCHES:
        yield Line((f"{len(wrong) - _MOST_MISMATCHES:,} more", "", "", "MISMATCH"), [])
    for kind in KINDS:
        rows = [row for row in pair.found.rows if row.kind == kind and not row.mismatches]
        if len(rows) > (_MOST_UNFOLDED if kind == VARIABLE else 1):
            worst = max((row.error for row in rows if row.error is not None), default=None)
            yield Line((f"{len(rows):,} {kind}s", "", _error(worst), "ok"), [])
            continue
        for row in rows:
            word = "ok" if row.count else "nothing to compare"
            yield Line((row.title, row.shape, _error(row.error), word), [])


def lists(pair: Pair) -> Iterator[str]:
    found, port = pair.found, pair.port
    for line, message in list(port.warnings)[:_MOST_PLACED]:
        yield f"{port.script.place(line)} warns: {message}"
    named = {
        f"Only in {pair.original.script.name}": found.only_original,
        f"Only in {port.script.name}": found.only_port,
        "Not comparable": found.passed_over,
        "Ignored": found.ignored,
        **found.remarks,
        "No variable has the name given to --rtol or --ignore": pair.rules.unused(),
    }
    yield from (_listed(heading, names) for heading, names in named.items() if names)
    for side in (pair.original, port):
        yield from (f"{side.script.place(line)}: {words}" for line, words in side.notes)
    yield from found.notes


def verdict(pair: Pair) -> Iterator[str]:
    found, wrong = pair.found, pair.found.mismatches
    compared = Counter(row.kind for row in found.rows)
    watched = [kind for kind in (CURVE, PRINTED) if pair.original.was_run]
    kinds = [VARIABLE, *(kind for kind in watched if kind not in pair.rules.left_out)]
    counts = {k: f"{compared[k]:,} of {found.totals[k]:,} {k}s" for k in KINDS}
    also = _joined([counts[kind] for kind in KINDS[3:] if found.totals[kind]])
    yield f"Compared {_joined([counts[kind] for kind in kinds])}{also and f'; also {also}'}."
    if wrong:
        yield f"{len(wrong):,} differ{'s' * (len(wrong) == 1)}. Start with {wrong[0].title}."
        yield from _remedies(wrong)
    elif pair.has_failed:
        if found.rows:
            yield "No difference was found in what had run."
    elif not any(row.count for row in found.rows):
        yield "Nothing could be compared: the two share no variable, curve or printed value."
    elif (unchecked := _unchecked(pair)) or found.caveats:
        failing = pair.rules.strict and (found.only_original or found.passed_over)
        start = (
            "No difference was found, but --strict fails" if failing else "These agree on this run"
        )
        caveats = f", though {_joined(found.caveats)}" * bool(found.caveats)
        yield f"{start}{caveats}." + f" Not checked: {unchecked}." * bool(unchecked)
    else:
        yield "The two agree on this run."
    yield from (f"{s.script.name} {s.failure}" for s in (pair.original, pair.port) if s.failure)


def _unchecked(pair: Pair) -> str:
    found = pair.found
    parts = _shortened(
        [*found.only_original, *found.passed_over, *found.ignored], _MOST_PLACED // 2
    )
    parts += [f"{kind}s" for kind in (CURVE, PRINTED) if kind in pair.rules.left_out]
    if not pair.original.was_run:
        parts.append("what the original drew or printed, which a workspace does not hold")
    return "; ".join(parts)


def _remedies(rows: list[Row]) -> Iterator[str]:
    counters = [shlex.quote(row.name) for row in rows if row.is_counter and row.kind == VARIABLE]
    small = [row for row in rows if 0 < row.by_optimiser <= OPTIMISER_ERROR]
    loose = [f"--rtol {shlex.quote(f'{r.name}={rounded_up(r.by_optimiser):g}')}" for r in small]
    if any(row.kind != VARIABLE for row in small):
        loose = [f"--rtol {rounded_up(max(row.by_optimiser for row in small)):g}"]
    if counters:
        yield f"If they are loop counters, add: --ignore {' '.join(counters)}"
    if loose:
        yield f"If the optimiser behind them explains the small differences, add: {' '.join(loose)}"


def _output(side: Side, verbose: bool) -> Iterator[str]:
    said = side.output.rstrip().splitlines()
    if said and (verbose or side.failure):
        cut = not verbose and len(said) > _LAST_LINES
        yield f"{'The end of the output' if cut else 'Output'} of {side.script.name}:"
        yield from (f"  | {line}" for line in (said[-_LAST_LINES:] if cut else said))


def _table(rows: list[Line]) -> Iterator[str]:
    names, shapes = (
        max(len(line.cells[k]) for line in [Line(HEADINGS, []), *rows]) for k in (0, 1)
    )
    for (name, shape, error, word), details, _ in [Line(HEADINGS, []), *rows] if rows else ():
        yield f"{name:{names}}  {shape:{shapes}}  {error:>11}  {word}"
        yield from (f"    {detail}" for detail in details)


def _listed(heading: str, paths: list[str]) -> str:
    are_placed = any(path.endswith(")") for path in paths)
    names = _shortened(
        paths, _MOST_PLACED if len(paths) > _MOST_LISTED / 2 and are_placed else _MOST_LISTED
    )
    return f"{heading}: {('; ' if are_placed else ', ').join(names)}"


def _shortened(paths: list[str], most: int) -> list[str]:
    """A field that every item of a list has is named once."""
    names = list(dict.fromkeys(re.sub(r"\[\d+\]", "[]", path) for path in paths))
    names.sort(key=lambda name: "." in name)
    return names[:most] + [f"and {len(names) - most:,} more"] * (len(names) > most)


def _wrapped(text: str) -> str:
    if "\n" in text or "--" in text or text.startswith("Compared") or " failed" in text:
        return text
    return textwrap.fill(text, _WIDTH, subsequent_indent="    ", break_on_hyphens=False)


def _error(error: float | None) -> str:
    return "-" if error is None else f"{error:.1e}" if error else "0"


def _joined(parts: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(parts[:-1]), *parts[-1:]]))
