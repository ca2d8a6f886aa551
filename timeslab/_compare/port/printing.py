"""What a port gives to ``print``, as values, and any other text on its standard output."""

from __future__ import annotations

import builtins
import re
import sys
from typing import Any

from ..._core.r_layout import Written
from ...base._writing import Diversion
from ..displayed import Displayed, number
from ..read import from_python
from ..shown import Printed, Side
from ..values import FIGURE, Group, Other, Value
from .clock import Clock

_MOST = 10**6  # lines; a loop may print for ever
_OPTIONS = {"sep", "end", "file", "flush"}
_PLAIN = str, float, int
_DOTS = re.compile(r"\s\.\.\.?,?\s")  # NumPy's and pandas' mark for what they leave out


class Printer:
    def __init__(self, side: Side, clock: Clock, overhears: bool) -> None:
        """If it `overhears`, what goes into the outermost sink counts as printed."""
        self.side, self.clock, self._overhears = side, clock, overhears
        self.is_open = self.is_printing = False
        self._print, self._stdout, self._write = builtins.print, sys.stdout, sys.stdout.write
        builtins.print, sys.stdout.write = self.print, self.write  # type: ignore[method-assign]

    def print(self, *items: Any, **options: Any) -> None:
        out: Any = options.get("file") or sys.stdout
        is_sunk = self._overhears and isinstance(out, Diversion) and out.under is self._stdout
        if self.is_printing or not (is_sunk or out is self._stdout):
            return self._print(*items, **options)
        sep, end = options.get("sep"), options.get("end")
        if not (options.keys() <= _OPTIONS and all(isinstance(s, str | None) for s in (sep, end))):
            return self._print(*items, **options)  # which refuses them
        sep, end = " " if sep is None else sep, "\n" if end is None else end
        self.is_printing = True
        try:
            texts = [str(item) for item in items]
            whole = sep.join(texts) + end  # at once, as the stream is not buffered
            out.write(whole) if is_sunk else self._write(whole)
            if is_sunk:
                self.side.sunk.setdefault(str(out.path), []).append(whole)
        finally:
            self.is_printing = False
        values = [item.value if isinstance(item, Written) else item for item in items]
        parts: list[Value | str] = [sep] * (2 * len(items) - 1)
        parts[::2] = map(_part, values, texts)
        self.note([*parts, end] if end or not parts else parts)
        for item, value, text in zip(items, values, texts, strict=True):
            if not isinstance(value, _PLAIN):
                self.note_display(value, text, isinstance(item, Written))

    def note_display(self, item: Any, text: str, counts_from_one: bool) -> None:
        index = item.index if hasattr(item, "columns") and hasattr(item, "iloc") else None
        is_numbered = index is not None and index.dtype.kind in "iu"
        rows = tuple(row + counts_from_one for row in item.index) if is_numbered else ()
        if (is_cut := bool(_DOTS.search(text))) or rows:
            self.side.printed[-1] = displayed = Displayed(*self.side.printed[-1])
            displayed.rows, displayed.is_cut = rows, is_cut

    def show(self, *items: Any) -> None:
        """A notebook's way: nothing for None, nor for what a drawing call returns."""
        for item in items:
            if item is not None and not _is_drawing(from_python.value(item)):
                self.print(item)

    def write(self, text: str) -> int:
        if text and not self.is_printing:
            self.note([text])
        return self._write(text)

    def note(self, parts: list[Value | str]) -> None:
        if self.is_open:
            self.side.printed[-1].parts.extend(parts)
        elif len(self.side.printed) < _MOST:
            self.side.printed.append(Printed(parts, self.clock.now()))
        self.is_open = not _ends_a_line(parts[-1]) and len(self.side.printed) < _MOST

    def end_line(self) -> None:
        self.is_open = False


def _part(item: Any, text: str) -> Value | str:
    """An object that is not data is compared by the text that it prints as."""
    if isinstance(item, str):
        return text
    if isinstance(item, float) or (isinstance(item, int) and item.bit_length() < 64):
        return number(float(item))
    found = from_python.value(item)
    return text if isinstance(found, Other) and not found.is_inert else found


def _ends_a_line(part: Value | str) -> bool:
    return isinstance(part, str) and part.rstrip(" ").endswith("\n")


def _is_drawing(found: Value) -> bool:
    return found is FIGURE or (isinstance(found, Group) and any(i is FIGURE for i in found.items))
