"""What surrounds the data: a new panel's labels, limits and scales, or an old panel's."""

from __future__ import annotations

import datetime
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from .. import _calendar as calendar
from .. import _inputs as check
from .._calls import require
from .._plots import canvas, layout

if TYPE_CHECKING:
    from matplotlib.axes import Axes

IGNORED = "axes frame_plot frame asp panel_first panel_last xgap_axis ygap_axis"

_MARGIN = 0.04  # of the data's range, as in R
_EPOCH, _DAYS_A_YEAR = 1970, 365.2425


class Frame(NamedTuple):
    main: object
    sub: object
    xlab: object
    ylab: object
    xlim: Any
    ylim: Any
    log: str

    @classmethod
    def of(
        cls, main: object, sub: object, xlab: object, ylab: object, xlim: Any, ylim: Any, log: str
    ) -> Frame:
        log = check.choice("log", log, ["", "x", "y", "xy", "yx"])
        limits = _limits("xlim", xlim, "x" in log), _limits("ylim", ylim, "y" in log)
        return cls(main, sub, xlab, ylab, *limits, log)

    @contextmanager
    def panel(self, ax: Axes | None, xlab: object = "", ylab: object = "") -> Iterator[Axes]:
        """The next cell, to be drawn in. `xlab` and `ylab` serve if the user gave none."""
        ax = canvas.panel(ax)
        ax.margins(_MARGIN)
        yield ax
        for axis in self.log:
            getattr(ax, f"set_{axis}scale")("log", nonpositive="mask")
        if self.xlim is not None:
            ax.set_xlim(*along_x(ax, self.xlim))
        if self.ylim is not None:
            ax.set_ylim(*self.ylim)
        xlab = xlab if self.xlab is None else self.xlab
        canvas.label(ax, xlab, ylab if self.ylab is None else self.ylab, self.main)
        if self.sub is not None:
            subtitle(ax, self.sub)


def last_panel(ax: Axes | None) -> Axes:
    return layout.current.last_panel() if ax is None else canvas.panel(ax)


def frozen(ax: Axes | None) -> Axes:
    """The last panel, with limits that what is added cannot move."""
    ax = last_panel(ax)
    ax.set(xlim=ax.get_xlim(), ylim=ax.get_ylim())
    return ax


def subtitle(ax: Axes, text: object) -> None:
    canvas.write(
        ax.annotate, text, (0.5, 0), (0, -4), xycoords=ax.xaxis.label,
        textcoords="offset points", ha="center", va="top",
    )  # fmt: skip


def positions(name: str, value: Any) -> Any:
    """Numbers, where NaN leaves a gap, or dates."""
    first = next(iter(np.asarray(value, dtype=object).flat), None)
    is_date = isinstance(first, datetime.date | np.datetime64) or hasattr(first, "to_timestamp")
    if not (is_date or getattr(getattr(value, "dtype", None), "kind", "") == "M"):
        return check.vector(name, value, at_least=0, nan_ok=True)
    import pandas as pd

    index = pd.Index(value if np.ndim(value) else [value])
    return (calendar.coordinates(index) or [np.asarray(index)])[0]


def along_x(ax: Axes, x: Any) -> Any:
    """On an axis of dates a number is a year, as R's ``time`` gives it."""
    if x.dtype.kind in "fiu" and ax.xaxis.have_units():
        return (x - _EPOCH) * _DAYS_A_YEAR
    return x


def _limits(name: str, value: Any, logarithmic: bool) -> Any:
    if value is None:
        return None
    ends = positions(name, value)
    if ends.dtype.kind == "f":
        low, high = check.limits(name, ends)
        require(min(low, high) > 0 or not logarithmic, f"{name} must be positive on a log scale")
        return None if low == high else ends
    require(len(ends) == 2, f"{name} must have 2 values, got {len(ends)}")
    return ends
