"""Where the next plot goes, and where the last one went: the state behind R's ``par``."""

from __future__ import annotations

import weakref
from typing import TYPE_CHECKING

from .._calls import fail

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure
    from matplotlib.gridspec import GridSpec

# Inches. A lone panel is taller than a row of a grid, and a large grid shrinks to fit a screen.
LONE_HEIGHT, ROW_HEIGHT, COLUMN_WIDTH, LEAST_WIDTH = 4.2, 2.8, 4.4, 7.5
LARGEST_GRID = 15.0, 13.0


def new_figure(width: float, height: float) -> Figure:
    import matplotlib.pyplot as plt

    from .notebook import FigureShownOnce

    size = max(LEAST_WIDTH, width), height
    return plt.figure(figsize=size, layout="constrained", FigureClass=FigureShownOnce)


class Layout:
    """A grid whose cells are made as they are drawn in, so that an empty one never shows."""

    def __init__(self) -> None:
        self.divide(1, 1, by_column=False)
        self._last: weakref.ref[Axes] | None = None

    def divide(self, rows: int, columns: int, by_column: bool) -> None:
        self.rows, self.columns, self.by_column = rows, columns, by_column
        self.overlay = False
        self._cells: GridSpec | None = None
        self._used = 0

    def next_panel(self) -> Axes:
        overlay, self.overlay = self.overlay, False
        if overlay and (under := self._last_if_open()) and (cell := under.get_subplotspec()):
            return under.figure.add_subplot(cell, facecolor="none")
        if self._cells is None or not _is_open(self._cells.figure):
            self._cells, self._used = self._new_grid(), 0
        if self.by_column:
            column, row = divmod(self._used, self.rows)
        else:
            row, column = divmod(self._used, self.columns)
        cells, self._used = self._cells, self._used + 1
        if self._used == self.rows * self.columns:
            self._cells = None
        assert cells.figure is not None
        return cells.figure.add_subplot(cells[row, column])

    def remember(self, ax: Axes) -> Axes:
        self._last = weakref.ref(ax)
        return ax

    def last_panel(self) -> Axes:
        return self._last_if_open() or fail("there is no open plot to add to; call plot first")

    def _last_if_open(self) -> Axes | None:
        ax = self._last() if self._last else None
        return ax if ax and _is_open(ax.figure) else None

    def _new_grid(self) -> GridSpec:
        width, height = COLUMN_WIDTH * self.columns, max(LONE_HEIGHT, ROW_HEIGHT * self.rows)
        figure = new_figure(min(width, LARGEST_GRID[0]), min(height, LARGEST_GRID[1]))
        return figure.add_gridspec(self.rows, self.columns)


def _is_open(figure: object) -> bool:
    """A figure that was closed, as a notebook does after each cell, will not be shown again."""
    import matplotlib.pyplot as plt

    manager = getattr(getattr(figure, "canvas", None), "manager", None)
    if manager is None or not plt.fignum_exists(manager.num):
        return False
    return plt.figure(manager.num).canvas.manager is manager  # numbers are used again


current = Layout()
