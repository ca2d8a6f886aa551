"""The coherency and phase of pairs of series, with Bloomfield's (1976, §9.4) intervals."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
import scipy

from .._core import inputs as check
from .._core.calls import require
from .._core.types import Array
from .._plots import canvas
from ..graphics import lines, plot

if TYPE_CHECKING:
    from ._spectrum import Spectrum

_LOOKS = {
    "coherency": ("Squared Coherency", "squared coherency", (0, 1)),
    "phase": ("Phase spectrum", "phase", (-np.pi, np.pi)),
}
_STEEPEST = 0.9999  # the sine of the phase's reach


def draw(
    x: Spectrum, kind: str, ci: float, ci_col: Any = "blue", ci_lty: Any = 3, **parameters: Any
) -> Any:
    """A panel for each pair, below the diagonal."""
    require(x.coh is not None, f"a plot of the {kind} needs several series")
    count, level = x.spec.shape[1], check.probability("ci", ci)
    title, ylab, ylim = _LOOKS[kind]
    main = parameters.pop("main", f"Series: {x.series} -- " * bool(x.series) + title)
    usual: dict[str, Any] = {"type": "l", "xlab": "frequency", "ylab": ylab, "ylim": ylim}
    panels: list[dict[str, Any]] = [{"main": main}]
    if count > 2:
        require(
            "ax" not in parameters, "the pairs need a figure of their own, so ax cannot be used"
        )
        panels = _panels(x._names or [f"Series {k + 1}" for k in range(count)], main)
    for own, coh, phase in zip(panels, x.coh.T, x.phase.T, strict=True):
        estimate, *bounds = (
            _phase(phase, coh, x.df, level) if kind == "phase" else _coherency(coh, x.df, level)
        )
        ax = plot(x.freq, estimate, **usual | parameters | own)
        for bound in bounds:
            lines(x.freq, bound, col=ci_col, lty=ci_lty, ax=ax)
    return ax


def _panels(names: Any, main: object) -> list[dict[str, Any]]:
    side, panels = len(names) - 1, []
    figure, axes = canvas.grid(side, side)
    canvas.write(figure.suptitle, main)
    for (row, column), ax in zip(np.ndindex(side, side), axes, strict=True):
        if column > row:
            ax.remove()
        else:
            panels.append({"ax": ax, "xlab": names[column], "ylab": names[row + 1]})
    return panels


def _coherency(coh: Array, df: float, level: float) -> list[Array]:
    """By Fisher's transformation."""
    centre = np.arctanh(np.sqrt(np.minimum(coh, 1)))
    reach = scipy.special.ndtri((1 + level) / 2) / np.sqrt(df)
    return [coh, np.tanh(centre + reach) ** 2, np.maximum(np.tanh(centre - reach), 0) ** 2]


def _phase(phase: Array, coh: Array, df: float, level: float) -> list[Array]:
    sines = scipy.special.stdtrit(df - 2, level) * np.sqrt((1 / coh - 1) / (df - 2))
    reach = np.arcsin(np.minimum(sines, _STEEPEST))
    return [phase, phase + reach, phase - reach]
