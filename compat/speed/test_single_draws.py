"""Single draws, which come from a block drawn ahead, mixed with others, against R."""

import subprocess

import numpy as np

import timeslab as ts

from .. import engines

CALLS = [
    "rnorm(1)", "rnorm(1, 2, 0.5)", "rnorm(1, sd=3)", "rnorm(1, 1, 0)", "rnorm(5)", "rnorm(40)",
    "runif(1)", "runif(3, -1, 2)", "runif(1, 2, 2)", "runif(33)", "rexp(1, 2)", "rt(1, 5)",
    "rpois(1, 30)", "rbinom(2, 100, 0.4)", "rchisq(1, 3)", "sample(10, 2)",
]  # fmt: skip


def test_any_mixture_of_draws_is_rs(rscript, tmp_path):
    calls = np.random.default_rng(1).choice(CALLS, 3000).tolist()
    lines = ["set.seed(7)", *(f'cat(sprintf("%.17g", {call}), "")' for call in calls)]
    (script := tmp_path / "draws.R").write_text("\n".join(lines))
    expected = np.array(subprocess.check_output([*engines.RSCRIPT, script]).split(), float)
    ts.set_seed(7)
    found = np.concatenate([eval(f"ts.{call}", {"ts": ts}) for call in calls])
    np.testing.assert_allclose(found, expected, rtol=1e-12, atol=1e-14)
