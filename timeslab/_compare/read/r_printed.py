"""What R printed: the values that its watcher recorded, and any other text between them."""

from __future__ import annotations

import re
from collections.abc import Iterator

import numpy as np

from ..shown import Printed, When
from ..values import Value
from . import from_r, r_format
from .r_format import RObject

# The watcher's marks: a statement's number and line, and the text of what it recorded.
_MARKED = re.compile("\x1d(\\d+),(\\d+)\x1d|\x1e[^\x1f]*\x1f?")
_MARKS = re.compile("\x1d\\d+,\\d+\x1d|[\x1e\x1f]")


def piece(what: str, parts: list[RObject], when: When) -> tuple[Printed, bool]:
    """With whether it ends its line."""
    data = [part.content for part in parts]
    if what == "print":
        digits = int(data[1][0]) if data[1] is not None else 0
        return Printed([from_r.value(parts[0])], when, digits), True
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


def _concatenated(items: list[RObject]) -> Iterator[Value | str]:
    """What cat writes of its arguments: bare values, down the columns."""
    for item in items:
        if item.kind == r_format.LIST:
            yield from _concatenated(item.content)
        elif item.kind in (r_format.TEXTS, r_format.SYMBOL):
            yield from np.atleast_1d(item.content).tolist()
        elif item.kind != r_format.NULL:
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
    seen = max(len(pieces) - sum(1 for mark in marks if not mark[1]), 0)
    merged, when = pieces[:seen], None
    for mark, after in zip(marks, [*marks[1:], None], strict=False):
        if mark[1]:
            when = When(int(mark[1]), 0, int(mark[2]))
        else:
            merged += pieces[seen : seen + 1]
            seen += 1
        if when and (text := stdout[mark.end() : after.start() if after else None]).strip():
            merged.append((Printed([text], when), True))
    return merged + pieces[seen:]
