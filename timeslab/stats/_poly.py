"""Polynomial terms for a regression."""

from __future__ import annotations

from contextvars import ContextVar
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core.calls import checked_allowing_nan, require
from .._core.types import Array

if TYPE_CHECKING:
    import pandas as pd

# While a fit makes its terms of new data. It will use its own basis, so one point is enough.
is_predicting = ContextVar("is_predicting", default=False)


class Basis(NamedTuple):
    """p[k+1] = (x - centres[k]) p[k] - (squares[k] / squares[k-1]) p[k-1], orthogonal on x."""

    x: tuple[float, ...]
    centres: tuple[float, ...] = ()
    squares: tuple[float, ...] = ()

    @classmethod
    def on(cls, x: Array, degree: int) -> Basis:
        centred = x - x.mean()
        q, r = np.linalg.qr(np.vander(centred, degree + 1, increasing=True))
        centres = (centred @ q**2)[:-1] + x.mean()
        return cls(tuple(x.tolist()), tuple(centres.tolist()), tuple((r.diagonal() ** 2).tolist()))

    def at(self, x: ArrayLike) -> Array:
        x = np.asarray(x, float)
        p = [np.zeros(len(x)), np.ones(len(x))]
        for k, centre in enumerate(self.centres):
            p.append((x - centre) * p[-1] - self.squares[k] / self.squares[k - 1] * p[-2])
        return np.asarray(np.column_stack(p[2:]) / np.sqrt(self.squares[1:]))

    def __deepcopy__(self, memo: Any) -> Basis:  # pandas copies attrs at every step
        return self


@checked_allowing_nan
def poly(x: ArrayLike, degree: int = 1, raw: bool = False) -> pd.DataFrame:
    """Make orthonormal polynomials in x, of degrees 1 to ``degree``; or with ``raw``, its powers.

    As a term of `lm`, they keep their coefficients when it predicts.

    >>> stats.poly([1, 2, 3], 2).round(3) + 0
           1      2
    0 -0.707  0.408
    1  0.000 -0.816
    2  0.707  0.408
    """
    import pandas as pd

    raw, degree, basis = check.flag("raw", raw), check.size("degree", degree, 1), None
    points = check.vector("x", x, gaps_ok=raw or is_predicting.get())
    if raw:
        values = points[:, None] ** np.arange(1, degree + 1)
    elif degree < len(np.unique(points)) and not np.isnan(points).any():
        values = (basis := Basis.on(points, degree)).at(points)
    else:
        require(is_predicting.get(), "degree must be less than the number of distinct points")
        values, basis = np.full((len(points), degree), np.nan), Basis(tuple(points.tolist()))
    table = pd.DataFrame(values, columns=[str(k + 1) for k in range(degree)])
    table.attrs.update(matrix=True, basis=basis)
    return table


def basis_of(term: Any) -> Basis | None:
    """None for a table that was only computed from one of `poly`, and so shares its attrs."""
    basis: Basis | None = getattr(term, "attrs", {}).get("basis")
    if basis is None or not basis.centres:
        return basis
    return basis if np.array_equal(basis.at(basis.x), term) else None
