import pickle

import numpy as np
import pandas as pd
import pytest
import scipy.linalg
from hypothesis import given
from hypothesis import strategies as st

import timeslab as ts
from compat.library.recorded_stats import series
from timeslab import stats

from ..helpers import close, dense_covariance, noise, peak_megabytes, random_phi

R, NAN = series(), np.nan
AIRLINE = (0, 1, 1), {"order": (0, 1, 1), "period": 12}


def rounds_to(got, printed):
    decimals = len(printed.split()[0].partition(".")[2])
    assert " ".join(f"{value:.{decimals}f}" for value in np.ravel(got)) == printed


def se(fit):
    return np.sqrt(fit.var_coef.diagonal())


def test_the_figures_that_r_prints():
    air = stats.arima(R["logAirPassengers"], *AIRLINE)
    rounds_to([air.coef, se(air)], "-0.4018 -0.5569 0.0896 0.0731")
    rounds_to(air.loglik, "244.70")
    deaths = stats.arima(R["USAccDeaths"], *AIRLINE)
    rounds_to(deaths.coef, "-0.430 -0.553")
    close(deaths.coef, [-0.4303, -0.5528], 2e-4)  # R's prior moves the fourth decimal
    rounds_to(stats.predict(deaths, 12).pred[-1], "9376.6")
    rounds_to(stats.predict(stats.arima(R["WWWusage"], (1, 1, 1)), 5).se[-1], "19.88")
    huron = stats.arima(R["LakeHuron"], (2, 0, 0), xreg=np.arange(1875, 1973))
    rounds_to([huron.coef["xreg"], se(huron)[-1]], "-0.0216 0.0081")
    rounds_to(stats.arima(R["presidents"], (1, 0, 0)).coef["ar1"], "0.8242")
    lynx = stats.arima(R["log10lynx"], (2, 0, 0))
    rounds_to(stats.Box_test(lynx.residuals, 10, "Ljung", 2).statistic, "17.48")


def dense(x, design, phi, theta, delta, h):
    """By brute force: the observed values given the first that fix the level and the seasons."""
    total, d = len(x) + h, len(delta) - 1
    operator = scipy.linalg.toeplitz(np.pad(delta, (0, total - d - 1)), np.zeros(total))
    free, summed = np.split(np.linalg.inv(operator), [d], axis=1)
    seen, anchors = np.flatnonzero(~np.isnan(x)), []
    for t in seen:
        if len(anchors) < d and np.linalg.matrix_rank(free[[*anchors, t]]) > len(anchors):
            anchors.append(t)
    rest = [t for t in [*seen, *range(len(x), total)] if t not in anchors]
    contrast = np.eye(total)[rest]
    contrast[:, anchors] = -free[rest] @ np.linalg.inv(free[anchors])
    covariance = contrast @ summed @ dense_covariance(phi, theta, total - d) @ (contrast @ summed).T
    m, filled = len(rest) - h, np.nan_to_num(np.pad(x, (0, h)))
    lower = np.linalg.cholesky(covariance)
    whiten = np.linalg.solve(lower[:m, :m], contrast[:m])
    slopes = np.linalg.lstsq(whiten @ design, whiten @ filled)[0]
    noise = filled - design @ slopes
    errors, residuals = whiten @ noise, 0 * x
    residuals[rest[:m]], sigma2 = errors, np.mean(errors**2)
    # R's residuals for the anchors: the d values before the start have a variance of 10^6.
    longer = np.linalg.inv(
        scipy.linalg.toeplitz(np.pad(delta, (0, total - 1)), np.zeros(total + d))
    )
    start = longer[d:, :d] @ scipy.linalg.toeplitz(delta[:d], np.zeros(d)) if d else longer[:, :0]
    root = np.hstack(
        [1e3 * start, longer[d:, d:] @ np.linalg.cholesky(dense_covariance(phi, theta, total))]
    )
    r = np.linalg.qr(root[seen].T, mode="r")
    diffuse = np.linalg.solve(r.T, noise[seen]) * np.sign(r.diagonal())
    residuals[anchors] = diffuse[np.searchsorted(seen, anchors)]
    return {
        "slopes": slopes,
        "loglik": -m * (np.log(2 * np.pi * sigma2) + 1) / 2 - np.log(lower.diagonal()[:m]).sum(),
        "residuals": np.nan_to_num(residuals),
        "pred": lower[m:, :m] @ errors - contrast[m:] @ noise,
        "se": np.sqrt(sigma2 * (lower[m:, m:] ** 2).sum(axis=1)),
    }


@pytest.mark.parametrize("seed", range(24))
def test_gaps_regressors_and_differences_against_a_dense_computation(seed):
    rng, n, h = np.random.default_rng(seed), 40, 7
    p, d, q, P, D, Q = rng.integers(0, [3, 3, 3, 2, 2, 2])
    phi, theta, sar, sma = random_phi(rng, p), rng.uniform(-1.2, 1.2, q), [0.5] * P, [-0.6] * Q
    x, xreg = rng.standard_normal(n).cumsum(), rng.standard_normal((n + h, 2))
    x[[*rng.choice(n, seed % 6), *[1, n - 1] * (seed % 2)]] = NAN
    delta = np.ones(1)
    for factor in [[1, -1]] * d + [[1, 0, 0, 0, -1]] * D:
        delta = np.convolve(delta, factor)
    design = xreg if d + D else np.column_stack([np.ones(n + h), xreg])
    ar = np.convolve([1, *-phi], [1, 0, 0, 0, -0.5] if P else 1)
    ma = np.convolve([1, *theta], [1, 0, 0, 0, -0.6] if Q else 1)
    want = dense(x, design, -ar[1:], ma[1:], delta, h)

    fixed = [*phi, *theta, *sar, *sma, *[NAN] * design.shape[1]]
    fit = stats.arima(x, (p, d, q), {"order": (P, D, Q), "period": 4}, xreg[:n], fixed=fixed)
    ahead = stats.predict(fit, h, xreg[n:])
    assert (np.isnan(fit.residuals) == np.isnan(x)).all()
    got = {"slopes": fit.coef[fit.mask], "residuals": np.nan_to_num(fit.residuals), **ahead}
    for name, value in (got | {"loglik": fit.loglik}).items():
        close(value, want[name], 1e-8)


@given(st.floats(1e-6, 1e6), st.floats(-1e3, 1e3))
def test_a_fit_follows_the_units_of_the_data(scale, shift):
    plain, moved = (stats.arima(x, (1, 0, 1)) for x in (R["lh"], scale * (R["lh"] + shift)))
    close(moved.coef / [1, 1, scale] - [0, 0, shift], plain.coef, 1e-6)
    close(se(moved) / [1, 1, scale], se(plain), 1e-4)


def test_a_dated_series_supplies_the_period_and_is_continued():
    quarters = pd.Series(R["logUKgas"], pd.date_range("1960", periods=108, freq="QS"))
    assert stats.arima(quarters, (0, 1, 1), (0, 1, 1)).arma.tolist() == [0, 1, 0, 1, 4, 1, 1]
    air = np.log(ts.datasets(dated=True).air)
    xreg = pd.DataFrame({"a": noise(144), "b": noise(144, seed=1)}, air.index)
    fit = stats.arima(air, (0, 1, 1), (0, 1, 1), xreg)
    assert list(fit.coef.index) == ["ma1", "sma1", "a", "b"]
    with pytest.warns(ts.TimeslabWarning, match="put in the order"):
        ahead = stats.predict(fit, 2, pd.DataFrame({"b": [3, 4], "a": [1, 2]}))
    assert ahead == stats.predict(fit, n_ahead=2, newxreg=[[1, 3], [2, 4]])
    frame = ahead.to_frame(0.9)
    assert (list(frame), str(frame.index[0])) == (["pred", "se", "lower", "upper"], "1961-01")
    close(frame.upper - frame.pred, 1.6448536269514722 * frame.se)
    close(ahead.plot().lines[1].get_ydata(), ahead.pred)


def test_ten_years_of_weeks_take_memory_in_proportion():
    model = {"ma": np.convolve([1, -0.4], [1, *[0] * 51, -0.6])[1:]}
    ts.set_seed(1)
    x = stats.diffinv(stats.diffinv(stats.arima_sim(model, 520 - 53), 52))
    weekly = (0, 1, 1), {"order": (0, 1, 1), "period": 52}
    fit = stats.arima(x, *weekly)
    assert (np.abs(fit.coef - [-0.4, -0.6]) < 3 * se(fit)).all()
    assert peak_megabytes(lambda: stats.arima(np.tile(x, 20), *weekly, fixed=fit.coef)) < 30


X, T = R["LakeHuron"], np.arange(98.0)


@pytest.mark.parametrize(
    ("args", "message"),
    [
        (
            {"x": X[:14], "order": AIRLINE[0], "seasonal": AIRLINE[1]},
            "too short after differencing",
        ),
        ({"xreg": np.column_stack([T, 2 * T + 1])}, "xreg is collinear: 'xreg2'"),
        ({"xreg": np.column_stack([T**0, T]), "order": (0, 1, 0)}, "'xreg1' once differenced"),
        ({"xreg": T[1:]}, "xreg must have a row for each of the 98 values, got 97"),
        ({"x": pd.Series(X, T + 1), "xreg": pd.Series(T, T + 2)}, "xreg is misaligned"),
        ({"order": (1, 0, 0), "fixed": [NAN]}, "fixed has the wrong length: 1.*ar1, intercept"),
        ({"order": (1, 0, 0), "fixed": [1.5, NAN]}, "not stationary at the values of fixed"),
        ({"x": [NAN] * 9}, "all 9 values of x are missing"),
        ({"x": [1, np.inf, NAN, 2]}, "infinite value at position 2"),
        ({"x": T, "order": (0, 2, 1)}, "constant once differenced"),
        ({"x": pd.Series(X), "seasonal": (0, 1, 1)}, "seasonal needs a period"),
        ({"seasonal": {"ordre": (0, 1, 1)}}, "must have the key 'order'"),
        ({"order": (1, 1)}, "order must be three whole numbers"),
        ({"method": "C"}, "method must be one of"),
        (
            {"x": np.where(T % 12, X, NAN), "seasonal": AIRLINE[1]},
            "a season with too few values",
        ),
    ],
)
def test_bad_input_is_named(args, message):
    with pytest.raises(ValueError, match=f"^arima: .*{message}"):
        stats.arima(**{"x": X} | args)


def test_predict_says_what_it_lacks():
    plain, trend = stats.arima(X, (1, 0, 0)), stats.arima(X, (1, 0, 0), xreg=T)
    for args, message in [
        ((trend, 3), "newxreg is needed"),
        ((trend, 3, [1, 2]), "newxreg must have a row for each of the 3 steps"),
        ((plain, 3, [1, 2, 3]), "the model has no xreg"),
        ((X,), "must come from arima or ar"),
        ((stats.ar(X, False, 2), [1.0]), r"newdata has 1 value, but an AR\(2\) needs"),
    ]:
        with pytest.raises((ValueError, TypeError), match=f"^predict: .*{message}"):
            stats.predict(*args)
    assert stats.predict(stats.ar(X), 3) == stats.predict(stats.ar(X), X, 3)


def test_a_climb_that_is_cut_short_warns_and_sets_code():
    with pytest.warns(ts.TimeslabWarning, match="did not converge"):
        fit = stats.arima(R["log10lynx"], (2, 0, 2), optim_control={"maxit": 1})
    assert (fit.code, "not converged" in repr(fit)) == (1, True)


def test_a_selection_lists_every_model_and_continues_its_drift():
    best = stats.select_arima(R["austres"], 1, max_order=2)
    table = best.table
    assert (len(table), table.status[0], best.fit.coef.index[-1]) == (12, "ok", "drift")
    assert best.fit.aicc == table.aicc[table.status == "ok"].min()
    same = stats.arima(R["austres"], best.order, xreg=np.arange(1, 90))
    close(stats.predict(best.fit, 2).pred, stats.predict(same, 2, [90, 91]).pred)
    assert stats.select_arima([1, 3, 2]).table.status.str.contains("too short").any()


def test_the_first_residuals_are_rs():
    air = stats.arima(R["logAirPassengers"], *AIRLINE)
    rounds_to(air.residuals[:3], "0.0027 0.0013 0.0009")
    close(stats.Box_test(air.residuals, 24, "Ljung").statistic, 26.44586, 2e-4)  # R's prior again


def test_a_point_that_cannot_be_evaluated_does_not_end_the_fit():
    ts.set_seed(8)
    xreg = ts.rnorm(8000).reshape(1000, 8, order="F").cumsum(axis=0)
    rounds_to(
        stats.arima(xreg.sum(axis=1) + ts.rnorm(1000), (2, 0, 1), xreg=xreg).loglik, "-1408.66"
    )


def test_peaks_that_one_newton_climb_misses():
    seasonal = {"order": (0, 1, 0), "period": 12}
    assert stats.arima(R["USAccDeaths"], (2, 0, 2), seasonal).loglik > -436.375
    assert stats.arima(R["star"], (0, 0, 2)).loglik > -1448.755


def test_of_two_peaks_arima_ends_on_rs():
    """Shumway and Stoffer's example of redundant parameters. The other peak is at -195.88."""
    ts.set_seed(8675309)
    fit = stats.arima(ts.rnorm(150, 5), (1, 0, 1))
    rounds_to(fit.loglik, "-195.98")
    rounds_to(fit.coef["ar1"], "-0.96")


def test_a_long_outage_takes_little_memory():
    x = noise(20_000).cumsum()
    x[5000:8000] = NAN

    def job():
        fit = stats.arima(x, (0, 1, 0))
        steps = np.diff(x[~np.isnan(x)])
        steps[4999] /= np.sqrt(3001)
        close(fit.residuals[~np.isnan(x)][1:], steps, 1e-9)
        close(stats.predict(fit, 2).se ** 2, np.mean(steps**2) * np.array([1, 2]), 1e-9)

    assert peak_megabytes(job) < 30


@pytest.mark.parametrize(
    ("x", "d", "forecasts"),
    [(range(3, 18, 2), 1, [19, 21]), ([4] * 9, 0, [4, 4]), ([4] * 9, 1, [4, 4])],
)
def test_a_series_with_no_noise_is_continued(x, d, forecasts):
    with pytest.warns(ts.TimeslabWarning, match="sigma2 is 0"):
        close(stats.predict(stats.select_arima(x, d).fit, 2).pred, forecasts, 1e-12)


def test_three_values_are_forecast_by_their_mean():
    close(stats.predict(stats.select_arima([101, 103, 102]).fit).pred, [102], 1e-9)


@pytest.mark.parametrize("columns", [["a", "b"], [7, 3], [1, 0]])
def test_labels_are_matched_or_refused(columns):
    xreg = pd.DataFrame(noise(48, 2), columns=columns)
    fit, (a, b) = stats.arima(R["lh"], (1, 0, 0), xreg=xreg), columns
    right = stats.predict(fit, 1, [1, 0]).pred
    close(stats.predict(fit, 1, pd.Series({b: 0, a: 1})).pred, right, 1e-12)
    for newxreg in (pd.DataFrame({b: [0], a: [1]}), pd.DataFrame({"c": [1], "d": [0]})):
        with pytest.warns(ts.TimeslabWarning, match="order"):
            close(stats.predict(fit, 1, newxreg).pred, right, 1e-12)
    with pytest.raises(ValueError, match="newxreg"):
        stats.predict(fit, 1, pd.Series({"c": 0, a: 1}))
    with pytest.warns(ts.TimeslabWarning, match="2 rows"):
        stats.predict(fit, 1, np.eye(2))
    fixed = pd.Series({"ma1": 0, "ar1": NAN, "intercept": NAN})
    assert stats.arima(R["lh"], (1, 0, 1), fixed=fixed).mask.tolist() == [True, False, True]


def test_what_is_put_off_does_not_see_later_changes():
    x = R["lh"].copy()
    fit, again = stats.arima(x, (1, 0, 1)), dict(stats.arima(x, (1, 0, 1)))
    x[:] = 0
    for name, value in pickle.loads(pickle.dumps(fit)).items():
        close(np.array(value, float), np.array(again[name], float), 0)


def test_partials_across_gaps_are_rs():
    x = [1, NAN, 3, 2, NAN, 5, 1, NAN, 4, 0, NAN, 6]
    with pytest.warns(ts.TimeslabWarning, match="from lag 2 on"):
        close(
            stats.pacf(x, 5, False, "pass").acf,
            [-0.48015873016, -1.0285287436, 13.931987979, 0.91142985339, 0.55449916697],
            1e-9,
        )


@pytest.mark.parametrize("root", [-1, 1j, 0.5 + 2j])
def test_a_multiple_root_comes_out_whole(root):
    close(stats.polyroot(np.poly([root] * 8)[::-1]), [root] * 8, 1e-12)


def test_too_many_coefficients_are_refused_before_any_work(monkeypatch):
    monkeypatch.setattr("timeslab._numerics.likelihood.surface.Surface.profile", None)
    with pytest.raises(ValueError, match="the limit is 300"):
        stats.ar(noise(2000), order_max=301, method="mle")
    with pytest.raises(ValueError, match="the limit is 300"):
        stats.select_arima(noise(2000), max_p=400, max_order=400)


def test_a_large_variance_is_printed_whole_as_in_r():
    assert "sigma^2 estimated as 20600:" in str(stats.arima(stats.data("Nile"), (0, 1, 1)))
