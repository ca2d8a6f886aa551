"""lm, against direct solves. Its agreement with R is tested through ports of R's formulas."""

import pickle

import numpy as np
import pytest

from timeslab import TimeslabWarning, stats

T = np.arange(1.0, 21)
Y = np.sin(T) + T / 5


def test_weights_and_a_subset_give_the_direct_solution():
    fit = stats.lm(Y, {"t": T}, weights=T, subset=T > 3)
    assert np.allclose(fit.coef, np.polyfit(T[3:], Y[3:], 1, w=np.sqrt(T[3:]))[::-1])
    assert list(stats.resid(fit, named=True).index[:2]) == ["4", "5"]
    assert pickle.loads(pickle.dumps(fit)) == fit


def test_orthogonal_terms_keep_their_basis_at_one_new_point():
    fit = stats.lm(Y, lambda d: {"p": stats.poly(d.get("t", T), 3)})
    assert np.allclose(fit.predict({"t": 25}), np.polyval(np.polyfit(T, Y, 3), 25))


def test_what_r_ignores_in_predict_gets_a_warning():
    fit = stats.lm(Y, {"t": T})
    with pytest.warns(TimeslabWarning, match="n_ahead means nothing"):
        assert np.allclose(stats.predict(fit, n_ahead=3), fit.fitted_values)


def test_a_summary_shows_what_was_left_out():
    with pytest.warns(TimeslabWarning, match="collinear"):
        text = repr(stats.lm(np.where(T == 2, np.nan, Y), {"t": T, "u": 2 * T}).summary())
    for words in ["~ t + u", "1 not defined", "1 observation deleted", "***", "Signif. codes"]:
        assert words in text


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"weights": -T}, "none negative"),
        ({"subset": [1, -2]}, "must not mix"),
        ({"subset": T < 0}, "a row with no NaN"),
        ({"subset": [1, 2, 99], "na_action": "fail"}, "has NaN"),
    ],
)
def test_bad_options_are_refused(options, words):
    with pytest.raises(ValueError, match=words):
        stats.lm(Y, {"t": T}, **options)
