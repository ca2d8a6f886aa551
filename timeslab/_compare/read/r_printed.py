"""What R printed: the values that its watcher recorded, and any other text between them."""

from __future__ import annotations

import re
from collections.abc import Iterator

import numpy as np

from ..._core import r_format
from ..._core.r_format import RObject
from ..._core.r_numbers import written
from ..displayed import Displayed, number
from ..shown import Printed, When
from ..values import TEXT, Block, Other, Value
from . import from_r

# The watcher's marks: a statement's number and line, and the text of what it recorded. A short
# record may stand at the start of that text: its place and kind, and then its fields.
_MARKED = re.compile(
    "\x1d(\\d+),(\\d+)\x1d|"
    "\x1e(?:\x19(\\d+),(\\d+),(print|[ \t,;]*)\x19([^\x1f]*)\x19)?[^\x1f]*\x1f?"
)
_MARKS = re.compile("\x1d\\d+,\\d+\x1d|\x1e\x19[^\x1f]*\x19|[\x1e\x1f]")
_LOST = Other("the start of a very long output")
_ALL_KEPT = 2**23  # characters: of an output shorter than this, none was dropped


def piece(what: str, parts: list[RObject], when: When) -> tuple[Printed, bool]:
    """With whether it ends its line."""
    data = [part.content for part in parts]
    if what == "print":
        digits = int(data[1][0]) if data[1] is not None else 0
        printed = Printed([from_r.value(parts[0])], when, digits)
        if rows := _row_numbers(parts[0]):
            printed = Displayed(*printed)
            printed.rows = rows
        return printed, True
    joined = list(_joined(_concatenated(data[0]), list(data[1])))
    return Printed(joined, when), bool(data[2][0]) or "\n" in "".join(data[1]) or _ends_a_line(
        joined
    )


def lines(pieces: list[tuple[Printed, bool]], stdout: str) -> list[Printed]:
    return in_lines(_with_loose_text(pieces, stdout))


def unmarked(text: str) -> str:
    return _MARKS.sub("", text)


def in_lines(pieces: list[tuple[Printed, bool]]) -> list[Printed]:
    """Join each piece that leaves its line open to the next of the same statement."""
    lines: list[Printed] = []
    is_open = False
    for piece, ends in pieces:
        if is_open and lines[-1].when.step == piece.when.step:
            lines[-1].parts.extend(piece.parts)
        else:
            lines.append(piece)
        is_open = not ends
    return lines


def _row_numbers(x: RObject) -> tuple[int, ...]:
    """Of a data frame. R stores 1 to n as NA and n."""
    rows = x.attributes.get("row.names")
    if rows is None or rows.kind != r_format.INTEGER or not len(rows.content):
        return ()
    if np.isnan(rows.content[0]):
        return tuple(range(1, abs(int(rows.content[1])) + 1))
    return tuple(map(int, rows.content))


def _short_piece(mark: re.Match[str], order: int) -> tuple[Printed, bool]:
    """Its kind is "print", or else cat's separator."""
    when, kind, fields = When(int(mark[3]), order, int(mark[4])), mark[5], mark[6].split("\x19")
    if kind == "print":
        (letter, text) = fields[0][0], fields[0][1:]
        value = Block(np.array([text], TEXT)) if letter == "s" else _read(letter, text)
        return Printed([value], when), True
    parts: list[Value | str] = [kind] * (2 * len(fields) - 1)
    parts[::2] = map(_written_by_cat, fields)
    return Printed(parts, when), _ends_a_line(parts)


def _read(letter: str, text: str) -> Block:
    """A vector, a double or an integer."""
    if letter == "v":
        return Block(np.array([float.fromhex(each) for each in text.split()]))
    return number(float.fromhex(text) if letter == "n" else float(text))


def _written_by_cat(field: str) -> Value | str:
    letter, text = field[:1], field[1:]
    if letter not in ("v", "n", "i") or (letter == "i" and _shows_its_type(float(text))):
        return text
    return _read(letter, text)


def _shows_its_type(integer: float) -> bool:
    """As 100000 does, which as a double is 1e+05. It is kept as text, to compare the notation."""
    return integer % 10**4 == 0 and "e" in written([integer], 7)[0]


def _concatenated(items: list[RObject]) -> Iterator[Value | str]:
    """What cat writes of its arguments: bare values, down the columns."""
    for item in items:
        if item.kind == r_format.LIST:
            yield from _concatenated(item.content)
        elif item.kind in (r_format.TEXTS, r_format.SYMBOL):
            yield from np.atleast_1d(item.content).tolist()
        elif item.kind == r_format.INTEGER and item.content.size == 1:
            value = float(item.content[0])
            yield f"{value:.0f}" if _shows_its_type(value) else number(value)
        elif np.size(item.content) and item.kind != r_format.NULL:
            yield from_r.value(RObject(item.kind, item.content))


def _joined(parts: Iterator[Value | str], separators: list[str]) -> Iterator[Value | str]:
    for i, part in enumerate(parts):
        if i:
            yield separators[(i - 1) % len(separators)]
        yield part


def _ends_a_line(parts: list[Value | str]) -> bool:
    return bool(parts) and isinstance(parts[-1], str) and parts[-1].rstrip(" ").endswith("\n")


def _with_loose_text(pieces: list[tuple[Printed, bool]], stdout: str) -> list[tuple[Printed, bool]]:
    """Put what was printed by other means in its place. The output may have lost its start."""
    marks = list(_MARKED.finditer(stdout))
    seen = max(len(pieces) - sum(1 for mark in marks if not (mark[1] or mark[3])), 0)
    merged, when = pieces[:seen], None
    if len(stdout) > _ALL_KEPT and "\x1d1," not in stdout and any(mark[3] for mark in marks):
        merged.append((Printed([_LOST], When(0, 0, 0)), True))
    for mark, after in zip(marks, [*marks[1:], None], strict=False):
        if mark[1]:
            when = When(int(mark[1]), 0, int(mark[2]))
        elif mark[3]:
            merged.append(_short_piece(mark, merged[-1][0].when.order if merged else 0))
        else:
            merged += pieces[seen : seen + 1]
            seen += 1
        if when and (text := stdout[mark.end() : after.start() if after else None]).strip():
            merged.append((Printed([text], when), True))
    return merged + pieces[seen:]
