import numpy as np
import pytest
import scipy.linalg
import scipy.optimize
import scipy.signal
from hypothesis import given
from hypothesis import strategies as st

import timeslab as ts

from ..helpers import close, dense_covariance, exact_acvf, noise, random_phi


@st.composite
def models(draw, largest=3):
    rng = np.random.default_rng(draw(st.integers(0, 10**6)))
    return [-random_phi(rng, draw(st.integers(0, largest)), 0.8) for _ in "ab"]


@given(models())
def test_correlations_and_coefficients_are_inverses(model):
    alpha, beta = model
    p, q = len(alpha), len(beta)
    close(ts.partar(ts.arpart(alpha).theta), alpha)
    close(ts.armapart(alpha, [], m=p).theta, ts.arpart(alpha).theta)
    acvf = 2 * exact_acvf(-alpha, beta, p + q)
    found = ts.armacorr(alpha, beta, p + q, 2)
    close(np.append(1, found.corr) * found.var, acvf)
    back = ts.corrarma(acvf[1:] / acvf[0], acvf[0], p, q)
    close([*back.alpha, *back.beta, back.rvar], [*alpha, *beta, 2], 1e-6)


def test_corrma_gives_the_invertible_twin_and_reaches_the_boundary():
    twin = ts.corrma([0.4], 5, 1)
    close([*twin.beta, twin.rvar], [0.5, 4])
    close(ts.corrma([0.5], 2, 1).beta, [1], 2e-5)


@given(models(6), st.integers(1, 12))
def test_spectra_are_the_ratio_of_polynomials_at_any_Q(model, Q):
    z = np.exp(2j * np.pi * np.arange(Q // 2 + 1) / Q)
    ar, ma = (np.polyval([*side[::-1], 1], z) for side in model)
    close(ts.armasp(*model, 3, Q), 3 * np.abs(ma / ar) ** 2)


@given(models(6), st.integers(1, 12))
def test_schur_and_arfilt_invert_the_covariance(model, n):
    alpha, x = model[0], noise(n + 1, 2)
    lower = np.linalg.cholesky(2 * dense_covariance(-alpha, [], n + 1))
    close(ts.arfilt(alpha, 2, x).w, np.linalg.solve(lower, x), 1e-9)
    if len(alpha):
        close(ts.schur(alpha), np.linalg.inv(dense_covariance(-alpha, [], len(alpha))), 1e-9)


def test_coeffcsd_inverts_the_covariance_of_the_scores():
    alpha, beta, impulse = [-0.9, 0.3, 0.1], [0.5, -0.2], np.eye(1, 400)[0]
    scores = [
        np.roll(scipy.signal.lfilter([1], [1, *side], impulse), lag)
        for side in (alpha, beta)
        for lag in range(len(side))
    ]
    expected = np.sqrt(np.linalg.inv(np.inner(scores, scores)).diagonal() / 50)
    close(ts.coeffcsd(alpha, beta, 50).sd, expected)


def test_arsppeak_finds_the_highest_peak_or_the_one_uphill():
    alpha = ts.multpoly([-1.4, 0.8], [1.2, 0.95])
    f, grid = ts.arsp(alpha, Q=200_000), ts.freqs(200_000)
    lower, higher = grid[scipy.signal.find_peaks(f)[0]]
    assert grid[f.argmax()] == higher
    for start, expected in [
        (0, higher),
        (0.02, lower),
        (0.15, lower),
        (0.3, higher),
        (0.49, higher),
    ]:
        assert ts.arsppeak(alpha, 1, 100, start).peakf == pytest.approx(expected, abs=1e-5)
    moved = [[ts.arsppeak(alpha + s * d, 1, 100).peakf for d in 1e-6 * np.eye(4)] for s in (1, -1)]
    slope = np.subtract(*moved) / 2e-6
    variance = slope @ np.linalg.inv(dense_covariance(-alpha, [], 4)) @ slope / 100
    close(ts.arsppeak(alpha, 1, 100).se, np.sqrt(variance), 1e-6)


def test_models_of_order_zero():
    close(ts.arcorr([]).corr, np.zeros(10))
    assert ts.macorr([]).corr.size == ts.schur([]).size == ts.coeffcsd([], [], 9).sd.size == 0
    assert ts.arpart([]).theta.size == ts.simcfs(0).size == ts.mapart([0.5], m=0).theta.size == 0
    assert ts.corrar([], 2).rvar == ts.corrma([], 2, 0).rvar == ts.corrarma([], 2, 0, 0).rvar == 2
    close(ts.ar_eigen([]).eigenvals, [1])
    close(ts.toepl([], 2), [[2]])


@given(models(5), st.sampled_from([[-1], [1], [-2, 1], [-1.2, 1], [0, 0, 0, -1]]))
def test_a_unit_root_is_seen_through_rounding(model, unit):
    assert not ts.prediction.ARMA.from_timeslab(ts.multpoly(model[0], unit), []).is_causal


def test_a_root_just_outside_the_circle_is_stationary():
    close(ts.arcorr([-1 + 2.0**-40], 0).var, 2.0**39)


def test_a_unit_root_warns_where_there_is_no_flag():
    with pytest.warns(ts.TimeslabWarning, match="arsp: .* not finite at frequency 0"):
        assert ts.arsp([-1], Q=4).tolist() == [np.inf, 0.5, 0.25]
    with pytest.warns(ts.TimeslabWarning, match="schur: alpha is not stationary"):
        close(ts.schur([-2]), [[-3]])


@given(st.integers(0, 10**6), st.integers(1, 6))
def test_the_matrix_factorisations_agree_whatever_the_units(seed, k):
    units = 10.0 ** np.arange(-9, 9, 3)[:k]
    base = noise(10, k, seed=seed)
    x, scale = base * units, np.outer(units, units)
    gs, chol = ts.gram_schmidt(x), ts.mchol(x.T @ x)
    close(gs.Q @ gs.R / units, base)
    close(chol.L @ chol.D @ chol.L.T / scale, base.T @ base)
    close(gs.Q.T @ gs.Q / scale, chol.D / scale)
    close(ts.swp(x.T @ x).A * scale, np.linalg.inv(base.T @ base))
