"""Properties of the tests and of forecast's displays, their errors, and whose names they are."""

import pickle

import numpy as np
import pytest
import scipy.stats

from timeslab import TimeslabWarning, stats
from timeslab._translate.program import translate
from timeslab.packages import forecast, lmtest, tseries

WALK = np.random.default_rng(1).normal(size=60).cumsum()
FIT = stats.lm(WALK, np.arange(60))


@pytest.mark.filterwarnings("ignore:.*than printed p-value")
@pytest.mark.parametrize(
    "test", [tseries.adf_test, tseries.pp_test, tseries.kpss_test, tseries.jarque_bera_test]
)
def test_units_and_origin_do_not_matter(test):
    for changed in (WALK * 1e-8, WALK * -1e8, WALK + 1e6):
        assert test(changed).statistic == pytest.approx(test(WALK).statistic, rel=1e-7)
    assert pickle.loads(pickle.dumps(found := test(WALK))) == found


def test_dickey_fuller_is_the_t_ratio_of_its_regression():
    change = np.diff(WALK)
    terms = {"last": WALK[1:-1], "t": np.arange(58), "before": change[:-1]}
    wanted = lmtest.coeftest(stats.lm(change[1:], terms)).loc["last", "t value"]
    assert tseries.adf_test(WALK, k=1).statistic == pytest.approx(wanted, rel=1e-10)


@pytest.mark.parametrize("n", [4, 9, 30])
def test_scipy_finds_the_same(n):
    x, y = np.random.default_rng(n).normal(size=(2, n))
    for ours, theirs in [
        (stats.shapiro_test(x), scipy.stats.shapiro(x)),
        (stats.t_test(x, y[1:]), scipy.stats.ttest_ind(x, y[1:], equal_var=False)),
        (stats.cor_test(x, y), scipy.stats.pearsonr(x, y)),
        (stats.cor_test(x, y, method="kendall"), scipy.stats.kendalltau(x, y, method="exact")),
    ]:
        assert ours.p_value == pytest.approx(theirs.pvalue, rel=1e-5)


def test_a_statistic_beyond_the_table_warns():
    with pytest.warns(TimeslabWarning, match="smaller than printed"):
        assert tseries.adf_test(np.diff(WALK), k=0).p_value == 0.01


def test_a_bare_series_is_drawn_and_not_tested():
    with pytest.warns(TimeslabWarning, match="no test"):
        assert forecast.checkresiduals(WALK) is None


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: tseries.adf_test(WALK[:10], k=4), "k = 4 needs at least 13"),
        (lambda: tseries.adf_test(np.arange(30)), "exactly"),
        (lambda: tseries.pp_test([1, np.nan, 2, 4, 3, 5]), "x"),
        (lambda: tseries.kpss_test(np.arange(30), "Trend"), "straight line"),
        (lambda: tseries.kpss_test(WALK, ["Trend", "Level"]), "null must be"),
        (lambda: tseries.runs_test([1, 2, 3]), "2 kinds"),
        (lambda: stats.shapiro_test([1, 2]), "from 3 to 5000"),
        (lambda: stats.t_test([1, 1, 1]), "constant"),
        (lambda: stats.cor_test([1, 2, 3], [1, 2]), "y"),
        (lambda: lmtest.coeftest(WALK), "arima, Arima or lm"),
        (lambda: forecast.seasonplot(WALK), "not seasonal"),
        (lambda: forecast.ma(WALK, 61), "order"),
        (lambda: forecast.checkresiduals(WALK, test="BG"), "needs a fit of lm"),
        (lambda: forecast.checkresiduals(FIT, 58, plot=False), "too few"),
        (lambda: forecast.checkresiduals(FIT.summary()), "a fit, a forecast or a series"),
    ],
)
def test_bad_input_is_refused(call, message):
    with pytest.raises((ValueError, TypeError), match=message):
        call()


@pytest.mark.parametrize(
    ("loading", "is_hidden"),
    [
        ("library({ours}); library({other})", True),
        ("library({other}); library({ours})", False),
        ("library({ours}); if (!require({other})) stop()", True),
        ("pacman::p_load({ours}, {other})", True),
        ("pacman::p_load({other}, {ours})", False),
        ("for (p in c('{ours}', '{other}')) library(p, character.only = TRUE)", True),
        ("all <- c('{ours}', '{other}'); lapply(all, require, character.only = TRUE)", True),
    ],
)
def test_a_name_that_another_package_hides_is_left(loading, is_hidden, tmp_path):
    for name, ours, other in [("adf.test", "tseries", "aTSA"), ("runs.test", "tseries", "lawstat")]:
        (script := tmp_path / "a.R").write_text(
            f"{loading.format(ours=ours, other=other)}\n{name}(lh)\n{ours}::{name}(lh)\n"
        )
        left = [each for each in translate(script).left if each[0] != "a.R:1"]
        assert left == [("a.R:2", f"{other}::{name} is not translated")] * is_hidden
