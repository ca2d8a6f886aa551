"""The textbook theory of ARMA prediction, after Brockwell and Davis.

Signs here are theirs, and R's:

    X[t] - φ1 X[t-1] - ... - φp X[t-p] = Z[t] + θ1 Z[t-1] + ... + θq Z[t-q].

``phi`` and ``theta`` always mean this convention; ``alpha`` and ``beta`` always mean Timeslab's.
Examples assume ``import timeslab.prediction as tp``.
"""

from ._closed_form import ClosedForm, solve_diffeq
from ._fit import Fit, fit_arma
from ._linear import (
    DurbinLevinson,
    Innovations,
    LinearPrediction,
    best_linear_predictor,
    durbin_levinson,
    innovations,
)
from ._model import ARMA
from ._predictions import Forecast, InnovationsTable, Predictor
from ._simple import (
    MovingAverageForecast,
    RegressionForecast,
    SmoothingForecast,
    expsm_forecast,
    regression_forecast,
    sma_forecast,
)
from ._study import Study, mle_study

__all__ = [
    "ARMA", "ClosedForm", "DurbinLevinson", "Fit", "Forecast", "Innovations", "InnovationsTable",
    "LinearPrediction", "MovingAverageForecast", "Predictor", "RegressionForecast",
    "SmoothingForecast", "Study", "best_linear_predictor", "durbin_levinson", "expsm_forecast",
    "fit_arma", "innovations", "mle_study", "regression_forecast", "sma_forecast", "solve_diffeq",
]  # fmt: skip
