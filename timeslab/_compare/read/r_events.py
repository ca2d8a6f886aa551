"""What R's watcher recorded, and the fits in a saved workspace."""

from __future__ import annotations

import functools
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from ..shown import Curve, Fit, Held, Printed, Side, Stream, When, figures
from ..values import Block, Group, Value, is_text
from . import from_r, r_format
from .r_format import RObject

# The watcher's marks: a statement's number and line, and the text of what it recorded.
_MARKED = re.compile("\x1d(\\d+),(\\d+)\x1d|\x1e[^\x1f]*\x1f?")
_MARKS = re.compile("\x1d\\d+,\\d+\x1d|[\x1e\x1f]")
_FIELDS = """
coef sigma2 var.coef mask loglik aic residuals code ar var.pred x.mean resid asy.var.coef
"""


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
            case "print":
                digits = int(data[1][0]) if data[1] is not None else 0
                pieces.append((Printed([from_r.value(rest[0])], when, digits), True))
            case "cat":
                parts = list(_joined(_concatenated(data[0]), list(data[1])))
                ends = bool(data[2][0]) or "\n" in "".join(data[1]) or _ends_a_line(parts)
                pieces.append((Printed(parts, when), ends))
            case "kept":
                load = functools.partial(_kept, scratch / f"kept-{data[1][0]:.0f}")
                side.held.setdefault(data[0][0], []).append(Held(load, when))
            case "fit":
                side.fits.append(_fit(rest[0], data[1], data[2], bool(data[3][0]), when))
            case "forecast":
                side.forecasts.append((data[0][0], data[1], data[2]))
            case "stream":
                words = np.nan_to_num(data[0], nan=-(2**31)).astype(np.int64)
                side.streams.append(Stream(words[2:].astype(np.uint32), int(words[1]), when))
            case "unseen":
                side.unseen.append((data[0][0], when.line))
            case "counters" | "unfinished":
                getattr(side, what).update(data[0])
    side.printed = in_lines(_with_loose_text(pieces, stdout))
    side.output = _MARKS.sub("", side.output)
    side.failure = _MARKS.sub("", side.failure)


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


def saved_fits(x: RObject) -> Iterator[Fit]:
    if "Arima" in from_r.attribute(x, "class"):
        fit = _fit(x, None, None, False, When(0, 0, 0))
        yield fit._replace(kind="CSS" if np.isnan(fit.fields["aic"]).any() else "ML")
    elif x.kind in (r_format.LIST, r_format.PAIRLIST):
        for item in x.content:
            yield from saved_fits(item if x.kind == r_format.LIST else item[1])


def _curves(shape: str, where: Any, numbers: list[Any], when: When) -> Iterator[Curve]:
    figure, panel, xlog, ylog, in_barplot = map(int, where)
    for form, points in figures(shape, numbers, (bool(xlog), bool(ylog))):
        name = "placeless bars" if in_barplot and form == "bars" else form
        yield Curve(name, points, (figure, panel), when)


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


def _kept(path: Path) -> Value:
    return from_r.value(r_format.read(path).content[0])


def _fit(fit: RObject, x: Any, xreg: Any, by_squares: bool, when: When) -> Fit:
    with r_format.plainly():
        group = from_r.value(fit)
        if not isinstance(group, Group):
            raise TypeError
        arrays = {
            name: item.array
            for name, item in zip(group.names, group.items, strict=True)
            if isinstance(item, Block) and not is_text(item.array)
        }
        fields = {n.replace(".", "_"): arrays[n] for n in _FIELDS.split() if n in arrays}
        regressors = np.zeros(0) if xreg is None else xreg
        if "arma" not in arrays:
            return Fit("ar", (int(arrays["order"][0]),), x, regressors, fields, when)
        p, q, P, Q, period, d, D = map(int, arrays["arma"])
        model = p, q, P, Q, period if P or Q or D else 1, d, D, *map(int, fields["mask"])
        if {"coef", "sigma2", "var_coef", "loglik", "aic", "residuals"} - fields.keys():
            raise KeyError
        return Fit("CSS" if by_squares else "ML", model, x, regressors, fields, when)
