"""R's layouts for a table of coefficients, for p-values and for summaries."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from .._core import r_layout
from .._core.r_numbers import written, zapped
from .._core.types import EPS, Array

_WIDTH = 80


def table_of(names: Sequence[str], rows: Mapping[str, Array]) -> str:
    """A column for each name, folded to the width of a terminal."""
    margin = max(map(len, rows))
    blocks = [head := [label.ljust(margin) for label in ["", *rows]]]
    for j, name in enumerate(names):
        cells = [name, *(_shown(row[j]) for row in rows.values())]
        width = max(map(len, cells)) + 2
        if len(blocks[-1][0]) + width > _WIDTH:
            blocks.append(head)
        blocks[-1] = [
            line + cell.rjust(width) for line, cell in zip(blocks[-1], cells, strict=True)
        ]
    return "\n".join(line for block in blocks for line in block)


def _shown(value: float) -> str:
    # R would show a small slope as 0.
    return f"{value:.4f}" if value == 0 or 5e-4 <= abs(value) < 1e9 else f"{value:.3e}"


def chances(p: Array, digits: int) -> list[str]:
    """Those from 0.0001 up share their decimals, and the smaller ones theirs."""
    texts = np.full(len(p), "NA", object)
    for group in (p >= 1e-4, (p >= EPS) & (p < 1e-4)):
        texts[group] = written(p[group], digits) if group.any() else []
    widest, kept = max(map(len, texts)), max(1, digits - 2)
    if (p >= EPS).any() and widest < kept + 6:  # the bound is cut to fit the column
        kept = max(1, widest - 7)
    texts[p < EPS] = "<" + " " * (kept > 1 or widest > 6) + written([EPS], kept)[0]
    return list(texts)


def six_numbers(x: Array) -> dict[str, float]:
    low, first, median, third, high = np.quantile(x, [0, 0.25, 0.5, 0.75, 1]).tolist()
    lower = {"Min.": low, "1st Qu.": first, "Median": median}
    return lower | {"Mean": float(x.mean()), "3rd Qu.": third, "Max.": high}


def summaries(columns: Mapping[str, Array], digits: int) -> str:
    """The `six_numbers` of each, side by side."""
    blocks = []
    for name, x in columns.items():
        texts = written(zapped(np.array([*(found := six_numbers(x)).values()]), 7), digits)
        width = max(map(len, texts))
        cells = [f"{label:7}:{text:>{width}}  " for label, text in zip(found, texts, strict=True)]
        blocks.append([" " * ((14 - len(name)) // 2) + name, *cells])
    return r_layout.table([""] * 6, blocks, is_left=True)
