"""Axes, the frame and the grid, added to the last panel."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from .._core import inputs as check
from .._core.calls import checked, require
from .._plots import canvas
from .._plots.time_axis import numbers_on_axis
from ._frame import frozen, outline, positions
from ._par import settings, style
from ._shapes import lettering
from ._style import each

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_SIDES = "bottom", "left", "top", "right"


@checked
def axis(
    side: int,
    at: Any = None,
    labels: Any = True,
    tick: bool = True,
    *,
    pos: float | None = None,
    ax: Axes | None = None,
    **parameters: Any,
) -> Axes:
    """Add an axis on side 1 to 4, with ticks ``at`` and their ``labels``, or at ``pos`` inside.

    >>> _ = g.plot([1, 2], xaxt="n")
    >>> g.axis(1, [1, 2], ["a", "b"]).child_axes[0].get_xticklabels()[0].get_text()
    'a'
    """
    side, look = check.integer("side", side, 1, 4), style(parameters, "axis")
    ax, name, is_across = frozen(ax), _SIDES[side - 1], side % 2 == 1
    places = None if at is None else positions("at", at)
    words = (
        None
        if isinstance(labels, bool)
        else each("labels", labels, lambda _, v: canvas.escaped(lettering(v)))
    )
    require(
        words is None or (places is not None and len(places) == len(words)),
        "labels must be as many as at",
    )
    make: Any = ax.secondary_xaxis if is_across else ax.secondary_yaxis
    added = make(name) if pos is None else make(check.number("pos", pos), transform=ax.transData)
    added.set_alignment(name)
    scale = added.xaxis if is_across else added.yaxis
    if places is not None:
        scale.set_ticks(numbers_on_axis(ax, places) if is_across else places, words)
    own = ax.xaxis if is_across else ax.yaxis
    if side <= 2 and pos is None and not any(text.get_visible() for text in own.get_ticklabels()):
        own.labelpad = 20 if is_across else 32  # its title knows nothing of the added labels
    added.tick_params(color=look.col[0], width=0.8 * look.lwd[0])
    added.tick_params(**{name: check.flag("tick", tick), f"label{name}": labels is not False})
    added.spines[name].set(
        visible=bool(tick), color=look.col[0], ls=look.lty[0], lw=0.8 * look.lwd[0]
    )
    return ax


@checked
def box(*, ax: Axes | None = None, **parameters: Any) -> Axes:
    """Draw the frame of the last panel, on the sides that ``bty`` gives.

    >>> _ = g.plot([1, 2], axes=False)
    >>> g.box().spines["top"].get_visible()
    True
    """
    look, ax = style(parameters), frozen(ax)
    outline(ax, parameters.get("bty") or settings.get("bty") or "o")
    for spine in ax.spines.values():
        spine.set(color=look.col[0], ls=look.lty[0], lw=0.8 * look.lwd[0])
    return ax


@checked
def grid(
    nx: float | None = None,
    ny: float | None = check.DefaultNumber(-1),
    col: Any = "lightgray",
    lty: Any = "dotted",
    lwd: Any = None,
    *,
    ax: Axes | None = None,
) -> Axes:
    """Add a grid at the ticks, or of nx by ny cells. NaN leaves a direction out; ny is nx.

    >>> g.plot([1, 2]) is g.grid()
    True
    """
    look, ax = style({"col": col, "lty": lty, "lwd": lwd}), frozen(ax)
    for name, count, scale in (
        ("nx", nx, ax.xaxis),
        ("ny", nx if isinstance(ny, check.DefaultNumber) else ny, ax.yaxis),
    ):
        if count is None:
            scale.grid(True, **look.line())
        elif count == count:
            for share in np.linspace(0, 1, check.integer(name, count, 0, 10**4) + 1)[1:-1]:
                ends = ([share] * 2, [0, 1])[:: 1 if name == "nx" else -1]
                ax.plot(*ends, transform=ax.transAxes, zorder=0.5, **look.line())
    ax.set_axisbelow(True)
    return ax
