"""``timeslab compare`` judges the choice and the trace of ``auto.arima`` with its fit."""

import pytest

from .test_compare_fits import check  # noqa: F401

pytestmark = [pytest.mark.usefixtures("rscript", "forecast"), pytest.mark.thorough]

IMPORT = "from timeslab.packages.forecast import *\n"


@pytest.fixture
def forecast(r_package):
    r_package("forecast")


def test_the_models_and_traces_that_are_printed_agree(check):  # noqa: F811
    status, out = check("""library(forecast)
f <- auto.arima(presidents, trace = TRUE); f; plot(fitted(f)); names(f)
auto.arima(x = lh, d = NA, ic = c("aicc", "aic", "bic"), xreg = 1:48, max.q = )
auto.arima(treering[1:200], ic = "bic", stepwise = FALSE, max.order = 2, trace = TRUE)
g <- Arima(AirPassengers, c(0, 1, 1), c(0, 1, 1), lambda = 0); g; plot(g$fitted)
h <- Arima(lh[1:30], c(1, 1, 0), include.drift = TRUE); Arima(lh, model = h); vcov(h)
ndiffs(Nile); nsdiffs(UKgas); summary(f); forecast(f, 3); auto.arima(2 * 1:20)$coef
""")
    assert (status, "7 of 7 fits. The two agree" in out) == (0, True), out


def test_another_order_is_one_mismatch_with_both_criteria(check):  # noqa: F811
    original = """f <- forecast::auto.arima(WWWusage, trace = TRUE); f
e <- residuals(f); plot(f$fitted); ahead <- predict(f, 3)$pred"""
    port = """f = auto_arima(data('WWWusage'), stepwise=False, trace=True); print(f)
from timeslab.graphics import plot
e = residuals(f); plot(f.fitted); ahead = predict(f, 3).pred"""
    status, out = check(original, IMPORT + port)
    assert (status, out.count("MISMATCH")) == (1, 1), out
    assert "ARIMA(1,1,1), whose AICc is 514.55, and the port ARIMA(3,1,0), whose AICc is 512" in out


def test_the_originals_drift_is_taken_beside_the_ports_regressors(check):  # noqa: F811
    original = (
        "z <- sin(1:150); f <- forecast::auto.arima(BJsales, xreg = z, max.q = 0, ic = 'aic')"
    )
    port = "z = np.sin(np.arange(1, 151))\n"
    port += "f = auto_arima(data('BJsales'), xreg=z, max_q=0, ic='aic', allowdrift=False)"
    status, out = check(original, IMPORT + port)
    assert (status, out.count("MISMATCH"), "with drift, whose AIC is" in out) == (1, 1, True), out


@pytest.mark.parametrize(
    ("change", "why"),
    [("ic='aic'", "has 68.4752 in the original"), ("start_p=1", "the original tries ARIMA(2,0,2)")],
)
def test_another_trace_is_one_mismatch_though_the_choice_is_the_same(check, change, why):  # noqa: F811
    port = f"f = auto_arima(data('lh'), max_p=2, trace=True, nmodels=5, {change})"
    original = "f <- forecast::auto.arima(lh, max.p = 2, trace = TRUE, nmodels = 5)"
    status, out = check(original, IMPORT + port)
    assert (status, out.count("MISMATCH"), why in out) == (1, 1, True), out


def test_a_search_on_other_data_is_not_taken_for_another_choice(check):  # noqa: F811
    status, out = check("f <- forecast::auto.arima(lh)", IMPORT + "f = auto_arima(data('lh') + 1)")
    assert (status, "the data differ" in out, "chooses" in out) == (1, True, False), out
