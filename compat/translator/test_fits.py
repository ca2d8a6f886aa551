"""The calls of time series models that R accepts, and the arguments that it ignores."""

import shutil
import subprocess

import numpy as np
import pytest

from timeslab import TimeslabWarning, stats
from timeslab._translate.ignoring import is_unread
from timeslab._translate.program import translate

from .translation import AGREES, outcomes

needs_r = pytest.mark.skipif(not shutil.which("Rscript"), reason="needs R")

# Two optimisers agree to about four digits, so what comes from `arima` is rounded.
MODELS = """
a <- ARMAacf(1.1, lag.max = 4); b <- ARMAacf(1, lag.max = 3); d <- ARMAacf(1.1, c(.3, .2, .1), 2)
a <- ARMAacf(c(.5, .9), .3, 4); b <- ARMAacf(c(.5, .9), .3, 4, TRUE)
r <- ARMAacf(.5, lag.max = 3); a <- r["2"]; n <- names(r); b <- 2 * r[-1]; m <- toeplitz(r)
a <- unname(ARMAacf(ma = c(.5, .2, .1), lag.max = 1)); b <- ARMAacf(NULL, .4, 3.5)
f <- function(p) ARMAacf(.4, lag.max = 3, pacf = p); a <- f(TRUE); b <- f(FALSE)
a <- arima.sim(list(0.5), 3); b <- arima.sim(list(MA = .5), 3); d <- arima.sim(list(ar1 = .5), 3)
m <- list(ar1 = .5, ar2 = .1); a <- arima.sim(m, 5); e <- list(); b <- arima.sim(e, 4)
a <- arima.sim(list(ar = .5), 4, sd = 0:2, mean = 1:2, n.start = NA); b <- runif(1)
a <- arima.sim(list(ar = .5), 5, rand.gen = rpois, lambda = 3)
o <- c(1, 0, 0); s <- list(order = o, period = NA, k = 1); a <- arima(ldeaths, o, s)$arma
o <- c(1, 0, 0); a <- arima(c(lh), o, o)$arma; b <- arima(lh, o, list(orders = o, periods = 4))$arma
a <- round(coef(arima(lh, c(1, 1, 1), xreg = rep(1, 48))), 2)
x <- 1:48; a <- round(coef(arima(lh, xreg = x))["x"], 3); b <- names(coef(arima(lh, xreg = x > 9)))
x <- 1:48; a <- names(coef(arima(lh, xreg = cbind(x^2, x^3))))
x <- 1:48; a <- round(predict(arima(lh, xreg = cbind(x, x^2, x^3)), 1, cbind(a = 1, 2, 3))$pred, 1)
a <- round(coef(arima(lh, optim.control = list(reltol = 1e-10), optim.method = "BFGS")), 2)
a <- ar(lh, AIC = FALSE, order.max = 5)$ar; b <- ar.yw(lh, method = "burg")$ar
a <- acf(lh, lag_max = 3, plot = FALSE)$acf; b <- predict(ar(lh), n_ahead = 3)$pred
a <- mean(c(1, NA), na_rm = TRUE); b <- seq(1, 5, step = 2); d <- lag(lh, n = 2)
a <- rep(1:2, reps = 2); b <- unique(c(2, 2, 1), sorted = TRUE); d <- as.numeric("1", digits = 2)
a <- solve(diag(2), zz = 1); b <- chol(diag(2), lower = TRUE); d <- as.matrix(1:4, ncol = 2)
a <- as.ts(1:8, frequency = 4); b <- window(lh, from = 3); d <- diff(lh, order = 2)
""".strip().splitlines()
DRAWING = """
plot(lh, colour = "red"); lines(lh, color = 2); points(1, 2, zz = 1); abline(h = 1, zz = 1)
plot(1:3); arrows(1, 2, 3, 4, zz = 1); text(1, 2, "a", zz = 1); rect(1, 2, 3, 4, zz = 1)
a <- hist(lh, bins = 3)$counts; b <- barplot(1:3, zz = 1); matplot(cbind(1:3, 2:4), zz = 1)
a <- spec.ar(lh, aic = FALSE)$spec; plot(acf(lh), zz = 1); tsdiag(arima(lh), zz = 1)
""".strip().splitlines()
WITH_FORECAST = """
a <- round(fitted(arima(lh, c(1, 0, 0))), 2); b <- fitted(ar(lh)); d <- residuals(ar(lh))
a <- tail(AirPassengers, 12); b <- head(AirPassengers, -132); d <- tail(EuStockMarkets)
f <- function(x) tail(x, 2); a <- f(lh); b <- f(c(a = 1, b = 2, c = 3)); d <- head(1:9, n = 2)
f <- function(m) fitted(m); a <- round(f(arima(lh)), 2); b <- unname(f(lm(c(lh) ~ seq(48))))
""".strip().splitlines()
# For each function, the others that get its dots.
PASSED_TO = {
    "ar": "ar ar.yw.default ar.yw.mts ar.burg.default ar.ols ar.mle",
    "acf": "acf plot.acf plot.default",
    "spectrum": "spectrum spec.pgram spec.ar plot.spec plot.spec.coherency plot.default",
    "plot": "plot.default plot.ts plot.acf plot.spec plot.window axis title box",
    "hist": "hist.default plot.histogram axis title",
    "barplot": "barplot.default barplot.formula axis title",
    "matplot": "matplot plot.default",
    "curve": "curve plot.default",
    "lag.plot": "lag.plot plot.default",
    "predict": "predict.Arima predict.ar predict.lm",
    "tail": "tail.default tail.matrix",
    "quantile": "quantile.default",
    "window": "window.default",
}


def failures(programs):
    return "\n".join(str(each) for each in outcomes(programs) if each.verdict != AGREES)


@needs_r
def test_ports_give_rs_values():
    assert not failures(MODELS)


@needs_r
@pytest.mark.thorough
def test_an_unknown_graphical_parameter_changes_nothing():
    assert not failures(DRAWING)


@needs_r
@pytest.mark.thorough
def test_forecast_changes_rs_own_functions():
    if subprocess.run(["Rscript", "-e", "library(forecast)"], capture_output=True).returncode:
        pytest.skip("needs R's forecast package")
    assert not failures([f"library(forecast)\n{each}" for each in WITH_FORECAST])


@needs_r
def test_no_formal_of_rs_is_taken_to_be_ignored():
    script = """for (each in commandArgs(TRUE)) cat(unlist(lapply(strsplit(each, " ")[[1]],
        function(name) names(formals(getAnywhere(name)$objs[[1]])))), "\\n")
    cat(names(par()), "\\n")"""
    command = ["Rscript", "-", *PASSED_TO.values()]
    lines = subprocess.check_output(command, input=f"pdf(NULL)\n{script}", text=True).splitlines()
    for function, line in zip([*PASSED_TO, "lines"], lines, strict=True):
        assert not [name for name in line.split() if name != "..." and is_unread(function, name)]


@pytest.mark.parametrize(
    ("program", "words"),
    [
        ("plot(lh, panel_first = abline(h = 2))", "argument panel_first"),
        ("f <- function(x) plot(x, hang = 2)", "argument hang"),
        ("ar.burg(cbind(mdeaths, fdeaths))", "several series"),
        ("arima(lh, optim.control = list(reltol = 0.1))", "reltol"),
    ],
)
def test_what_might_matter_is_left(tmp_path, program, words):
    (path := tmp_path / "a.R").write_text(program)
    assert words in translate(path).left[0][1]


def test_the_user_is_told_what_r_ignores(tmp_path):
    (path := tmp_path / "a.R").write_text("ar(lh, AIC = FALSE)\narima.sim(list(MA = 1), 5)")
    notes = str(translate(path).notes)
    assert "R ignores AIC; aic was probably meant" in notes
    assert "R ignores MA; ma was probably meant" in notes


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda x: stats.arima_sim({"ar": 0.5, "sd": 2}, 5), r"\['sd'\], which R ignores"),
        (lambda x: stats.arima(x, seasonal=(1, 0, 0)), "period is 1"),
        (lambda x: stats.arima(x, (0, 1, 1), xreg=np.ones(48)), "differencing removes xreg"),
        (lambda x: stats.ARMAacf(1.1), "not stationary"),
    ],
)
def test_a_likely_mistake_gets_a_warning(call, words):
    with pytest.warns(TimeslabWarning, match=words):
        call(stats.data("lh")[:])


def test_printed_autoregressions_have_all_of_rs_numbers():
    assert "Intercept: 0.006234 (0.06551)" in repr(stats.ar_ols(stats.data("lh")))
    both = stats.ts_union(m=stats.data("mdeaths"), f=stats.data("fdeaths"))
    assert "m  0.8278  -0.1747" in repr(stats.ar(both, order_max=1))
