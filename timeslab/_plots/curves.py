"""Single panels."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from .._core.types import Array
from .canvas import (
    BLUE,
    GREEN,
    GREY,
    INK,
    MOST_MARKERS,
    RED,
    label,
    legend,
    time_ticks,
    whole_ticks,
)

if TYPE_CHECKING:
    from matplotlib.axes import Axes

LOG_LIMIT = 6.0
_COLOURS = (INK, BLUE, RED, GREEN)
_DASHES = ("-", "--", "-.", ":")


def series(
    ax: Axes, time: tuple[Any, object], x: Array, ylabel: object = "x", title: object = "Series"
) -> Axes:
    ax.plot(time[0], x, color=INK, lw=1, marker="." if len(x) == 1 else "", label="series")
    time_ticks(ax, time[0])
    return label(ax, time[1], ylabel, title)


def correlogram(ax: Axes, r: Array, ylabel: str, title: object, style: str = "v") -> Axes:
    by_lag(ax, r, ylabel, title, style).axhline(0, color=GREY, lw=0.6)
    return ax


def by_lag(ax: Axes, r: Array, ylabel: str, title: object, style: str) -> Axes:
    """`style` is one of R's plot types: l line, p points, b both, v spikes."""
    lags = np.arange(1, len(r) + 1)
    if style == "v":
        ax.vlines(lags, 0, r, color=INK, label="sample")
        if len(r) <= MOST_MARKERS:  # a zero has no spike to show it
            ax.plot(lags, r, "o", color=INK, ms=2.5, clip_on=False)
    else:
        lone = "o" if len(r) == 1 else "-"
        ax.plot(lags, r, {"l": lone, "p": "o", "b": "o-"}[style], color=INK, lw=1, ms=4)
    ax.set(xlim=(0, len(r) + 1), ylim=(-1, 1))
    whole_ticks(ax)
    return label(ax, "lag", ylabel, title)


def banded_correlogram(ax: Axes, r: Array, band: float, ylabel: str, title: str) -> Axes:
    correlogram(ax, r, ylabel, title)
    for limit in (-band, band):
        ax.axhline(limit, color=RED, ls="--", lw=1)
    return ax


def residual_variances(ax: Axes, shares: Array) -> Axes:
    ax.plot(np.arange(1, len(shares) + 1), shares, ".-", color=INK, lw=1)
    ax.set_ylim(0, 1.02)
    whole_ticks(ax)
    return label(ax, "order", "share of variance left", "Residual variances")


def log_spectra(
    ax: Axes, frequencies: Array, curves: Mapping[str, Array], title: object, key: str = ""
) -> Axes:
    for (name, values), colour, dash in zip(curves.items(), _COLOURS, _DASHES, strict=False):
        ax.plot(frequencies, values, color=colour, ls=dash, lw=1.2, label=name, clip_on=False)
    ax.set(xlim=(0, 0.5), ylim=(-LOG_LIMIT, LOG_LIMIT))
    if len(curves) > 1:
        legend(ax, title=key)
    return label(ax, "frequency", "log standardised spectrum", title)


def cumulative_periodogram(
    ax: Axes, frequencies: Array, cumulative: Array, centre: Array, band: float, title: str
) -> Axes:
    ax.plot(frequencies, cumulative, color=INK, lw=1.2)
    ax.plot(frequencies, centre, color=GREY, lw=0.6)
    for offset in (-band, band):
        ax.plot(frequencies, centre + offset, color=RED, ls="--", lw=1)
    ax.set(xlim=(0, 0.5), ylim=(0, 1.02))
    return label(ax, "frequency", "cumulative share", title)


def scatter(ax: Axes, x: Array, y: Array, xlabel: str, ylabel: str, title: object) -> Axes:
    ax.plot(x, y, ".", color=INK, ms=4)
    return label(ax, xlabel, ylabel, title)


def informative_quantiles(ax: Axes, u: Array, quantiles: Array) -> Axes:
    from matplotlib.collections import LineCollection

    ax.plot(u, quantiles, color=INK, lw=1.2, label="data", clip_on=False)
    ax.plot([0, 1], [-0.5, 0.5], color=RED, ls="--", lw=1, label="uniform")
    frame = [(0, -1), (0, 1), (1, 1), (1, -1), (0, -1)]  # both originals draw it as a curve
    ax.add_collection(LineCollection([frame], colors=INK, linewidths=0.8))
    ax.set(xlim=(0, 1), ylim=(-1, 1))
    legend(ax)
    return label(ax, "u", "IQ(u)", "Informative quantile function")


def forecast(
    ax: Axes, time: tuple[Any, str], past: Array, mean: Array, lower: Array, upper: Array, band: str
) -> Axes:
    before, after = time[0][: len(past)], time[0][len(past) :]
    series(ax, (before, time[1]), past, title="Forecast")
    ax.plot(after, mean, ".-", color=BLUE, lw=1.2, ms=4, label="forecast")
    # The edge keeps a one-step interval, which has no width, visible.
    ax.fill_between(after, lower, upper, color=BLUE, alpha=0.2, lw=2, label=band)
    legend(ax)
    return ax
