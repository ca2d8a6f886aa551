"""Our value, for each row of docs/differences.md."""

import numpy as np
import pytest
import scipy.optimize
import scipy.stats

import timeslab as ts

from ..helpers import close, dense_covariance

LYNX = np.log10(ts.datasets().lynx)


def test_expsm_offers_both_the_listing_and_the_printed_figures():
    wheat = np.diff(np.log(ts.datasets().bev))
    for args, start, expected in [
        ((), "zero", (0, 11.42193)),
        ((), "first", (0.02, 11.88034)),
        ((0.015, 0.025, 501), "first", (0.02128, 11.87941)),
    ]:
        fit = ts.expsm(wheat, *args, start=start, plot=False)
        assert (round(fit.alpha, 5), round(fit.min_SS, 5)) == expected


def test_submns_and_divsds_follow_the_book():
    close(ts.submns([1, 2], option=2, xbar=[10]).x, [11, 12])
    close(ts.divsds([1, 2], 1, 2, [10]).x, [10, 20])


def test_rvar_scales_the_variance_and_the_path_but_not_the_correlations():
    close(ts.armacorr([-0.5], [], 2, rvar=4).corr, [0.5, 0.25])
    close(ts.ardt([-0.5, 0.2], 9, 4, seed=1).x, 2 * ts.ardt([-0.5, 0.2], 9, seed=1).x)


def test_perdgm_is_not_doubled():
    close(ts.perdgm(3 * np.cos(2 * np.pi * np.arange(20) / 5))[4], 20 * 3**2 / 4)


def test_corr2_divides_by_n():
    close(ts.corr2(LYNX, LYNX, 30).corr, 1)


@pytest.mark.parametrize(
    ("dist", "law"),
    list(
        enumerate(
            ["norm", "uniform", "expon", "logistic", "cauchy", "gumbel_l", "gibrat", "laplace"], 1
        )
    ),
)
def test_wn_has_all_eight_distributions(dist, law):
    assert (
        scipy.stats.kstest(ts.wn(5000, dist, seed=1), getattr(scipy.stats, law).cdf).pvalue > 0.01
    )


def test_what_reads_undefined_variables_in_the_course_file_works():
    close(ts.mchol([[4, 2], [2, 5]]).D, np.diag([4, 4]))
    close(ts.swp([[4, 2], [2, 5]], 1, 1).A, [[0.25, 0.5], [-0.5, 4]])
    close(ts.filt([], 3, [1, 2]), [3, 6])
    close(ts.armadt([], [0.5], 3, seed=1).x, np.convolve(ts.wn(4, seed=1), [1, 0.5], "valid"))
    close(ts.armasp([], [1], Q=2), [4, 0])


def test_a_non_stationary_ardt_gives_none():
    with pytest.warns(ts.TimeslabWarning):
        assert ts.ardt([-1], 5).x is None


def test_a_seed_argument_seeds_twice_and_set_seed_does_not():
    z = ts.wn(2, seed=4)
    twice = ts.ardt([-0.6], 2, seed=4).x
    ts.set_seed(4)
    once = ts.ardt([-0.6], 2).x
    close(twice, [z[0] / 0.8, 0.6 * z[0] / 0.8 + z[0]])
    close(once, [z[0] / 0.8, 0.6 * z[0] / 0.8 + z[1]])


def test_armadt_starts_independently_of_its_noise():
    z = ts.wn(3, seed=4)
    ts.set_seed(4)
    first = z[0] * np.sqrt(dense_covariance([0.6], [0.5], 1)[0, 0])
    close(ts.armadt([-0.6], [0.5], 2).x, [first, 0.6 * first + z[2] + 0.5 * z[1]])


def test_short_arrays_are_padded():
    close(ts.diffeq([-0.5], 3, [8]), [8, 4, 2])
    close(ts.divpoly([1, 2, 3], [], 5), [1, 2, 3, 0, 0])
    close(ts.divpoly([1, 2, 3], [], 1), [1])


def test_limits_at_zero():
    assert ts.dirichlet(3, 3)[1] == 7
    assert ts.polar([0, complex(-0.0, -0.0), -1j]).phi.tolist() == [0, 0, -np.pi / 2]


def test_movbox_fences_are_at_one_and_a_half():
    assert ts.movbox([1, 2, 7, 3, 4], 2).inds.size == 0
    assert ts.movbox([1, 2, 7.01, 3, 4], 2).inds.tolist() == [3]


def test_seasest_finds_the_true_minimum_and_scales_the_constant():
    def errors(c):  # an AR(1) about its mean, with 20 back-forecasts
        y = np.append((LYNX[0] - c[1]) * (-c[0]) ** np.arange(20, 0, -1), LYNX - c[1])
        return np.convolve(y, [1, c[0]])[:-1]

    best = scipy.optimize.least_squares(errors, [-0.5, 3], jac="3-point", ftol=1e-14)
    se = np.sqrt(np.linalg.inv(best.jac.T @ best.jac).diagonal() * 2 * best.cost / 114)
    fit, factor = ts.seasest(LYNX, [1, 0, 0, 0, 1], [-0.5, 3], [], 20), [1, 1 + best.x[0]]
    close(fit.coeffs, best.x * factor, 1e-6)
    close(fit.se, se * factor, 1e-5)


def test_seaspred_honours_a_power_above_one_and_arsppeak_works():
    drift = ts.seaspred([2, 3], [0, 0, 0, 0, 1, 1, 0, 0], [7, 0, 2], [], 1, 2, 2, 1, 0.9)
    close(drift.xp, [4])
    close(ts.arsppeak([-1, 0.5], 1, 50).peakf, np.arccos(0.75) / (2 * np.pi))


def test_dtarma_keeps_the_higher_of_its_two_peaks():
    x = ts.cran.armadt([-1, 0.41], [-0.88], 1, 100, 197).x
    fit = ts.dtarma(x, [0, 0], [0])
    assert (round(fit.m2ll, 2), fit.error) == (292.22, 0)  # CRAN's value


def test_dtarma_uses_its_starting_values():
    x = ts.datasets().normwn - ts.datasets().normwn.mean()
    blind, guided = ts.dtarma(x, [0, 0], [0, 0]), ts.dtarma(x, [1.8, 0.99], [1.81, 0.995])
    assert guided.m2ll < blind.m2ll - 0.1
    close(guided.alpha, [1.8, 1], 0.01)
