"""What a port gives to ``print``, as values, and any other text on its standard output."""

from __future__ import annotations

import builtins
import sys
from typing import Any

from ..read import from_python
from ..shown import Printed, Side
from ..values import FIGURE, Group, Other, Value
from .clock import Clock

_MOST = 10**6  # lines; a loop may print for ever


class Printer:
    def __init__(self, side: Side, clock: Clock) -> None:
        self.side, self.clock = side, clock
        self.is_open = self.is_printing = False
        self._print, self._stdout, self._write = builtins.print, sys.stdout, sys.stdout.write
        builtins.print, sys.stdout.write = self.print, self.write  # type: ignore[method-assign]

    def print(self, *items: Any, **options: Any) -> None:
        if self.is_printing or (options.get("file") or sys.stdout) is not self._stdout:
            return self._print(*items, **options)
        sep, end = options.get("sep"), options.get("end")
        parts = [p for item in items for p in (" " if sep is None else sep, _part(item))][1:]
        self.is_printing = True
        try:
            self._print(*items, **options)
        finally:
            self.is_printing = False
        self.note([*parts, "\n" if end is None else end])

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
        self.is_open = not str(parts[-1]).endswith("\n") and len(self.side.printed) < _MOST

    def end_line(self) -> None:
        self.is_open = False


def _part(item: Any) -> Value | str:
    """An object that is not data is compared by the text that it prints as."""
    found = str(item) if isinstance(item, str) else from_python.value(item)
    return str(item) if isinstance(found, Other) and not found.is_inert else found


def _is_drawing(found: Value) -> bool:
    return found is FIGURE or (isinstance(found, Group) and any(i is FIGURE for i in found.items))
