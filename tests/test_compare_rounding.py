"""A wrong small value is not excused by the large ones beside it, or by being small."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import special

from timeslab._compare.judge.findings import Findings, Row, Rules
from timeslab._compare.judge.matching import Matcher, agree
from timeslab._compare.judge.tolerance import Tolerance
from timeslab._compare.read import from_python
from timeslab._compare.values import FIGURE, FUNCTION, Group, block, named

RANDOM = np.random.default_rng(1)
SUMS, SHARES = 1e14 * RANDOM.uniform(1, 9, 30), RANDOM.uniform(0.1, 0.9, 30)
ROUNDED = np.nextafter(SUMS, 0)
TAILS = 1 - special.ndtr(np.array([6.1, 6.2, 6.3, 6.4, 7]))


def alike(original, port):
    return agree("", from_python.value(original), from_python.value(port), Rules())


WRONG = {
    "a share beside a sum": ([SUMS[0], 0.21653], [SUMS[0], 0.20853]),
    "beside rounded sums": ([*SUMS[:3], SHARES[0]], [*ROUNDED[:3], SHARES[0] + 1e-4]),
    "beside many of them": ([*SUMS, SHARES[0]], [*ROUNDED, SHARES[0] + 1e-3]),
    "many beside one": ([SUMS[0], *SHARES[1:]], [SUMS[0], *SHARES[:-1]]),
    "a round level": ([SUMS[0], 0.05], [SUMS[0], 0.1]),
    "a round threshold": ([SUMS[0], 1e-5], [SUMS[0], 1e-6]),
    "left at zero": ([SUMS[0], 3.1234e-7], [SUMS[0], 0]),
    "a sign": ([SUMS[0], 3.1234e-11], [SUMS[0], -3.1234e-11]),
    "in a table": (np.c_[SUMS, SHARES], np.c_[SUMS, SHARES[::-1]]),
    "one tail": (2 * TAILS[-1], TAILS[-1]),
    "one tail, from the other end": (2 * special.ndtr(-7), TAILS[-1]),
    "a tail, by a hundredth": (TAILS[-1], 1 - special.ndtr(7.001)),
    "a tail beside its statistic": ([490.3, 2 * TAILS[-1]], [490.3, TAILS[-1]]),
    "tails beside a sum": ([SUMS[0], *2 * TAILS], [SUMS[0], *TAILS]),
    "tiny units": (1e-20 * SHARES, 1e-20 * SHARES[::-1]),
}


@pytest.mark.parametrize("case", WRONG)
def test_a_wrong_small_value_is_a_mismatch(case):
    assert not alike(*WRONG[case])


def test_a_tail_probability_may_lose_what_one_minus_p_does_and_no_more():
    for z in np.linspace(5, 7, 200):
        exact, rough = special.ndtr(-z), 1 - special.ndtr(z)
        assert alike(exact, rough)
        assert alike(rough, exact)
        assert not alike(2 * rough, rough)
        assert not alike([z, 2 * exact], [z, rough])


@given(st.floats(), st.floats(-1e-7, 1e-7), st.sampled_from([0, 1, 2e-16]), st.booleans())
def test_one_number_is_judged_as_an_array_of_it_is(x, error, shift, is_loose):
    tolerance = Tolerance(1e-3, 1e-9) if is_loose else Tolerance(1e-8, 0)
    a, b = np.array([x]), np.array([x * (1 + error) + shift])
    assert tolerance.same(a, b) == (tolerance.errors(a, b)[0] <= tolerance.rtol)


@pytest.mark.parametrize("item", [FUNCTION, FIGURE])
def test_a_list_without_data_is_no_mismatch(item):
    row, rules = Row("", ""), Rules()
    matcher = Matcher(Findings(), rules, row)
    matcher.match("x", Group([item, item]), item, rules.usual)
    assert not row.mismatches
    matcher.match("x", Group([item, block(1)]), item, rules.usual)
    assert row.mismatches


def test_a_field_that_the_port_lacks_is_listed():
    found, rules, one = Findings(), Rules(), ("a", block(1))
    original = named([one, ("f", FUNCTION), ("inner", named([one, ("b", block(2))]))])
    port = named([one, ("inner", named([one]))])
    Matcher(found, rules, Row("", "")).match("x", original, port, rules.usual)
    assert sorted(found.only_original) == ["x.f", "x.inner.b"]
