"""The comparison, as one web page with its pictures inside it."""

from __future__ import annotations

import base64
import io
from collections import Counter
from collections.abc import Iterator
from html import escape
from typing import Any

import numpy as np

from .._commands.folder import page
from .._core.types import Array
from . import report, verdict
from .judge.findings import CURVE
from .judge.pair import Pair
from .shown import Curve, Side

MOST_PICTURES = 60  # of each side

_STYLE = """body { max-width: 76rem; } td:nth-child(1) { overflow-wrap: anywhere; }
.pair { display: grid; grid-template-columns: 1fr 1fr; gap: 1rem; align-items: start; }
"""


def render(pair: Pair) -> str:
    lines = list(report.lines(pair))
    rows = "".join(
        f"<tr><td>{escape(name)}{''.join(f'<small>{escape(d)}</small>' for d in details)}</td>"
        f"<td>{escape(shape)}</td><td>{error}</td>"
        f'<td class="{"fail" if word == "MISMATCH" else "ok"}">{word}</td></tr>\n'
        for (name, shape, error, word), details, _ in lines
    )
    overlays = "".join(
        _figure(_overlay(*row.curves), row.title) for *_, row in lines if row and row.curves
    )
    figures = "".join(_side_by_side(pair))
    body = (
        "".join(f"<p><b>{escape(text)}</b></p>" for text in verdict.lines(pair))
        + f"<table><tr><th>{'</th><th>'.join(report.HEADINGS)}</th></tr>\n{rows}</table>"
        + "".join(f"<p>{escape(text)}</p>" for text in report.lists(pair))
        + f'<h2>Mismatches</h2><div class="pair">{overlays}</div>' * bool(overlays)
        + f"<h2>Figures</h2>{figures}" * bool(figures)
    )
    return page(f"{pair.original.script.name} beside {pair.port.script.name}", body, _STYLE)


def _side_by_side(pair: Pair) -> Iterator[str]:
    """A figure stands beside the one that most of its curves were paired with."""
    theirs, ours = _pictures(pair.original), _pictures(pair.port)
    home = {curve.when: curve.panel[0] for curve in pair.port.curves}
    votes = Counter(
        (int(row.name.split()[1].rstrip(",")), home[row.when])
        for row in pair.found.rows
        if row.kind == CURVE
    )
    partner = dict(key for key, _ in reversed(votes.most_common()))
    spare = [number for number in ours if number not in partner.values()]
    for first, second in [*((n, partner.get(n, 0)) for n in theirs), *((0, n) for n in spare)]:
        cells = (
            _figure(own[n], f"{side.script.name}, figure {n}") if n in own else "<div></div>"
            for side, own, n in ((pair.original, theirs, first), (pair.port, ours, second))
        )
        yield f'<div class="pair">{"".join(cells)}</div>\n'
    if any(c.panel[0] > MOST_PICTURES for side in (pair.original, pair.port) for c in side.curves):
        yield f"<p>Only the first {MOST_PICTURES} figures of each side are shown.</p>"


def _pictures(side: Side) -> dict[int, bytes]:
    """Where the engine left no picture, as Octave never does, one is drawn from the curves."""
    missing: dict[int, list[Curve]] = {}
    for curve in side.curves:
        if curve.panel[0] <= MOST_PICTURES and curve.panel[0] not in side.pictures:
            missing.setdefault(curve.panel[0], []).append(curve)
    redrawn = {number: _redrawn(curves) for number, curves in missing.items()}
    return dict(sorted((side.pictures | redrawn).items()))


def _redrawn(curves: list[Curve]) -> bytes:
    panels = list(dict.fromkeys(curve.panel for curve in curves))[:12]
    figure, axes = _canvas(len(panels))
    for curve in (curve for curve in curves if curve.panel in panels):
        ax, (a, b) = axes[panels.index(curve.panel)], curve.points[0]
        if curve.shape in ("level", "sloped"):
            ax.axline((0, a), slope=b)
        elif curve.shape == "upright":
            ax.axvline(a)
        else:
            ax.plot(*curve.points.T, "-" if curve.shape == "line" else ".")
    return _png(figure)


def _overlay(a: Array, b: Array) -> bytes:
    figure, (top, bottom) = _canvas(2)
    few, common = max(len(a), len(b)) < 100, min(len(a), len(b))
    with np.errstate(all="ignore"):
        a, b = (np.where(np.abs(each) < 1e300, each, np.nan) for each in (a, b))
        top.plot(*a.T, "o-" if few else "-", c="#222222", mfc="none", lw=1, label="original")
        top.plot(*b.T, "x--" if few else "--", c="#c8372d", lw=1, label="port")
        bottom.plot(a[:common, 0], b[:common, 1] - a[:common, 1], ".-" if few else "-", lw=1)
    top.legend()
    bottom.sharex(top)
    bottom.set_ylabel("port − original, in y")
    return _png(figure)


def _canvas(rows: int) -> tuple[Any, Any]:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(7.5, max(4.2, 2.2 * rows)), layout="constrained")
    return figure, figure.subplots(rows, squeeze=False)[:, 0]


def _png(figure: Any) -> bytes:
    figure.savefig(png := io.BytesIO(), format="png", dpi=80)
    return png.getvalue()


def _figure(png: bytes, caption: str) -> str:
    return (
        f'<figure><img src="data:image/png;base64,{base64.b64encode(png).decode()}" '
        f'alt="{escape(caption)}"><figcaption>{escape(caption)}</figcaption></figure>'
    )
