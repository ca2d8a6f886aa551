"""Points and lines."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from .. import _inputs as check
from .. import _labels as labels
from .._calls import checked, require, warn
from .._plots import canvas
from .._types import Array
from ._frame import IGNORED, Frame, along_x, frozen, positions
from ._par import style
from ._style import Style, nth

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_TYPES = list("plbcohsSn")
_STEPS = {"s": "steps-post", "S": "steps-pre"}


class _Data(NamedTuple):
    x: Any
    y: Array
    xlab: object
    ylab: object
    is_time_series: bool = False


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
    """Draw y against x in the next cell; x alone is drawn against 1 ... n, or its index.

    Parameters
    ----------
    x, y : array_like
        x alone may also be two columns, complex numbers, or a dict with "x" and "y".
        NaN leaves a gap. None, with both limits, gives an empty frame.
    type : {"p", "l", "b", "o", "h", "s", "S", "n"}
        Points, lines, both, both, spikes, steps, or nothing. The default is "p", but "l" for a
        Series with labels of its own, as for R's ``ts``.
    xlim, ylim : pair, optional
        On an axis of dates, a number is a year.
    log : {"", "x", "y", "xy"}

    Examples
    --------
    >>> g.plot([5, 7], type="l", col="red").lines[0].get_xydata()
    array([[1., 5.],
           [2., 7.]])
    """
    data, look = _data(() if x is None else x, y), style(parameters, IGNORED)
    kind = _type(type, "l" if data.is_time_series else "p")
    frame = Frame.of(main, sub, xlab, ylab, xlim, ylim, log)
    for axis, values, limits in (("x", data.x, xlim), ("y", data.y, ylim)):
        if values.dtype.kind == "f":
            _require_drawable(axis, values, axis in log, limits is not None)
    with frame.panel(ax, data.xlab, data.ylab) as ax:
        _draw(ax, data.x, data.y, kind, look)
        if data.x.dtype.kind != "f":
            canvas.time_ticks(ax, data.x)
    return ax


@checked
def lines(
    x: Any, y: Any = None, type: str = "l", *, ax: Axes | None = None, **parameters: Any
) -> Axes:
    """Add a line to the last panel, without moving its limits. The arguments are `plot`'s.

    >>> g.plot([1, 2]).get_ylim() == g.lines([0, 9], lty=2).get_ylim()
    True
    """
    return _add(_data(x, y), _type(type, "l"), parameters, ax)


@checked
def points(
    x: Any, y: Any = None, type: str = "p", *, ax: Axes | None = None, **parameters: Any
) -> Axes:
    """Add points to the last panel, without moving its limits. The arguments are `plot`'s.

    >>> g.plot([1, 2]) is g.points(1.5, 1.5, pch=19)
    True
    """
    return _add(_data(x, y), _type(type, "p"), parameters, ax)


def _add(data: _Data, kind: str, parameters: Mapping[str, Any], ax: Axes | None) -> Axes:
    look = style(parameters, "main sub xlab ylab xlim ylim")
    ax = frozen(ax)
    _draw(ax, along_x(ax, data.x), data.y, kind, look)
    return ax


def _type(given: str | None, default: str) -> str:
    """R reads only the first letter, so "line" is "l"."""
    first = given[:1] if isinstance(given, str) and given[:1] in _TYPES else given
    return default if given is None else check.choice("type", first, _TYPES)


def _data(x: Any, y: Any) -> _Data:
    if y is None and isinstance(x, Mapping) and {"x", "y"} <= x.keys():
        x, y = x["x"], x["y"]
    elif y is None and getattr(x, "ndim", 0) == 2 and len(x) > 1 and x.shape[1] == 2:
        x, y = (x.iloc[:, i] if hasattr(x, "iloc") else x[:, i] for i in (0, 1))
    elif y is None and np.iscomplexobj(np.asarray(x)):
        z = check.complex_array("x", x, nan_ok=True).ravel()
        return _Data(z.real, z.imag, "Re", "Im")
    if y is None:
        values = check.vector("x", x, at_least=0, nan_ok=True)
        time, unit = labels.time_axis(x, len(values))
        dated = labels.own_index(x) is not None
        return _Data(time, values, unit if dated else "Index", labels.name_of(x, ""), dated)
    across, up = positions("x", x), check.vector("y", y, at_least=0, nan_ok=True)
    check.require_same_length("x", across, "y", up)
    return _Data(across, up, labels.name_of(x, "x"), labels.name_of(y, "y"))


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
    line: dict[str, Any] = look.line() | ({"ls": "None"} if kind == "p" else {})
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
        sizes = [each["ms"] ** 2 for each in looks]
        ax.scatter(x[chosen], y[chosen], sizes, marker=marker, lw=look.point()["mew"], **colours)
