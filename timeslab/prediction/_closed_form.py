"""Closed forms of homogeneous difference equations (Newton and Harvill, theorem 3.1)."""

from __future__ import annotations

from typing import overload

import numpy as np
from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core.calls import checked, require, warn
from .._core.results import Result
from .._core.types import Array
from .._numerics.homogeneous import Term, evaluate, fit_terms
from .._numerics.recursions import solve_from
from .._numerics.roots import trimmed
from . import _notation as notation


class ClosedForm(Result):
    """Σ (polynomial in t) root^t, for whole t from ``valid_from`` on.

    Each of ``terms`` is (root, multiplicity, coefficients in ascending powers of t), and a
    complex root comes with its conjugate. The few values before ``valid_from`` do not follow
    the formula; calling the closed form gives their true values.
    """

    terms: tuple[Term, ...]
    valid_from: int
    _early: Array
    _earliest: float

    @overload
    def __call__(self, t: float) -> float: ...
    @overload
    def __call__(self, t: ArrayLike) -> Array: ...
    @checked
    def __call__(self, t: ArrayLike) -> Array | float:
        times = check.array("t", t)
        require(not (times % 1).any(), "t must hold whole numbers")
        lowest = times.min(initial=np.inf)
        require(lowest >= self._earliest, f"t must be at least {self._earliest}, got {lowest:g}")
        values = evaluate(self.terms, times)
        if self._early.size:
            early = times < self.valid_from
            values[early] = self._early[times[early].astype(int) - self.valid_from]
        return values if values.ndim else float(values)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, ClosedForm):
            return NotImplemented
        return np.array_equal(self._numbers(), other._numbers())

    def __repr__(self) -> str:
        limit = f", t >= {self.valid_from}" if self._early.size else ""
        return notation.real_form(self.terms, self.valid_from) + limit

    def _repr_latex_(self) -> str:
        return notation.latex(repr(self))

    def _numbers(self) -> Array:
        return np.hstack([self.valid_from, self._early, *(np.hstack(t) for t in self.terms)])


def closed_form(ar: Array, values: Array, origin: int, *, two_sided: bool = False) -> ClosedForm:
    """`values` start at t = origin, and end with the p that begin the homogeneous solution."""
    ar = trimmed(ar)
    early = len(values) - (len(ar) - 1)
    terms = fit_terms(ar, values[early:], origin + early)
    # Close roots have large constants of opposite sign, so see what the sum keeps.
    expected = solve_from(ar, values[early:], np.zeros(2 * len(ar)))
    error = np.abs(
        evaluate(terms, origin + early + np.arange(len(expected), dtype=float)) - expected
    )
    size = max(np.abs(values).max(initial=0), np.abs(expected).max())
    if not np.isfinite(error).all():
        raise OverflowError
    if error.max() > 1e-8 * size:
        warn(f"close roots limit the closed form's relative accuracy to {error.max() / size:.0e}")
    earliest = -np.inf if two_sided and not early else origin
    return ClosedForm(terms, origin + early, values[:early].copy(), earliest)


@checked
def solve_diffeq(alpha: ArrayLike | None, initial: ArrayLike | None) -> ClosedForm:
    """Solve z[t] + α1 z[t-1] + ... + αp z[t-p] = 0 in closed form.

    Parameters
    ----------
    alpha : array_like
        In Timeslab's signs, as for `timeslab.diffeq`.
    initial : array_like
        z[1] ... z[p].

    Returns
    -------
    ClosedForm
        Callable on t. Its ``terms`` are (root, multiplicity, coefficients), where each root
        is a zero of the indicial polynomial, the base of root^t.

    Examples
    --------
    >>> z = tp.solve_diffeq([-1, 1, -1], [1, -1, 1])
    >>> z
    1 + 2 cos(1.5708 t)
    >>> z([4, 5, 6, 7])
    array([ 3.,  1., -1.,  1.])
    """
    ar, values = check.monic("alpha", alpha), check.coefficients("initial", initial)
    check.require_same_length("alpha", ar[1:], "initial", values)
    return closed_form(ar, values, 1, two_sided=True)
