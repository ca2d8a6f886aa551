"""The comparison, for a terminal."""

from __future__ import annotations

import textwrap
from collections.abc import Iterator
from typing import NamedTuple

from . import verdict
from .judge.findings import KINDS, VARIABLE, Row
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
        "\n".join(verdict.lines(pair)),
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
    blocked = {each.line: each.why for each in port.skipped.values() if not each.is_failure}
    for line, why in [each for each in blocked.items() if each[1]][:_MOST_PLACED]:
        yield f"{pair.original.script.place(line)} was skipped in the port: it {why}"
    for side in (pair.original, port):
        yield from (f"{side.script.place(line)}: {words}" for line, words in side.notes)
    yield from found.notes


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
    names = verdict.shortened(
        paths, _MOST_PLACED if len(paths) > _MOST_LISTED / 2 and are_placed else _MOST_LISTED
    )
    return f"{heading}: {('; ' if are_placed else ', ').join(names)}"


def _wrapped(text: str) -> str:
    if "\n" in text or "--" in text:
        return text
    return textwrap.fill(text, _WIDTH, subsequent_indent="    ", break_on_hyphens=False)


def _error(error: float | None) -> str:
    return "-" if error is None else f"{error:.1e}" if error else "0"
