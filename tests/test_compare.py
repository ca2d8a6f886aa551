"""``timeslab compare`` on saved .mat files, which need no engine."""

import itertools
import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import timeslab as ts
from timeslab._compare.judge import align
from timeslab._compare.judge.findings import Findings, Row, Rules
from timeslab._compare.judge.matching import Matcher
from timeslab._compare.read import from_python

from .helpers import noise, thorough_except

X, M = noise(30), noise(3, 4, seed=1)
SQUARE, CUBE = noise(3, 3, seed=2), noise(2, 3, 4, seed=3)


def row(original, port, rtol=1e-8):
    found, rules = Row("variable", "x"), Rules(rtol)
    Matcher(Findings(), rules, found).match(
        "x", *map(from_python.value, (original, port)), rules.usual
    )
    return found


MISTAKES = {
    "sign": (X, -X, "opposite sign\n"),
    "factor of 2": (2 * X, X, "0.5 times the original, a factor of 2\n"),
    "two numbers": (3, 6, "the original has 3 and the port 6\n"),
    "factor": (X, 1.7 * X, "constant factor: the port is 1.7 times the original\n"),
    "transposed": (M, M.T, "transposed"),
    "square transposed": (SQUARE, SQUARE.T, "transposed"),
    "filled by rows": (X.reshape(5, 6, order="F"), X.reshape(5, 6), "filled by rows"),
    "3-d by rows": (CUBE, CUBE.ravel("F").reshape(2, 3, 4), "filled by rows"),
    "early": (X[:-1], X[1:], "off by one.*shifted by one.*one place early"),
    "geometric": (0.5 ** np.arange(1, 9), 0.5 ** np.arange(8), "shifted by one"),
    "late": (M[:, 1:], M[:, :-1], "shifted by one along dimension 2.*late"),
    "longer": (X[1:], X, "the port is one longer than the original, at its start"),
    "shorter": (X, X[:-1], "the original is one longer than the port, at its end"),
    "counter": (5, 4, "off by one.*\n(.*\n)+.*--ignore x"),
    "diverges": (X, np.append(X[:11], noise(19, seed=5)), "equal until position 12 "),
    "missing": (X, np.where(np.arange(30) == 4, np.nan, X), "position 5 .* the port nan"),
    "offset": (X, X + 3, "the original plus 3"),
    "reversed": (X, X[::-1], "reverse order"),
    "conjugate": (np.fft.fft(X), np.fft.fft(X).conj(), "conjugate"),
}


@pytest.mark.parametrize("mistake", thorough_except([0, 4, 8, 13], MISTAKES))
def test_each_mistake_is_explained(compare, mistake):
    original, port, explanation = MISTAKES[mistake]
    status, out = compare({"x": original}, f"nan = float('nan')\nx = {np.asarray(port).tolist()}")
    assert status == 1
    assert re.search(explanation, out), out


@pytest.mark.parametrize(
    ("original", "expression", "cause", "is_named"),
    thorough_except(
        [2, 3],
        [
            (2 * ts.perdgm(X), "ts.perdgm(data)", "timeslab.course", True),
            (X / 2, "data", "periodogram", False),
            (X.std(ddof=1), "data.std()", "n - 1 = 29", True),
            (5, "6.0", "ddof", False),
            (ts.dtar(X, 2).alpha, "-ts.dtar(data, 2).alpha", "docs/signs.md", True),
            (np.append(np.nan, X[1:]), "np.append(0, data[1:])", "arima", False),
            (X, "data + 1e-3 * np.cos(data)", "--rtol", False),
            (
                1e-3 + ts.dtarma(X, [0], []).alpha,
                "ts.dtarma(data, [0], []).alpha",
                "--rtol x=",
                True,
            ),
        ],
    ),
)
def test_a_cause_needs_evidence(compare, original, expression, cause, is_named):
    port = f"import numpy as np, timeslab as ts\ndata = np.array({X.tolist()})\nx = {expression}"
    status, out = compare({"x": original}, port)
    assert (status, cause in out) == (1, is_named), out


@pytest.mark.parametrize(
    ("original", "port"),
    [
        (1, [[1.0]]),
        ((X - X.mean()).mean(), (X - X.mean())[::-1].sum() / 30),
        (0, 1e-20),
        (X[:, None], X[None]),
        ([1, np.nan, np.inf], [True, None, np.inf]),
        ([1e-30, 5, 7], [3e-17, 5, 7]),
        (M, list(M)),
        ({"a.b": 1, "c": {"d": X}}, {"c": {"d": X}, "a_b": 1}),
        ({"a": 1, "b": X}, (1, X)),
    ],
)
def test_what_is_alike(original, port):
    found = row(original, port)
    assert (found.mismatches, found.count > 0) == (0, True)


@pytest.mark.parametrize(
    ("original", "port"),
    [
        ([1e9, 1], [1e9, 1.001]),
        ([1e6, 2e6, 0.001], [1e6, 2e6, 0.009]),
        (np.array([[1e9, 1e-6], [2e9, 3e-6]]), [[1e9, 1e-6], [2e9, 4e-6]]),
        (1_000_000_007, 1_000_000_012),
        (1e-20, 3e-20),
        (np.datetime64("2020-01-01T10:00:00"), np.datetime64("2020-01-01T10:00:10")),
        (X.sum(), X.sum),
        (X, object()),
        ({"a": X}, {"a": len}),
        (1e-20 * X, 1.1e-20 * X),
        (0, 1e-3),
        (np.inf, -np.inf),
        (np.nan, 0),
        ([1, 1, 1], 1),
        (1, None),
        ("1", 1),
        ("a", "b"),
        ({"a": 1}, {"b": 1}),
        ({"a": 1, "b": 2}, 1),
        ([X, X], [X, X, X]),
        ([X, [1, 2]], [X, [1, 3]]),
    ],
)
def test_what_is_not(original, port):
    assert row(original, port).mismatches


@given(st.integers(0, 29), st.integers(-100, 100), st.floats(1e-7, 1))
def test_one_wrong_value_is_found_in_any_units(position, power, error):
    original = (3 + np.sin(X)) * 10.0**power
    port = original * (1 + error * (np.arange(30) == position))
    assert row(original, port).mismatches == 1
    assert row(original, port, rtol=2 * error).mismatches == 0


@pytest.mark.thorough
def test_rows_follow_the_port_and_the_rest_is_listed(compare):
    port = """from timeslab import *
from numpy import pi
import matplotlib.pyplot as plt
z = 1; corr = 2; a = 3; extra = 4; loop = [1]; loop.append(loop)
ax = tsplot([1, 2]); plt.show(); print("said")
def f(): pass
"""
    original = {"a": 3, "corr": 2, "z": 1, "lone": 5}
    status, out = compare(original, port)
    assert (status, [line.split()[0] for line in out.splitlines()[1:4]]) == (0, ["z", "corr", "a"])
    assert "original.mat: lone\nOnly in port.py: extra, loop\n" in out
    assert "said" not in out
    assert "| said" in compare(original, port, "--verbose")[1]


@pytest.mark.thorough
def test_tolerances_and_names(compare):
    original = {"fit": {"coef": 1, "n": 5}, "i": 3, "tiny": 1e-17}
    port = "fit = dict(coef=1.0001, n=5); i = 2; tiny = 0"
    for options, status in [
        ("--rtol fit=1e-3 --ignore i tiny", 0),
        ("--rtol fit$coef=1e-3 --ignore i --atol 1e-15", 0),
        ("--ignore fit.coef,t* --ignore i", 0),
        ("--rtol 1e-3 --rtol fit=1e-8 --ignore i tiny", 1),
        ("--ignore *", 2),
    ]:
        assert compare(original, port, *options.split())[0] == status, options
    assert "or --ignore: fti\n" in compare(original, port, "--rtol", "fti=1")[1]


@pytest.mark.parametrize(
    ("port", "message"),
    thorough_except(
        [0, 2, 4, 5, 9],
        [
            ("y = 1", "Nothing could be compared"),
            ("def main(): x = 1\nmain()", "Nothing could be compared"),
            ("x = 2\n1 / 0\nx -= 1", "Unfinished when a side failed: x"),
            ("x = range(10**9)", "the limit is 10^8"),
            ("none = []; gap = float('nan')", "Nothing could be compared"),
            ("x = 1\n1 / 0", "in what had run.\nport.py failed at line 2: Zero"),
            ("x = 1\nx = (", "port.py failed at line 2: SyntaxError"),
            ("x = 1\nraise SystemExit(3)", "it called exit(3)"),
            ("x = 2\nwhile True: pass", "1 differs. Start with x."),
            ("import os; x = 1; os._exit(0)", "port.py failed: it ended before its variables"),
            ("x = input()", "EOFError"),
        ],
    ),
)
def test_it_never_passes_without_comparing(compare, port, message):
    status, out = compare({"x": 1, "none": [], "gap": np.nan}, port, "--timeout", "3")
    assert (status, message in out) == (2, True), out


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("a.R", "apt-get install r-base-core.*\n.*save.image"),
        ("a.m", "apt-get install octave.*\n.*saved workspace"),
        ("a.mat", "save it again"),
        ("a.RData", "not written by R"),
        ("a.py", "the original comes first"),
        ("a.Rmd", "--rscript gives its path"),
    ],
)
def test_what_cannot_be_run_gets_a_plain_message(compare, monkeypatch, name, message):
    monkeypatch.setenv("PATH", "")
    status, out = compare("x <- 1", "x = 1", name=name)
    assert (status, bool(re.search(message, out))) == (2, True), out


@pytest.mark.thorough
def test_a_field_is_not_the_variable_of_the_same_spelling(compare):
    original = {"fit": {"coef": 1, "n": 5}, "fit_coef": 1}
    for port, name, status in [
        ("fit = dict(coef=1, n=5); fit_coef = 2", "fit$coef", 1),
        ("fit = dict(coef=2, n=5); fit_coef = 1", "fit$coef", 0),
        ("fit = dict(coef=2, n=5); fit_coef = 1", "fit.coef", 1),
    ]:
        assert compare(original, port, "--ignore", name)[0] == status


def test_the_course_files_warnings_are_shown(compare):
    port = "from timeslab.course import arcorr\nx = 1\narcorr([0.5], 3, rvar=2)"
    assert "port.py:3 warns: " in compare({"x": 1}, port)[1]


def test_a_fault_of_ours_is_not_a_mismatch(compare, monkeypatch):
    monkeypatch.setattr("timeslab._compare.check.judged", lambda *_: 1 / 0)
    status, out = compare({"x": 1}, "x = 1")
    assert (status, "a fault of its own" in out, "Traceback" in out) == (2, True, False)


@given(st.lists(st.integers(0, 5), max_size=25), st.lists(st.integers(0, 5), max_size=25))
def test_the_alignment_is_a_longest_common_subsequence(first, second):
    lengths = np.zeros((len(first) + 1, len(second) + 1), int)
    for i, j in np.ndindex(len(first), len(second)):
        diagonal = lengths[i, j] + (first[i] == second[j])
        lengths[i + 1, j + 1] = max(diagonal, lengths[i, j + 1], lengths[i + 1, j])
    pairs = align.anchors(first, second, lambda i, j: first[i] == second[j])
    assert len(pairs) == lengths[-1, -1]
    assert all(first[i] == second[j] for i, j in pairs)
    assert all(a < c and b < d for (a, b), (c, d) in itertools.pairwise(pairs))
