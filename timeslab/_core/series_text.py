"""A time series as R prints it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .r_numbers import written

_MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split()  # noqa: SIM905
_MOST_PRINTED = 99_999  # R's max.print
_WHOLE = 1e-5


def printed(x: NDArray[Any], tsp: tuple[float, float, float], names: Sequence[str]) -> str:
    (start, end, frequency), flat = tsp, x.ravel()[:_MOST_PRINTED]
    cells = written(flat, 7) if x.dtype.kind != "b" else [str(v).upper() for v in flat]
    first, period = round(start * frequency), int(frequency)
    is_seasonal = frequency in (4, 12) and abs(start * frequency - first) < _WHOLE
    seasons = _MONTHS if period == 12 else [f"Qtr{q}" for q in range(1, 5)]
    if is_seasonal and x.ndim == 1:
        (year, skipped), width = divmod(first, period), period
        if skipped + len(cells) <= period:
            seasons, skipped, width = seasons[skipped : skipped + len(cells)], 0, len(cells)
        rows = _rows([""] * skipped + _even(cells), width)
        return _table([["", *seasons], *([str(year + i), *row] for i, row in enumerate(rows))])
    ends = [f"{time:.15g}" for time in (start, end)]
    if frequency > 1 and frequency == period and abs(start * frequency - first) < _WHOLE:
        ends = [f"c({at // period}, {at % period + 1})" for at in (first, first + len(x) - 1)]
    heading = f"Time Series:\nStart = {ends[0]} \nEnd = {ends[1]} \nFrequency = {frequency:.15g} \n"
    if x.ndim == 1:
        margin, width = len(str(len(cells))) + 2, max(map(len, cells), default=0) + 1
        count = (80 - margin) // width
        lines = (
            f"[{i * count + 1}]".rjust(margin) + "".join(cell.rjust(width) for cell in row if cell)
            for i, row in enumerate(_rows(cells, count))
        )
        return heading + "\n".join(lines)
    labels = written(np.linspace(start, end, len(x)), 7)
    if is_seasonal:
        at = [divmod(first + i, period) for i in range(len(x))]
        labels = [f"{seasons[s]} {y}" if period == 12 else f"{y} Q{s + 1}" for y, s in at]
    columns = [written(column[: _MOST_PRINTED // x.shape[1]], 7) for column in x.T]
    return heading * (not is_seasonal) + _table(
        [["", *names], *map(list, zip(labels, *columns, strict=False))]
    )


def _even(cells: list[str]) -> list[str]:
    width = max(map(len, cells))
    return [cell.rjust(width) for cell in cells]


def _rows(cells: list[str], width: int) -> list[list[str]]:
    cells = cells + [""] * (-len(cells) % width)
    return [cells[i : i + width] for i in range(0, len(cells), width)]


def _table(rows: list[list[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join(" ".join(map(str.rjust, row, widths)) for row in rows)
