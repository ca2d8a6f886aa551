"""HoltWinters, stl, kernels, density, lowess and anova, against direct computations."""

import pickle

import numpy as np
import pandas as pd
import pytest

from timeslab import graphics, stats
from timeslab._numerics.stl import _rough_median

from ..helpers import close, noise

T = np.arange(1.0, 41)
PATTERN = np.tile([3.0, -1, -4, 2], 10)
X = stats.ts(50 + T + PATTERN + noise(40), 2000, frequency=4)
K = stats.kernel("daniell", 2)


def test_a_line_and_a_pattern_are_continued_exactly():
    x = stats.ts(5 + 2 * T + PATTERN, frequency=4)
    fit = stats.HoltWinters(x, 0.4, 0.2, 0.3, l_start=13)
    close(stats.predict(fit, 4), 5 + 2 * np.arange(41, 45) + PATTERN[:4])


def test_no_nearby_parameters_forecast_better():
    fit = stats.HoltWinters(X, seasonal="mult")
    best = np.array([fit.alpha, fit.beta, fit.gamma])
    close(fit.SSE, np.sum(stats.residuals(fit) ** 2))
    for step in 0.02 * noise(8, 3):
        assert stats.HoltWinters(X, *np.clip(best + step, 1e-9, 1), "mult").SSE >= fit.SSE


def test_a_robust_stl_leaves_an_outlier_in_the_remainder():
    spoilt = X + 100 * (T == 20)
    found = stats.stl(spoilt, "periodic", robust=True)
    close(found.time_series.sum(axis=1), spoilt)
    assert (found.weights[19], found.time_series[19, 2] > 95) == (0, True)


@pytest.mark.parametrize("n", [1, 3, 11, 25, 301])
def test_the_rough_median_of_an_odd_number_is_the_median(n):
    for values in (noise(n), noise(n).round()):
        assert _rough_median(values.tolist()) == np.median(values)


def test_kernapply_is_a_moving_average():
    close(stats.kernapply(X[:], K), pd.Series(X[:]).rolling(5).mean()[4:])
    close(stats.kernapply(X, K, circular=True), np.mean([np.roll(X, k) for k in range(-2, 3)], 0))


def test_the_density_is_near_the_sum_of_its_kernels():
    found = stats.density(x := noise(50))
    z = (found.x[:, None] - x) / found.bw
    direct = np.exp(-(z**2) / 2).mean(axis=1) / (found.bw * np.sqrt(2 * np.pi))
    assert np.abs(found.y - direct).max() < 2e-3 * direct.max()


@pytest.mark.parametrize("seed", range(10))
def test_lowess_keeps_a_line_in_any_order(seed):
    found = stats.lowess(x := noise(30, seed=seed), 2 - 3 * x, f=0.3)
    close(found["y"], 2 - 3 * np.sort(x))


def test_lowess_of_dates_is_drawn_among_them():
    dates = np.datetime64("2000-01-01") + 30 * np.arange(40)
    graphics.plot(dates, X[:])
    scatter, smooth = graphics.lines(stats.lowess(dates, X[:])).lines
    close(smooth.get_xydata()[:, 0], scatter.get_xydata()[:, 0])


def test_rstudent_is_the_t_value_of_a_dummy_and_anova_its_square():
    line, marked = stats.lm(X, {"t": T}), stats.lm(X, {"t": T, "one": 1.0 * (T == 7)})
    close(t := stats.rstudent(line)[6], marked.summary().coefficients.loc["one", "t value"])
    close([stats.anova(line, marked)["F"][1], stats.anova(marked)["F value"]["one"]], [t**2] * 2)


def test_dates_give_the_seasons_and_results_are_stored():
    dated = X.to_series()
    for make in (stats.HoltWinters, lambda x: stats.stl(x, 7)):
        assert pickle.loads(pickle.dumps(make(dated))) == make(X)
    close(stats.lowess(dated)["x"], stats.time(X))
    assert stats.kernapply(dated, K).index.equals(dated.index[4:])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: stats.HoltWinters(T), "frequency above 1, got 1; or pass gamma=False"),
        (lambda: stats.HoltWinters(stats.ts(T[:7], frequency=4)), "7 values, but 2 periods need"),
        (lambda: stats.HoltWinters(X, 0), "alpha must not be 0"),
        (lambda: stats.HoltWinters(X, beta=1.5), "beta must be between 0 and 1"),
        (lambda: stats.HoltWinters(X * (T != 3), seasonal="m"), "no zero"),
        (lambda: stats.HoltWinters(X, s_start=[1, 2]), "s_start must have 4 values"),
        (lambda: stats.HoltWinters(X, optim_start={"beta": 0.1}), "names alpha, beta, gamma"),
        (lambda: stats.HoltWinters([1, np.nan, 3], gamma=False), "missing value"),
        (lambda: stats.stl(T, "periodic"), "frequency of at least 2"),
        (lambda: stats.stl(stats.ts(T[:8], frequency=4), 7), "8 values, but seasons of period 4"),
        (lambda: stats.stl(X, "yearly"), "s_window must be one of 'periodic'"),
        (lambda: stats.stl(X, 7, t_degree=2), "t_degree must be between 0 and 1"),
        (lambda: stats.kernel([0.5, 0.5]), "add to 1.5"),
        (lambda: stats.kernel("fejer", 3), "needs one m, and r"),
        (lambda: stats.kernapply(T[:4], K), "4 values, but this kernel needs at least 5"),
        (lambda: stats.kernapply(T, [0.5, 0.5]), "k must come from kernel"),
        (lambda: stats.spectrum(X, plot_type="coh"), "needs several series"),
        (lambda: stats.density([1.0]), "a rule for bw needs at least 2"),
        (lambda: stats.density(T, "SJ"), "bw must be one of"),
        (lambda: stats.lowess(T, T[1:]), "same length"),
        (lambda: stats.rstandard(K), "model must come from lm"),
        (lambda: stats.anova(stats.lm(X, T), stats.lm(-X, T)), "the same response"),
        (lambda: stats.nextn(10, 1), "factors must be at least 2"),
    ],
)
def test_bad_input_is_explained(call, message):
    with pytest.raises((ValueError, TypeError), match=message):
        call()
