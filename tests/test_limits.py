"""Work that must stay in proportion to the job, or be refused before it starts."""

import subprocess
import sys

import numpy as np
import pytest

import timeslab as ts
import timeslab.prediction as tp
from timeslab._core import progress as _progress
from timeslab._numerics.likelihood.long_lags import LongFactor

from .helpers import close, dense_covariance, noise, peak_megabytes

CAPPED = """
import os
os.environ["OPENBLAS_NUM_THREADS"] = "1"
import resource, numpy as np, timeslab as ts, timeslab.prediction as tp
resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))
x, yearly = np.sin(np.arange(10**5)), [0] * 8759 + [-0.5]
for call in [
    lambda: ts.ardt(x, 100), lambda: ts.armadt(x, [], 100), lambda: ts.armacorr(x, []),
    lambda: ts.arpart(x), lambda: ts.schur(x), lambda: ts.arfilt(x, 1, [1]), lambda: ts.polyrt(x),
    lambda: ts.coeffcsd(x, [], 9), lambda: tp.ARMA(x).forecast([1], 1), lambda: ts.toepl(x, 1),
    lambda: ts.stats.ARMAacf(x), lambda: ts.parcorr(x, 10**6), lambda: tp.fit_arma(x, 5000, 0),
    lambda: ts.arspcb(x, 1, 9), lambda: ts.course.ardt(x, 100), lambda: ts.dtar2(x, x**2, 50_000),
]:
    try:
        call()
    except ValueError as error:
        print("refused" if "limit" in str(error) else error)
print(len(ts.ardt(yearly, 10**4).x), round(ts.arcorr(yearly, 8760).corr[-1], 9))
"""


@pytest.mark.skipif(sys.platform != "linux", reason="needs a memory cap")
def test_data_in_the_place_of_a_model_is_refused_and_a_yearly_lag_is_not():
    out = subprocess.check_output([sys.executable, "-c", CAPPED], text=True)
    assert out.splitlines() == ["refused"] * 16 + ["10000 0.5"]


def test_predictions_take_memory_in_origins_not_in_origins_times_order():
    x, alpha, n = noise(10**5), np.full(50, 0.01), 10**5
    ts.armapred(x[:60], alpha, [], 1, 51, 60, 1, 1)
    assert peak_megabytes(lambda: ts.armapred(x, alpha, [], 1, 51, n, 1, 1)) < 10
    model = [0, 1, 0, 1, 0, 0, 0, 0], [0.3, 0.5, 0, 1], [50, 50], 1
    assert peak_megabytes(lambda: ts.seaspred(x, *model, 200, n, 1, 0.95)) < 15


@pytest.mark.parametrize("n", [3000, 40_001])
def test_moving_average_scores_of_a_trend(n):
    x = noise(n) + np.arange(n)
    sums, scores = np.append(0, x.astype(np.longdouble).cumsum()), tp.sma_forecast(x, 1).scores
    for k in (1, 16, 17, 100, 1025, n // 2):
        errors = x[k:] - (sums[k:-1] - sums[: -k - 1]) / k
        close(scores[k - 1], float(np.mean(errors**2)), 1e-9)


def test_a_far_forecast_with_a_unit_moving_average_root():
    forecast = tp.ARMA([0.5], [-1]).forecast(noise(50), 10**5)
    close([forecast.mspe[-1], 1 + forecast.mean[-1]], [4 / 3, 1])


def test_two_roots_near_the_circle_a_year_apart():
    found = ts.armacorr(ts.multpoly([-0.999], [0] * 364 + [-0.999]), [], 1)
    # The two autoregressions' covariances, convolved.
    k = np.arange(-200, 201)
    lags = [np.sum(0.999 ** (abs(k) + abs(v - 365 * k))) / (1 - 0.999**2) ** 2 for v in (0, 1)]
    close([found.var, found.corr[0]], [lags[0], lags[1] / lags[0]], 1e-9)


@pytest.mark.parametrize(
    ("name", "call"),
    [
        ("fit_arma", lambda x: tp.fit_arma(x, 1, 1)),
        ("arima", lambda x: ts.stats.arima(x, (1, 0, 1))),
        ("select_arima", lambda x: ts.stats.select_arima(x, max_order=1)),
        ("mle_study", lambda x: tp.mle_study(tp.ARMA([], [0.5]), 50, 2, seed=1)),
    ],
)
def test_slow_work_shows_progress_and_quick_work_does_not(name, call, monkeypatch, capsys):
    x = np.log10(ts.datasets().lynx)
    for delay, shown in ((1e9, False), (0, True)):
        monkeypatch.setattr(_progress, "DELAY", delay)
        call(x)
        assert (f"{name}:" in capsys.readouterr().err) == shown


@pytest.mark.parametrize("theta", [[], [0.4, -0.3, 0.2]])
@pytest.mark.parametrize("n", [20, 31, 60])
def test_the_lean_factor_is_choleskys(theta, n):
    phi = np.r_[0.5, np.zeros(27), 0.3, -0.15]
    factor = LongFactor(np.r_[1, -phi], np.r_[1.0, theta], n)
    root, u = np.linalg.cholesky(dense_covariance(phi, theta, n)), noise(2, n)
    close(factor.colour(u), u @ root.T, 1e-10)
    close(factor.whiten(u @ root.T), u, 1e-10)
    close(factor.log_determinant, 2 * np.log(root.diagonal()).sum(), 1e-10)


@pytest.mark.thorough
def test_a_years_lag_takes_little_memory():
    phi = np.r_[0.4, np.zeros(8758), 0.3]
    model, x = ts.prediction.ARMA(phi, [0.2]), noise(10_000)
    assert (
        peak_megabytes(lambda: (ts.arfilt(-phi, 1, x), model.loglik(x), model.simulate(9000))) < 50
    )
