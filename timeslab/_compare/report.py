"""The comparison, for a terminal."""

from __future__ import annotations

import re
import shlex
import textwrap
from collections.abc import Iterator

from .diagnosis import OPTIMISER_ERROR, rounded_up
from .matching import Comparison, Row
from .sides import Side

AGREE, MISMATCH, CANNOT_TELL = range(3)

_WIDTH = 100
_LAST_LINES = 20  # of a failed script's output
_MOST_LISTED = 40


def status(sides: tuple[Side, Side], found: Comparison) -> int:
    if any(side.failure for side in sides):
        return CANNOT_TELL
    if any(row.mismatches for row in found.rows):
        return MISMATCH
    return AGREE if any(row.count for row in found.rows) else CANNOT_TELL


def render(sides: tuple[Side, Side], found: Comparison, unused: list[str], verbose: bool) -> str:
    lists = {
        f"Only in {sides[0].name}": found.only_original,
        f"Only in {sides[1].name}": found.only_port,
        "Not comparable": found.passed_over,
        "Ignored": found.ignored,
        "No variable has the name given to --rtol or --ignore": unused,
    }
    paragraphs = [
        *("\n".join(_output(side, verbose)) for side in sides),
        "\n".join(_table(found.rows)),
        "\n".join(_listed(heading, names) for heading, names in lists.items() if names),
        "\n".join(_conclusion(sides, found)),
    ]
    return "\n\n".join(filter(None, paragraphs))


def _output(side: Side, verbose: bool) -> Iterator[str]:
    lines = side.output.rstrip().splitlines()
    if lines and (verbose or side.failure):
        cut = not verbose and len(lines) > _LAST_LINES
        yield f"{'The end of the output' if cut else 'Output'} of {side.name}:"
        yield from (f"  | {line}" for line in (lines[-_LAST_LINES:] if cut else lines))


def _table(rows: list[Row]) -> Iterator[str]:
    if not rows:
        return
    names = max(len("variable"), *(len(row.name) for row in rows))
    shapes = max(len("shape"), *(len(row.shape) for row in rows))
    yield f"{'variable':{names}}  {'shape':{shapes}}  worst error  verdict"
    for row in rows:
        error = "-" if row.error is None else f"{row.error:.1e}" if row.error else "0"
        verdict = "MISMATCH" if row.mismatches else "ok" if row.count else "nothing to compare"
        yield f"{row.name:{names}}  {row.shape:{shapes}}  {error:>11}  {verdict}"
        for path, why in row.explanations:
            yield f"    {why}" if path == row.name else f"    {path}: {why}"
        if more := row.mismatches - len(row.explanations):
            yield f"    and {more} more"


def _listed(heading: str, paths: list[str]) -> str:
    """A field that every item of a list has is named once."""
    names = list(dict.fromkeys(re.sub(r"\[\d+\]", "[]", path) for path in paths))
    names.sort(key=lambda name: "." in name)
    more = f", and {len(names) - _MOST_LISTED} more" if len(names) > _MOST_LISTED else ""
    text = f"{heading}: {', '.join(names[:_MOST_LISTED])}{more}"
    return textwrap.fill(text, _WIDTH, subsequent_indent="    ", break_on_hyphens=False)


def _conclusion(sides: tuple[Side, Side], found: Comparison) -> Iterator[str]:
    wrong = [row.name for row in found.rows if row.mismatches]
    compared = sum(1 for row in found.rows if row.count or row.mismatches)
    failures = [f"{side.name} {side.failure}" for side in sides if side.failure]
    so_far = " that had been set" if failures else ""
    if wrong:
        verb = "differs" if len(wrong) == 1 else "differ"
        yield f"{len(wrong)} of {_variables(compared)}{so_far} {verb}. Start with {wrong[0]}."
        yield from _remedies(found.rows)
    elif compared:
        yield f"{_variables(compared)}{so_far} {'agrees' if compared == 1 else 'agree'}."
    elif not failures:
        yield "Nothing could be compared: the two share no variable that holds a value."
        if not found.only_port and not found.rows and not found.ignored:
            yield f"Only the top level of {sides[1].name} is seen, not what its functions set."
    yield from failures


def _remedies(rows: list[Row]) -> Iterator[str]:
    counters = [shlex.quote(row.name) for row in rows if row.is_counter]
    small = [row for row in rows if 0 < row.unexplained <= OPTIMISER_ERROR]
    loose = [f"--rtol {shlex.quote(f'{r.name}={rounded_up(r.unexplained):g}')}" for r in small]
    if counters:
        yield f"If they are loop counters, add: --ignore {' '.join(counters)}"
    if loose:
        yield f"If an optimiser explains the small differences, add: {' '.join(loose)}"


def _variables(count: int) -> str:
    return "1 variable" if count == 1 else f"{count} variables"
