"""What R's watcher recorded."""

from __future__ import annotations

import functools
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from ..shown import Curve, Held, Printed, Side, Stream, When, figures
from ..values import Value
from . import from_r, r_fits, r_format, r_printed


def fill(side: Side, scratch: Path, stdout: str) -> None:
    if (scratch / "variables").exists():
        side.variables = from_r.variables(r_format.read(scratch / "variables"), scratch)
    pieces: list[tuple[Printed, bool]] = []
    events = r_format.each_in(scratch / "events") if (scratch / "events").exists() else ()
    for order, event in enumerate(events):
        kind, place, *rest = event.content
        (what,), (step, line) = kind.content, place.content
        when, data = When(int(step), order, int(line)), [item.content for item in rest]
        match what:
            case "curve":
                side.curves += _curves(data[0][0], data[1], [c.content for c in data[2]], when)
            case "print" | "cat":
                pieces.append(r_printed.piece(what, rest, when))
            case "kept":
                load = functools.partial(_kept, scratch / f"kept-{data[1][0]:.0f}")
                side.held.setdefault(data[0][0], []).append(Held(load, when))
            case "fit" | "forecast":
                r_fits.note(side, what, rest, when)
            case "note":
                side.notes[when.line, data[0][0]] = None
            case "stream":
                words = np.nan_to_num(data[0], nan=-(2**31)).astype(np.int64)
                side.streams.append(Stream(words[2:].astype(np.uint32), int(words[1]), when))
            case "unseen":
                side.unseen.append((data[0][0], when.line))
            case "counters" | "unfinished":
                getattr(side, what).update(data[0])
    side.printed = r_printed.lines(pieces, stdout)
    side.output = r_printed.unmarked(side.output)
    side.failure = r_printed.unmarked(side.failure)


def _curves(shape: str, where: Any, numbers: list[Any], when: When) -> Iterator[Curve]:
    figure, panel, xlog, ylog, in_barplot = map(int, where)
    for form, points in figures(shape, numbers, (bool(xlog), bool(ylog))):
        name = "placeless bars" if in_barplot and form == "bars" else form
        yield Curve(name, points, (figure, panel), when)


def _kept(path: Path) -> Value:
    return from_r.value(r_format.read(path).content[0])
