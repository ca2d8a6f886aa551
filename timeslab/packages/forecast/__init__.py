"""R's forecast package, by Hyndman and others: ARIMA models and simple forecasts."""

from ._box_cox import BoxCox, BoxCox_lambda, InvBoxCox
from ._methods import fitted, head, residuals, tail

__all__ = ["BoxCox", "BoxCox_lambda", "InvBoxCox", "fitted", "head", "residuals", "tail"]
