"""What a script was seen to do, in a form that is the same for every language."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._commands.scripts import Script
from .._core.types import Array
from .values import Value

STRAIGHT = ("level", "upright", "sloped")


class When(NamedTuple):
    """The top-level statement, counted from 1; the event's number; and the innermost line."""

    step: int
    order: int
    line: int


class Curve(NamedTuple):
    """`points` has a row (x, y) for each; a straight line's one row is its intercept and slope.

    The other shapes are "line", whose order matters, "segments", whose rows pair up, "points",
    and "bars" or "placeless bars", which R's barplot spaces in its own way.
    """

    shape: str
    points: Array
    panel: tuple[int, int]
    when: When
    is_dated: bool = False  # x is days since 1970, which R may have drawn as years or seconds


class Printed(NamedTuple):
    """One line or object. `digits` are the significant ones, if print was told how many."""

    parts: list[Value | str]
    when: When
    digits: int = 0


class Held(NamedTuple):
    """A value that a variable had, on disk. `was_replaced`: by one not computed from it."""

    load: Callable[[], Value]
    when: When
    was_replaced: bool = True


class Fit(NamedTuple):
    """`model` is R's ``arma`` and then which coefficients were free; for `ar`, the order."""

    kind: str  # "ML", "CSS" or "ar"
    model: tuple[int, ...]
    x: Array | None  # a saved workspace does not say
    xreg: Array
    fields: dict[str, NDArray[Any]]
    when: When


class Stream(NamedTuple):
    """R's generator after a statement: its 624 words, and how many of them are used."""

    key: NDArray[np.uint32]
    position: int
    when: When


class Seed(NamedTuple):
    value: int
    follows_draws: bool
    when: When


class Skipped(NamedTuple):
    """A top-level statement that did not run to its end. It `replaces` or changes `names`."""

    line: int
    why: str
    is_failure: bool = False
    names: tuple[str, ...] = ()
    replaces: bool = False


class Loan(NamedTuple):
    """What one of R's statements changed. `axes` are those of a new panel, if it drew one."""

    names: tuple[str, ...]
    values: Path
    folder: str
    files: dict[str, Path | None]
    axes: Array
    drew_otherwise: bool  # from a generator that is not the default


@dataclass
class Side:
    """`failure` ended the run, and `unfinished` names what the rest of it would have set."""

    script: Script
    variables: dict[str, Value] = field(default_factory=dict)
    curves: list[Curve] = field(default_factory=list)
    printed: list[Printed] = field(default_factory=list)
    held: dict[str, list[Held]] = field(default_factory=dict)
    fits: list[Fit] = field(default_factory=list)
    forecasts: list[tuple[float, Array, Array]] = field(default_factory=list)
    streams: list[Stream] = field(default_factory=list)
    seeds: list[Seed] = field(default_factory=list)
    unseeded: list[int] = field(default_factory=list)  # the steps that deleted the stream
    unseen: list[tuple[str, int]] = field(default_factory=list)
    counters: set[str] = field(default_factory=set)
    cut_short: set[str] = field(default_factory=set)  # counters of loops that were left early
    unfinished: set[str] = field(default_factory=set)
    last_set: dict[str, When] = field(default_factory=dict)
    warnings: dict[tuple[int, str], None] = field(default_factory=dict)
    notes: dict[tuple[int, str], None] = field(default_factory=dict)  # where the check stepped in
    pictures: dict[int, bytes] = field(default_factory=dict)
    written: dict[str, Path] = field(default_factory=dict)  # scratch content, by the path meant
    sunk: dict[str, list[str]] = field(default_factory=dict)  # printed into a file, by its path
    twins: dict[tuple[int, str], str] = field(default_factory=dict)  # read for a missing path
    copies: dict[str, bytes] = field(default_factory=dict)  # of those, if a report is wanted
    folder: Path = field(default_factory=Path)  # where it started
    skipped: dict[int, Skipped] = field(default_factory=dict)
    forgotten: set[int] = field(default_factory=set)  # steps whose output is not compared
    loans: dict[int, Loan] = field(default_factory=dict)
    lost: set[str] = field(default_factory=set)  # variables that the port could not borrow
    never_run: set[str] = field(default_factory=set)  # functions
    words: set[str] = field(default_factory=set)  # every name in the script
    packages: set[str] = field(default_factory=set)  # that could not be loaded
    blind: list[str] = field(default_factory=list)  # what the watcher proved unable to see
    was_run: bool = True
    failure: str = ""
    failed_at: int = 0
    output: str = ""

    def name_of(self, path: str) -> str:
        """From the folder where it started, if the file is in that."""
        is_inside = Path(path).is_relative_to(self.folder)
        return Path(path).relative_to(self.folder).as_posix() if is_inside else path

    @property
    def has_failed(self) -> bool:
        return bool(self.failure) or any(each.is_failure for each in self.skipped.values())

    def forget(self, steps: set[int]) -> None:
        """Drop what those statements showed."""
        self.forgotten |= steps
        records: list[list[Any]] = [self.curves, self.printed, self.fits, self.seeds]
        for shown in records:
            shown[:] = [each for each in shown if each.when.step not in steps]


def figures(
    shape: str, numbers: list[Array], logs: tuple[bool, bool]
) -> Iterator[tuple[str, Array]]:
    """One drawing call as shapes and points, with its style and all that is not drawn gone."""
    if shape == "box":
        place, five, outliers = numbers
        shape, numbers = "points", [place, np.append(five, np.sort(outliers))]
    if not all(map(len, numbers)):
        return
    longest = max(map(len, numbers))
    table = np.column_stack([c if len(c) == longest else np.resize(c, longest) for c in numbers])
    table = table[np.isfinite(table).all(axis=1)]
    if shape in STRAIGHT:
        for a, b in table if shape == "sloped" else ((a, 0) for a in table[:, 0]):
            yield "level" if shape == "sloped" and b == 0 else shape, np.array([[a, b]])
        return
    if shape == "rectangles":
        shape, table = _rectangles(table)
    if shape == "segments" or (shape == "line" and len(table) == 2):
        shape, table = _segments(table.reshape(-1, 2, 2))
    if shape == "polygon":
        table = np.unique(table, axis=0)
        feet = table[:, 1] == 0  # each library closes an area along its baseline in its own way
        shape, table = "points", table[~feet] if 2 <= feet.sum() < len(table) else table
    for axis in np.flatnonzero(logs) if any(logs) else ():
        table = table[table[:, axis] > 0]
    if len(table):
        yield shape, table


def _rectangles(table: Array) -> tuple[str, Array]:
    left, bottom, right, top = table.T
    if not bottom.any():
        return "bars", np.column_stack([(left + right) / 2, top])
    if not left.any():
        return "bars", np.column_stack([(bottom + top) / 2, right])
    return "bars", np.sort(table.reshape(-1, 2, 2), axis=1).reshape(-1, 2)


def _segments(ends: Array) -> tuple[str, Array]:
    """A spike is its tip. Any other segment runs left to right, or else upward."""
    (x0, y0), (x1, y1) = ends.transpose(1, 2, 0)
    spikes = (x0 == x1) & ((y0 == 0) | (y1 == 0))
    backward = np.where(spikes, y0 == 0, (x0 > x1) | ((x0 == x1) & (y0 > y1)))
    ends = np.where(backward[:, None, None], ends[:, ::-1], ends)
    wanted = np.column_stack([np.ones_like(spikes), ~spikes])
    return "points" if spikes.any() else "segments", ends[wanted]
