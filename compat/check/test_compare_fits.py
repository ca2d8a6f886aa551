"""``timeslab compare`` judges each field of a fit before the port goes on from the original's."""

import re

import pytest

from timeslab._commands.cli import main

from ..translator.test_translate import install_stand_in

pytestmark = pytest.mark.usefixtures("rscript")

START = "import numpy as np\nfrom timeslab import *\nfrom timeslab.stats import *\n"


@pytest.fixture
def check(tmp_path, capsys):
    """The status and the report, on one line. With no port given, it is translated."""

    def run(original, port=None, *options):
        (script := tmp_path / "a.R").write_text(original)
        if port is None:
            status = main(["translate", str(script), "--force", *options])
        else:
            (tmp_path / "a.py").write_text(START + port)
            status = main(["compare", str(script), str(tmp_path / "a.py"), *options])
        return status, " ".join(capsys.readouterr().out.split())

    return run


def test_the_row_and_the_note_give_the_gap_that_was_hidden(check):
    status, out = check("f <- arima(Nile, c(1, 1, 1)); predict(f, 2, se.fit = FALSE)")
    assert status == 0, out
    assert 1e-7 < float(re.search(r"ARIMA\(1,1,1\) (\S+) ok", out)[1]) < 0.05
    assert re.search(r"relative gaps of up to: .*coefficients \d.*forecasts \d", out), out


@pytest.mark.parametrize(
    ("script", "cause"),
    [
        ("sqrt(diag(arima(BJsales, c(0, 0, 2))$var.coef))", "near the unit circle"),
        *(
            pytest.param(*case, marks=pytest.mark.thorough)
            for case in [
                ("arima(BJsales, c(0, 0, 2))", "near the unit circle"),
                ("arima(Nile, c(2, 1, 2))$code", "stopped before it had converged"),
                ("confint(arima(lh / 1e4, c(1, 0, 0)))", "so small a scale"),
                ("ar(lh, method = 'mle')$aic", "can stop short of the peak"),
                (
                    "t <- time(co2); f <- arima(co2, c(1, 0, 0), xreg = cbind(t, t2 = t^2))\n"
                    "sqrt(diag(f$var.coef))",
                    "badly scaled regressors",
                ),
            ]
        ),
    ],
)
def test_a_field_that_is_far_stays_the_ports_and_r_is_doubted(check, script, cause):
    status, out = check(script)
    assert status == 1, out
    assert re.search(f"R's is the doubtful one: [^:]*{cause}", out), out


@pytest.mark.thorough
def test_a_doubtful_field_that_is_never_read_is_a_caveat_unless_strict(check):
    original = "f <- arima(BJsales, c(0, 0, 2)); f$sigma2; ar(lh, method = 'mle')"
    port = "f = arima(data('BJsales'), (0, 0, 2)); print(f.sigma2)\n"
    port += "print(ar(data('lh'), method='mle'))"
    status, out = check(original, port)
    assert status == 0, out
    assert "though the two differ in the standard errors of fit 1" in out
    assert check(original, port, "--strict")[0] == 1


@pytest.mark.thorough
def test_another_divisor_is_a_mismatch_however_long_the_series(check, r_package):
    r_package("forecast")
    original = "x <- treering; s <- forecast::Arima(x, c(1, 0, 0))$sigma2"
    status, out = check(original, "x = data('treering'); s = arima(x, (1, 0, 0)).sigma2")
    assert (status, "MISMATCH error variance" in out) == (1, True), out


@pytest.mark.thorough
def test_auto_arima_with_drift_gaps_and_a_high_level_and_a_census(check, r_package):
    r_package("forecast")
    search = "stepwise = FALSE, seasonal = FALSE, max.order = 2"
    status, out = check(f"""library(forecast)
auto.arima(lh, stepwise = FALSE)$sigma2
drifting <- auto.arima(sqrt(airmiles), {search})
high <- auto.arima(austres + 20000, {search})
gaps <- auto.arima(presidents, {search})
census <- arima(uspop, c(2, 0, 0), method = "ML"); predict(census, 2)
""")
    assert (status, "5 of 5 fits. The two agree" in out) == (0, True), out


@pytest.mark.thorough
def test_each_of_two_fits_that_follow_one_is_judged(check):
    port = "x = data('lh'); steps = {'maxit': 1}\n"
    port += "arima(x, (1, 0, 1), init=[-0.9, 0.9, 2], method='ML', optim_control=steps)\n"
    status, out = check("f <- arima(lh, c(1, 0, 1))", port + "f = arima(x, (1, 0, 1))")
    assert (status, out.count("MISMATCH")) == (1, 1), out


# From the definitions. Like the CRAN release's, this dtarma has a negative flag on success.
TIMESLAB = """
dtarma <- function(x, alpha, beta, maxit = 200, eps = 1e-4) {
  p <- length(alpha); q <- length(beta)
  f <- stats::arima(x, c(p, 0, q), include.mean = FALSE, method = "ML")
  coef <- unname(f$coef)
  list(alpha = if (p) -coef[1:p], beta = if (q) coef[p + 1:q], ier = -2L, rvar = f$sigma2,
       var = 0, m2ll = -2 * f$loglik)
}
seasest <- function(y, ords, coeffs, lags, back, maxit = 50, eps = 1e-6) {
  n <- length(y) # for an AR(1) with no constant, and no back-forecasts
  errors <- function(a) y + a * c(0, y[-n])
  a <- stats::optimize(function(a) sum(errors(a)^2), c(-1, 1))$minimum + 1e-5
  rv <- sum(errors(a)^2) / n
  list(coeffs = a, e = errors(a), ier = 0L, rv = rv, se = sqrt(rv / sum(y[-n]^2)))
}
"""
USE = """x <- c(lh) - mean(lh)
f <- dtarma(x, -0.5, 0.1); f$alpha
g <- dtarma(x, c(-0.5, 0), c())
s <- seasest(x, c(1, 0, 0, 0, 0), -0.3, 0, 0)
"""
USE_PORT = """x = np.asarray(data('lh')); x = x - x.mean()
f = dtarma(x, -0.5, 0.1); print(f.alpha)
g = dtarma(x, [-0.5, 0], [])
s = seasest(x, [1, 0, 0, 0, 0], -0.3, 0, 0)
"""


@pytest.mark.parametrize("home", ["file", pytest.param("package", marks=pytest.mark.thorough)])
def test_timeslabs_own_fits_are_judged_as_fits(check, home, tmp_path, monkeypatch):
    (tmp_path / "timeslab_book.R").write_text(TIMESLAB)
    loading = "source('timeslab_book.R')\n"
    if home == "package":
        (tmp_path / "cran.R").write_text("")
        (library := tmp_path / "library").mkdir()
        install_stand_in(tmp_path, library)
        monkeypatch.setenv("R_LIBS", str(library))
        loading = "library(timeslab)\n"
    status, out = check(loading + USE, USE_PORT)
    assert (status, "3 of 3 fits" in out) == (0, True), out
    assert "run alone the error flag is -2 in the original, and 0 in the port" in out
    if home == "package":
        status, out = check(loading + USE, USE_PORT.replace("[-0.5, 0]", "[-0.5]"))
        assert (status, "fits ARMA(2,0), and the port ARMA(1,0)" in out) == (1, True), out


@pytest.mark.thorough
def test_the_coefficient_that_is_named_is_the_one_that_is_far(check):
    out = check("set.seed(4); ar(cumsum(rnorm(200)), FALSE, 3, 'mle')")[1]
    assert "0.92 standard errors: 0.0295334 in the original" in out, out
    assert "R's is the doubtful one: its ar.mle stopped short of the peak" in out, out


@pytest.mark.thorough
def test_a_printed_fit_is_not_taken_for_its_forecasts(check, r_package):
    r_package("forecast")
    port = "from timeslab.packages.forecast import *\nf = Arima(data('lh'), (1, 0, 0))\n"
    original = "library(forecast)\nf <- Arima(lh, c(1, 0, 0))\nf\nforecast(f)\n"
    out = check(original, port + "print(forecast(f))")[1]
    assert "Only in a.R: printed value 1 (a.R:3)" in out, out


@pytest.mark.thorough
def test_no_wider_tolerance_is_offered_for_a_fit_to_other_data(check):
    port = "f = arima(data('lh') * 1.0001, (1, 0, 0))\np = predict(f, 2).pred"
    status, out = check("f <- arima(lh, c(1, 0, 0)); p <- predict(f, 2)$pred", port)
    assert (status, "the data differ" in out, "--rtol" in out) == (1, True, False), out


# R stops short of the unit circle, and we reach it.
@pytest.mark.parametrize(
    ("use", "words"),
    [
        (
            'cat(if (b < 0.9999) "inside" else "on it")',
            "has 'on it' in place of 'inside'",
        ),
        ("k <- sum(b < 0.9999)", "alone the port has 0 in place of 1"),
    ],
)
def test_a_decision_that_the_ports_own_estimates_turn_is_a_mismatch(check, use, words):
    status, out = check(f"b <- arima(BJsales, c(0, 0, 2))$coef[[2]]; {use}")
    assert status == 1 and words in out, out


@pytest.mark.thorough
def test_what_the_estimates_do_not_decide_is_no_mismatch(check, r_package):
    r_package("forecast")
    _, out = check(
        """print(round(residuals(arima(Nile, c(1, 0, 1)))))
        r <- eval(quote(2)); r
        b <- forecast::auto.arima(sunspot.year, trace = TRUE)"""
    )
    assert "No difference was found in the rest" in out, out
    port = "f = arima(data('lh'), (1, 0, 0))\nk = np.random.default_rng().integers(10**6)\nprint(k)"
    assert check("f <- arima(lh, c(1, 0, 0))", port)[0] == 0
