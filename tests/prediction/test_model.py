import pickle

import numpy as np
import pytest
import scipy.signal

import timeslab as ts
import timeslab.prediction as tp
from timeslab._numerics import autocovariance, autocovariance_methods

from ..helpers import (
    close,
    dense_covariance,
    dense_forecast,
    dense_loglik,
    exact_acvf,
    noise,
    peak_megabytes,
    phi_from_roots,
    random_phi,
)

METHODS = ["psi_sum", "difference_equation", "linear_system"]
PAIR = [1.1 + 0.6j, 1.1 - 0.6j]
HARD = {
    "triple root": (phi_from_roots(1.25, 1.25, 1.25), [0.4]),
    "triple root nearer the circle": (phi_from_roots(1.03, 1.03, 1.03), [0.4]),
    "repeated pair": (phi_from_roots(*PAIR, *PAIR), [0.3, 0.2]),
    "roots 0.1% apart": (phi_from_roots(1.5, 1.5015), [0.5]),
    "three roots 0.1% apart": (phi_from_roots(1.5, 1.5015, 1.503), []),
    "modulus 1.001": (phi_from_roots(1.001, -2), [0.5]),
    "pair of modulus 1.001": (phi_from_roots(1.001 * np.exp(1j), 1.001 * np.exp(-1j)), []),
    "q > p": ([1, -0.24], [0.4, 0.2, 0.1, -0.3, 0.8]),
    "tiny root": ([0.5, 1e-9], [0.4, 0.2, 0.1, 0.3]),
    "p = 0": ([], [0.4, 0.2]),
    "white noise": ([], []),
    "trailing zeros": ([0.5, 0], [0.3, 0]),
    "not invertible": ([0.6, -0.2], [2.5, 1]),
    "common factor": ([0.9], [-0.9]),
    "weekly season": ([0] * 51 + [0.8], [0.5]),
}


@pytest.mark.parametrize("case", HARD)
def test_three_methods_on_hard_models(case):
    phi, theta = HARD[case]
    if len(phi) > 20:  # too large for mpmath to be quick, but known in closed form
        expected = np.convolve(np.kron([0.8, 1, 0.8, 0.64], np.eye(1, 52)[0]), [0.5, 1.25, 0.5])
        expected = expected[53:114] / 0.36
    else:
        expected = exact_acvf(phi, theta, 60)
    for method in METHODS:
        for lag in (0, 1, 60):
            close(tp.ARMA(phi, theta, 2).autocovariance(lag, method), 2 * expected[: lag + 1], 1e-8)


@pytest.mark.parametrize("p", range(7))
@pytest.mark.parametrize("q", range(7))
def test_three_methods_on_random_models(p, q):
    rng = np.random.default_rng([p, q])
    phi, theta = random_phi(rng, p), rng.standard_normal(q)
    expected = exact_acvf(phi, theta, 25)
    for method in METHODS:
        close(tp.ARMA(phi, theta).autocovariance(25, method), expected, 1e-8)


@pytest.mark.parametrize("roots", [[1.0005] * 4, [1.02] * 6])
def test_a_method_that_cannot_reach_the_accuracy_names_the_one_that_can(roots):
    model = tp.ARMA(phi_from_roots(*roots), [0.3])
    close(model.autocovariance(30), exact_acvf(model.phi, model.theta, 30), 1e-8)
    for method in METHODS[:2]:
        with pytest.raises(ValueError, match=f'{method} method .* use method="linear_system"'):
            model.autocovariance(30, method)


@pytest.mark.parametrize("method", METHODS)
def test_no_method_hands_its_work_to_another(method, monkeypatch):
    engines = {
        "psi_sum": (autocovariance_methods, "products"),
        "difference_equation": (autocovariance_methods, "_from_roots"),
        "linear_system": (autocovariance, "first_lags"),
    }
    for name, engine in engines.items():
        if name != method:
            monkeypatch.delattr(*engine)
    found = tp.ARMA([1, -0.24], [0.4, 0.2, 0.1]).autocovariance(2, method)
    assert found.round(5).tolist() == [7.17133, 6.44139, 5.06027]


@pytest.mark.parametrize(
    "case", [name for name in HARD if "three" not in name and "tiny" not in name]
)
def test_closed_forms_follow_the_recursions(case):
    model, t = tp.ARMA(*HARD[case]), np.arange(120)
    psi = scipy.signal.lfilter([1, *model.theta], [1, *model.alpha], 1.0 * (t == 0))
    close(model.psi(120), psi)
    close(model.psi_formula()(t), psi, 1e-8)
    close(model.autocovariance_formula()(t), model.autocovariance(119), 1e-8)


@pytest.mark.parametrize(
    ("case", "multiplicities"),
    [("triple root", [3]), ("repeated pair", [2, 2]), ("roots 0.1% apart", [1, 1]), ("p = 0", [])],
)
def test_multiplicities(case, multiplicities):
    assert [
        term.multiplicity for term in tp.ARMA(*HARD[case]).psi_formula().terms
    ] == multiplicities


def test_closed_forms_print_in_real_form():
    gamma = tp.ARMA([1, -0.25], [1]).autocovariance_formula()
    ((root, multiplicity, coefficients),) = gamma.terms
    close([root, multiplicity, *coefficients], [0.5, 2, 32 / 3, 8])
    assert gamma._repr_latex_() == r"$(10.6667 + 8\,t)\,0.5^t$"
    assert str(tp.solve_diffeq([0.5], [-1.5])) == "3 * (-0.5)^t"
    assert str(tp.solve_diffeq([0, 0.25], [0.5, -0.5])) == "(2 cos(1.5708 t) + sin(1.5708 t)) 0.5^t"
    assert str(tp.solve_diffeq([-3, 3, -1], [1, 4, 9])) == "t^2"
    assert str(tp.solve_diffeq([-0.5, 0], [9, 0.25])) == "0.5^t, t >= 2"
    assert tp.ARMA([1, -0.24], [0.4, 0.2, 0.1]).autocovariance_formula().valid_from == 2
    assert tp.solve_diffeq([-1, -1], [1, 1])(0) == pytest.approx(0, abs=1e-14)
    for t, message in [(-1, "at least 0"), (0.5, "whole")]:
        with pytest.raises(ValueError, match=message):
            gamma(t)


def test_a_closed_form_that_loses_digits_says_so():
    with pytest.warns(ts.TimeslabWarning, match="close roots limit"):
        tp.solve_diffeq(-phi_from_roots(1.5, 1.505, 1.51, 1.515, 1.52), [1, -1, 2, 0, 1])


EXACT = {
    "white noise": ([], []),
    "AR(3)": ([0.5, -0.3, 0.4], []),
    "p > q + 1": ([0.5, -0.3, 0.2, 0.3], [0.6]),
    "q > p": ([1, -0.24], [0.4, 0.2, 0.1]),
    "slow to settle": ([0.5], [-0.97]),
    "unit root": ([0.3], [-1]),
    "unit pair": ([], [-1, 1]),
    "root inside": ([0.6, -0.2], [2.5, 1]),
    "seasonal": ([0.4], [0] * 11 + [-0.6]),
}


@pytest.mark.parametrize("case", EXACT)
@pytest.mark.parametrize("n", [1, 2, 5, 700])
def test_likelihood_forecasts_and_simulation_agree_with_the_dense_computation(case, n):
    model = tp.ARMA(*EXACT[case], sigma2=1.7, mean=3)
    covariance, x = 1.7 * dense_covariance(*EXACT[case], n + 15), model.simulate(n, seed=1)
    close(x - 3, np.linalg.cholesky(covariance[:n, :n]) @ ts.wn(n, seed=1))
    close(model.loglik(x), dense_loglik(covariance[:n, :n], x - 3))
    (mean, mspe), found = dense_forecast(covariance, x - 3), model.forecast(x, 15, 0.9)
    close(found.mean, 3 + mean)
    close(found.mspe, mspe)
    close([found.lower, found.upper], 3 + mean + np.outer([-1, 1], 1.6448536269514722 * mspe**0.5))

    lower, table = np.linalg.cholesky(covariance[: n + 1, : n + 1]), model.innovations(x)
    unit, width = lower / lower.diagonal(), table.theta.shape[1]
    close(table.r, lower.diagonal() ** 2 / 1.7)
    close(table.xhat, [*(x - np.linalg.solve(unit[:n, :n], x - 3)), 3 + mean[0]])
    for t in range(min(width, n + 1)):
        close(table.theta[t, :t], unit[t, :t][::-1])
    errors = np.append(x, 0) - table.xhat
    for t in range(max(width, 1), min(n + 1, 200)):  # Brockwell and Davis, equation 5.3.9
        past = model.phi @ (x[t - len(model.phi) : t][::-1] - 3)
        close(table.xhat[t], 3 + past + table.theta[t] @ errors[t - width : t][::-1])


def test_the_conditional_likelihood_is_the_plain_recursion():
    x, e = noise(30), [0, 0]
    for t in range(2, 30):
        e.append(x[t] - 0.5 * x[t - 1] + 0.2 * x[t - 2] - 0.4 * e[-1])
    expected = -14 * np.log(2 * np.pi * 3) - np.dot(e, e) / 6
    close(tp.ARMA([0.5, -0.2], [0.4], 3, 1).loglik(x + 1, "conditional"), expected)


@pytest.mark.parametrize("theta", [[0.4, 0.2, 0.1], [-1]])
def test_a_million_values_fit_in_memory(theta):
    model, x = tp.ARMA([1, -0.24], theta), noise(10**6)
    for job in (model.innovations, model.loglik, lambda x: model.forecast(x, 10)):
        assert peak_megabytes(lambda job=job: job(x)) < 150


@pytest.mark.parametrize("k", [1, 2, 5])
@pytest.mark.parametrize(
    ("ar", "ma"), [([1, -2, 1.68, -0.576], [1, -0.7]), ([1], [1, 0.5]), ([1, -1], [1])]
)
def test_the_k_step_error_is_a_moving_average_of_the_noise(ar, ma, k):
    z, predictor = noise(60), tp.ARMA.from_polynomials(ar, ma, 2).predictor(k)
    y = scipy.signal.lfilter(ma, ar, z)
    a = scipy.signal.lfilter(ma, ar, np.eye(1, k)[0])
    close(y - predictor.apply(y), np.convolve(a, z)[:60])
    close([*predictor.a, predictor.variance], [*a, 2 * a @ a])


def test_the_model_is_an_immutable_value():
    model = tp.ARMA([0.5], [0.3], 2)
    twins = [
        tp.ARMA.from_timeslab([-0.5], [0.3], 2),
        tp.ARMA.from_polynomials([1, -0.5], [1, 0.3], 2),
    ]
    assert {model, *twins, pickle.loads(pickle.dumps(model))} == {model}
    assert (model.alpha, model.beta, model.is_causal, model.is_invertible) == (
        -0.5,
        0.3,
        True,
        True,
    )
    assert str(tp.ARMA([0.5], mean=-2)) == "Y_t - 0.5 Y_{t-1} = Z_t, Y_t = X_t + 2, Var Z_t = 1"
    with pytest.raises(AttributeError):
        model.sigma2 = 1
    with pytest.raises(ValueError, match="read-only"):
        pickle.loads(pickle.dumps(model)).phi[0] = 1


def test_errors_give_the_offending_root():
    model = tp.ARMA([1.25], [2])
    for method, args in [
        ("psi", [3]),
        ("autocovariance", [3]),
        ("psi_formula", []),
        ("autocovariance_formula", []),
        ("innovations", [[1]]),
        ("forecast", [[1], 1]),
        ("loglik", [[1]]),
        ("simulate", [3]),
    ]:
        with pytest.raises(ValueError, match=rf"^ARMA.{method}: .* not causal.* root 0.8 "):
            getattr(model, method)(*args)
    for call in (lambda: model.predictor(1), lambda: model.loglik(noise(2000), "conditional")):
        with pytest.raises(ValueError, match="not invertible.* root -0.5 "):
            call()
    with pytest.raises(ValueError, match="leading 1, got 2"):
        tp.ARMA.from_polynomials([2, 1], [1])
