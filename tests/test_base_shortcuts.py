"""The quick ways through timeslab.base give what the general ones do."""

import itertools

import numpy as np
import pytest
from numpy.testing import assert_array_equal

from timeslab import base


def test_part_is_a_range_of_positions_and_a_copy():
    x = np.array([5.0, 6.0, 7.0, 8.0])
    for first, last in itertools.product([0, 1, 1.5, 2.0, np.int64(3), 4, 6], repeat=2):
        found = base.part(x, first, last)
        assert_array_equal(found, base.take(tuple(x), base.colon(first, last)), strict=True)
        assert not np.shares_memory(found, x)


@pytest.mark.parametrize(
    ("x", "n", "expected"),
    [
        (None, 2.0, [np.nan, np.nan]),
        (None, 0, []),
        (3, 2, [3, np.nan]),
        (np.array([1, 2]), 3, [1, 2, np.nan]),
        (np.array([1.0, 2.0]), -1, [1, 2]),
    ],
)
def test_lengthened_pads_a_new_vector(x, n, expected):
    found = base.lengthened(x, n)
    assert_array_equal(found, np.array(expected, float), strict=True)
    assert found is not x and found.flags.owndata


@pytest.mark.parametrize(
    ("indexes", "value", "expected"),
    [
        ((2.0, 1), 7, [[0, 1, 2], [7, 4, 5]]),
        ((1, ...), np.array([7]), [[7, 7, 7], [3, 4, 5]]),
        ((..., (1, 3)), range(6, 10), [[6, 1, 8], [7, 4, 9]]),
        ((base.colon(2, 3),), (8.0, 9.0), [[0, 9, 2], [8, 4, 5]]),
    ],
)
def test_numbers_are_put_in_place_unless_the_array_is_read_only(indexes, value, expected):
    x = np.arange(6.0).reshape(2, 3)
    (frozen := x.copy()).flags.writeable = False
    assert base.put(x, *indexes, value) is x
    assert x.tolist() == base.put(frozen, *indexes, value).tolist() == expected


def test_a_vector_can_be_put_in_itself():
    x = np.arange(4.0)
    assert base.put(x, base.colon(4, 1), x).tolist() == [3, 2, 1, 0]


@pytest.mark.parametrize("step", [1, 3])
def test_a_growing_vector_is_seldom_moved(step):
    x, moves = None, 0
    for i in range(1, 1001):
        x, before = base.put(x, i * step, i), x
        moves += before is None or not np.shares_memory(x, before)
    assert moves < 25
    assert x[step - 1 :: step].tolist() == list(range(1, 1001))
    assert np.isnan(x).sum() == 1000 * (step - 1)


def test_growing_an_older_view_leaves_the_newer_alone():
    old = base.put(np.zeros(20), 21, 1.0)
    new = base.put(old, 22, 2.0)
    assert base.put(old, 22, 3.0)[-1] == 3
    assert base.put(new[::-1], 23, 4.0)[0] == 2
    assert base.put(new[:5], 6, 5.0)[-1] == 5
    assert new.tolist() == [0] * 20 + [1, 2]


@pytest.mark.parametrize("name", ["add", "multiply", "divide", "power", "modulo", "less", "equal"])
def test_operators_treat_plain_values_as_they_do_tuples(name):
    operator, values = getattr(base, name), [0, -8.0, 0.5, 1e308, np.inf, np.nan]
    for a, b in itertools.product(values, repeat=2):
        expected = operator((a,), (b,))
        assert repr(operator(a, b)) == repr(expected[0])
        assert repr(operator(np.array([a]), b)) == repr(expected)


@pytest.mark.parametrize("fresh", [base.unname, base.unlist, base.c, base.t, base.as_matrix])
def test_what_ports_take_for_a_new_value_can_be_changed(fresh):
    x = np.zeros((2, 2))
    base.put(fresh(x), 1, 7)
    assert not x.any()
