"""Every error flag: it is set, a warning says why, and meaningless fields are None."""

import numpy as np
import pytest

import timeslab as ts

LYNX = np.log10(ts.datasets().lynx)
UNIT = [-1.3, 0.3]  # (1 - B)(1 - 0.3 B), which rounding leaves just off the circle
SINGULAR = np.outer([0.1, 0.3, 0.7], [0.1, 0.3, 0.7])

FLAGS = [
    ("ardt", (UNIT, 9), 3, "x", "the root 1 "),
    ("armadt", ([0, 1], [0.5], 9), 3, "x", "not stationary"),
    ("arcorr", ([-2],), 3, "var corr", "the root 0.5 "),
    ("armacorr", ([-2, 1], [0.5]), 3, "var corr", "not stationary"),
    ("armapart", (UNIT, []), 3, "theta", "not stationary"),
    ("ar_eigen", (UNIT,), 3, "eigenvals sorted_f", "not stationary"),
    ("arfilt", (UNIT, 1, LYNX), 3, "w", "not stationary"),
    ("arsppeak", (UNIT, 1, 50), 3, "peakf se", "not stationary"),
    ("arsppeak", ([-0.5], 1, 50), 1, "peakf se", "no interior peak"),
    ("arsppeak", ([0, -0.5], 1, 50), 1, "peakf se", "no interior peak"),
    ("arpart", (UNIT,), 1, "theta", "lag 1"),
    ("arpart", ([0.1, 0.2, 1.5],), 3, "theta", "lag 3"),
    ("polyrt", ([0.3, 0.7, 0.11, -0.9], 2, 1e-30), 1, "", "residual"),
    ("corrma", ([0.6], 1, 1), 1, "beta rvar", "no moving average"),
    ("corrarma", ([0, 0.3], 1, 1, 1), 1, "alpha beta rvar", "singular"),
    ("corrarma", ([0.9, 0.1], 1, 1, 1), 2, "alpha beta rvar", "no moving average"),
    ("corrarma", ([0.2, 0.4], 1, 1, 1), 2, "alpha beta rvar", "not stationary"),
    ("coeffcsd", ([0.5], [0.5], 50), 1, "sd", "singular"),
    ("coeffcsd", ([], [2], 50), 1, "sd", "not invertible"),
    ("mchol", ([[1, 2], [2, 1]],), 1, "L D", "pivot 2"),
    ("mchol", (SINGULAR,), 1, "L D", "not positive definite"),
    ("gram_schmidt", (SINGULAR,), 1, "Q R", "column 2"),
    ("gram_schmidt", ([[1, 0, 1], [0, 1, 1]],), 1, "Q R", "column 3"),
    ("swp", ([[0, 1], [1, 0]],), 1, "A", "pivot 1 is zero"),
    ("swp", (SINGULAR,), 1, "A", "pivot 2 is zero"),
    ("dtarma", (LYNX - LYNX.mean(), [0.5, 0.1], [-0.5], 1), 1, "", "no convergence"),
    ("seasest", (LYNX, [2, 0, 1, 0, 1], [0.5, 0.1, -0.5, 0], [], 9, 2), 1, "", "no convergence"),
    ("seasest", (LYNX, [1, 1, 0, 0, 0], [0.3, 0.3], [1], 9, 1), 2, "se", "singular"),
    ("seaspred", ([1, 0], [0] * 8, [0, 0], [], 1, 2, 2, 1, 0.9), 1, "xp xpl xpu", "position 2"),
    ("seaspred", ([1, 2], [0] * 8, [-3, 0.5], [], 1, 2, 2, 1, 0.9), 1, "xp xpl xpu", "illegal"),
]


@pytest.mark.parametrize(
    ("name", "args", "error", "empty", "why"), FLAGS, ids=[f[0] for f in FLAGS]
)
def test_flag(name, args, error, empty, why):
    with pytest.warns(ts.TimeslabWarning, match=rf"^{name}: .*{why}.*\(error {error}\)") as caught:
        result = getattr(ts, name)(*args)
    assert [warning.filename for warning in caught] == [__file__]
    assert result.error == result.ier == error
    assert [field for field, value in result.items() if value is None] == empty.split()
