"""timeslab.course, beyond the recorded results that compat/ replays."""

import numpy as np
import pytest
from scipy.linalg import toeplitz

import timeslab as ts
from timeslab import course

from .calls import X, Y
from .helpers import close

DIFFERENT = """
perdgm describe descplot perdave corr2 armacorr arcorr macorr armapart mapart ar_eigen ardt armadt
submns divsds tsdensity tsplot plotcorr plotsp phaseplot windsp3 wntest
"""


def test_the_rest_are_the_same_objects():
    assert len(course.__all__) == 64 + 5
    own = {name for name in course.__all__ if getattr(course, name) is not getattr(ts, name)}
    assert own == set(DIFFERENT.split())


@pytest.mark.parametrize(
    ("name", "args"),
    [
        ("corr2", (X, Y, 2)),
        ("armacorr", ([0.5], [0.2], 3, 2)),
        ("arcorr", ([0.5], 3, 2)),
        ("macorr", ([0.5], 3, 2)),
        ("armapart", ([0.5], [0.2], 2)),
        ("mapart", ([0.5], 2)),
        ("ar_eigen", ([0.5], 3, 2)),
        ("ardt", ([0.5, 0.2], 5, 2)),
        ("armadt", ([0.5, 0.2], [0.1], 5, 2)),
        ("divsds", (X, 1, 2, [3])),
    ],
)
def test_a_wrong_value_warns_once_and_names_the_right_function(name, args):
    with pytest.warns(ts.TimeslabWarning, match=rf"^{name}: .*timeslab\.{name} gives") as caught:
        getattr(course, name)(*args)
    assert [warning.filename for warning in caught] == [__file__]


@pytest.mark.filterwarnings("ignore::timeslab.TimeslabWarning")
def test_it_raises_where_they_are_no_autocorrelations():
    for call in (lambda: course.ardt([-1.2, 0.5], 5, 0.3), lambda: course.ar_eigen([-0.9], 5, 0.3)):
        with pytest.raises(ValueError, match="no series has them"):
            call()


def test_the_doubling_reaches_the_plots():
    ours, theirs = (m.descplot(X, 3).figure.axes[4].lines[0].get_ydata() for m in (ts, course))
    close(theirs[1:] - ours[1:], np.full(12, np.log(2)))
    average = course.perdave(20, [-0.5], 3, Q=8, seed=4, plot=False).averagef
    close(average, 2 * ts.perdgm(ts.ardt([-0.5], 20, seed=4).x))


def test_the_default_bandwidth_and_titles():
    rbins = np.ptp(X) * 101**0.2 / (3.5 * X.std(ddof=1)) + 1
    close(course.tsdensity(X, npts=101).bw, np.ptp(X) / (2 * rbins))
    assert course.plotcorr([0.5], corr_type="pacf").get_title() == "Autocorrelation Function"


def test_partials_that_are_no_correlations_are_the_files():
    with pytest.warns(ts.TimeslabWarning, match="armapart"):
        theta = ts.course.armapart([0.4217], [0.4737, 0.403, -0.1489, 0.0238], 0.447, 12).theta
    rho = np.r_[1, ts.armacorr([0.4217], [0.4737, 0.403, -0.1489, 0.0238], 12).corr / 0.447]
    solved = [np.linalg.solve(toeplitz(rho[:k]), rho[1 : k + 1])[-1] for k in range(1, 13)]
    np.testing.assert_allclose(theta, solved, 1e-8)
    assert np.abs(theta).max() > 1
