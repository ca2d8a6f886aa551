"""forecast's plot of an ARIMA fit."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from ... import graphics, stats
from ..._core import inputs as check
from ..._core.calls import checked, fail
from ..._core.types import Array
from ..._numerics.roots import trimmed
from ..._plots import canvas, layout

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@checked
def plot_Arima(
    x: stats.ArimaFit | stats.ArFit,
    type: str = "both",
    main: object = None,
    xlab: object = "Real",
    ylab: object = "Imaginary",
    **parameters: Any,
) -> Axes:
    """Draw the reciprocals of a fit's AR and MA roots, with the unit circle. Any outside are red.

    ``type`` is "both", "ar" or "ma".

    >>> plot_Arima(stats.arima(stats.data("lh"), (1, 0, 0))).get_title()
    'Inverse AR roots'
    """
    wanted = check.abbreviated("type", type, ("both", "ar", "ma"))
    panels = {
        f"Inverse {part.upper()} roots": trimmed(polynomial)
        for part, polynomial in zip(("ar", "ma"), _polynomials(x), strict=True)
        if wanted in (part, "both") and polynomial[1:].any()
    } or {"No AR or MA roots": np.ones(1)}
    axes = (
        canvas.grid(1, 2, layout.LONE_HEIGHT)[1]
        if len(panels) > 1
        else [parameters.pop("ax", None)]
    )
    for (title, polynomial), cell in zip(panels.items(), axes, strict=True):
        usual: dict[str, Any] = {
            "main": title if main is None else main,
            "xlab": xlab,
            "ylab": ylab,
            "bty": "l",
        }
        ax = graphics.plot([-1, 1], [-1, 1], "n", **usual | parameters, ax=cell)
        _in_the_circle(ax, polynomial)
    return ax


def _polynomials(fit: object) -> tuple[Array, Array]:
    if isinstance(fit, stats.ArFit) and fit.ar.ndim == 1:
        return np.append(1, -fit.ar), np.ones(1)
    if not isinstance(fit, stats.ArimaFit):
        fail(f"x must come from arima, or ar of one series, got {type(fit).__name__}", TypeError)
    return fit._polynomials()


def _in_the_circle(ax: Axes, polynomial: Array) -> None:
    across = np.linspace(-1, 1, 501)
    up = np.sqrt(1 - across**2)
    graphics.lines(np.tile(across, 2), np.append(up, -up), col="gray")
    graphics.lines([-2, 2], [0, 0], col="gray")
    graphics.lines([0, 0], [-2, 2], col="gray")
    ax.set_aspect("equal", "box")
    ax.set_xticks([-1, 0, 1])
    ax.set_yticks([-1, 0, 1], ["-i", "0", "i"])
    inverses = 1 / stats.polyroot(polynomial)
    for colour, chosen in (("black", abs(inverses) < 1), ("red", abs(inverses) >= 1)):
        if chosen.any():
            graphics.points(inverses[chosen].real, inverses[chosen].imag, pch=19, col=colour)
