"""What R's watcher recorded."""

from __future__ import annotations

import functools
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from ..._core import r_format
from ..shown import Curve, Held, Loan, Printed, Seed, Side, Skipped, Stream, When, figures
from ..values import Value
from . import from_r, r_fits, r_printed, r_proof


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
                side.held.setdefault(data[0][0], []).append(Held(load, when, not data[2][0]))
            case "fit" | "forecast":
                r_fits.note(side, what, rest, when)
            case "note":
                side.notes[when.line, data[0][0]] = None
            case "stream":
                words = np.nan_to_num(data[0], nan=-(2**31)).astype(np.int64)
                side.streams.append(Stream(words[2:].astype(np.uint32), int(words[1]), when))
            case "unseen":
                side.unseen.append((data[0][0], when.line))
            case "twin":
                side.twins[when.line, data[0][0]] = data[1][0]
            case "seed":
                side.seeds.append(Seed(int(data[0][0]), bool(data[1][0]), when))
            case "unseeded":
                side.unseeded.append(when.step)
            case "failed" | "withheld":
                why, names, is_failure = data[0][0], tuple(data[1]), what == "failed"
                side.skipped[when.step] = Skipped(
                    when.line, why, is_failure, names, bool(data[2][0])
                )
                side.unfinished.update(names)
            case "lent":
                files = {p: Path(c) if c else None for p, c in zip(data[2], data[3], strict=True)}
                values = scratch / f"lent-{when.step}"
                side.loans[when.step] = Loan(
                    tuple(data[0]), values, data[1][0], files, data[4], bool(data[5].any())
                )
            case "counters" | "cut_short" | "unfinished" | "never_run" | "words" | "packages":
                getattr(side, what).update(data[0])
    side.printed = r_printed.lines(pieces, stdout)
    side.output = r_printed.unmarked(side.output)
    side.failure = r_printed.unmarked(side.failure)
    if side.streams:  # it got as far as the script
        r_proof.settle(side)
    side.output = side.output.split(r_proof.END, 1)[-1]


def _curves(shape: str, where: Any, numbers: list[Any], when: When) -> Iterator[Curve]:
    figure, panel, xlog, ylog, in_barplot = map(int, where)
    for form, points in figures(shape, numbers, (bool(xlog), bool(ylog))):
        name = "placeless bars" if in_barplot and form == "bars" else form
        yield Curve(name, points, (figure, panel), when)


def _kept(path: Path) -> Value:
    return from_r.value(r_format.read(path).content[0])
