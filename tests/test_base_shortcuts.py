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
