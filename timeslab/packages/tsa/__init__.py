"""R's TSA package, which goes with Cryer and Chan's *Time Series Analysis*."""

from ._arima import PredictionLimits, arima, arimax, plot_Arima, rstandard
from ._box_cox import BoxCox_ar, BoxCoxProfile
from ._correlation import Prewhitened, acf, periodogram, prewhiten
from ._eacf import Eacf, eacf
from ._terms import harmonic, season, zlag

__all__ = [
    "BoxCoxProfile", "BoxCox_ar", "Eacf", "PredictionLimits", "Prewhitened", "acf", "arima",
    "arimax", "eacf", "harmonic", "periodogram", "plot_Arima", "prewhiten", "rstandard", "season",
    "zlag",
]  # fmt: skip
