"""The white noise figures of the course file and of CRAN, whose guide lines are not the book's.

`corr_band` and `cper_band` are half-widths, about 0 and about the diagonal.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from .._core.types import Array
from . import curves
from .canvas import GREY, INK, RED, grid, label

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


def course_description(
    time: tuple[Any, str],
    x: Array,
    frequencies: Array,
    log_per: Array,
    summary: Mapping[str, Array],
    corr_band: float,
    cper_band: float | None,
) -> Figure:
    figure, (series, corr, part, srvar, per, cper) = grid(3, 2)
    curves.series(series, time, x)
    curves.correlogram(corr, summary["corr"], "autocorrelation", "Correlogram", "l")
    _band(corr, 0, len(summary["corr"]), corr_band)
    curves.correlogram(part, summary["part"], "partial autocorrelation", "Partial correlogram", "l")
    curves.residual_variances(srvar, summary["srvar"])
    curves.log_spectra(per, frequencies, {"": log_per}, "Periodogram")
    _cumulative(cper, frequencies, summary["cper"], "-")
    _diagonal(cper)
    _band_about_diagonal(cper, cper_band)
    return figure


def course_white_noise(
    corr: Array, frequencies: Array, cper: Array, corr_band: float, cper_band: float | None
) -> Figure:
    figure, (top, bottom) = grid(2, 1)
    curves.by_lag(top, corr, "autocorrelation", "Correlogram", "l")
    _band(top, 1, len(corr), corr_band)
    _cumulative(bottom, frequencies, cper, ".")
    _band_about_diagonal(bottom, cper_band)
    return figure


def cran_white_noise(
    corr: Array, frequencies: Array, cper: Array, corr_band: float, cper_band: float
) -> Figure:
    figure, (top, bottom) = grid(2, 1)
    curves.by_lag(top, corr, "autocorrelation", "Correlogram", "p")
    _band(top, 0, len(corr), corr_band)
    _cumulative(bottom, frequencies, cper, ".")
    _diagonal(bottom)
    _limit(bottom, [0, (1 - cper_band) / 2], [cper_band, 1])
    _limit(bottom, [cper_band / 2, 0.5], [0, 1 - cper_band])
    return figure


def _cumulative(ax: Axes, frequencies: Array, cper: Array, style: str) -> None:
    ax.plot(frequencies, cper, style, color=INK, lw=1.2, ms=4, clip_on=False)
    ax.set(xlim=(0, 0.5), ylim=(0, 1.02))
    label(ax, "frequency", "cumulative share", "Cumulative periodogram")


def _diagonal(ax: Axes) -> None:
    ax.plot([0, 0.5], [0, 1], color=GREY, lw=0.6)


def _band(ax: Axes, first_lag: int, last_lag: int, band: float) -> None:
    for level in (band, -band):
        _limit(ax, [first_lag, last_lag], [level, level])


def _band_about_diagonal(ax: Axes, band: float | None) -> None:
    for offset in (band, -band) if band else ():
        _limit(ax, [0, 0.5], [offset, 1 + offset])


def _limit(ax: Axes, x: list[float], y: list[float]) -> None:
    ax.plot(x, y, color=RED, ls="--", lw=1)
