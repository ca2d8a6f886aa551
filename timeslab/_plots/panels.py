"""Figures of several panels."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from .._core.types import Array
from . import curves
from .canvas import BLUE, GREY, INK, MOST_MARKERS, RED, grid, label, legend

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Spectrum = tuple[Array, Array]  # frequencies, and the log spectrum at them


class Bands(NamedTuple):
    """Where white noise stays: within ±corr, and within ±cper of `centre` at each frequency."""

    corr: float
    frequencies: Array
    centre: Array
    cper: float


def smoothing(
    alphas: Array, scores: Array, best: int, time: tuple[Any, str], x: Array, fitted: Array
) -> Figure:
    figure, (top, bottom) = grid(2, 1)
    chosen = f"α = {alphas[best]:.6g}"
    curves.scatter(top, alphas, scores, "a", "S(a)", "Sum of squared errors")
    top.plot(alphas[best], scores[best], "o", color=RED, label=chosen)
    top.ticklabel_format(useOffset=False)
    curves.series(bottom, time, x, title=f"Series and fit, {chosen}")
    bottom.plot(time[0], fitted, "." if len(x) <= MOST_MARKERS else "-", c=BLUE, ms=4, label="fit")
    legend(top)
    legend(bottom)
    return figure


def white_noise(corr: Array, cper: Array, bands: Bands, titles: tuple[str, str]) -> Figure:
    figure, (left, right) = grid(1, 2, height=3.6)
    curves.banded_correlogram(left, corr, bands.corr, "autocorrelation", titles[0])
    curves.cumulative_periodogram(
        right, bands.frequencies, cper, bands.centre, bands.cper, titles[1]
    )
    return figure


def description(
    time: tuple[Any, str], x: Array, log_per: Array, summary: Mapping[str, Array], bands: Bands
) -> Figure:
    figure, axes = grid(3, 2)
    curves.series(axes[0], time, x)
    curves.banded_correlogram(
        axes[1], summary["corr"], bands.corr, "autocorrelation", "Correlogram"
    )
    curves.banded_correlogram(
        axes[2], summary["part"], bands.corr, "partial autocorrelation", "Partial correlogram"
    )
    curves.residual_variances(axes[3], summary["srvar"])
    curves.log_spectra(axes[4], bands.frequencies, {"": log_per}, "Periodogram")
    curves.cumulative_periodogram(
        axes[5],
        bands.frequencies,
        summary["cper"],
        bands.centre,
        bands.cper,
        "Cumulative periodogram",
    )
    return figure


def periodogram_average(
    true: Spectrum, frequencies: Array, stages: list[tuple[Array, Array, Array]], nsamps: int
) -> Figure:
    """A stage is the mean so far, a realisation and its periodogram. All but the last are faint."""
    figure, axes = grid(2, 2)
    *earlier, (mean, x, last) = stages
    time = np.arange(1, len(x) + 1)
    curves.log_spectra(axes[0], true[0], {"": true[1]}, "True spectrum")
    for stage in earlier:
        for ax, places, values in zip(
            axes[1:], (frequencies, time, frequencies), stage, strict=True
        ):
            ax.plot(places, values, color=GREY, lw=0.5, alpha=0.25)
    curves.log_spectra(axes[1], frequencies, {"": mean}, f"Mean of {nsamps} periodograms")
    curves.series(axes[2], (time, "t"), x, title="Last realisation")
    curves.log_spectra(axes[3], frequencies, {"": last}, "Its periodogram")
    return figure


def model_and_sample(
    time: tuple[Any, str],
    x: Array,
    frequencies: Array,
    true: tuple[Array, Array, Array],
    sample: tuple[Array, Array, Array],
) -> Figure:
    """`true` and `sample` each hold autocorrelations, partials and a log spectrum."""
    figure, axes = grid(2, 2)
    curves.series(axes[0], time, x)
    names = [("autocorrelation", "ACF"), ("partial autocorrelation", "PACF")]
    for ax, name, model, data in zip(axes[1:3], names, true, sample, strict=False):
        curves.by_lag(ax, data, *name, "v")
        ax.plot(np.arange(1, len(model) + 1), model, ".", color=RED, label="true")
    curves.log_spectra(axes[3], frequencies, {"sample": sample[2]}, "Spectrum")
    axes[3].plot(frequencies, true[2], color=RED)
    figure.legend(*axes[1].get_legend_handles_labels(), loc="outside lower center", ncols=2)
    return figure


def histograms(
    estimates: Mapping[str, Array], true: Array, lower: Array, upper: Array, band: str
) -> Figure:
    columns = 2 if len(estimates) == 4 else min(len(estimates), 3)
    figure, axes = grid(-(-len(estimates) // columns), columns, height=3.4)
    for i, (ax, (name, values)) in enumerate(zip(axes, estimates.items(), strict=False)):
        ax.axvspan(lower[i], upper[i], color=BLUE, alpha=0.12, lw=0, label=band)
        ax.hist(values, bins=min(60, int(np.sqrt(len(values))) + 2), color=BLUE)
        ax.axvline(true[i], color=RED, label="true value")
        ax.locator_params(axis="x", nbins=5)
        label(ax, f"estimate of {name}", "replications", None)
    for ax in axes[len(estimates) :]:
        ax.remove()
    figure.legend(*axes[0].get_legend_handles_labels(), loc="outside lower center", ncols=2)
    return figure


def cross_spectrum(frequencies: Array, spectrum: Mapping[str, Array]) -> Figure:
    figure, (power, coherence, phase, gain) = grid(2, 2)
    power.plot(frequencies, spectrum["fxx"], color=INK, lw=1.2, label="x")
    power.plot(frequencies, spectrum["fyy"], "--", color=BLUE, lw=1.2, label="y")
    power.set_yscale("log", nonpositive="mask")
    power.legend(frameon=False)
    coherence.plot(frequencies, spectrum["coherence"], color=INK, lw=1.2)
    coherence.set_ylim(0, 1.02)
    phase.plot(frequencies, spectrum["phase"], ".", color=INK, ms=3)  # a line would cross at ±π
    phase.set_yticks([-np.pi, 0, np.pi], ["−π", "0", "π"])
    gain.plot(frequencies, spectrum["gain"], color=INK, lw=1.2)
    names = {
        "Spectra": "power", "Coherence": "squared coherence", "Phase": "radians",
        "Gain": "gain from x to y",
    }  # fmt: skip
    for ax, (title, unit) in zip(figure.axes, names.items(), strict=True):
        label(ax, "frequency", unit, title).set_xlim(0, 0.5)
    return figure
