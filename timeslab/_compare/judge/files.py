"""The tables and text that both sides wrote, as their numbers and words in order."""

from __future__ import annotations

import csv
import filecmp
import io
import re
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ..._core.types import Array
from ..shown import Side, When
from .findings import WRITTEN, Row
from .pair import Pair
from .tolerance import RTOL, Tolerance, are_residues

_PICTURES = ".bmp .emf .eps .fig .gif .jpeg .jpg .pdf .png .ps .svg .tif .tiff .webp .wmf"
_TOKEN = re.compile(
    r"""(?P<number>(?:(?<![\w.])[-+])?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)
        | -?\b[Ii]nf\b | <NA> | [^\W\d_]+ | [^\w\s.,;:"'()\[\]]""",
    re.VERBOSE,
)
_SPECIALS = {
    "TRUE": "True", "FALSE": "False", "NaN": "NA", "nan": "NA", "<NA>": "NA", "inf": "Inf",
    "-inf": "-Inf",
}  # fmt: skip
_UNNAMED = re.compile(r"x|[VX]?\d+")  # what R and pandas call a column that has no name
_SEVEN_DIGITS = 5.1e-7  # cat and write keep no more. Any coarser rounding is the script's own.
_MOST_BYTES = 2**26
_READ = "read file"
_LAST = When(2**31, 0, 0)

Table = list[list[str]]


class Token(NamedTuple):
    text: str
    is_number: bool
    line: int


def judge(pair: Pair) -> None:
    found, ours = pair.found, _data(pair.port)
    by_name = {pair.port.name_of(path): path for path in ours}
    for path, theirs in _data(pair.original).items():
        name = pair.original.name_of(path)
        partner = ours.pop(path if path in ours else by_name.get(name, ""), None)
        if partner and _holds_only(partner, pair.port.sunk.get(path)):
            found.remark("Compared by the values that were printed into it", name)
            continue
        found.totals[WRITTEN] += 1
        if pair.rules.ignores(name):
            found.ignored.append(name)
        elif partner is None:
            found.only_original.append(f"the file {name}")
        else:
            _judge_one(pair, name, theirs, partner)
    names = map(pair.port.name_of, ours)
    found.only_port += [f"the file {name}" for name in names if not pair.rules.ignores(name)]
    _judge_twins(pair)


def _holds_only(file: Path, printed: list[str] | None) -> bool:
    """At most what was printed, since a second sink may have begun the file anew."""
    text = (_text(file) or "").replace("\r\n", "\n") if printed else ""
    return bool(text) and "".join(printed or ()).endswith(text)


def _judge_twins(pair: Pair) -> None:
    """A stale path is forgiven in the port only if the original has it too."""
    for side in (pair.original, pair.port):
        for (line, given), name in side.twins.items():
            side.notes[line, f"{given} is missing, so the {name} beside the script was read"] = None
    stale = dict.fromkeys(pair.original.twins.values())
    for (line, given), name in pair.port.twins.items():
        if name not in stale:
            place = pair.port.script.place(line)
            pair.found.rows.append(row := Row(_READ, f"the path {given}", "", place))
            row.add_mismatch(row.name, "there is no such file, so the port cannot run by itself")
    if stale:
        pair.found.caveats.append(f"{', '.join(stale)} had to be found beside the script")


def _data(side: Side) -> dict[str, Path]:
    """A picture is judged by its curves."""
    pictures = _PICTURES.split()
    return {p: at for p, at in side.written.items() if Path(p).suffix.lower() not in pictures}


def _judge_one(pair: Pair, name: str, theirs: Path, ours: Path) -> None:
    row = Row(WRITTEN, f"the file {name}", when=_LAST, count=1)
    if filecmp.cmp(theirs, ours, shallow=False):
        row.error = 0
    elif (a := _text(theirs)) is None or (b := _text(ours)) is None:
        pair.found.passed_over.append(row.name)
        return
    else:
        first, second = _cells(a, name), _cells(b, name)
        if _drop_made_up_labels(first, second):
            pair.found.remark("Written with other row numbers or default headings", name)
        _compare(row, _tokens(first), _tokens(second), pair.rules.tolerance(name, pair.rules.usual))
    pair.found.rows.append(row)


def _text(path: Path) -> str | None:
    if path.stat().st_size > _MOST_BYTES:
        return None
    data = path.read_bytes()
    if re.search(rb"[\0-\x08\x0e-\x1a]|\A# Created by Octave", data):
        return None
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("latin-1")


def _cells(text: str, name: str) -> Table:
    """What is not a table has one cell to a line."""
    for delimiter in "\t;, ":
        try:
            table = list(csv.reader(io.StringIO(text, newline=""), delimiter=delimiter))
        except csv.Error:
            continue
        widths = {len(row) for row in table[1:]}
        if len(widths) == 1 and (width := widths.pop()) > 1:
            if len(table[0]) == width - 1:  # write.table has no heading over the row names
                table[0].insert(0, "")
            is_padded = delimiter == " " and not all(map(all, table[1:]))
            if len(table[0]) == width and not is_padded:
                return [table[0], *([cell or "NA" for cell in row] for row in table[1:])]
    is_column = name.lower().endswith(".csv")
    return [["NA" if is_column and line == '""' else line.strip('"')] for line in text.splitlines()]


def _drop_made_up_labels(a: Table, b: Table) -> bool:
    """Whether they differed. A heading is taken for made up only if R's is not a number."""
    differed = _row_numbers(a) != _row_numbers(b)
    if a and b and len(a[0]) == len(b[0]):
        for j, (first, second) in enumerate(zip(a[0], b[0], strict=True)):
            if first[:1].isalpha() and _UNNAMED.fullmatch(first) and second == str(j):
                differed, b[0][j] = True, first
    return differed


def _row_numbers(table: Table) -> int | None:
    """Remove them, and give the first."""
    if len(table) > 1 and len(table[0]) > 1 and not table[0][0]:
        for start in (0, 1):
            if all(row[0] == str(i) for i, row in enumerate(table[1:], start)):
                table[:] = [row[1:] for row in table]
                return start
    return None


def _tokens(table: Table) -> list[Token]:
    return [
        Token(_SPECIALS.get(match[0], match[0]), bool(match["number"]), line)
        for line, cells in enumerate(table, 1)
        for match in _TOKEN.finditer(" ".join(cells))
    ]


def _compare(row: Row, a: list[Token], b: list[Token], tolerance: Tolerance) -> None:
    pairs = list(zip(a, b, strict=False))
    numbers = [(x, y) for x, y in pairs if x.is_number and y.is_number]
    errors = _errors(numbers, tolerance)
    row.count, row.error = max(len(pairs), 1), float(errors.max()) if numbers else None
    wrong = [(x, y) for x, y in pairs if x.text != y.text and not (x.is_number and y.is_number)]
    wrong += [numbers[i] for i in np.flatnonzero(errors > tolerance.rtol)]
    wrong.sort(key=lambda both: both[0].line)
    if len(a) != len(b):
        wrong, row.error = wrong[:1], None  # the rest are out of step
        row.add_mismatch(
            row.name, f"it has {len(a):,} numbers and words, and the port's {len(b):,}"
        )
    for x, y in wrong:
        row.add_mismatch(row.name, f"line {x.line} has {x.text}, and the port's has {y.text}")


def _errors(numbers: list[tuple[Token, Token]], tolerance: Tolerance) -> Array:
    """Each is judged alone, since its neighbours may be in other units."""
    if not numbers:
        return np.zeros(0)
    a, b = np.array([(float(x.text), float(y.text)) for x, y in numbers]).T
    with np.errstate(all="ignore"):
        gaps = np.where(a == b, 0, np.abs(a - b))
        errors = np.where(gaps <= tolerance.atol, 0, gaps / np.where(a == 0, np.abs(b), np.abs(a)))
    errors[np.isnan(errors)] = np.inf
    for i in np.flatnonzero(errors > tolerance.rtol):
        last_digit = max(_last_digit(token.text) for token in numbers[i])
        is_rounded = errors[i] <= _SEVEN_DIGITS and gaps[i] <= 0.501 * last_digit
        if is_rounded or are_residues(a[i : i + 1], b[i : i + 1]):
            errors[i] = 0
    whole = (a == a.round()) & (b == b.round()) & (np.abs(a) < 1e15) & (gaps > tolerance.atol)
    errors[whole & (errors > 0) & (errors <= min(tolerance.rtol, RTOL))] = np.inf
    return errors


def _last_digit(text: str) -> float:
    digits, _, power = text.lower().partition("e")
    return float(f"1e{int(power or 0) - len(digits.partition('.')[2])}")
