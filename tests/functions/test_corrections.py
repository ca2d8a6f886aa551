"""Where the originals, or users' data, showed us wrong; compat/ replays the recorded cases."""

import numpy as np
import pytest

import timeslab as ts
import timeslab.prediction as tp

from ..calls import X
from ..helpers import close, noise


def test_cran_arma_seeds_even_when_it_simulates_nothing():
    ts.cran.arma([-0.5], [], X, 0, 1, 0, 1, 24, 3, seed=5, plot=False)
    close(ts.rnorm(2), ts.wn(2, seed=5), 0)


def test_only_the_cran_dialect_renumbers_its_flags():
    with pytest.warns(ts.TimeslabWarning) as caught:
        flags = [ts.cran.ardt([-2], 1, 5).ier, ts.ardt([-2], 5).error]
        flags += [ts.cran.arfilt([0, 2], 1, X).ier, ts.arfilt([0, 2], 1, X).error]
    assert flags == [5, 3, 2, 3]
    assert [(str(w.message)[-2], w.filename) for w in caught] == [(str(f), __file__) for f in flags]


def test_the_default_bandwidth_does_not_depend_on_npts():
    assert {round(ts.tsdensity(ts.datasets().buffsnow, npts=k).bw, 3) for k in (9, 501)} == {18.125}


def test_dtarma_leaves_a_poor_start():
    fit = ts.dtarma(ts.cran.armadt([-1, 0.41], [-0.88], 1, 100, 197).x, [0, 0], [0])
    assert (fit.m2ll < 292.225, fit.error) == (True, 0)


def test_plots_say_what_they_show():
    ax = ts.plotcorr([0.5, 0], corr_type="pacf", type="v")
    assert (ax.get_title(), list(ax.lines[0].get_ydata())) == ("Partial correlogram", [0.5, 0])
    assert ts.plotcorr([0.5], corr_type="pacf", main="Correlogram").get_title() == "Correlogram"
    assert ts.windsp3(X, 2).get_legend().get_title().get_text() == "Bartlett window"


def test_lags_beyond_the_series_are_zero():
    rho = np.append(ts.corr(X, 23).corr, np.zeros(7))
    for found in (
        ts.corr(X, 30),
        ts.corr1(X, 30),
        ts.describe(X, 30),
        ts.wntest(X, 30, plot=False),
    ):
        close(found.corr, rho)
    close(ts.corr2(X, X, 30).cross_corr[31:], rho)
    alpha = np.linalg.solve(ts.toepl(rho, 1, 30), -rho)
    close(ts.dtar(X, 30).alpha, alpha)
    close([ts.parcorr(X, 30)[-1], ts.srvars(X, 30)[-1]], [-alpha[-1], 1 + alpha @ rho])


def test_the_books_spellings():
    assert ts.wntest(X, M=3, plot=False) == ts.wntest(X, 3, plot=False)
    close(np.append(ts.parz(M=4), ts.dirichlet(M=2)), np.append(ts.parz(4), ts.dirichlet(2)), 0)
    found = ts.descplot(X, 3, plot=False)
    assert (found.perd is found.per, found["cperd"] is found.cper) == (True, True)
    with pytest.raises(TypeError, match="m and M are one argument"):
        ts.parz(3, M=3)


def test_smoothing_from_zero_warns_only_where_it_matters():
    x = ts.datasets().wolfer
    with pytest.warns(ts.TimeslabWarning, match='start="first" gives'):
        unstated = tp.expsm_forecast(noise(100).cumsum() + noise(100, seed=1) + 10_000, 1)
    stated = tp.expsm_forecast(noise(100).cumsum() + noise(100, seed=1) + 10_000, 1, start="zero")
    assert unstated == stated
    tp.expsm_forecast(x - x[0], 1)


def test_matlab_ranges():
    v = ts.matlab.one_based([10, 20, 30, 40, 50])
    assert (list(v[1:2.5]), list(v[1:5:2]), list(v[5:1:-2])) == (
        [10, 20],
        [10, 30, 50],
        [50, 30, 10],
    )
    for first, step, last in [(1, 2, 5), (5, -1, 2)]:
        with pytest.warns(ts.TimeslabWarning, match=rf"write \[{first}:{last}:{step}\]"):
            v[first:step:last]


def test_the_elementwise_helpers_read_a_matrix_as_r_does():
    m = np.array([[1.0, 3], [2, 5]])
    close(ts.poly([1, 2], m), 1 + 2 * m)
    close(ts.polar(a=m, b=m).A, np.sqrt(2) * m)
    close(ts.dot(m, m.T), 1 + 6 + 6 + 25)
    close(np.ravel(ts.cum(m), order="F"), [1, 3, 6, 11])
    close(np.ravel(ts.crlag(m), order="F"), [5, 1, 2, 3])


def test_where_cran_is_wrong_at_an_edge():
    found = ts.corrarma([0.5], 4, 1, 0)
    close([*found.alpha, found.rvar], [-0.5, 3])
    close(ts.movave([1, 2, 6, 4, 12], 2), [1, 3, 5, 22 / 3, 12])
    close(ts.movord(X, 1, 0), X)
    close(ts.movbox(X, 0).summ, np.tile(X[:, None], 5))
    close(ts.cran.armacorr([], [0.5, 1], 1, 1).corr, [1 / 2.25])
    assert ts.cran.armadt([0.5], [0.1, 0.2], 1, 5).ier == 0
    ahead = ts.seaspred(X, [0, 0, 0, 0, 0, 1, 0, 0], [0, -1], [], 1e-4, 24, 24, 2, 0.95)
    assert ((ahead.xpl < ahead.xp) & (ahead.xp < ahead.xpu)).all()


def test_a_zero_coefficient_counts_as_a_term():
    close(ts.madt([0], 3, seed=1), ts.wn(4, seed=1)[1:])
