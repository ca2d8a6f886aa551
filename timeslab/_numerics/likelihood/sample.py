"""A series made ready for the likelihood: differenced, scaled, and beside its regressors.

The mean is one regressor among others.
"""

from __future__ import annotations

import math

import numpy as np
import scipy

from ..._core.types import EPS, Array
from ..recursions import applied
from . import gaps
from .sequential import starting_values

_ONE = np.ones(1)
# A column is dependent if the others leave this share of its length. Rounding leaves 1e-15, and
# a clock in seconds since 1970 beside the intercept leaves 1e-8.
_DEPENDENT = 1e-11


class Collinear(np.linalg.LinAlgError):
    def __init__(self, column: int) -> None:
        super().__init__(f"regressor {column + 1} is collinear with those before it")
        self.column = column


class Constant(np.linalg.LinAlgError):
    def __init__(self) -> None:
        super().__init__(
            "x is constant once differenced and regressed, so the likelihood has no maximum"
        )


class Sample:
    """`rows` holds, differenced: a basis for the regressors, and then the series.

    The series has lost its least squares fit on the others, and each row has unit mean square.
    That keeps the normal equations of each trial model well conditioned. The coefficients of the
    user's regressors are ``origin + units @`` those of the basis.
    """

    def __init__(self, x: Array, design: Array, delta: Array = _ONE) -> None:
        """`design` has a regressor in each column, and a NaN in x is a gap."""
        self.delta, self.missing = delta, np.isnan(x)
        self.gaps, self.regressors = int(np.count_nonzero(self.missing)), design.shape[1]
        self.n, self.log_jacobian = len(x) - len(delta) + 1, 0.0
        levels = np.concatenate([design.T, x[None]])
        if self.gaps:
            # As in R, the likelihood is conditional on the observations that fix the start.
            self.log_jacobian = 2 * sum(
                map(math.log, starting_values(self.missing, delta).values())
            )
            seen = np.flatnonzero(~self.missing)
            levels = np.array([np.interp(np.arange(len(x)), seen, row[seen]) for row in levels])
        rows = applied(delta, levels)[:, len(delta) - 1 :]
        if self.gaps:
            rows = gaps.without_gaps(rows, self.missing, delta)
        lengths = [float(scipy.linalg.blas.dnrm2(row)) for row in levels]
        if not math.isfinite(sum(lengths)):
            raise OverflowError
        packed, reflectors, _, _ = scipy.linalg.lapack.dgeqrf(rows.T)
        *new, left = packed.diagonal().tolist()
        for column, (own, length) in enumerate(zip(new, lengths, strict=False)):
            if abs(own) <= _DEPENDENT * length:
                raise Collinear(column)
        if abs(left) <= 4 * len(delta) * EPS * lengths[-1]:
            raise Constant
        root, k = math.copysign(math.sqrt(self.n), left), self.regressors
        self.rows: Array = root * scipy.linalg.lapack.dorgqr(packed, reflectors)[0].T
        self.scale = left / root
        inverse = np.linalg.inv(np.triu(packed[:k, :k])) if k > 1 else 1 / packed[:k, :k]
        self.origin, self.units = inverse @ packed[:k, k], inverse * left
