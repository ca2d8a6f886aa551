"""Properties of the forecast package's forecasts, and its refusals."""

import pickle

import numpy as np
import pytest

import timeslab
from timeslab import graphics, stats
from timeslab._translate.program import translate
from timeslab.base._results import changed
from timeslab.packages import forecast as f

WALK = stats.ts(50 + np.random.default_rng(1).normal(size=40).cumsum(), 1990, frequency=4)
TWO = {"t": np.arange(40), "u": np.arange(40) % 3}


@pytest.mark.parametrize("power", [-0.7, 0, 0.3, 2])
def test_the_inverse_undoes_the_transformation(power):
    back = f.InvBoxCox(f.BoxCox(WALK, power), power)
    np.testing.assert_allclose(back, WALK, 1e-12)
    assert back.tsp == WALK.tsp


def test_naive_forecasts_are_those_of_differencing():
    for simple, orders in ((f.naive, [(0, 1, 0)]), (f.snaive, [(0, 0, 0), (0, 1, 0)])):
        fitted = f.forecast(stats.arima(WALK, *orders), 9)
        np.testing.assert_allclose(simple(WALK, 9).upper, fitted.upper, 1e-6)


def test_the_mean_is_a_regression_on_nothing():
    np.testing.assert_allclose(f.meanf(WALK).lower, f.forecast(f.tslm(WALK, [])).lower, 1e-12)


def test_scaled_errors_do_not_depend_on_the_units():
    small, large = (
        f.accuracy(f.rwf(stats.window(k * WALK, end=1997), 6, True), k * WALK) for k in (1e-8, 1e8)
    )
    np.testing.assert_allclose(small.iloc[:, 3:], large.iloc[:, 3:], 1e-9)
    np.testing.assert_allclose(small["RMSE"] * 1e16, large["RMSE"], 1e-9)


def test_a_dated_series_keeps_its_dates_through_a_pickle():
    ahead = f.forecast(f.tslm(timeslab.datasets(dated=True).air, ["trend", "season"]), 2)
    assert list(map(str, ahead.to_frame().index)) == ["1961-01", "1961-02"]
    assert str(pickle.loads(pickle.dumps(ahead))) == str(ahead)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: f.forecast(WALK), "ETS"),
        (lambda: f.forecast(f.naive(WALK, 2), 3), "only 2 steps"),
        (lambda: f.forecast(f.Arima(WALK, xreg=np.arange(40))), "xreg is needed"),
        (lambda: f.naive(WALK, level=120), "level must be from 0"),
        (lambda: f.naive([0, 1], lambda_=0), "has a zero"),
        (lambda: f.snaive(stats.ts([1, 2, 3], frequency=4)), "a season of 4 needs"),
        (lambda: f.tslm(stats.ts(WALK[:]), ["season"]), "no seasons"),
        (lambda: graphics.plot(f.forecast(stats.lm(WALK[:], TWO), newdata=TWO)), "one predictor"),
        (lambda: f.BoxCox_lambda(stats.ts(range(1, 40), frequency=4.5), "loglik"), "whole freq"),
        (lambda: f.forecast(changed(stats.arima(WALK), {"x": 2 * WALK})), "x was changed"),
        (lambda: f.accuracy([1, 2], [1, 2, 3]), "need at least 3"),
        (lambda: f.accuracy(f.naive(WALK), WALK), "no time in common"),
    ],
)
def test_bad_input_is_explained(call, words):
    with pytest.raises((ValueError, NotImplementedError), match=words):
        call()


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("forecast(lh)", "ETS"),
        ("forecast(ar(lh), bootstrap = TRUE)", "bootstrap"),
        ("forecast.Arima(arima(lh))", "no longer exports"),
        ("x <- lh; fit <- arima(x); x <- 2 * x; forecast(fit)", "as it is now"),
        ("drawn <- plot(naive(lh))", "the value of a forecast's plot"),
        (
            "for (m in list(tslm(Nile ~ trend), ar(lh))) forecast(m, 5)",
            "second argument is newdata",
        ),
        ("library(Metrics); accuracy(1:3, 2:4)", "Metrics::accuracy"),
    ],
)
def test_what_would_differ_is_left(text, words, tmp_path):
    (script := tmp_path / "a.R").write_text(f"library(forecast)\n{text}\n")
    assert words in str(translate(script).left)


@pytest.mark.parametrize("use", ["forecast::ma(lh, 3)", "forecast::Acf(lh)", "ndiffs(lh)"])
def test_any_use_of_the_package_brings_its_methods(use, tmp_path):
    (script := tmp_path / "a.R").write_text(f"before <- tail(Nile)\n{use}\nafter <- tail(Nile)\n")
    exec(translate(script).text.replace("plt.show()", ""), found := {})
    assert not hasattr(found["before"], "tsp")
    assert found["after"].tsp.start == 1965


def test_a_regressor_with_no_future_values_gives_no_forecast():
    fit = f.tslm(WALK, lambda _: {"u": TWO["u"]})
    with pytest.raises(ValueError, match="future values"), pytest.warns(match="rows"):
        f.forecast(fit, 2)
