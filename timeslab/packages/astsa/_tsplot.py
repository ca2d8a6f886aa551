"""astsa's plot of one series or several."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from ... import graphics
from ..._core import inputs as check
from ..._core.argument_text import argument_text
from ..._core.calls import checked, require
from ..._plots import canvas
from ...graphics._coordinates import Data, coordinates, several_series
from ...graphics._style import each, nth
from ...stats._specification import column_labels
from ._look import colours, label, numbered, own_figure, panel

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_BY_SERIES = "lty", "lwd", "pch"


@checked
def tsplot(
    x: Any,
    y: Any = None,
    main: object = None,
    ylab: object = None,
    xlab: object = None,
    title: object = None,
    type: str | None = None,
    *,
    ncolm: int = 1,
    byrow: bool = True,
    col: Any = 1,
    spaghetti: bool = False,
    addLegend: bool = False,
    location: str = "topright",
    boxit: bool = True,
    horiz: bool = False,
    legend: Any = None,
    **parameters: Any,
) -> Axes:
    """Draw a series against its times, or y against the times x. This is not `timeslab.tsplot`.

    Parameters
    ----------
    x, y : array_like
        Several series in columns get a panel each, on a figure of their own. Then ``ylab``,
        ``xlab``, ``title``, ``col``, ``lty``, ``lwd`` and ``pch`` may have a value for each.
    ncolm, byrow
        How many columns of panels there are, and whether they are filled by rows.
    spaghetti : bool
        Whether several series share one panel.
    addLegend, location, boxit, horiz, legend
        Whether that panel has a legend; its place, frame, direction and words.

    Examples
    --------
    >>> len(tsplot(np.eye(5, 3), spaghetti=True, col=[2, 3, 4]).lines)
    3
    """
    curves, kind = _curves(x, y), type or "l"
    if len(curves) == 1:
        (data,) = curves
        words = {"main": main, "xlab": label(xlab, "Time"), "ylab": label(ylab, data.ylab)}
        return panel(data.x, data.y, type=kind, col=col, **words, **parameters)
    styles: dict[str, list[Any]] = {"col": colours("col", col)}
    styles |= {name: _listed(name, parameters.pop(name, 1)) for name in _BY_SERIES}
    looks = [{name: nth(every, k) for name, every in styles.items()} for k in range(len(curves))]
    if check.flag("spaghetti", spaghetti):
        words = {"main": main, "xlab": label(xlab, "Time"), "ylab": label(ylab)}
        ax = _in_one_panel(curves, looks, kind, words | parameters)
        if check.flag("addLegend", addLegend):
            names = [data.ylab for data in curves] if legend is None else legend
            keys: dict[str, Any] = {**styles, "pch": styles["pch"] if kind[0] in "pbo" else None}
            keys["bty"] = "o" if check.flag("boxit", boxit) else "n"
            graphics.legend(location, legend=names, horiz=horiz, **keys)
        return ax
    require("ax" not in parameters, "several series need a figure of their own, so ax is no use")
    for name, given in (("main", title), ("xlab", xlab), ("ylab", ylab)):
        for k, (data, look) in enumerate(zip(curves, looks, strict=True)):
            usual = {"main": "", "xlab": "Time", "ylab": data.ylab}[name]
            look[name] = usual if given is None else label(nth(_listed(name, given), k))
    across = check.integer("ncolm", ncolm, 1)
    order = "C" if check.flag("byrow", byrow) else "F"
    with own_figure(numbered(-(-len(curves) // across), across, order)):
        for data, look in zip(curves, looks, strict=True):
            ax = panel(data.x, data.y, type=kind, **look, **parameters)
    canvas.write(ax.figure.suptitle, label(main))
    return ax


def _curves(x: Any, y: Any) -> list[Data]:
    name, values = ("x", x) if y is None else ("y", y)
    if y is None and (found := several_series(x)):
        return found
    table = check.array(name, values, nan_ok=True)
    if table.ndim < 2:
        return [coordinates(x, y, shares_times=True)]
    require(table.ndim == 2 and table.size, f"{name} must be a vector or a matrix")
    times = np.arange(1.0, len(table) + 1) if y is None else x
    names = [own for own in column_labels(values) if isinstance(own, str)]
    names = names or [f"Series {k + 1}" for k in range(table.shape[1])]
    if len(names) == 1:
        names = [argument_text(values)]
    pairs = zip(table.T, names, strict=True)
    return [coordinates(times, column)._replace(ylab=own) for column, own in pairs]


def _listed(name: str, value: object) -> list[Any]:
    return each(name, value, lambda _, one: one)


def _in_one_panel(
    curves: list[Data], looks: list[dict[str, Any]], kind: str, parameters: dict[str, Any]
) -> Axes:
    times = np.concatenate([data.x for data in curves])
    ax = panel(times, np.concatenate([data.y for data in curves]), type="n", **parameters)
    marks = {name: parameters[name] for name in parameters.keys() & {"cex", "bg"}}
    for data, look in zip(curves, looks, strict=True):
        graphics.lines(data.x, data.y, kind, ax=ax, **look, **marks)
    return ax
