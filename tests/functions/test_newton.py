"""The commands of Newton's program, beyond the recorded results that compat/ replays."""

import numpy as np
import pytest
import scipy.linalg

import timeslab as ts

from ..calls import PAGE, SQUARE, X, Y
from ..helpers import close, noise


def model(m, p, seed):
    """A stationary one, of series in very different units."""
    A, root, units = noise(m, m, p, seed=seed), noise(m, m, seed=seed + 1), 100.0 ** np.arange(m)
    A *= 0.95 / sum(np.linalg.norm(A[:, :, j], 2) for j in range(p))
    return A * (units[:, None] / units)[..., None], (root @ root.T + np.eye(m)) * np.outer(
        units, units
    )


@pytest.mark.parametrize(("m", "p"), [(1, 2), (2, 1), (2, 4), (3, 2), (4, 3)])
def test_predcoef_returns_the_model_of_arcorr2(m, p):
    A, Sigma = model(m, p, seed=m + p)
    found = ts.arcorr2(A, Sigma, p + 2)
    phi, ivs, *_ = ts.PredCoef(found.r0, found.r, 0, 0, m, 0, p + 2)
    np.testing.assert_allclose(phi[:, :, 1 : p + 1], A, rtol=1e-8)
    np.testing.assert_allclose(ivs[:, :, -1], Sigma, rtol=1e-8)
    close(ts.arcorr2(A, Sigma, 1).r, found.r[:, :, :1])


def test_the_spectrum_is_the_transform_of_the_covariances():
    A, Sigma = model(2, 3, seed=1)
    found, spectrum = ts.arcorr2(A, Sigma, 400), ts.arsp2(A, Sigma, 7)
    waves = np.exp(-2j * np.pi * np.outer(ts.freqs(7), np.arange(1, 401)))
    close(spectrum.fxy, found.r0[0, 1] + waves @ found.r[1, 0] + waves.conj() @ found.r[0, 1])
    close(spectrum.coherence, abs(spectrum.fxy) ** 2 / (spectrum.fxx * spectrum.fyy))
    assert len(spectrum.plot().axes) == 4


@pytest.mark.parametrize("n", [1, 2, 6])
def test_ardt2_is_the_dense_cholesky_factor_times_the_stream(n):
    A, Sigma = model(3, 2, seed=5)
    found = ts.arcorr2(A, Sigma, n)
    lag = {0: found.r0} | {k + 1: found.r[:, :, k] for k in range(n)}
    dense = np.block([[lag[i - j] if i >= j else lag[j - i].T for j in range(n)] for i in range(n)])
    expected = scipy.linalg.cholesky(dense, lower=True) @ ts.wn(3 * n, seed=9)
    np.testing.assert_allclose(ts.ardt2(A, Sigma, n, seed=9).x, expected.reshape(n, 3), rtol=1e-8)


@pytest.mark.parametrize("ioptw", [2, 4, 5])
def test_crossp_shares_windowf_and_finds_a_delay(ioptw):
    x = noise(2003)
    found, own = ts.crossp(x[3:], x[:-3], 60, 16, ioptw), ts.corr(x[3:], 60)
    close(found.fxx, ts.windowf(own.corr, own.var, 16, ioptw, 60, 2000).f)
    close(np.exp(1j * found.phase), np.exp(-2j * np.pi * 3 * ts.freqs(16)), 0.05)


def test_a_window_that_makes_a_spectrum_negative_warns():
    data = ts.datasets()
    with pytest.warns(ts.TimeslabWarning, match="Truncated window makes a spectrum negative"):
        ts.crossp(data.gasfurnin, data.gasfurnout, 10, ioptw=1)


def test_the_bands_hold_the_whole_spectrum_in_95_per_cent_of_runs():
    alpha, held = [-1.0, 0.5], 0
    true = ts.arsp(alpha, 2, 64)
    ts.set_seed(1)
    for _ in range(1000):
        fit = ts.dtar(ts.ardt(alpha, 500, 2).x, 2)
        bands = ts.arspcb(fit.alpha, fit.rvar, 500, 64)
        held += ((bands.fl <= true) & (true <= bands.fu)).all()
    assert 930 <= held <= 980
    assert np.isinf(ts.arspcb([-0.99], 1, 20, 4).fu[0])


def test_dtfore_at_its_edges():
    assert not ts.dtfore(X, 0, 0, 2).forecast.any()
    close(ts.dtfore(np.tile([1, 5, 2], 6), -3, 4, 4).forecast, [1, 5, 2, 1])
    found = ts.dtfore(X, -1, 0, 2)
    close(found.forecast, X[-1] * (X[1:] @ X[:-1] / (X[:-1] @ X[:-1])) ** np.arange(1, 3))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ts.dtar2(X, Y[1:], 1), "dtar2: x and y must have the same length"),
        (lambda: ts.dtar2(X, 2 * X, 1), "dtar2: .*not positive definite"),
        (lambda: ts.crossp(X[1:], Y, 3), "crossp: x and y must have the same length"),
        (lambda: ts.arcorr2(PAGE, [[1, 2], [2, 1]], 1), "arcorr2: Sigma must be positive definite"),
        (lambda: ts.ardt2(PAGE, [[1, 1], [1, 1]], 1), "ardt2: Sigma must be positive definite"),
        (lambda: ts.arsp2(PAGE, [[1, 0.5], [0, 1]]), "arsp2: Sigma must be symmetric"),
        (lambda: ts.arsp2(np.zeros((3, 2, 2)), SQUARE), "arsp2: A must be 2 x 2 x p"),
        (lambda: ts.arsp2([], np.eye(3)), "arsp2: Sigma must be 2 x 2"),
        (lambda: ts.arcorr2(-np.eye(2), SQUARE, 1), "arcorr2: A is not stationary"),
        (lambda: ts.arspcb([-1], 1, 50), "arspcb: alpha is not stationary"),
        (lambda: ts.qtest([0.1, 0.2], 50, 1, 1), "qtest: rho has 2 values, but p . q = 2"),
        (lambda: ts.dtfore(X, 20, 10, 1), "dtfore: x has 24 values"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(ValueError, match=f"^{message}"):
        call()


def test_ardt2_flags_a_model_that_is_not_stationary():
    with pytest.warns(ts.TimeslabWarning, match="modulus 0.5 "):
        assert dict(ts.ardt2(-2 * np.eye(2), SQUARE, 5)) == {"x": None, "error": 3}
