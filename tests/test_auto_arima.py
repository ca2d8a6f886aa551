"""forecast's Arima and auto_arima: properties, and bad input. R's values are in compat/packages."""

import pickle

import numpy as np
import pandas as pd
import pytest

from timeslab import TimeslabWarning, stats
from timeslab.packages.forecast import Arima, auto_arima, ndiffs, nsdiffs

LH = np.asarray(stats.data("lh"))
SMALL = {"max_p": 1, "max_q": 1}


def test_the_full_search_finds_the_least_criterion_of_separate_fits():
    fits = [
        Arima(LH, (p, 0, q), include_mean=mean)
        for p, q in [(0, 0), (1, 0), (0, 1), (1, 1)]
        for mean in (True, False)
    ]
    best = min(fits, key=lambda fit: fit.bic)
    chosen = auto_arima(LH, d=0, ic="bic", stepwise=False, **SMALL)
    assert list(chosen.coef.index) == list(best.coef.index)
    np.testing.assert_allclose(chosen.coef, best.coef, atol=1e-3)


@pytest.mark.parametrize("scale", [1e-8, 1e8])
def test_the_choice_does_not_depend_on_the_units(scale):
    walk = np.cumsum(np.random.default_rng(1).normal(1, 1, 60))
    first, second = (auto_arima(x, **SMALL) for x in (walk, walk * scale))
    assert first.arma.tolist() == second.arma.tolist()
    assert second.coef["drift"] == pytest.approx(first.coef["drift"] * scale, rel=1e-3)


def test_a_monthly_index_gives_the_seasons_and_labels_the_fit():
    rng = np.random.default_rng(2)
    values = np.tile(rng.normal(0, 9, 12), 4) + rng.normal(size=48)
    x = pd.Series(values, pd.period_range("2001-01", periods=48, freq="M"))
    fit = pickle.loads(pickle.dumps(auto_arima(x, max_P=0, max_Q=0, **SMALL)))
    assert (fit.arma[4], fit.arma[6], nsdiffs(x)) == (12, 1, 1)
    pd.testing.assert_series_equal(fit.fitted + fit.residuals, x)


def test_each_sum_of_noise_needs_one_more_difference():
    noise = np.random.default_rng(3).normal(size=300)
    for test in ("kpss", "adf", "pp"):
        sums = noise, noise.cumsum(), noise.cumsum().cumsum()
        assert [ndiffs(x, test=test) for x in sums] == [0, 1, 2]


def test_a_line_is_fitted_exactly_with_a_warning():
    with pytest.warns(TimeslabWarning, match="constant once differenced"):
        fit = auto_arima(3 + 2 * np.arange(12))
    assert (fit.coef["drift"], fit.sigma2) == (pytest.approx(2), 0)


def test_a_limit_on_the_models_is_kept_with_a_warning(capsys):
    with pytest.warns(TimeslabWarning, match="nmodels = 6"):
        auto_arima(LH, nmodels=6, trace=True)
    assert capsys.readouterr().out.count(" : ") == 6


def test_two_years_are_too_few_for_seasons():
    with pytest.warns(TimeslabWarning, match="over two years"):
        assert nsdiffs(stats.ts(np.tile([1, 9, 2, 7], 2), frequency=4)) == 0


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: auto_arima([np.nan] * 9), "only missing values"),
        (lambda: auto_arima(LH, max_p=-1), "max_p"),
        (lambda: auto_arima(LH, ic="hq"), "ic"),
        (lambda: auto_arima(LH, test="df"), "test"),
        (lambda: auto_arima(LH, xreg=np.arange(47)), "a row for each of the 48"),
        (lambda: auto_arima(LH, xreg=np.c_[np.arange(48), np.arange(1, 49)]), "collinear"),
        (lambda: auto_arima(stats.ts(LH[:9], frequency=12), D=1), "D = 1 need at least 13"),
        (lambda: auto_arima(LH[:4], 2, max_p=0, max_q=0), "no model"),
        (lambda: auto_arima(LH - 1.4, lambda_=0), "y has a zero"),
        (lambda: Arima(LH, model=LH), "model must come from"),
        (lambda: Arima(LH, model=Arima(LH, xreg=np.arange(48))), "a column for each"),
        (lambda: nsdiffs(LH), "no seasons"),
        (lambda: ndiffs([np.nan] * 9), "only missing values"),
        (lambda: ndiffs([1, 3, 2], test="adf"), "at least 6"),
    ],
)
def test_bad_input_is_refused_plainly(call, message):
    with pytest.raises((ValueError, TypeError), match=message):
        call()
