"""R's forecast package, by Hyndman and others: ARIMA models and simple forecasts."""

from ._methods import fitted, head, residuals, tail

__all__ = ["fitted", "head", "residuals", "tail"]
