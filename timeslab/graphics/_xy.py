"""Points and lines."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from .._core import inputs as check
from .._core import series
from .._core.argument_text import argument_text
from .._core.calls import checked, fail, require, warn
from .._core.types import Array
from .._plots import canvas
from .._plots.time_axis import on_axis
from ._coordinates import Data, coordinates, is_factor, is_frame, several_series
from ._frame import Frame, frozen
from ._par import style
from ._parameters import IDLE, OF_A_NEW_PLOT, with_defaults
from ._style import Style, each, nth

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_TYPES = list("plbcohsSn")
_MOST_PANELS, _MOST_IN_A_COLUMN = 10, 4  # as in R
_NAMED = {"type", "xlim", "ylim", "log", "sub", "xlab"}
_STEPS = {"s": "steps-post", "S": "steps-pre"}


@checked
def plot(
    x: Any,
    y: Any = None,
    type: str | None = None,
    xlim: Any = None,
    ylim: Any = None,
    log: str = "",
    main: object = None,
    sub: object = None,
    xlab: object = None,
    ylab: object = None,
    *,
    ax: Axes | None = None,
    **parameters: Any,
) -> Axes:
    """Draw y against x in the next cell; x alone is drawn against 1 ... n, or its times.

    Parameters
    ----------
    x, y : array_like
        x alone may also be two columns, complex numbers, or a dict with "x" and "y".
        A factor gives bars, or with y boxes; a wider DataFrame, a panel for each pair of columns.
        NaN leaves a gap. None, with both limits, gives an empty frame. Several time series
        get a panel each. The result of `acf`, `spectrum`, `decompose`, `lm` or `hist` is drawn
        as R draws it.
    type : {"p", "l", "b", "o", "h", "s", "S", "n"}
        Points, lines, both, both, spikes, steps, or nothing. The default is "p", but "l" for a
        TimeSeries, or a Series with labels of its own, as for R's ``ts``.
    xlim, ylim : pair, optional
        On an axis of dates, a number is a year.
    log : {"", "x", "y", "xy"}

    Examples
    --------
    >>> g.plot([5, 7], type="l", col="red").lines[0].get_xydata()
    array([[1., 5.],
           [2., 7.]])
    """
    named = {"type": type, "xlim": xlim, "ylim": ylim, "log": log or None, "main": main, "sub": sub}
    named |= {"xlab": xlab, "ylab": ylab, "ax": ax}
    given = {name: value for name, value in named.items() if value is not None} | parameters
    if hasattr(x, "_draw"):
        drawn: Axes = x._draw(*[y] * (y is not None), **given)
        return drawn
    if series.is_timed(x) and series.is_timed(y):
        given.pop("xy_labels", None)  # R's numbers in place of the points
        if given.pop("xy_lines", False):
            given.setdefault("type", "l")
    if y is None and (several_series(x) or "plot_type" in given):
        return plot_ts(x, **given)
    if is_factor(x) or (y is None and is_frame(x) and x.shape[1] > 2):
        from . import _methods  # which draws with this module

        return _methods.of_factor(x, y, **given) if is_factor(x) else _methods.pairs(x, **given)
    data = coordinates(x, y, shares_times=True)
    return together(
        [data], **with_defaults(given, {"type": "l" if data.is_time_series else "p"}), is_one=True
    )


@checked
def plot_ts(x: Any, y: Any = None, plot_type: str = "multiple", **parameters: Any) -> Axes:
    """Draw anything as a time series: several in a panel each, or with "single" in one.

    >>> g.plot_ts([5, 7]).lines[0].get_linestyle()
    '-'
    """
    if y is not None:
        return plot(x, y, **parameters)
    is_single = check.abbreviated("plot_type", plot_type, ("multiple", "single")) == "single"
    name, is_flipped = argument_text(x), parameters.pop("yax_flip", False)
    if not (series.is_timed(x) or hasattr(x, "iloc")):
        x = series.timed(check.array("x", x, nan_ok=True), 1, 1)
    elif hasattr(x, "columns") and not several_series(x):
        x = series.timed(check.array("x", x, nan_ok=True), 1, 1, list(map(str, x.columns)))
    curves, given = (
        several_series(x) or [coordinates(x, None)],
        with_defaults(parameters, {"type": "l"}),
    )
    if is_single or len(curves) == 1:
        if given.get("ylab") is None and name and (len(curves) > 1 or not curves[0].ylab):
            given["ylab"] = name
        return together(curves, **given, is_one=len(curves) == 1)
    if len(curves) > _MOST_PANELS:
        fail(f'x has {len(curves)} series, too many for a panel each; pass plot_type="single"')
    require("ax" not in given, "several series need a figure of their own, so ax cannot be used")
    main, across = (
        given.pop("main", name or None),
        int(given.pop("nc", 1 + (len(curves) > _MOST_IN_A_COLUMN))),
    )
    given.pop("ylab", None)  # as in R, each panel has its series' name
    style({name: given[name] for name in given.keys() - _NAMED}, also=OF_A_NEW_PLOT)
    figure, axes = canvas.grid(down := -(-len(curves) // across), across, 1.7)
    for k, ax in enumerate(cell for j in range(across) for cell in axes[j::across]):
        if k >= len(curves):
            ax.remove()
            continue
        is_lowest = (k + 1) % down == 0 or k + 1 == len(curves)
        last = together(
            [curves[k]], **given | ({} if is_lowest else {"xlab": ""}), ax=ax, is_one=True
        )
        if is_flipped and k % down % 2:
            ax.yaxis.tick_right()
            ax.yaxis.set_label_position("right")
    if main is not None:
        canvas.write(figure.suptitle, main)
    return last


def together(
    curves: list[Data],
    *,
    type: Any,
    xlim: Any = None,
    ylim: Any = None,
    log: str = "",
    main: object = None,
    sub: object = None,
    xlab: object = None,
    ylab: object = None,
    ax: Axes | None = None,
    is_one: bool = False,
    **parameters: Any,
) -> Axes:
    """A new panel. Styles go by curve, or if there `is_one`, by point."""
    look, kinds = style(parameters, also=OF_A_NEW_PLOT), each("type", type, _type)
    frame, first = Frame.of((main, sub, xlab, ylab), xlim, ylim, log, parameters), curves[0]
    for axis, limits in (("x", xlim), ("y", ylim)):
        if (values := np.concatenate([getattr(c, axis) for c in curves])).dtype.kind == "f":
            _require_drawable(axis, values, axis in log, limits is not None)
    with frame.panel(ax, first.xlab, first.ylab if len(curves) == 1 else "") as ax:
        for i, data in enumerate(curves):
            _draw(ax, data.x, data.y, nth(kinds, i), look if is_one else look.only(i))
            if data.x.dtype.kind == "f" and np.isnan(data.y).any():  # R leaves room for the gaps
                ax.update_datalim(np.column_stack([data.x, 0 * data.x]), updatey=False)
        if first.x.dtype.kind != "f":
            canvas.time_ticks(ax, first.x)
    return ax


def added(
    curves: list[Data],
    *,
    type: Any,
    ax: Axes | None = None,
    is_one: bool = False,
    **parameters: Any,
) -> Axes:
    """As `together`, on the last panel."""
    look, kinds = style(parameters, also=IDLE | {"log"}), each("type", type, _type)
    ax = frozen(ax)
    for i, data in enumerate(curves):
        _draw(ax, on_axis(ax, data.x), data.y, nth(kinds, i), look if is_one else look.only(i))
    return ax


@checked
def lines(
    x: Any, y: Any = None, type: str = "l", *, ax: Axes | None = None, **parameters: Any
) -> Axes:
    """Add a line to the last panel, without moving its limits. The arguments are `plot`'s.

    >>> g.plot([1, 2]).get_ylim() == g.lines([0, 9], lty=2).get_ylim()
    True
    """
    return added([coordinates(x, y)], type=type or "l", ax=ax, is_one=True, **parameters)


@checked
def points(
    x: Any, y: Any = None, type: str = "p", *, ax: Axes | None = None, **parameters: Any
) -> Axes:
    """Add points to the last panel, without moving its limits. The arguments are `plot`'s.

    >>> g.plot([1, 2]) is g.points(1.5, 1.5, pch=19)
    True
    """
    return added([coordinates(x, y)], type=type or "p", ax=ax, is_one=True, **parameters)


def _type(name: str, given: str) -> str:
    """R reads only the first letter, so "line" is "l"."""
    first = given[:1] if isinstance(given, str) and given[:1] in _TYPES else given
    return check.choice(name, first, _TYPES)


def _require_drawable(axis: str, values: Array, logarithmic: bool, has_limits: bool) -> None:
    shown = np.isfinite(values) & ((values > 0) | (not logarithmic))
    rule = "positive" if logarithmic else "finite"
    require(has_limits or shown.any(), f"{axis} has no {rule} value, so {axis}lim is needed")
    if logarithmic and (count := (values <= 0).sum()):
        warn(f"{count} of the {axis} values are not positive, and are left off the log scale")


def _draw(ax: Axes, x: Any, y: Array, kind: str, look: Style) -> None:
    if kind in "hn":  # the data set the limits; a spike's foot at 0 does not
        ax.plot(x, y, ls="None")[0].remove()
    if kind == "h" and look.lty[0] != "None":
        limits = ax.dataLim.frozen()
        ax.vlines(x, 0, y, colors=look.col, linestyles=look.lty[:1], lw=look.lwd)  # type: ignore[arg-type]
        ax.dataLim.set_points(limits.get_points())
        ax.autoscale_view()
    line: dict[str, Any] = (
        look.line() | {"clip_on": look.clip} | ({"ls": "None"} if kind == "p" else {})
    )
    if kind in "pbo" and not look.points_differ:
        ax.plot(x, y, **line, **look.point())
        return
    if kind in "lbcosS":
        ax.plot(x, y, drawstyle=_STEPS.get(kind, "default"), **line)
    if kind in "pbo":
        _scatter(ax, x, y, look)


def _scatter(ax: Axes, x: Any, y: Array, look: Style) -> None:
    from matplotlib.markers import MarkerStyle

    for marker in dict.fromkeys(symbol.marker for symbol in look.pch if symbol.marker != ""):
        chosen = [i for i in range(len(y)) if nth(look.pch, i).marker == marker]
        looks = [look.point(i) for i in chosen]
        edges, faces = ([each[part] for each in looks] for part in ("mec", "mfc"))
        has_inside = MarkerStyle(marker).is_filled()
        colours: dict[str, Any] = {"ec": edges, "fc": faces} if has_inside else {"c": edges}
        sizes, widths = [each["ms"] ** 2 for each in looks], [each["mew"] for each in looks]
        ax.scatter(x[chosen], y[chosen], sizes, marker=marker, lw=widths, **colours)
