"""TSA's functions against their definitions, and what loading TSA does to a script."""

import numpy as np
import pandas as pd
import pytest

from timeslab import TimeslabWarning, stats
from timeslab._translate.program import translate
from timeslab.packages import tsa

LH, GAS = stats.data("lh"), stats.data("UKgas")
NOISE = np.random.default_rng(25).normal(size=2000)


def iterated_regression(z, p, times):
    """Tsay and Tiao's definition: each regression also has the lagged residuals of those before."""

    def lagged(x, k):
        return np.append(np.full(k, np.nan), x[:-k])

    errors = []
    for _ in range(times + 1):
        past = [lagged(z, k + 1) for k in range(p)]
        design = np.column_stack(past + [lagged(e, k + 1) for k, e in enumerate(errors[::-1])])
        rows = np.isfinite(design).all(axis=1)
        slopes = np.linalg.lstsq(design[rows], z[rows])[0]
        errors.append(z - design @ slopes)
    return np.append(1, -slopes[:p])


def test_eacf_is_the_correlation_of_what_the_iterated_regressions_leave():
    z = stats.filter(NOISE[1:300] + 0.6 * NOISE[:299], 0.7, "recursive")[:]
    z -= z.mean()
    found = tsa.eacf(z, 2, 2).eacf
    for p, q in np.ndindex(2, 3):
        left = np.convolve(z, iterated_regression(z, p + 1, q + 1), "valid")
        assert found[p + 1, q] == pytest.approx(stats.acf(left, plot=False).acf[q + 1], abs=1e-9)


@pytest.mark.parametrize("n", [45, 50])
def test_the_periodogram_is_the_direct_sum_and_shares_out_the_sum_of_squares(n):
    found, y = tsa.periodogram(NOISE[:n], plot=False), NOISE[:n] - NOISE[:n].mean()
    sums = np.exp(-2j * np.pi * np.outer(found.freq, range(n))) @ y
    np.testing.assert_allclose(found.spec[:-1], 2 * abs(sums[:-1]) ** 2 / n)
    assert found.spec.sum() == pytest.approx(y @ y)


def test_all_the_harmonics_fit_as_the_seasons_do():
    by_waves, by_seasons = (
        stats.lm(GAS, {"s": s}) for s in (tsa.harmonic(GAS, 2), tsa.season(GAS))
    )
    np.testing.assert_allclose(by_waves.fitted_values, by_seasons.fitted_values)


def test_prewhitening_leaves_only_the_true_lag():
    x = stats.filter(NOISE[:1000], 0.9, "recursive")[:]
    found = tsa.prewhiten(x[2:], x[:-2] + NOISE[1002:], plot=False).ccf
    assert found.lag[abs(found.acf) > 0.15].tolist() == [-2]


def test_a_series_with_dates_keeps_them():
    y = pd.Series(LH[:], pd.period_range("2001-03", periods=48, freq="M"), name="level")
    pd.testing.assert_series_equal(tsa.zlag(y, 2), y.shift(2))
    assert tsa.season(y)[0] == "March"
    found = tsa.plot_Arima(tsa.arima(y, (1, 0, 0)), 2, n1=(2004, 1), transform=np.exp)
    assert str(found.upi.index[0]) == "2005-03"
    np.testing.assert_allclose(found.figure.axes[0].lines[1].get_ydata(), np.exp(y["2004":]))


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: tsa.zlag(LH, -1), "zlag: d must"),
        (lambda: tsa.zlag(LH, 49), "a lag of 49 needs"),
        (lambda: tsa.season(LH), "whole frequency above 1, got frequency 1"),
        (lambda: tsa.season(stats.ts([1, 2], frequency=4)), "4 seasons need"),
        (lambda: tsa.season(GAS, ["a", "b"]), "labels must be 4 different names"),
        (lambda: tsa.harmonic(GAS, 3), "m = 3 needs at least 6"),
        (lambda: tsa.acf(LH, 0), "only lag 0"),
        (lambda: tsa.eacf(LH[:20]), "ar_max = 7 and ma_max = 13 need"),
        (lambda: tsa.eacf(np.arange(60)), "too regular"),
        (lambda: tsa.periodogram([1, np.nan, 2]), "periodogram: y"),
        (lambda: tsa.BoxCox_ar(LH - 2), "y must be positive"),
        (lambda: tsa.prewhiten(LH, LH, stats.ar(LH)), "x_model must come from arima"),
        (lambda: tsa.prewhiten(LH, LH, tsa.arima(LH, (0, 1, 1))), "differences and a moving"),
        (lambda: tsa.plot_Arima(tsa.arima(LH), transform="exp"), "must be a function"),
    ],
)
def test_bad_input_is_explained(call, words):
    with pytest.raises((ValueError, TypeError), match=words):
        call()


def test_the_order_that_tsa_ignores_is_not_ignored_in_silence():
    with pytest.warns(TimeslabWarning, match="order is ignored"):
        tsa.BoxCox_ar(LH, 1, [0, 1], plotit=False, method="burg")


def port_of(text, folder):
    (script := folder / "a.R").write_text(text.replace("; ", "\n"))
    return translate(script)


FIT = "y <- lh; f <- arima(y, c(1, 0, 0))"


@pytest.mark.parametrize(
    ("loading", "package"),
    [
        ("library(forecast); library(TSA)", "tsa"),
        ("library(TSA); library(forecast)", "forecast"),
        ("library(TSA); library(forecast); library(TSA)", "forecast"),
        ("library(forecast); z <- TSA::zlag(lh)", "tsa"),
    ],
)
def test_a_fit_is_drawn_by_the_package_that_came_last(loading, package, tmp_path):
    port = port_of(f"{loading}; {FIT}; plot(f, n.ahead = 3)", tmp_path)
    assert not port.left
    (line,) = (x for x in port.text.splitlines() if "import" in x and "plot_Arima" in x)
    assert line.startswith(f"from timeslab.packages.{package} ")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (f"library(TSA); {FIT}; y <- 2 * y; fitted(f)", "takes y as it is now"),
        (f"library(forecast); library(TSA); {FIT}; y <- 2 * y; fitted(f)", "takes y as it is now"),
        ("library(TSA); g <- function(z) plot(arima(z)); g(lh)", "takes z as it is now"),
        (f"library(TSA); library(forecast); {FIT}; fitted(f)", "cannot find the series"),
        (f"library(forecast); library(TSA); {FIT}; forecast(f)", "cannot find the series"),
        ("library(forecast); library(TSA); plot(Arima(lh))", "cannot find the series"),
        ("library(TSA); arimax(lh, io = 3)", "the argument io"),
    ],
)
def test_where_r_would_use_another_series_or_model_the_statement_is_left(text, words, tmp_path):
    ((_, why),) = port_of(text, tmp_path).left
    assert words in why


def test_a_change_to_another_fits_series_leaves_nothing(tmp_path):
    text = f"library(forecast); library(TSA); {FIT}; g <- arima(Nile); y <- 0; fitted(g)"
    assert not port_of(text, tmp_path).left


@pytest.mark.parametrize(
    ("text", "is_fit"),
    [
        ("l <- list(a = arima(lh), b = arima(Nile)); plot(l$b)", True),
        ("l <- lapply(1:2, function(p) { arima(lh, c(p, 0, 0)) }); plot(l[[2]])", True),
        ("l <- list(); for (p in 1:2) { f <- arima(lh); l[[p]] <- f }; for (f in l) plot(f)", True),
        ("best <- NULL; for (p in 1:2) if (p > 1) best <- arima(lh); plot(best)", True),
        ("l <- list(arima(lh)); plot(l[[1]]$residuals)", False),
        ("l <- list(arima(lh)); for (f in l) { f <- f$residuals; plot(f) }", False),
        ("l <- list(arima(lh), lh); plot(l[[2]])", False),
    ],
)
def test_a_fit_is_known_through_a_list(text, is_fit, tmp_path):
    port = port_of(f"library(TSA); {text}", tmp_path)
    assert ("plot_Arima" in port.text) == is_fit
    exec(port.text.replace("plt.show()", ""), {})


def test_the_profile_lists_its_fields_as_r_does():
    found = tsa.BoxCox_ar(LH, lambda_=[0, 1], plotit=False, method="burg")
    assert list(dict(found)) == ["lambda", "loglike", "mle", "ci"]
