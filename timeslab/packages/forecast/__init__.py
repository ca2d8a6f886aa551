"""R's forecast package, by Hyndman and others: ARIMA models and simple forecasts."""

from ._accuracy import accuracy
from ._arima import Arima, ForecastArima
from ._auto_arima import auto_arima
from ._box_cox import BoxCox, BoxCox_lambda, InvBoxCox
from ._differences import ndiffs, nsdiffs
from ._displays import Acf, Pacf, ma, seasonplot, tsdisplay
from ._forecast import forecast
from ._forecasts import IntervalForecast
from ._methods import fitted, head, residuals, summary, tail
from ._residual_checks import checkresiduals
from ._roots import plot_Arima
from ._simple import meanf, naive, rwf, snaive
from ._tslm import TslmFit, tslm

__all__ = [
    "Acf", "Arima", "BoxCox", "BoxCox_lambda", "ForecastArima", "IntervalForecast", "InvBoxCox",
    "Pacf", "TslmFit", "accuracy", "auto_arima", "checkresiduals", "fitted", "forecast", "head",
    "ma", "meanf", "naive", "ndiffs", "nsdiffs", "plot_Arima", "residuals", "rwf", "seasonplot",
    "snaive", "summary", "tail", "tsdisplay", "tslm",
]  # fmt: skip
