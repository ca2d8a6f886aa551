"""A series made ready for the likelihood: differenced, beside its regressors and its gaps.

The mean is one regressor among others. So is each gap: it gets any value, and a dummy whose
coefficient takes that value out again. Integrating over those coefficients, where the others
are maximised over, gives the exact likelihood of what was observed.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from ..._types import EPS, Array, IntArray
from ..recursions import applied

_ONE = np.ones(1)
# A column is dependent if the others leave this share of its length. Rounding leaves 1e-15, and
# a clock in seconds since 1970 beside the intercept leaves 1e-8.
_DEPENDENT = 1e-11
_MOST_GAP_ENTRIES = 5 * 10**7  # of the dummies: 400 MB


class Collinear(np.linalg.LinAlgError):
    def __init__(self, column: int) -> None:
        super().__init__(f"regressor {column + 1} is collinear with those before it")
        self.column = column


class Sample:
    """`rows` holds, differenced: the dummies, a basis for the regressors, and the series.

    The series has lost its least squares fit on the others, and it and the basis have unit mean
    square. That keeps the normal equations of each trial model well conditioned.
    """

    def __init__(self, x: Array, design: Array, delta: Array = _ONE) -> None:
        """`design` has a regressor in each column, and a NaN in x is a gap."""
        self.delta, self.missing = delta, np.isnan(x)
        self.first_differences, self.patterns = _gap_patterns(self.missing, delta)
        self.gaps, self.regressors = len(self.patterns), design.shape[1]
        levels = np.concatenate([self.patterns, design.T, self.filled(x)[None]])
        rows = applied(delta, levels)[:, len(delta) - 1 :]
        self.n, g = rows.shape[1], self.gaps
        basis, r = np.linalg.qr(rows.T)
        new, lengths = np.abs(r.diagonal()), np.hypot.reduce(levels, axis=1)
        if not np.isfinite(lengths).all():
            raise OverflowError
        for column in np.flatnonzero(new[g:-1] <= _DEPENDENT * lengths[g:-1]):
            raise Collinear(int(column))
        if new[-1] <= 4 * len(delta) * EPS * lengths[-1]:
            raise np.linalg.LinAlgError(
                "x is constant once differenced and regressed, so the likelihood has no maximum"
            )
        root = np.sqrt(self.n) * np.sign(r[-1, -1])
        rows[g:] = root * basis.T[g:]
        self.rows, self.scale = rows, float(r[-1, -1] / root)
        # The coefficients of the user's regressors are `origin + units @` those of the basis.
        inverse = np.linalg.inv(r[g:-1, g:-1])
        self.origin, self.units = inverse @ r[g:-1, -1], inverse * r[-1, -1]

    def filled(self, x: Array) -> Array:
        return np.where(self.missing, x[self.missing.argmin()], x) if self.gaps else x


def _gap_patterns(missing: NDArray[np.bool_], delta: Array) -> tuple[IntArray, Array]:
    """Distinct times, and a row for each gap whose differences start at its time, with a 1.

    Then every gap uses up one difference, and the likelihood is conditional on the observations
    that fix the level and the seasons, as in R. Only a gap among the first d values needs more
    than a plain dummy.
    """
    times, n, d = np.flatnonzero(missing), len(missing), len(delta) - 1
    if len(times) * n > _MOST_GAP_ENTRIES:
        raise np.linalg.LinAlgError(
            f"x has {len(times):,} gaps in {n:,} values, but the limit on their product is 5 × 10^7"
        )
    patterns = np.zeros((len(times), n))
    patterns[np.arange(len(times)), times] = 1
    starting = {int(t) - d: row for t, row in zip(times, patterns, strict=True) if t >= d}
    for row in patterns[times < d]:
        while True:
            differences = applied(delta, row)[d:]
            nonzero = np.flatnonzero(np.abs(differences) > _DEPENDENT * np.abs(row).max())
            if not nonzero.size:
                raise np.linalg.LinAlgError(
                    "x has a season with too few values to be differenced: the rest are missing"
                )
            row /= differences[first := int(nonzero[0])]
            if starting.setdefault(first, row) is row:
                break
            row -= starting[first]
    firsts = sorted(starting)
    return np.array(firsts, dtype=int), np.array([starting[t] for t in firsts]).reshape(-1, n)
