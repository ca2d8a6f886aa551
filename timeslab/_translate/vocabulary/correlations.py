"""R's stats: the correlations and spectra of a series, and its other plots and tests."""

import functools
import math
from typing import Any

from ..knowing.bounds import between, exactly
from ..knowing.facts import SOME, THIN, VECTOR, Fact, floats
from ..knowing.results import result
from ._defining import Gives, Values
from .drawing import GRAPHICAL, as_in_r, unless_drawn
from .series import define_stats


def correlogram(lowest: int | None) -> Gives:
    """Of a correlogram whose lags start at `lowest`; None is 0 or 1."""

    def gives(values: Values) -> Fact:
        x, size, lag_max = values.first, SOME, values.get("lag_max")
        if x.rank != 1:
            return result("Acf")
        most = lag_max.fact.span if lag_max and lag_max.fact.whole else None
        if lag_max is None and x.size.value:
            most = exactly(min(math.floor(10 * math.log10(x.size.value)), x.size.value - 1))
        may_be_partial = "type" in values and not str(values["type"].constant).startswith("c")
        if most and most.plus(1).at_most(x.size):
            size = most.plus(between(0, 1) if may_be_partial or lowest is None else 1 - lowest)
        lags = floats(size.pinned(), finite=True).but(origin=THIN, given="data")
        return result("Acf", acf=lags.but(finite=x.finite), lag=lags.but(dtype="real"))

    return gives


def _spectral(values: Values) -> Fact:
    return result("Spectrum", spec=VECTOR) if values.first.rank == 1 else result("Spectrum")


def _plot(names: str, formals: str | None = None, passes: str = "", **more: Any) -> None:
    define_stats(names, formals, passes={*GRAPHICAL, *passes.split()}, draws=True, **more)
    as_in_r(names, "stats")


_correlogram = functools.partial(_plot, passes="ci ci_type ci_col", shows=unless_drawn)
_correlogram("acf", gives=correlogram(0))
_correlogram("pacf", gives=correlogram(1))
_correlogram("ccf", gives=result("Acf", acf=VECTOR.but(origin=THIN)))
_spectrum = functools.partial(_plot, gives=_spectral, shows=unless_drawn)
_SMOOTHING, _LOOKS = "taper pad fast demean detrend plot", "ci ci_col ci_lty add plot_type"
_spectrum("spec.pgram", f"x spans kernel {_SMOOTHING} na.action ...", _LOOKS)
_spectrum("spec.ar", "x n.freq order plot na.action method ...", _LOOKS)
_OF_METHODS = f"spans kernel {_SMOOTHING} na_action n_freq order {_LOOKS}"
_spectrum("spectrum", f"x spans kernel {_SMOOTHING} n.freq order na.action ... method", _OF_METHODS)
_LAG_PLOT = "x lags layout set.lags main asp diag diag.col type oma ask do.lines labels ..."
_plot("lag.plot", _LAG_PLOT, usual={"labels": [False]})
_plot("ts.plot")
_plot("qqnorm", "y ylim main xlab ylab plot.it datax ...", prints=False)
_plot("qqline", "y datax distribution probs qtype ...")
define_stats("cpgram", draws=True, prints=False)
define_stats("Box.test")
define_stats("decompose")
