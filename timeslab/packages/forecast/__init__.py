"""R's forecast package, by Hyndman and others: ARIMA models and simple forecasts."""

from ._arima import Arima, ForecastArima
from ._auto_arima import auto_arima
from ._box_cox import BoxCox, BoxCox_lambda, InvBoxCox
from ._differences import ndiffs, nsdiffs
from ._displays import Acf, Pacf, ma, seasonplot, tsdisplay
from ._methods import fitted, head, residuals, tail
from ._residual_checks import checkresiduals
from ._roots import plot_Arima

__all__ = [
    "Acf", "Arima", "BoxCox", "BoxCox_lambda", "ForecastArima", "InvBoxCox", "Pacf", "auto_arima",
    "checkresiduals", "fitted", "head", "ma", "ndiffs", "nsdiffs", "plot_Arima", "residuals",
    "seasonplot", "tail", "tsdisplay",
]  # fmt: skip
