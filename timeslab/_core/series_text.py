"""A time series as R prints it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import r_layout as layout
from .r_numbers import written

_MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split()  # noqa: SIM905
_WHOLE = 1e-5


def printed(
    x: NDArray[Any], tsp: tuple[float, float, float], names: Sequence[str], digits: int = 7
) -> str:
    (start, end, frequency), shown = tsp, x[: layout.MOST_PRINTED // max(x[:1].size, 1)]
    first, period = round(start * frequency), int(frequency)
    is_aligned = abs(start * frequency - first) < _WHOLE
    is_seasonal = frequency in (4, 12) and is_aligned
    seasons = _MONTHS if period == 12 else [f"Qtr{q}" for q in range(1, 5)]
    ends = [f"{time:.15g}" for time in (start, end)]
    if frequency > 1 and frequency == period and is_aligned:
        ends = [f"c({at // period}, {at % period + 1})" for at in (first, first + len(x) - 1)]
    heading = f"Time Series:\nStart = {ends[0]} \nEnd = {ends[1]} \nFrequency = {frequency:.15g} \n"
    if x.ndim == 1:
        cells = layout.cells(shown, digits)
        body = _calendar(cells, first, seasons) if is_seasonal else layout.numbered(cells)
    else:
        labels = written(np.linspace(start, end, len(x))[: len(shown)], 7)
        labels = [label.rjust(max(len(labels[0]), len(labels[-1]))) for label in labels]
        labels = season_labels(tsp, len(shown)) or labels
        columns = zip(names, shown.T, strict=True)
        body = layout.table(labels, [[name, *layout.cells(c, digits)] for name, c in columns])
    return "\n".join(
        [heading * (not is_seasonal) + body, *layout.omitted(len(x) - len(shown), "times")]
    )


def season_labels(tsp: tuple[float, float, float], count: int) -> list[str]:
    """Such as Jan 1961 and 1987 Q1; none unless the series is monthly or quarterly."""
    start, _, frequency = tsp
    first = round(start * frequency)
    if frequency not in (4, 12) or abs(start * frequency - first) >= _WHOLE:
        return []
    at = [divmod(first + i, int(frequency)) for i in range(count)]
    width = max((len(str(year)) for year, _ in at), default=0)
    return [
        f"{_MONTHS[s]} {y:{width}}" if frequency == 12 else f"{y:{width}} Q{s + 1}" for y, s in at
    ]


def _calendar(cells: list[str], first: int, seasons: list[str]) -> str:
    """A row for each year."""
    year, skipped = divmod(first, len(seasons))
    if skipped + len(cells) <= len(seasons):
        seasons, skipped = seasons[skipped : skipped + len(cells)], 0
    count = len(seasons)
    width = max(map(len, cells))
    cells = [cell.rjust(width) for cell in cells]
    cells = [""] * skipped + cells + [""] * (-(skipped + len(cells)) % count)
    years = [str(year + i) for i in range(len(cells) // count)]
    columns = [[s, *cells[j::count]] for j, s in enumerate(seasons)]
    return layout.table(years, columns)
