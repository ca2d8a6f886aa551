"""The projection theorem: prediction errors are orthogonal to the past.

The best linear predictor is a projection. Its error is therefore uncorrelated with every value
used, and its mean square is γ(0) - a'γ. Here that is checked three steps ahead, for an
ARMA(2,1) with mean 5.
"""

import numpy as np

import timeslab as ts
import timeslab.prediction as tp
from timeslab.textbook import page

model = tp.ARMA(phi=[1, -0.25], theta=[1], mean=5)
gamma, x = model.autocovariance(10), model.simulate(8, seed=1)
best = tp.best_linear_predictor(gamma, x, h=3, mean=5)

error = np.concatenate([-best.coefficients[::-1], [0, 0, 1]])  # as weights on X[1] ... X[11]
covariance = ts.toepl(gamma[1:], gamma[0])
page.identity("The error is uncorrelated with X[1] ... X[8]", 0, covariance[:8] @ error)
page.identity("Its variance is the MSPE", error @ covariance @ error, best.mspe)
page.identity("The intercept makes it unbiased", 5 * error.sum(), best.intercept)

forecast = model.forecast(x, 3)
page.identity("The innovations algorithm agrees", best.value, forecast.mean[-1])
page.note(
    "The prediction notes drop a factor μ in the derivative for the intercept. "
    "Their result, μ (1 - Σ a), is right all the same."
)
page.figure(forecast.plot(), "Eight simulated values, and three forecasts.")
