"""Live comparisons of the numbers behind `timeslab.graphics` with R's."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product
from typing import Any

import numpy as np
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure

from timeslab import graphics

from .comparison import Outcome
from .live_r import Comparisons, check, r, series

comparison = Comparisons()
outcomes = comparison.outcomes


def _samples() -> list[Any]:
    """Rounded values fall on the breaks, and constant ones have no range to divide."""
    rng = np.random.default_rng(3)
    rounded = [
        (rng.standard_normal(n) + shift).round(1) * 10.0**power
        for n, shift, power in product((2, 7, 60), (0, 30), (-7, -1, 0, 5))
    ]
    return [*series(), *rounded, *(np.full(3, v) for v in (0, 1, 5, -2, 0.3, 123, -4567.8))]


@comparison
def histograms() -> Iterator[Outcome]:
    for x, breaks, right in product(_samples(), ("Sturges", "Scott", "FD", 3, 25), (True, False)):
        if breaks == "FD" and len(np.unique(x)) < 20:  # R then widens its quartiles by other rules
            continue
        ours = graphics.hist(x, breaks, right=right, plot=False)
        call = f"hist(x, {breaks!r}, right = {str(right).upper()}, plot = FALSE)"
        theirs = {field: r(f"{call}${field}", x=x) for field in ours}
        yield check("graphics.hist", "hist", ours, theirs)


@comparison
def boxes() -> Iterator[Outcome]:
    for x in series():
        ax = graphics.boxplot(x, ax=Figure().subplots())
        drawn = np.unique(np.concatenate([np.ravel(line.get_ydata()) for line in ax.lines]))
        theirs = r("b <- boxplot.stats(x); sort(unique(c(b$stats, b$out)))", x=x)
        yield check("graphics.boxplot", "boxplot.stats", drawn, theirs)


@comparison
def colours() -> Iterator[Outcome]:
    levels = np.random.default_rng(4).uniform(size=(200, 4))
    for top in (1, 7, 255):
        ours = [to_rgba(name) for name in graphics.rgb(*(top * levels).T, maxColorValue=top)]
        call = f"rgb(x[, 1], x[, 2], x[, 3], x[, 4], maxColorValue = {top})"
        theirs = r(f"t(col2rgb({call}, TRUE)) / 255", x=top * levels)
        yield check("graphics.rgb", "rgb", ours, theirs)
    ours = [to_rgba(name) for name in graphics.gray(*levels.T[:2])]
    theirs = r("t(col2rgb(gray(x[, 1], x[, 2]), TRUE)) / 255", x=levels)
    yield check("graphics.gray", "gray", ours, theirs)
