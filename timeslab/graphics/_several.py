"""Several curves at once, and the curve of a function."""

from __future__ import annotations

import itertools
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import numpy as np

from .._core import days
from .._core import inputs as check
from .._core.argument_text import argument_text
from .._core.calls import checked, require
from .._plots.time_axis import in_years
from ._coordinates import Data
from ._frame import last_panel, positions
from ._parameters import with_defaults
from ._xy import added, lines, plot, together

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_DIGITS = "1234567890abcdefghijklmnopqrstuvwxyz"


@checked
def matplot(
    x: Any, y: Any = None, type: Any = "p", *, add: bool = False, **parameters: Any
) -> Axes:
    """Draw each column of y against x, or against its own column of x.

    ``type``, ``col``, ``lty``, ``lwd`` and ``pch`` go by column, and by default vary as in R.

    >>> len(g.matplot([[1, 2], [3, 5]], type="l").lines)
    2
    """
    up = _columns("x" if y is None else "y", x if y is None else y)
    if y is None:
        across = np.arange(1.0, len(up) + 1)[:, None]
    else:
        across = positions("x", x)[:, None] if days.kind_of(x) else _columns("x", x)
    check.require_same_length("x", across, "y", up)
    count = max(across.shape[1], up.shape[1])
    pairs = zip(itertools.cycle(across.T), itertools.cycle(up.T), range(count), strict=False)
    curves = [Data(a, b, "", "") for a, b, _ in pairs]
    xlab, ylab = ("", argument_text(x)) if y is None else map(argument_text, (x, y))
    given = {name: value for name, value in parameters.items() if value is not None}
    usual = {
        "lty": range(1, 6),
        "col": range(1, 7),
        "pch": list(_DIGITS),
        "xlab": xlab,
        "ylab": ylab,
    }
    kinds = list(type) if isinstance(type, str) and set(type) <= set("plbcohsSn") else type
    if isinstance(given.get("pch"), str):
        given["pch"] = list(given["pch"])
    return (added if check.flag("add", add) else together)(
        curves, **with_defaults(given, usual), type=kinds
    )


@checked
def matlines(x: Any, y: Any = None, type: Any = "l", **parameters: Any) -> Axes:
    """Add a line for each column to the last panel. The arguments are `matplot`'s.

    >>> g.plot([1, 5]) is g.matlines([[1, 2], [3, 5]])
    True
    """
    return matplot(x, y, type, add=True, **parameters)


@checked
def curve(
    expr: Callable[[Any], Any],
    from_: float | None = None,
    to: float | None = None,
    n: int = 101,
    add: bool = False,
    type: str = "l",
    **parameters: Any,
) -> Axes:
    """Draw a function of a vector at n points: over ``xlim``, the last panel's data, or 0 to 1.

    >>> g.curve(np.sqrt, 0, 4, n=2).lines[0].get_xydata()
    array([[0., 0.],
           [4., 2.]])
    """
    require(callable(expr), "expr must be a function, such as lambda x: x**2")
    ends, is_log = np.array([0.0, 1]), "x" in (parameters.get("log") or "")
    if check.flag("add", add):
        ax = last_panel(parameters.get("ax"))
        is_log, ends = ax.get_xscale() == "log", in_years(ax, np.array(ax.get_xlim()))
        ends = np.log(ends) if is_log else ends
        ends = ends + np.array([1, -1]) * (ends[1] - ends[0]) / 27  # less the two margins of 4%
        ends = np.exp(ends) if is_log else ends
    if parameters.get("xlim") is not None:
        ends = np.array(check.limits("xlim", parameters["xlim"]))
    first = ends[0] if from_ is None else check.number("from_", from_)
    last = ends[1] if to is None else check.number("to", to)
    require(not is_log or min(first, last) > 0, "from_ and to must be positive on a log scale")
    x = (np.geomspace if is_log else np.linspace)(first, last, check.size("n", n, 2))
    y = check.vector("expr", expr(x.copy()), nan_ok=True)
    require(
        len(y) == len(x), f"expr must give a value for each of the {len(x)} points, got {len(y)}"
    )
    if add:
        return lines(x, y, type, **{name: v for name, v in parameters.items() if name != "log"})
    heading, _, body = (name := argument_text(expr)).partition(": ")
    ylab = body if heading == "lambda x" else f"{name}(x)" if name and not body else ""
    return plot(x, y, type, **with_defaults(parameters, {"xlab": "x", "ylab": ylab}))


def _columns(name: str, value: Any) -> Any:
    table = check.array(name, value, nan_ok=True)
    require(table.size and table.ndim <= 2, f"{name} must be a vector or a matrix")
    return table.reshape(len(table), -1) if table.ndim else table.reshape(1, 1)
