"""General linear prediction, and the chapter's simple forecasts."""

import numpy as np
import pytest
import scipy.linalg

import timeslab as ts
import timeslab.prediction as tp

from ..helpers import close, dense_forecast, exact_acvf, noise

ACVF = exact_acvf([0.7, -0.4], [0.5], 12)


@pytest.mark.parametrize("h", [1, 4])
def test_the_best_linear_predictor_is_the_conditional_mean(h):
    x = noise(8)
    mean, mspe = dense_forecast(scipy.linalg.toeplitz(ACVF), x - 2)
    best = tp.best_linear_predictor(ACVF, x, h, 2)
    close([best.value, best.mspe], [2 + mean[h - 1], mspe[h - 1]])
    close(best.intercept + best.coefficients @ x[::-1], best.value)


def test_a_sinusoid_is_predicted_without_error():
    best = tp.best_linear_predictor(np.cos(np.arange(9)), np.sin([1, 2]), 3)
    close([best.value, best.mspe], [np.sin(5), 0])


def test_durbin_levinson_solves_each_order():
    found = tp.durbin_levinson(ACVF)
    fits = [np.linalg.solve(scipy.linalg.toeplitz(ACVF[:k]), ACVF[1 : k + 1]) for k in range(1, 13)]
    close(found.phi, fits[-1])
    close(found.pacf, [fit[-1] for fit in fits])
    close(found.mspe, [ACVF[0], *(ACVF[0] - fit @ ACVF[1 : len(fit) + 1] for fit in fits)])
    close(tp.innovations(ACVF).v, found.mspe)


def test_innovations_of_a_random_walk():
    found = tp.innovations(np.minimum.outer(np.arange(1, 5), np.arange(1, 5)))
    close(found.theta, np.tri(4, 3, -1))
    close(found.v, np.ones(4))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: tp.durbin_levinson([1, 0.9, -0.9]), "not positive definite at order 2"),
        (lambda: tp.durbin_levinson([0]), "not positive definite at order 0"),
        (lambda: tp.innovations([1, 0.9, -0.9]), "not positive definite at order 2"),
        (lambda: tp.innovations([[1, 0], [0.5, 1]]), "symmetric"),
        (lambda: tp.best_linear_predictor([1, 2], [1]), "not positive definite"),
        (lambda: tp.best_linear_predictor([1, 1, 1], [1, 1]), "not positive definite"),
        (lambda: tp.best_linear_predictor([1, 0.5], [1, 2]), "too few autocovariances"),
        (lambda: tp.regression_forecast([1, 2], 1, 2), "3 terms needs"),
        (lambda: tp.regression_forecast(noise(9), 1, periods=[1]), "at least 2"),
        (lambda: tp.sma_forecast([1, 2], 1, 3), "between 1 and 2"),
        (lambda: tp.solve_diffeq([1, 2], [1]), "same length"),
    ],
)
def test_errors(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_regression_continues_an_exact_trend_and_cycle():
    t = np.arange(1, 5011)
    angle = 2 * np.pi * (t - 1)
    x = (
        3
        - 1e-2 * t
        + 1e-9 * t**3
        + 2 * np.cos(angle / 7.5)
        - np.sin(angle / 7.5)
        + np.cos(angle / 2)
    )
    fit = tp.regression_forecast(x[:5000], 10, 3, [7.5, 2])
    close(fit.forecast, x[5000:])
    close(fit.coefficients * [1, 1e2, 1e5, 1e9, 1, 1, 1, 1], [3, -1, 0, 1, 2, -1, 1, 0])
    with pytest.warns(ts.TimeslabWarning, match="periods repeat"):
        close(tp.regression_forecast(x[:5000], 10, 3, [7.5, 2, 7.5]).forecast, x[5000:])


@pytest.mark.parametrize(
    "x", [noise(31), noise(1500), 1e6 + noise(1500).cumsum(), np.arange(900.0)]
)
def test_moving_average_scores_are_the_chapters(x):
    windows = np.lib.stride_tricks.sliding_window_view
    y = x - x[0]
    scores = [
        np.mean((y[k:] - windows(y[:-1], k).mean(axis=1)) ** 2) for k in range(1, len(x) // 2 + 1)
    ]
    found, path = tp.sma_forecast(x, 3), list(x)
    np.testing.assert_allclose(found.scores, scores, rtol=1e-10)
    assert found.m == np.argmin(scores) + 1
    for _ in range(3):
        path.append(np.mean(path[-found.m :]))
    close(found.forecast, path[-3:])


def test_expsm_forecast_chooses_as_expsm_does():
    x = ts.datasets().buffsnow
    fit, found = ts.expsm(x, start="first", plot=False), tp.expsm_forecast(x, 2, start="first")
    assert found.alpha == fit.alpha
    close(found.forecast, [fit.alpha * x[-1] + (1 - fit.alpha) * fit.xhat[-1]] * 2)
