"""What an example has reported, while ``timeslab reproduce`` is listening."""

from __future__ import annotations

import textwrap
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import NamedTuple

_WIDTH = 100


class Check(NamedTuple):
    kind: str
    what: str
    expected: str
    ours: str
    holds: bool

    def __str__(self) -> str:
        head = f"  {'ok' if self.holds else 'FAIL':5}{self.kind:10}{self.what}"
        sides = (
            f"{'book' if self.kind == 'published' else 'want'} {self.expected}",
            f"ours {self.ours}",
        )
        if len(line := f"{head}: {', '.join(sides)}") <= _WIDTH:
            return line
        below = [", ".join(sides)] if self.kind == "identity" else sides
        return "\n".join([head, *(wrapped(text, 19) for text in below)])


class Image(NamedTuple):
    file: str
    caption: str
    png: bytes


@dataclass
class Record:
    name: str
    title: str
    introduction: str
    source: str
    keep_figures: bool = False
    checks: list[Check] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    images: list[Image] = field(default_factory=list)

    @property
    def holds(self) -> bool:
        return all(check.holds for check in self.checks)


listening: ContextVar[Record | None] = ContextVar("listening", default=None)


def wrapped(text: str, indent: int = 2) -> str:
    return textwrap.fill(text, _WIDTH, initial_indent=" " * indent, subsequent_indent=" " * indent)
