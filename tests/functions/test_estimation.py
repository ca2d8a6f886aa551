import numpy as np
import pytest

import timeslab as ts

from ..helpers import close, dense_covariance, dense_forecast, dense_loglik, noise

AIR, LYNX = ts.datasets().air, np.log10(ts.datasets().lynx)


@pytest.mark.parametrize(
    ("alpha", "beta"),
    [
        ([], []),
        ([-0.5, 0.3, 0.1, 0.2], [0.4]),
        ([0.5], [0.3, 0.2, 0.6]),
        ([], [-1]),
        ([0.3], [2.5]),
    ],
)
@pytest.mark.parametrize(("t1", "t2"), [(1, 9), (120, 135), (290, 300)])
def test_armapred_agrees_with_the_dense_solution(alpha, beta, t1, t2):
    x, covariance = noise(300), 2 * dense_covariance(-np.array(alpha), beta, 306)
    dense = np.array(
        [dense_forecast(covariance[: t + 6, : t + 6], x[:t]) for t in range(t1, t2 + 1)]
    )
    found = ts.armapred(x, alpha, beta, 2, t1, t2, 2, 6)
    np.testing.assert_allclose(found.xp, dense[:, 0, 1:].ravel(), atol=1e-9)
    close(found.se**2, dense[:, 1, 1:].ravel())


@pytest.mark.parametrize(("alpha", "beta"), [([-0.5, 0.1], [0.1]), ([-2, 1], [3]), ([0, 0], [0])])
def test_dtarma_reaches_the_maximum_from_any_start(alpha, beta):
    x = LYNX - LYNX.mean()
    fit = ts.dtarma(x, alpha, beta)
    close([*fit.alpha, *fit.beta], [-1.4751, 0.81654, -0.22821], 1e-3)  # R's arima
    close(fit.m2ll, -2 * dense_loglik(fit.rvar * dense_covariance(-fit.alpha, fit.beta, 114), x))
    assert 0 <= fit.var <= 1e-4


def test_dtarma_of_order_zero():
    close(ts.dtarma(LYNX, [], []).rvar, np.mean(LYNX**2))


def test_the_airline_model_end_to_end():
    air = ts.datasets(dated=True).air
    fit = ts.seasest(ts.diff(ts.diff(np.log(air), 12)), [0, 0, 1, 1, 0], [-0.1, -0.1], [12], 30)
    assert fit.error == 0
    assert fit.coeffs == pytest.approx([-0.39, -0.61], abs=0.01)
    ords = [0, 0, 1, 1, 0, 1, 1, 12]
    ahead = ts.seaspred(air, ords, [*fit.coeffs, 0, 0], [12], fit.rv, 144, 144, 24, 0.95)
    assert (str(ahead.xp.index[0]), str(ahead.xp.index[-1])) == ("1961-01", "1962-12")
    assert ((ahead.xpl < ahead.xp) & (ahead.xp < ahead.xpu)).all()
    # exp(predict(arima(log(AirPassengers), c(0, 1, 1), c(0, 1, 1)), 24)$pred) in R
    assert ahead.xp.iloc[[0, 11, 23]].tolist() == pytest.approx([450.42, 477.24, 525.46], rel=0.01)


def test_seaspred_is_the_plain_recursion():
    ar, ma = np.convolve([1, 0.3], [1, -1]), np.array([1, 0.4, 0, 0.2, 0.08])
    y, e = list(AIR[:30]), [0.0] * 34
    for t in range(2, 34):
        rest = 0.7 - ar[1] * y[t - 1] - ar[2] * y[t - 2]
        rest += sum(ma[j] * e[t - j] for j in range(1, min(t, 4) + 1))
        if t < 30:
            e[t] = y[t] - rest
        else:
            y.append(rest)
    found = ts.seaspred(
        AIR, [1, 0, 1, 1, 1, 1, 0, 0], [0.3, 0.4, 0.2, 0.7, 0, 1], [3], 1, 30, 30, 4, 0.9
    )
    close(found.xp, y[30:])


def test_seaspred_limits_keep_their_order_and_their_range():
    def walk(power, rvar):
        return ts.seaspred([3, 4], [0, 0, 0, 0, 0, 1, 0, 0], [1, power], [], rvar, 2, 2, 1, 0.95)

    close([walk(-1, 1e-4).xpl, walk(-1, 1e-4).xpu], [[1 / 0.2196 - 1], [1 / 0.1804 - 1]], 1e-5)
    assert walk(0.5, 100).xpl == -1
    with pytest.warns(ts.TimeslabWarning, match="not finite"):
        assert walk(-1, 100).xpu == np.inf


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"ords": [0, 0, 1, 1]}, "ords must have 5"),
        ({"ords": [0, 0, 1, 1, 2]}, "fifth of ords"),
        ({"coeffs": [0.1]}, "coeffs must have 2"),
        ({"lags": []}, "lags must have 1"),
        ({"lags": [0]}, "lags must be at least 1"),
        ({"lags": [500]}, "y has 114 values"),
        ({"ords": [0, 0, 0, 2, 0], "lags": [3, 3]}, "must not repeat"),
        ({"coeffs": [1e5, 0]}, "overflow"),
    ],
)
def test_seasest_errors(changes, message):
    args = {"y": LYNX, "ords": [0, 0, 1, 1, 0], "coeffs": [0.1, 0.1], "lags": [12], "back": 5}
    with pytest.raises(ValueError, match=message):
        ts.seasest(**(args | changes))


def test_seasest_without_coefficients():
    close(ts.seasest(LYNX, [0] * 5, [], [], 3).e, LYNX)
    close(ts.seasest(LYNX, [0, 0, 0, 0, 1], [0], 0, 0).coeffs, [LYNX.mean()], 1e-7)
