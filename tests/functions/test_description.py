import numpy as np
import pytest
import scipy.stats
from hypothesis import given
from hypothesis import strategies as st

import timeslab as ts

from ..helpers import close, noise, peak_megabytes


@pytest.mark.parametrize(("n", "m"), [(2, 1), (65, 64), (128, 7), (1000, 200), (700, 699)])
def test_correlations_are_the_direct_sums(n, m):
    x, y = noise(n), noise(n, seed=1)
    u, v = x - x.mean(), y - y.mean()
    close(ts.corr(x, m).corr, np.correlate(u, u, "full")[n : n + m] / (u @ u))
    cross = np.correlate(v, u, "full")[n - 1 - m : n + m] / np.sqrt((u @ u) * (v @ v))
    close(ts.corr2(x, y, m).cross_corr, cross)


def box(window):
    ordered = np.sort(window)
    middle = len(ordered) // 2
    low, high = np.median(ordered[: middle + 1]), np.median(ordered[middle:])
    inside = ordered[(ordered >= low - 1.5 * (high - low)) & (ordered <= high + 1.5 * (high - low))]
    return [inside[-1], high, ordered[middle], low, inside[0]]


@given(st.lists(st.integers(-9, 9), min_size=1, max_size=40), st.integers(0, 25), st.data())
def test_moving_statistics_agree_with_each_window(values, k, data):
    x, n = np.array(values, float) ** 3, len(values)
    nord = data.draw(st.integers(1, 2 * k + 1))
    halves = [min(k, t, n - 1 - t) for t in range(n)]
    windows = [x[t - half : t + half + 1] for t, half in enumerate(halves)]
    close(ts.movave(x, k), [w.mean() for w in windows])
    order = [np.sort(w)[nord - 1] if len(w) == 2 * k + 1 else np.median(w) for w in windows]
    close(ts.movord(x, nord, k), order, 0)
    boxes, expected = ts.movbox(x, k), np.array([box(w) for w in windows])
    close(boxes.summ, expected, 0)
    outside = [t + 1 for t in range(n) if not expected[t, 4] <= x[t] <= expected[t, 0]]
    assert boxes.inds.tolist() == outside
    if k < n:
        mirrored = [*x[k:0:-1], *x, *x[::-1][1 : k + 1]]
        close(ts.masmooth(x, k), [np.mean(mirrored[t : t + 2 * k + 1]) for t in range(n)])


def test_one_huge_value_spoils_only_its_own_windows():
    x = np.append(1e20, np.ones(50))
    close(ts.movave(x, 2)[3:], np.ones(48))


@pytest.mark.parametrize(
    "job",
    [
        lambda x: ts.masmooth(x, 10**5),
        lambda x: ts.movave(x, 10**5),
        lambda x: ts.movord(x, 7, 10**5),
        lambda x: ts.movbox(x, 10**5),
        ts.tsdensity,
    ],
)
@pytest.mark.thorough
def test_a_million_values_and_wide_windows_fit_in_memory(job):
    x = noise(10**6)
    assert peak_megabytes(lambda: job(x)) < 250


@pytest.mark.parametrize("kernel", range(1, 8))
def test_a_density_integrates_to_one_given_room(kernel):
    x = np.append(noise(20_000), [-8, 8])
    density = ts.tsdensity(x, 20, 2001, kernel)
    assert density.bw == 0.4
    assert np.trapezoid(density.fy, density.y) == pytest.approx(1, abs=1e-3)
    close(density.fy, scipy.stats.norm.pdf(density.y), 0.06)
    assert density == ts.tsdensity(x, 20, 2001, "RCEBTGP"[kernel - 1])


@pytest.mark.parametrize(("kernel", "power"), [(1, 1 / 3), (7, 1 / 5)])
def test_the_default_bandwidth(kernel, power):
    x = noise(50)
    rbins = np.ptp(x) * 50**power / (3.5 * x.std(ddof=1))
    assert ts.tsdensity(x, kernel=kernel).bw == pytest.approx(np.ptp(x) / (2 * rbins))


@pytest.mark.parametrize("conf", [0.95, 0.8])
def test_wntest_rejects_white_noise_at_about_its_nominal_rate(conf):
    tests = [ts.wntest(x, conf=conf, plot=False) for x in noise(1500, 1000)]
    for verdict in ("corr_rejects", "cper_rejects"):
        assert np.mean([test[verdict] for test in tests]) == pytest.approx(1 - conf, rel=0.3)


def test_wntest_bands_and_power():
    x = ts.ardt([-0.4], 400, seed=1).x
    test = ts.wntest(x, plot=False)
    assert (len(test.corr), test.corr_rejects, test.cper_rejects) == (26, True, True)
    close(test.corr_band, scipy.stats.norm.ppf((1 + 0.95 ** (1 / 26)) / 2) / 20)
    close(test.cper_band, 1.3581 / np.sqrt(200), 1e-4)
    assert (ts.cran.wntest(x, 5, plot=False), ts.cran.wntest(noise(400), 5, plot=False)) == (1, 0)


def test_edge_sizes():
    x = noise(5)
    assert ts.parcorr(x, 0).size == ts.describe(x, 0).srvar.size == ts.araic(x, 0).p == 0
    assert len(ts.wntest(x, plot=False).corr) == 4
    assert ts.corr([2, 2, 2]) == 0
    close(ts.dtar(x, 0).alpha, [0])
    for call in (ts.masmooth, ts.phaseplot):
        with pytest.raises(ValueError, match="less than the length of the series, 5, got 5"):
            call(x, 5)


@pytest.mark.parametrize("Q", [1, 2, 3, 16])
def test_a_window_estimate_on_a_grid_coarser_than_its_lags(Q):
    rho, v = noise(9) / 5, np.arange(1, 10)
    direct = [
        1 + 2 * ((1 - v / 9) * rho) @ np.cos(2 * np.pi * v * j / Q) for j in range(Q // 2 + 1)
    ]
    close(ts.windowf(rho, 1, Q, 2, 9, 50).f, direct)
