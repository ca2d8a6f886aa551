import numpy as np
import pytest
import scipy.io
import scipy.linalg

import timeslab as ts
from timeslab.matlab import lagged_covariances, one_based

from .helpers import close, noise

M, H, K = 3, 2, 6


def process(lags=K + 2):
    """True covariances of x and y: three and two coordinates of a vector AR(1) in seven."""
    step = noise(7, 7, seed=4)
    step *= 0.9 / np.abs(np.linalg.eigvals(step)).max()
    variance = scipy.linalg.solve_discrete_lyapunov(step, np.eye(7))
    pages = np.dstack([np.linalg.matrix_power(step, k) @ variance for k in range(1, lags + 1)])
    return variance[:3, :3], pages[:3, :3], variance[3:5, 3:5], pages[3:5, :3]


def direct(r0, r, s0, s, order):
    """Coefficients and error variances, forward, backward and for y, by the normal equations."""

    def gamma(k):
        return r0 if k == 0 else r[:, :, k - 1] if k > 0 else r[:, :, -k - 1].T

    lags, answers = range(1, order + 1), []
    for sign, variance, pages in [
        (1, r0, [gamma(k) for k in lags]),
        (-1, r0, [gamma(-k) for k in lags]),
        (1, s0, [s[:, :, k - 1] for k in lags]),
    ]:
        big, right = (
            np.block([[gamma(sign * (j - i)) for j in lags] for i in lags]),
            np.hstack(pages),
        )
        minus = -np.linalg.solve(big, right.T).T
        answers += [np.dstack(np.hsplit(minus, order)), variance + minus @ right.T]
    return answers


@pytest.mark.parametrize("order", range(1, K + 1))
def test_all_eight_outputs_agree_with_the_normal_equations(order):
    r0, r, s0, _ = given = process()
    assert np.abs(r[:, :, 0] - r[:, :, 0].T).max() > 0.1
    out = ts.PredCoef(*given, M, H, order)
    steps = [direct(*given, k) for k in range(1, order + 1)]
    phi, _, phir, _, psi, _ = steps[-1]
    expected = {
        "phi": [np.eye(M), phi],
        "phir": [np.eye(M), phir],
        "psi": [np.zeros((H, M)), psi],
        "ivs": [r0, *(step[1] for step in steps)],
        "ivsr": [r0, *(step[3] for step in steps)],
        "pvs": [s0, *(step[5] for step in steps)],
        "phikk": [np.zeros((M, M)), *(step[0][:, :, -1] for step in steps)],
        "phikkr": [np.zeros((M, M)), *(step[2][:, :, -1] for step in steps)],
    }
    assert out._fields == ("phi", "ivs", "psi", "pvs", "phir", "ivsr", "phikk", "phikkr")
    for name, pages in expected.items():
        close(getattr(out, name), np.dstack(pages), 1e-9)


def test_series_in_very_different_units():
    r0, r, s0, s = process()
    u, v = np.array([1e-9, 1, 1e9]), np.array([1e7, 1e-7])
    uu, vu = np.outer(u, u), np.outer(v, u)
    scaled = ts.PredCoef(
        r0 * uu, r * uu[..., None], s0 * np.outer(v, v), s * vu[..., None], M, H, K
    )
    plain = ts.PredCoef(r0, r, s0, s, M, H, K)
    close(scaled.phi / np.outer(u, 1 / u)[..., None], plain.phi)
    close(scaled.psi / np.outer(v, 1 / u)[..., None], plain.psi)


def test_what_matlab_users_hold(tmp_path):
    r0, r, s0, s = process()
    scipy.io.savemat(
        tmp_path / "a.mat", {"r0": r0, "r": r, "s0": s0, "s": s, "m": M, "h": H, "K": K}
    )
    held = {name: v for name, v in scipy.io.loadmat(tmp_path / "a.mat").items() if name[0] != "_"}
    close(ts.PredCoef(**held).psi, ts.PredCoef(r0, r, s0, s, M, H, K).psi, 0)
    one_page = ts.PredCoef(r0, r[:, :, 0], s0, s[:, :, 0], M, H, 1)
    close(one_page.psi, ts.PredCoef(r0, r, s0, s, M, H, 1).psi, 0)
    nothing = ts.PredCoef(r0, [], "ignored", None, M, 0, 0)
    assert (nothing.psi, nothing.pvs, nothing.phi.shape) == (0.0, 0.0, (M, M, 1))


def test_y_may_be_an_exact_function_of_the_past():
    out = ts.PredCoef(1, [0.5, 0.25], 1, [1, 0.5], 1, 1, 2)
    close(out.psi, [[[0, -1, 0]]])
    close(out.pvs, [[[1, 0, 0]]])


def test_errors():
    r0, r, s0, s = process()
    lags_first = np.moveaxis(np.dstack([r0, r]), -1, 0)
    for args, message in [
        ((r0, lags_first, 0, 0, M, 0, 2), "lags first"),
        ((r0, lags_first[:3], 0, 0, M, 0, 2), "lags first"),
        ((1, np.ones((5, 1, 1)), 0, 0, 1, 0, 2), "lags first"),
        ((r0, r, s0, np.moveaxis(s, -1, 0), M, H, 2), "s has shape .* lags first"),
        ((r0, r, 0, 0, M, 0, 9), "r has 8 lags, but K = 9"),
        ((r0, r, 0, 0, 2, 0, 2), "r0 must be 2 x 2"),
        ((r0 + np.eye(3, k=1), r, 0, 0, M, 0, 2), "order 0, must be symmetric"),
        ((np.ones((3, 3)), r, 0, 0, M, 0, 2), "not positive definite at order 0"),
        ((1, [0.9, -0.9], 0, 0, 1, 0, 2), "not positive definite at order 2"),
        ((1, [0.5], 1, [2], 1, 1, 1), "s0 and s is not positive definite at order 1"),
    ]:
        with pytest.raises(ValueError, match=f"^PredCoef: .*{message}"):
            ts.PredCoef(*args)


@pytest.mark.parametrize(("n", "m", "lags"), [(50, 3, 0), (50, 3, 49), (203, 2, 40), (90, 70, 3)])
def test_lagged_covariances_are_the_direct_sums(n, m, lags):
    x, y = noise(n, m), noise(n, 2, seed=1)
    r0, r, s0, s = lagged_covariances(x + 5, lags, y)
    x, y = x - x.mean(axis=0), y - y.mean(axis=0)
    close(np.dstack([r0, r]), np.dstack([x[k:].T @ x[: n - k] / n for k in range(lags + 1)]))
    close(s, np.dstack([y[k:].T @ x[: n - k] / n for k in range(lags + 1)])[:, :, 1:])
    close(s0, y.T @ y / n)


def test_one_based_follows_matlab():
    a = np.arange(24.0).reshape(2, 3, 4)
    view = one_based(a)
    assert (view[1, 2, 3], view[2], view[1, 4], view[2, 3, 4, 1]) == (6, 12, 1, 23)
    close(view[:, :, 1], a[:, :, 0])
    close(view[[2, 1], 2:3, [1, 4]], a[np.ix_([1, 0], [1, 2], [0, 3])])
    close(view[1, 1, 4:1:-1], a[0, 0, ::-1])
    for key in [(0, 1, 1), (-1, 1, 1), (1, 4, 1), (1, 1, slice(0, 2))]:
        with pytest.raises(IndexError, match="must be between 1 and"):
            view[key]
    with pytest.raises(TypeError, match="whole numbers"):
        view[1.5]
    with pytest.raises(TypeError):
        view[1, 1, 1] = 0
    with pytest.raises(ValueError, match="read-only"):
        view[:, :, 1][0, 0] = 1
