"""What Octave's watcher recorded: the arguments of the drawing and printing calls."""

from __future__ import annotations

import functools
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from ..._core.types import Array
from ..shown import Curve, Held, Printed, Side, When, figures
from ..values import Block, Group, Value, is_text
from . import from_matlab
from .r_printed import in_lines

_JOINED = ("plot", "semilogx", "semilogy", "loglog", "line", "stairs")
_UNSEEN = ("contour", "contourf", "histogram", "imagesc", "mesh", "plot3", "surf")


def fill(side: Side, scratch: Path, stdout: str) -> None:
    if not (scratch / "variables").exists():
        return
    side.variables = from_matlab.variables(scratch / "variables")
    log: Any = side.variables.pop("timeslab_log")
    pieces, figure, panel, is_held = [], 0, 0, False
    for order, event in enumerate(log.items):
        name, (step, line), given = _text(event.items[0]), event.items[1].array.flat, event.items[2]
        when, arguments = When(int(step), order, int(line)), given.items
        if name == "kept":
            load = functools.partial(_kept, scratch / f"kept-{arguments[1].array.item():.0f}")
            side.held.setdefault(_text(arguments[0]), []).append(Held(load, when))
        elif name == "note":
            side.notes[when.line, _text(arguments[0])] = None
        elif name == "twin":
            side.twins[when.line, _text(arguments[0])] = _text(arguments[1])
        elif name == "text written":
            text = _text(arguments[0])
            pieces.append((Printed([text], when), text.endswith("\n")))
        elif name == "value shown":
            pieces.append((Printed(arguments, when), True))
        elif name in ("figure", "clf"):
            figure, panel, is_held = figure + 1, 0, False
        elif name in ("subplot", "nexttile"):
            is_held = False
        elif name == "hold":
            is_held = _text(arguments[0]) != "off" if arguments else not is_held
        elif name in _UNSEEN:
            side.unseen.append((f"what {name} drew", when.line))
        elif shapes := list(_shapes(name, arguments)):
            panel += not (panel and (is_held or name in ("line", "xline", "yline")))
            logs = name in ("semilogx", "loglog"), name in ("semilogy", "loglog")
            side.curves += [
                Curve(*found, (figure or 1, panel), when)
                for shape, numbers in shapes
                for found in figures(shape, numbers, logs)
            ]
    side.printed = in_lines(pieces)


def _shapes(name: str, arguments: list[Value]) -> Iterator[tuple[str, list[Array]]]:
    runs = list(_numeric_runs(arguments))
    if name in ("xline", "yline") and runs:
        yield "upright" if name == "xline" else "level", [runs[0][0].ravel()]
    elif name in _JOINED:
        for run in runs:
            for first in range(0, len(run), 2):
                yield from (("line", pair) for pair in _columns(run[first : first + 2]))
    elif name == "errorbar" and runs:
        *data, below, above = runs[0] if len(runs[0]) > 3 else [*runs[0], runs[0][-1]]
        for x, y in _columns(data[:2]):
            yield "line", [x, y]
            yield "segments", [x, y - below.ravel(), x, y + above.ravel()]
    elif name in ("scatter", "stem", "bar", "barh", "area", "fill") and runs:
        data = runs[0][: 1 if len(runs[0]) > 1 and runs[0][0].size > runs[0][1].size else 2]
        yield from (("polygon" if name == "fill" else "points", xy) for xy in _columns(data))


def _numeric_runs(arguments: list[Value]) -> Iterator[list[Any]]:
    """The data between line styles. Named properties, from the first on, are not data."""
    run: list[Any] = []
    for item in arguments:
        if isinstance(item, Block) and is_text(item.array):
            if run:
                yield run
            run = []
            if len(_text(item)) > 4 and _text(item).isalpha():
                return
        elif isinstance(item, Block):
            run.append(item.array)
    if run:
        yield run


def _columns(data: list[Any]) -> Iterator[list[Array]]:
    if len(data) == 1 and np.iscomplexobj(data[0]):
        data = [data[0].real, data[0].imag]
    tables = [np.atleast_2d(each.real) for each in data]
    tables = [each.T if len(each) == 1 else each for each in tables]
    x, y = tables if len(tables) == 2 else (np.arange(1.0, len(tables[0]) + 1)[:, None], tables[0])
    if len(x) != len(y):
        x, y = (x.T, y) if x.shape[1] == len(y) else (x, y.T)
    for j in range(max(x.shape[1], y.shape[1]) if x.size and y.size else 0):
        yield [x[:, j % x.shape[1]], y[:, j % y.shape[1]]]


def _text(item: Value | Group) -> str:
    return "".join(item.array.ravel()) if isinstance(item, Block) and is_text(item.array) else ""


def _kept(path: Path) -> Value:
    return from_matlab.variables(path)["value"]
