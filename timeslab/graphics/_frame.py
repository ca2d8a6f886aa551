"""What surrounds the data: a new panel's labels, limits and scales, or an old panel's."""

from __future__ import annotations

import datetime
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from .._core import calendar, days
from .._core import inputs as check
from .._core.calls import require
from .._plots import canvas, layout
from .._plots.time_axis import numbers_on_axis
from ._par import settings, style
from ._parameters import FRAME, IDLE, OF_A_NEW_PLOT

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MARGIN = 0.04  # of the range, as in R
_BENEATH = 0.4  # matplotlib draws bars at 1, and a grid at 0.5
_SIDES = {
    "o": "left bottom right top", "l": "left bottom", "7": "top right", "c": "top left bottom",
    "[": "top left bottom", "u": "left bottom right", "]": "top right bottom", "n": "",
}  # fmt: skip


class Frame(NamedTuple):
    main: object
    sub: object
    xlab: object
    ylab: object
    xlim: Any
    ylim: Any
    log: str
    options: dict[str, Any]

    @classmethod
    def of(
        cls, words: tuple[object, ...], xlim: Any, ylim: Any, log: str, given: Mapping[str, Any]
    ) -> Frame:
        """`words` are main, sub, xlab and ylab, and `given` the call's graphical parameters."""
        log = check.choice("log", log, ["", "x", "y", "xy", "yx"])
        options = {
            n: v
            for n, v in (settings | dict(given)).items()
            if n in OF_A_NEW_PLOT and v is not None
        }
        for name, value in options.items():
            if name in ("xaxt", "yaxt", "xaxs", "yaxs", "bty"):
                choices = {"t": "sltn", "s": "ri", "y": _SIDES}[name[-1]]
                options[name] = check.choice(name, str(value)[:1].lower(), list(choices))
            elif name.startswith("panel"):
                require(callable(value), f"{name} must be a function that draws, such as grid")
            elif name == "asp":
                options[name] = value == value and check.positive(name, value)
            else:
                options[name] = check.flag(name, value)
        main, sub, xlab, ylab = words
        limits = _limits("xlim", xlim, "x" in log), _limits("ylim", ylim, "y" in log)
        return cls(main, sub, xlab, ylab, *limits, log, options)

    @contextmanager
    def panel(self, ax: Axes | None, xlab: object = "", ylab: object = "") -> Iterator[Axes]:
        """The next cell, to be drawn in. `xlab` and `ylab` serve if the user gave none."""
        ax, options = canvas.panel(ax), self.options
        margins = [_MARGIN * (options.get(f"{axis}axs") != "i") for axis in "xy"]
        ax.use_sticky_edges = False
        ax.margins(*margins)
        yield ax
        for axis in self.log:
            getattr(ax, f"set_{axis}scale")("log", nonpositive="mask")
        if self.xlim is not None:
            ends = numbers_on_axis(ax, self.xlim)
            ax.set_xlim(*_widened(ends, margins[0], "x" in self.log))
        if self.ylim is not None:
            ax.set_ylim(*_widened(self.ylim, margins[1], "y" in self.log))
        if options.get("ann", True):
            xlab = xlab if self.xlab is None else self.xlab
            canvas.label(ax, xlab, ylab if self.ylab is None else self.ylab, self.main)
            if self.sub is not None:
                subtitle(ax, self.sub)
        if options:
            self._finish(ax)

    def _finish(self, ax: Axes) -> None:
        options, has_axes = self.options, self.options.get("axes", True)
        for axis, side in (("x", "bottom"), ("y", "left")):
            if not has_axes or options.get(f"{axis}axt") == "n":
                ax.tick_params(axis, which="both", **{side: False, f"label{side}": False})  # type: ignore[arg-type]
        is_framed = options.get("frame_plot", options.get("frame", has_axes))
        outline(ax, options.get("bty", "o") if is_framed else "n")
        if options.get("asp"):
            ax.set_aspect(options["asp"], "datalim" if ax.get_autoscale_on() else "box")
        if "panel_first" in options:
            data = set(ax.get_children())
            options["panel_first"]()
            for artist in set(ax.get_children()) - data:
                artist.set_zorder(_BENEATH)
        if "panel_last" in options:
            options["panel_last"]()


def require_drawing_options(given: Mapping[str, Any], own: str) -> None:
    """For a call that was told not to draw: a misspelt argument must still be refused."""
    style(
        {name: given[name] for name in given.keys() - own.split()},
        also=IDLE | OF_A_NEW_PLOT | FRAME | {"type", "ax", "log"},
    )


def outline(ax: Axes, bty: str) -> None:
    for side, spine in ax.spines.items():
        spine.set_visible(side in _SIDES[check.choice("bty", bty, list(_SIDES))])


def last_panel(ax: Axes | None) -> Axes:
    return layout.current.last_panel() if ax is None else canvas.panel(ax)


def frozen(ax: Axes | None) -> Axes:
    """The last panel, with limits that what is added cannot move."""
    ax = last_panel(ax)
    if ax.get_autoscalex_on() or ax.get_autoscaley_on():
        ax.get_xlim()  # which settles them
        ax.set_autoscale_on(False)
    return ax


def subtitle(ax: Axes, text: object) -> None:
    canvas.write(
        ax.annotate, text, (0.5, 0), (0, -4), xycoords=ax.xaxis.label,
        textcoords="offset points", ha="center", va="top",
    )  # fmt: skip


def positions(name: str, value: Any) -> Any:
    """Numbers, where NaN leaves a gap, or dates."""
    kind = getattr(getattr(value, "dtype", None), "kind", "O")
    first = next(iter(np.asarray(value, dtype=object).flat), None) if kind == "O" else None
    is_date = isinstance(first, datetime.date | np.datetime64) or hasattr(first, "to_timestamp")
    if not (is_date or kind == "M"):
        return check.vector(name, days.counted(value), at_least=0, nan_ok=True)
    import pandas as pd

    index = pd.Index(value if np.ndim(value) else [value])
    return (calendar.coordinates(index) or [np.asarray(index)])[0]


def _widened(ends: Any, margin: float, logarithmic: bool) -> Any:
    reach = np.array([-margin, margin])
    return (
        ends * (ends[1] / ends[0]) ** reach if logarithmic else ends + (ends[1] - ends[0]) * reach
    )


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
