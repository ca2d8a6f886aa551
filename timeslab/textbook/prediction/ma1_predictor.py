"""Problem 4.1: predicting an MA(1) from two values.

With θ = 0.8 the autocovariances are 1.64, 0.8 and then zeros, so the predictor of X[3] comes
from two equations. The figures are from Zhou's notes on prediction and likelihood.
"""

import timeslab.prediction as tp
from timeslab.textbook import page

model, x = tp.ARMA(theta=[0.8]), [3.2020, 1.5625]
best = tp.best_linear_predictor(model.autocovariance(2), x)
page.published("Weights of X[2] and X[1], times 1281", "820 -400", 1281 * best.coefficients)
page.published("Predictor", "0.000351288056", best.value)
page.published("MSPE", "1.127900078", best.mspe)

recursion = tp.durbin_levinson(model.autocovariance(2))
page.identity("Durbin-Levinson gives the same weights", best.coefficients, recursion.phi)
