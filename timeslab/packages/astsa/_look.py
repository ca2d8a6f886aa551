"""What all of astsa's figures share: its palette, and a panel with a grid."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

import numpy as np

from ... import graphics
from ..._core import inputs as check
from ...graphics._colours import colour
from ...graphics._frame import require_drawing_options
from ...graphics._style import each

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_PALETTE = ("#000000", "#F6483C", "#00BA38", "#1874CD", "#0D9AC0", "#CD1874", "#CD7118", "#9E9E9E")
BLUE, GREY, SHADE = _PALETTE[3], _PALETTE[7], "#99999933"
# astsa's own settings for margins, ticks and sizes. Like R's, they are left to matplotlib.
LOOKS = frozenset(
    "margins omargins nx ny minor nxm nym xm_grid ym_grid mgpp topper llwd scale".split()  # noqa: SIM905
)


def colours(name: str, value: object) -> list[str]:
    """By name, or by number in astsa's palette."""
    found = each(name, value, lambda name, one: colour(name, one, _PALETTE))
    return ["transparent" if one == "none" else one for one in found]


def label(given: object, usual: object = "") -> object:
    """NULL asks for the usual text, and NA for none."""
    if given is None:
        return usual
    return "" if isinstance(given, float) and np.isnan(given) else given


def is_drawn(wish: bool, parameters: dict[str, Any], name: str = "plot") -> bool:
    """A misspelt parameter is refused before any work, and whether or not it would be used."""
    require_drawing_options(parameters, " ".join([*LOOKS, "gg"]))
    return check.flag(name, wish)


def panel(x: Any, y: Any, *, gg: Any = False, col: Any = 1, **parameters: Any) -> Axes:
    """`graphics.plot`, over a grid."""
    is_grey = check.flag("gg", gg)
    given = {name: value for name, value in parameters.items() if name not in LOOKS}
    given |= {name: label(given[name], None) for name in given.keys() & {"main", "xlab", "ylab"}}
    if given.get("bg") is not None:
        given["bg"] = colours("bg", given["bg"])
    ax = graphics.plot(x, y, col=colours("col", col), **given)
    ax.set_axisbelow(True)
    ax.grid(color="white" if is_grey else "#E6E6E6")
    if is_grey:
        ax.set_facecolor("#EBEBEB")
    ax.spines[:].set_color("white" if is_grey else GREY)
    return ax


@contextmanager
def own_figure(cells: Any) -> Iterator[None]:
    """The panels drawn inside fill that `graphics.layout`, and the user's grid starts afresh."""
    before = graphics.par("mfrow")
    graphics.layout(cells)
    try:
        yield
    finally:
        graphics.par(mfrow=before)


def numbered(rows: int, columns: int, order: Any = "C") -> Any:
    return np.arange(1, rows * columns + 1).reshape(rows, columns, order=order)
