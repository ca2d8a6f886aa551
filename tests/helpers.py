"""Comparisons, and slow direct computations that share no code with the package."""

import tracemalloc

import mpmath
import numpy as np
import pytest
import scipy.linalg


def thorough_except(quick, cases):
    """For `parametrize`: the cases at the positions `quick` stand for the rest in the quick run."""
    rows = (case if isinstance(case, tuple) else (case,) for case in cases)
    return [
        pytest.param(*row, marks=() if i in quick else pytest.mark.thorough)
        for i, row in enumerate(rows)
    ]


def close(got, want, tol=1e-10):
    """Same shape, and the largest error within `tol` of the largest expected value."""
    got, want = np.asarray(got), np.asarray(want)
    assert got.shape == want.shape
    assert np.abs(got - want).max(initial=0) <= tol * (np.abs(want).max(initial=0) or 1)


def noise(*shape, seed=0):
    return np.random.default_rng(seed).standard_normal(shape)


def phi_from_roots(*roots):
    return -np.poly(1 / np.array(roots))[1:].real


def random_phi(rng, p, largest=0.95):
    """A causal model, from random partial autocorrelations."""
    phi = np.zeros(0)
    for partial in rng.uniform(-largest, largest, p):
        phi = np.append(phi - partial * phi[::-1], partial)
    return phi


def exact_acvf(phi, theta, max_lag):
    """Autocovariances to over 40 digits, from the state-space Lyapunov equation by doubling."""
    with mpmath.workdps(70):
        r = max(len(phi), len(theta) + 1)
        step, shock = mpmath.zeros(r), mpmath.zeros(r, 1)
        for i, value in enumerate(phi):
            step[i, 0] = float(value)
        for i in range(r - 1):
            step[i, i + 1] = 1
        for i, value in enumerate([1, *theta]):
            shock[i] = float(value)
        variance, power = shock * shock.T, step
        while mpmath.norm(power, 1) > mpmath.mpf(10) ** -45:
            variance, power = variance + power * variance * power.T, power * power
        column, acvf = variance[:, 0], []
        for _ in range(max_lag + 1):
            acvf.append(float(column[0]))
            column = step * column
    return np.array(acvf)


def dense_covariance(phi, theta, n):
    return scipy.linalg.toeplitz(exact_acvf(phi, theta, n - 1))


def dense_loglik(covariance, x):
    lower = np.linalg.cholesky(covariance)
    u = scipy.linalg.solve_triangular(lower, x, lower=True)
    return -(len(x) * np.log(2 * np.pi) + u @ u) / 2 - np.log(lower.diagonal()).sum()


def dense_forecast(covariance, x):
    """The conditional mean and variance of the rest of the vector."""
    n = len(x)
    weights = np.linalg.solve(covariance[:n, :n], covariance[:n, n:]).T
    return weights @ x, np.diag(covariance[n:, n:] - weights @ covariance[:n, n:])


def peak_megabytes(call):
    tracemalloc.start()
    try:
        call()
        return tracemalloc.get_traced_memory()[1] / 1e6
    finally:
        tracemalloc.stop()
