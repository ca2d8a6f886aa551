"""The one random stream, among processes and threads."""

import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import timeslab as ts

POOL = """
import multiprocessing, timeslab as ts
def draw(_): return ts.ardt([-0.5], 3).x[0]
{}
with multiprocessing.get_context("fork").Pool(4, maxtasksperchild=1) as pool:
    print(len(set(pool.map(draw, range(12), 1))))
"""


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
@pytest.mark.parametrize(("first", "distinct"), [("ts.rnorm(1)", 12), ("ts.set_seed(1)", 1)])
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
