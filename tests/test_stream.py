"""The one random stream, among processes and threads."""

import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from scipy.special import ndtri

import timeslab as ts
from timeslab._numerics import stream

from .helpers import thorough_except

POOL = """
import multiprocessing, timeslab as ts
def draw(_): return ts.ardt([-0.5], 3).x[0]
{}
with multiprocessing.get_context("fork").Pool(4, maxtasksperchild=1) as pool:
    print(len(set(pool.map(draw, range(12), 1))))
"""


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
@pytest.mark.parametrize(
    ("first", "distinct"), thorough_except([0], [("ts.rnorm(1)", 12), ("ts.set_seed(1)", 1)])
)
def test_forked_workers_repeat_each_other_only_after_a_seed(first, distinct):
    assert int(subprocess.check_output([sys.executable, "-c", POOL.format(first)])) == distinct


@pytest.mark.parametrize(
    "draw",
    [
        lambda seed: ts.ardt([-0.5, 0.3], 3000, seed=seed).x,
        lambda seed: ts.cran.wn(seed, 3000, 7),
        lambda seed: ts.prediction.ARMA([0.5], [0.2]).simulate(3000, seed),
        lambda seed: ts.perdave(300, [-0.5], 5, seed=seed, plot=False).averagef,
        lambda seed: ts.ardt2([[-0.5]], 1, 3000, seed).x,
    ],
)
def test_a_seeded_call_is_atomic(draw):
    seeds, interval = range(1, 101), sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    try:
        with ThreadPoolExecutor(4) as pool:
            together = list(pool.map(draw, seeds))
    finally:
        sys.setswitchinterval(interval)
    np.testing.assert_array_equal(together, list(map(draw, seeds)))


def test_drawing_ahead_never_shows():
    """Beside a generator that gives each word only when it is needed."""
    rng, plain = np.random.default_rng(1), np.random.MT19937()

    def follow(key, position):
        plain.state = {"bit_generator": "MT19937", "state": {"key": key, "pos": position}}

    def uniforms(n):
        return plain.random_raw(n) * 2.3283064365386963e-10

    ts.set_seed(1)
    follow(*(saved := stream.state()))
    for step in rng.choice(7, 6000, p=[0.47, 0.47, 0.02, 0.01, 0.01, 0.01, 0.01]):
        n = int(rng.choice([0, 1, 2, 16, 17, 511, 3000], p=[0.02, 0.5, 0.2, 0.2, 0.05, 0.02, 0.01]))
        if step == 0:
            assert np.array_equal(ts.runif(n, 1, 3), 1 + 2 * uniforms(n))
        elif step == 1:
            u = uniforms(2 * n)
            z = ndtri((np.floor(u[::2] * 2**27) + u[1::2]) / 2**27)
            assert np.array_equal(ts.rnorm(n, 1, sd=0.3), 1 + 0.3 * z)
        elif step == 2:
            (key, position), expected = (saved := stream.state()), plain.state["state"]
            assert position == expected["pos"] and np.array_equal(key, expected["key"])
        elif step == 3:
            stream.restore(*saved)
            follow(*saved)
        elif step == 4:
            ts.set_seed(n)
            follow(*stream.state())
        elif step == 5:
            with pytest.raises(np.linalg.LinAlgError), stream.rewound_on_error():
                ts.rnorm(n)
                raise np.linalg.LinAlgError
        else:
            assert np.array_equal(ts.wn(n, "uniform"), uniforms(n))


def test_threads_share_out_single_draws():
    ts.set_seed(1)
    expected, interval = ts.rnorm(8000), sys.getswitchinterval()
    ts.set_seed(1)
    sys.setswitchinterval(1e-6)
    try:
        with ThreadPoolExecutor(4) as pool:
            found = list(pool.map(lambda _: [ts.rnorm(1)[0] for _ in range(2000)], range(4)))
    finally:
        sys.setswitchinterval(interval)
    np.testing.assert_array_equal(np.sort(found, axis=None), np.sort(expected))


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
@pytest.mark.thorough
def test_forked_workers_do_not_inherit_an_unseeded_block():
    script = POOL.format("ts.runif(1)").replace("ts.ardt([-0.5], 3).x[0]", "ts.rnorm(1)[0]")
    assert int(subprocess.check_output([sys.executable, "-c", script])) == 12
