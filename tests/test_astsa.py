"""astsa's functions against their definitions, and with bad input. compat/ has R's values."""

import pickle

import matplotlib.pyplot as plt
import numpy as np
import pytest

from timeslab import graphics, stats
from timeslab._translate.program import translate
from timeslab.packages import astsa

X = np.random.default_rng(1).normal(size=70).cumsum()


def test_a_random_walk_with_drift_has_its_closed_form():
    steps, ahead = np.diff(X), np.arange(1, 4)
    found = astsa.sarima(X, 0, 1, 0, details=False)
    assert found.fit.coef["constant"] == pytest.approx(steps.mean())
    assert (found.sigma2, found.degrees_of_freedom) == (pytest.approx(steps.var()), 68)
    assert found.ICs["AIC"] == pytest.approx(np.log(2 * np.pi * steps.var()) + 1 + 4 / 69)
    assert pickle.loads(pickle.dumps(found)).t_table.equals(found.t_table)
    forecasts = astsa.sarima_for(X, 3, 0, 1, 0, plot=False)
    np.testing.assert_allclose(forecasts.pred, X[-1] + steps.mean() * ahead, 1e-6)
    np.testing.assert_allclose(forecasts.se, np.sqrt(steps.var() * ahead), 1e-6)
    assert not plt.get_fignums()


def test_the_spectrum_integrates_to_the_variance():
    found = astsa.arma_spec(0.6, 0.3, var_noise=2, plot=False)
    area = 2 * np.mean((found.spec[1:] + found.spec[:-1]) / 2) * found.freq[-1]
    assert area == pytest.approx(2 * (1 + 2 * 0.6 * 0.3 + 0.3**2) / (1 - 0.6**2))


def test_a_lag_plot_is_labelled_with_the_correlation_of_that_lag():
    noise = np.diff(X)
    panels = astsa.lag2_plot(noise[1:], noise[:-1], 1, smooth=False).axes
    first, second = (float(ax.get_legend().get_texts()[0].get_text()) for ax in panels)
    assert abs(first) < 0.3 < 0.95 < second


def test_a_figure_of_its_own_leaves_the_grid_as_it_was():
    graphics.par(mfrow=(1, 2))
    left = astsa.tsplot(X, col=4)
    astsa.acf2(X)
    assert graphics.par("mfrow") == (1, 2)
    assert astsa.tsplot(X).figure is not left.figure
    assert left.lines[0].get_color() == "#1874cd"


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: astsa.sarima(X, 1, 0, 0, 1, 0, 0), "sarima: a seasonal model needs its period"),
        (lambda: astsa.sarima(X, 1.5), "sarima: p must be"),
        (lambda: astsa.sarima(X, 1, tol=0.1), "sarima: tol must be at most"),
        (lambda: astsa.sarima(X[:10], 0, 0, 0, 0, 1, 1, 12), "sarima: x is too short"),
        (lambda: astsa.sarima(X, 1, detail=False), "sarima: detail is not"),
        (lambda: astsa.sarima_for(X, 2, 1, xreg=X**2), "sarima_for: xreg and newxreg"),
        (lambda: astsa.acf1([1, 2]), "acf1: series has 2 values"),
        (lambda: astsa.acf2(np.ones(9)), "acf2: series is constant"),
        (lambda: astsa.lag1_plot(X, 70), "lag1_plot: max_lag"),
        (lambda: astsa.lag1_plot(stats.data("presidents")), "lag1_plot: lowess cannot"),
        (lambda: astsa.arma_spec(ar=1.1), "arma_spec: the model is not causal"),
        (lambda: astsa.arma_spec(ma=1), "arma_spec: the model is not invertible"),
        (lambda: astsa.tsplot(X, X[1:]), "tsplot: .*70"),
    ],
)
def test_bad_input_is_refused_before_anything_is_shown(call, message, capsys):
    with pytest.raises((ValueError, TypeError), match=message):
        call()
    assert not plt.get_fignums()
    assert not capsys.readouterr().out


@pytest.mark.parametrize(
    ("first", "last", "home"),
    [("timeslab", "astsa", "timeslab.packages.astsa"), ("astsa", "timeslab", "timeslab.cran")],
)
def test_the_package_loaded_last_has_a_shared_name(first, last, home, tmp_path):
    (script := tmp_path / "a.R").write_text(f"library({first})\nlibrary({last})\nacf1(lh, 3)\n")
    assert f"from {home} import acf1" in translate(script).text


@pytest.mark.parametrize("call", ["sarima(lh, fitdf = 2)", "sarima(lh, 1, tol = 0.1)"])
def test_what_we_would_do_otherwise_is_left(call, tmp_path):
    (script := tmp_path / "a.R").write_text(f"library(astsa)\n{call}\n")
    assert len(translate(script).left) == 1
