"""R's layout for a table of coefficients."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from .._core.types import Array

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
