import numpy as np
import pytest
import scipy.optimize
import scipy.stats

import timeslab as ts
import timeslab.prediction as tp
from compat.library.recorded_stats import table
from timeslab._numerics.likelihood.optimise import Minimum
from timeslab._numerics.likelihood.surface import Surface
from timeslab.prediction import _study

from ..helpers import close, dense_covariance, dense_loglik, noise, thorough_except

DATA = ts.datasets()
LYNX = np.log10(DATA.lynx)
R_FITS = {f"{row['series']}-{row['p']}-{row['q']}": row for row in table("arima")}

# R leaves out of its likelihood any observation whose variance exceeds 1e4 σ², so for these
# fits it reports a value that its own model does not attain.
OVERSTATED_BY_R = {"air-1-0", "rw-1-0"}


def fitted(row):
    return tp.fit_arma(DATA[row["series"]], int(row["p"]), int(row["q"]))


@pytest.mark.filterwarnings("ignore::timeslab.TimeslabWarning")
@pytest.mark.thorough
def test_few_fits_are_below_those_of_a_far_slower_search():
    gaps = [fitted(row).loglik - float(row["exact"]) for row in table("exhaustive_search")]
    assert len(gaps) == 312
    assert np.mean(np.array(gaps) < -0.01) <= 0.02


@pytest.mark.filterwarnings("ignore::timeslab.TimeslabWarning")
@pytest.mark.parametrize("case", thorough_except(range(0, len(R_FITS), 7), R_FITS))
def test_the_likelihood_is_not_below_rs(case):
    row = R_FITS[case]
    x, target, fit = DATA[row["series"]], float(row["loglik"]), fitted(row)
    assert fit.model.loglik(x) == pytest.approx(fit.loglik, abs=1e-6)
    if case in OVERSTATED_BY_R:
        phi, mean = map(float, row["coefficients"].split())
        assert 1 / (1 - phi**2) > 1e4
        target = dense_loglik(float(row["sigma2"]) * dense_covariance([phi], [], len(x)), x - mean)
    assert fit.loglik >= target - 1e-4


@pytest.mark.parametrize("method", ["exact", "conditional"])
@pytest.mark.parametrize(("p", "q"), [(0, 0), (2, 0), (0, 1), (2, 1)])
@pytest.mark.parametrize("with_mean", [True, False])
def test_a_fit_is_a_maximum_with_the_observed_information(method, p, q, with_mean):
    x = LYNX if with_mean else LYNX - 3
    fit = tp.fit_arma(x, p, q, method, with_mean)
    best = np.array(
        [*fit.model.phi, *fit.model.theta, *[fit.model.mean] * with_mean, fit.model.sigma2]
    )

    def loglik(v):
        return tp.ARMA(v[:p], v[p : p + q], v[-1], v[-2] if with_mean else 0).loglik(x, method)

    steps = 1e-4 * np.diag(np.abs(best))
    corners = [(1, 1), (1, -1), (-1, 1), (-1, -1)]
    hessian = np.array(
        [
            [sum(i * j * loglik(best + i * a + j * b) for i, j in corners) for a in steps]
            for b in steps
        ]
    ) / (4 * np.outer(steps.diagonal(), steps.diagonal()))
    close(fit.se, np.sqrt(np.linalg.inv(-hessian).diagonal()[:-1]), 1e-3)
    close([fit.loglik, fit.aic], [loglik(best), 2 * len(best) - 2 * loglik(best)])
    assert (
        -scipy.optimize.minimize(lambda v: -loglik(v), best, method="Nelder-Mead").fun
        < fit.loglik + 1e-5
    )
    assert fit.converged
    close(np.sum(fit.residuals**2) / (114 - p * (method == "conditional")), fit.model.sigma2)


def test_an_overdifferenced_series_is_fitted_on_the_unit_circle():
    fit = tp.fit_arma(np.diff(noise(200)), 0, 1)
    assert fit.converged
    assert -1 <= fit.model.theta[0] < -0.999


def test_a_long_series_recovers_its_model_and_leaves_the_stream_alone():
    x = tp.ARMA([0.7], [0.4], 2, 10).simulate(30_000, seed=1)
    ts.set_seed(2)
    fit = tp.fit_arma(x, 1, 1)
    assert (
        np.abs([*fit.model.phi - 0.7, *fit.model.theta - 0.4, fit.model.mean - 10]) < 3 * fit.se
    ).all()
    assert tp.fit_arma(x, 2, 2).loglik >= fit.loglik
    close(ts.rnorm(1), ts.wn(1, seed=2), 0)


@pytest.mark.parametrize("least", [1e-17, 1e-15, 1e-13])
def test_an_all_but_singular_information_gives_no_negative_variance(least):
    surface = Surface.of_arma(LYNX, 2, 1, exact=False, with_mean=True)
    for seed in range(30):
        axes = np.linalg.qr(noise(3, 3, seed=seed))[0]
        found = surface.covariance(Minimum(np.zeros(3), 0, axes * [least, 1, 9] @ axes.T, 0))
        assert found is None or (found.diagonal() > 0).all()


def test_series_that_cannot_be_fitted():
    with pytest.raises(ValueError, match="x is too short: 3 values.* at least 4"):
        tp.fit_arma([1, 3, 2], 1, 1)
    with pytest.raises(ValueError, match="follows a difference equation exactly"):
        tp.fit_arma(0.5 ** np.arange(20), 1, 0, "conditional")
    with pytest.warns(ts.TimeslabWarning, match="did not converge"):
        assert not tp.fit_arma(np.sin(np.arange(50)), 2, 0).converged


@pytest.mark.parametrize("method", ["exact", "conditional"])
@pytest.mark.parametrize(
    "model", [tp.ARMA([0.5, 0.2], mean=4), tp.ARMA([0.9]), tp.ARMA([], [0.5], 0.25, 1)]
)
def test_a_study_is_simulate_then_fit(model, method):
    study = tp.mle_study(model, 250, 3, method, seed=7)
    ts.set_seed(7)
    for _, row in study.estimates.iterrows():
        x = model.simulate(250)
        fit = tp.fit_arma(x, len(model.phi), len(model.theta), method, model.mean != 0).model
        close(row, [*fit.phi, *fit.theta, *[fit.mean] * (model.mean != 0), fit.sigma2])


def test_the_homework_study():
    study = tp.mle_study(tp.ARMA([0.9], sigma2=0.49), 1000, 5000, seed=1)
    phi, row = study.estimates["phi1"], study.summary(0.9).loc["phi1"]
    assert (list(study.estimates), study.failed) == (["phi1", "sigma2"], 0)
    assert row["mean"] == pytest.approx(0.9 - 2 * 0.9 / 1000, abs=6e-4)  # the bias is -2φ/n
    assert row["sd"] == pytest.approx(np.sqrt(0.19 / 1000), rel=0.06)
    close(row[["lower", "upper"]], np.percentile(phi, [5, 95]))
    close(
        row[["mean_lower", "mean_upper"]], scipy.stats.t.interval(0.9, 4999, phi.mean(), phi.sem())
    )
    assert [sum(bar.get_height() for bar in ax.containers[0]) for ax in study.plot().axes] == [
        5000
    ] * 2


def test_failed_fits_are_counted(monkeypatch):
    outcomes = iter([[0.5, 1], np.nan, [0.7, 1]])
    monkeypatch.setattr(_study, "_refit", lambda *args: next(outcomes))
    with pytest.warns(ts.TimeslabWarning, match="1 of 3 fits failed"):
        study = tp.mle_study(tp.ARMA([0.5]), 20, 3, "exact")
    assert (study.failed, len(study.estimates)) == (1, 3)
    assert study.summary().loc["phi1", "mean"] == pytest.approx(0.6)
    assert "1 failed" in repr(study)
