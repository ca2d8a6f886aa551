"""A TimeSeries's times are right or gone. compat/library has the values against R's."""

import copy
import pickle

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
import scipy.signal
import scipy.stats
from hypothesis import given, settings
from hypothesis import strategies as st

import timeslab as ts
from timeslab import stats

from ..calls import X
from ..helpers import close


def in_place(name, *args):
    def apply(x):
        getattr(x := x.copy(), name)(*args)
        return x

    return apply


# Each value starts as its own time, and no step here changes a value: it can only move them.
STEPS = [
    lambda x: x * 1,
    lambda x: np.abs(x),
    lambda x: np.maximum(x, 0),
    lambda x: x[::-1],
    lambda x: x[1:],
    lambda x: x[x > 0],
    lambda x: x.T,
    lambda x: x.reshape(-1, 1),
    np.flip,
    lambda x: np.roll(x, 1),
    lambda x: -np.sort(-x, axis=0),
    lambda x: x.take(range(-1, len(x) - 1), 0),
    lambda x: x.astype(float),
    copy.deepcopy,
    lambda x: pickle.loads(pickle.dumps(x)),
    np.ravel,
    lambda x: np.round(x, 2),
    lambda x: np.where(x > 0, x, 0),
    lambda x: np.concatenate([x, x]),
    lambda x: np.maximum.accumulate(x),
    lambda x: x + 0 * stats.lag(x, 1) if getattr(x, "tsp", 0) else x,
    lambda x: np.eye(len(x))[::-1] @ x,
    lambda x: x.view(),
    in_place("partition", 0, 0),
    np.fft.fftshift,
    lambda x: np.array(x, subok=True)[...],
    lambda x: pd.DataFrame(x).iloc[::-1].to_numpy(),
    lambda x: scipy.signal.lfilter([0, 1], 1, x, axis=0) if len(x) else x,
    lambda x: x.flatten(),
]


@settings(max_examples=300)
@given(st.lists(st.sampled_from(STEPS), max_size=6))
def test_times_are_right_or_gone(steps):
    x = stats.time(stats.ts(np.zeros(12), 2000.5, frequency=4))
    for step in steps:
        x = step(x)
        if getattr(x, "tsp", None):
            assert x.tolist() == np.linspace(*x.tsp[:2], len(x)).tolist()


def test_elementwise_work_keeps_them_and_the_rest_is_plain():
    x = stats.data("lh")
    assert {y.tsp for y in (np.log(x), x > 2, 1 - x, x.round(), x.copy(), x + x[::-1])} == {x.tsp}
    assert {type(y) for y in (x[:], x.cumsum(), np.diff(x), x.reshape(6, 8))} == {np.ndarray}
    assert type(x.mean()) is type(x.sum()) is type(x.max()) is np.float64


def test_other_libraries_take_one():
    x = stats.data("UKgas")
    close(pd.Series(x).rolling(2).mean()[1:], (x[1:] + x[:-1]) / 2)
    close(scipy.stats.zscore(x), (x - x.mean()) / x.std())
    close(plt.plot(stats.time(x), x)[0].get_xydata()[1], [1960.25, x[1]])
    assert str(x.to_series().index[1]) == "1960Q2"
    assert stats.ts(x.to_series()).tsp == x.tsp


def test_what_was_a_plain_array_still_works_as_one():
    fit, path = stats.arima(X, (1, 0, 0)), stats.arima_sim({}, 3)
    ahead = stats.predict(fit, 3)
    close(path - ahead.pred, np.asarray(path) - np.asarray(ahead.pred))
    path[0] = 1
    path += 1
    assert (path[0], list(ahead.to_frame().index), ahead.pred.tsp.start) == (2, [0, 1, 2], 25)
    with pytest.warns(ts.TimeslabWarning, match="paired by position"):
        assert len(ts.diff(stats.arima_sim({}, 4)) + path) == 3
    assert type(ts.masmooth(fit.residuals, 2)) is np.ndarray


AIR = stats.data("AirPassengers")


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: stats.window(AIR, 1970), "window: .*outside the series, which runs from 1949"),
        (lambda: AIR + stats.data("UKgas"), "unequal frequencies: 12 and 4"),
        (lambda: stats.ts_union(AIR, stats.data("UKgas")), "ts_union: .*unequal frequencies"),
        (lambda: stats.decompose(stats.ts(X[:23], frequency=12)), "fewer than two periods"),
        (lambda: stats.data("airpasengers"), "the nearest are AirPassengers"),
        (lambda: stats.ts([]), "ts: data is empty"),
        (lambda: stats.ts(["a"]), "ts: data must be numeric"),
        (lambda: stats.ts(X, frequency=0), "frequency must be positive"),
        (lambda: stats.aggregate(AIR, 5), "nfrequency must divide"),
        (lambda: stats.spectrum([1, np.nan, 2]), "spectrum: x must be finite"),
        (lambda: stats.spectrum(X, plot=False, tapre=0), "tapre"),
        (lambda: stats.lm(X, {"t": [1, 2]}), "24 rows"),
        (lambda: stats.lm(X, {"t": X}).predict({"u": 1}), "must have the term 't'"),
        (lambda: stats.fitted(stats.ar(X)), "must come from lm"),
        (lambda: ts.sample(3, 4), "only 3 to draw from"),
    ],
)
def test_bad_input_says_which(call, message):
    with pytest.raises((ValueError, TypeError), match=message):
        call()


def test_a_collinear_term_has_no_coefficient():
    with pytest.warns(ts.TimeslabWarning, match="NaN for b"):
        assert stats.lm(X, {"a": X % 3, "b": 2 * (X % 3)}).coef.isna().tolist() == [0, 0, 1]


def test_series_that_share_no_time_warn_and_give_nothing():
    with pytest.warns(UserWarning, match="no time in common"):
        assert (AIR + stats.data("ldeaths")).shape == (0,)
    with pytest.warns(UserWarning, match="no time in common"):
        assert stats.ts_intersect(AIR, stats.data("ldeaths")) is None
