"""The chapter's functions: properties, edge cases and scale. R's numbers are in compat/."""

import numpy as np
import pandas as pd
import pytest
import scipy.linalg
import scipy.signal
from hypothesis import given
from hypothesis import strategies as st

import timeslab as ts

from ..helpers import close, noise, peak_megabytes

seeds = st.integers(0, 10**6)


@given(seeds, st.integers(0, 4), st.integers(0, 3))
def test_polyrt_inverts_rtpoly(seed, reals, pairs):
    rng = np.random.default_rng(seed)
    parts = rng.permutation([-3, -2, -1, 0.5, 1.5, 2.5, 3.5]) + rng.uniform(0, 0.2, 7)
    upper = parts[reals : reals + pairs] + 1j * rng.uniform(0.3, 2, pairs)
    roots = np.sort(np.concatenate([parts[:reals], upper, upper.conj()]))
    close(ts.polyrt(ts.rtpoly(rng.permutation(roots))).roots, roots, 1e-9)


@given(seeds, st.integers(0, 6), st.integers(0, 6))
def test_divpoly_inverts_multpoly(seed, p, q):
    alpha, beta = noise(p, seed=seed), noise(q, seed=seed + 1) / 3
    close(ts.divpoly(ts.multpoly(alpha, beta), beta, p + 3), np.append(alpha, [0, 0, 0]))


@given(seeds, st.integers(1, 12), st.integers(24, 60))
def test_iopt_2_undoes_iopt_1(seed, d, n):
    x = noise(n, seed=seed)
    centred, scaled = ts.submns(x, d), ts.divsds(x, d)
    close(centred.xbar, [x[j::d].mean() for j in range(d)])
    close(scaled.sds, [x[j::d].std() for j in range(d)])
    close(ts.submns(centred.x, d, 2, centred.xbar).x, x)
    close(ts.divsds(scaled.x, d, option=2, sds=scaled.sds).x, x)


@given(seeds, st.integers(1, 12), st.integers(0, 12), st.integers(0, 40))
def test_the_new_differences_of_an_extension_equal_the_mean_of_the_old(seed, d1, d2, h):
    x = noise(30, seed=seed)
    z = longer = ts.extend(x, h, d1, d2)
    for lag in filter(None, (d1, d2)):
        z = z[lag:] - z[:-lag]
    old = len(z) - h
    close(longer[:30], x, 0)
    np.testing.assert_allclose(z[old:], np.full(h, z[:old].mean()), atol=1e-11)


@pytest.mark.parametrize("start", [0.0, 1e6])
@pytest.mark.parametrize(
    "x",
    [noise(6000), noise(6000).cumsum(), np.arange(6000.0), 1e6 + (-1.0) ** np.arange(6000)],
    ids=["noise", "walk", "line", "alternating"],
)
def test_expsm_by_lagged_products_agrees_with_the_recursion(x, start):
    a = np.linspace(0, 1, 101).astype(np.longdouble)
    level, scores = np.full_like(a, start), np.zeros_like(a)
    for value in x:
        scores += (value - level) ** 2
        level += a * (value - level)
    np.testing.assert_allclose(ts.expsm(x, start=start, plot=False).all_SS, scores, rtol=1e-11)


def test_expsm_takes_the_smallest_of_a_tie():
    assert ts.expsm(np.full(900, 0.1), 0.9, 0.2, start="first", plot=False).alpha == 0.2


def test_a_long_filter_agrees_with_direct_convolution():
    x, weights = noise(5000), noise(900, seed=1)
    close(ts.filt(weights[1:], weights[0], x), np.convolve(x, weights, "valid"))


@pytest.mark.parametrize("n", [2**15, 2**15 + 32, 100_003])
@pytest.mark.parametrize("m", [13, 33, 34, 51, 512])
def test_a_filter_in_blocks_agrees_with_direct_convolution(n, m):
    x, weights = noise(n), noise(m, seed=1)
    close(ts.filt(weights[1:], weights[0], x), np.convolve(x, weights, "valid"), 1e-14)


@pytest.mark.parametrize(
    "roots", [[2], [1], [1.0001], [1.2j, -1.2j], [1.01, 1.01], [1.05] * 4, [2, -3, 1.5, 4, -1.1]]
)
@pytest.mark.parametrize("n", [2**15 + 1, 70_001])
def test_a_long_recursion_is_as_accurate_as_the_plain_one(roots, n):
    alpha, e, p = ts.rtpoly(roots), np.append(np.zeros(len(roots)), noise(n)), len(roots)
    plain, exact = scipy.signal.lfilter([1], np.append(1, alpha), e), e.astype(np.longdouble)
    for t in range(p, n + p):
        exact[t] -= exact[t - p : t] @ alpha[::-1]
    error = np.abs(ts.diffeq(alpha, n + p, e) - exact).max()
    assert error <= 4 * np.abs(plain - exact).max() + 1e-15 * np.abs(exact).max()
    assert ts.diffeq([-1, 1, -1], n, [1, -1, 1])[n - 1] == [1, -1, 1, 3][(n - 1) % 4]


def test_a_long_simulation_satisfies_its_equation():
    x = ts.ardt([-0.5, 0.3], 100_000, 4, seed=1).x
    close(np.convolve(x, [1, -0.5, 0.3], "valid"), 2 * ts.wn(99_998, seed=1), 1e-14)


def test_an_explosive_equation_is_legal_and_warns_when_it_overflows():
    assert ts.diffeq([-2], 1000, 1)[-1] == 2.0**999
    with pytest.warns(ts.TimeslabWarning, match="diffeq: .* overflows at position 1025"):
        assert ts.diffeq([-2], 1100, 1)[1024] == np.inf


def test_corrdt_is_the_cholesky_factor_times_white_noise():
    rho = 0.8 ** np.arange(1, 40) * np.cos(np.arange(1, 40))
    lower = np.linalg.cholesky(3 * scipy.linalg.toeplitz([1, *rho]))
    close(ts.corrdt(rho, 3, 40, seed=5), lower @ ts.wn(40, seed=5))


def test_a_refused_call_leaves_the_stream_alone():
    ts.set_seed(3)
    for refused in (lambda: ts.corrdt([0.9, -0.9], 1, 3, seed=8), lambda: ts.wn(2, "bad", seed=8)):
        with pytest.raises(ValueError, match="positive definite|dist must"):
            refused()
    close(ts.rnorm(2), ts.wn(2, seed=3), 0)


def test_seed_zero_continues_the_stream_but_set_seed_zero_seeds_it():
    ts.set_seed(0)
    pieces = [ts.wn(20_000), ts.wn(3, seed=0)]
    ts.set_seed(2**32)
    close(np.concatenate(pieces), ts.rnorm(20_003), 0)


def test_short_and_empty_models():
    close(ts.ardt([], 4, 4, seed=2).x, 2 * ts.wn(4, seed=2))
    close(ts.ardt([-0.5, 0.2, 0.1], 2, seed=2).x, ts.ardt([-0.5, 0.2, 0.1], 9, seed=2).x[:2])
    assert ts.polyrt([0, 0]).roots.size == ts.rtpoly([]).size == ts.diff([1, 2], 5).size == 0
    close(ts.polyrt([-0.5, 0, 0]).roots, [2])
    close(ts.polyrt([1, 1e-40]).roots * [1e-40, 1], [-1, -1])


def test_repeated_conjugate_pairs_stay_adjacent():
    roots = ts.polyrt(ts.rtpoly([1j, -1j] * 2 + [0.5])).roots
    close(roots[:4:2], roots[1:4:2].conj(), 0)
    assert (roots[:4:2].imag < 0).all()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ts.rtpoly([0, 2]), "must not hold 0"),
        (lambda: ts.rtpoly([1 + 1j, 1 + 1j, 1 - 1j]), "has no conjugate"),
        (lambda: ts.divsds([1, 2], iopt=2), "sds was not given"),
        (lambda: ts.divsds([0.1, 1, 0.1, 2, 0.1, 3], 2), "constant in season 1 of 2"),
        (lambda: ts.submns([1, 2, 3], 2, 2, [1]), "xbar must have d = 2 values"),
        (lambda: ts.submns([1, 2, 3], 4), "period of d = 4 needs"),
        (lambda: ts.submns([1, 2, 3], iopt=0, option=2), "one argument"),
        (lambda: ts.diffeq([1, 2], 5, [1]), "order 2 needs at least 2"),
        (lambda: ts.filt([1, 1], 1, [1, 2]), "3 weights needs"),
        (lambda: ts.dot([1, 2], [1]), "same length, got 2 and 1"),
        (lambda: ts.expsm([1, 2], last=1.5), "between 0 and 1"),
        (lambda: ts.runif(2, 3, 1), "max must be at least min"),
        (lambda: ts.lsfit([[1, 2], [3, 5]], [1, 2]), "3 coefficients"),
        (lambda: ts.clip([1], 2, 1), "low must not exceed up"),
        (lambda: ts.odot(np.ones(10**5), np.ones(10**5)), "limit"),
    ],
)
def test_errors(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_lsfit_with_weights_solves_the_normal_equations():
    x, y, w = noise(20, 2), noise(20, seed=1), np.arange(20.0)
    for design, intercept in ((np.column_stack([np.ones(20), x]), True), (x, False)):
        expected = np.linalg.solve(design.T * w @ design, design.T * w @ y)
        fit = ts.lsfit(x, y, w, intercept)
        close(fit["coef"], expected)
        close(fit.residuals, y - design @ expected)


def test_lsfit_drops_a_collinear_column_but_not_a_distant_one():
    t, y = np.arange(10.0), noise(10)
    slope, intercept = np.polyfit(t, y, 1)
    with pytest.warns(ts.TimeslabWarning, match="collinear.* column 2, 3"):
        fit = ts.lsfit(np.column_stack([t, 2 * t + 1, np.full(10, 0.1)]), y)
    close(fit.coef, [intercept, slope, 0, 0])
    close(ts.lsfit(t + 1e9, y).residuals, y - intercept - slope * t)


def test_datasets_are_fresh_and_dated():
    ts.datasets().air[0] = 0
    plain, dated = ts.datasets(), ts.datasets(dated=True)
    assert (len(plain), sum(map(len, plain.values())), plain["air"][0]) == (24, 5436, 112)
    last = {n: str(s.index[-1]) for n, s in dated.items() if isinstance(s.index, pd.PeriodIndex)}
    assert len(last) == 13
    assert (last["bev"], last["calfem"], last["eriel"]) == ("1869", "1959-12-31", "1970-12")


@pytest.mark.parametrize(
    "job",
    [
        lambda x: ts.diffeq([-0.5, 0.2], len(x), x),
        lambda x: ts.ardt([-0.5, 0.2], len(x)),
        lambda x: ts.filt(np.ones(50), 1, x),
        lambda x: ts.extend(x, len(x), 1, 12),
        lambda x: ts.divsds(x, 7),
        lambda x: ts.expsm(x, plot=False),
        lambda x: ts.parcorr(x, 100),
    ],
)
def test_memory_is_a_few_copies_of_the_series(job):
    x = noise(10**6)
    job(x[:1000])
    assert peak_megabytes(lambda: job(x)) < 80
