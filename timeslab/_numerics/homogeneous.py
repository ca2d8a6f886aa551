"""The general solution of a homogeneous difference equation, fitted to given values."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .._core.types import Array, ComplexArray
from .roots import with_multiplicities


class Term(NamedTuple):
    """(coefficients[0] + coefficients[1] t + ...) root^t; real unless the root is complex."""

    root: complex
    multiplicity: int
    coefficients: ComplexArray | Array


def fit_terms(ar: Array, values: Array, first: int) -> tuple[Term, ...]:
    """The solution of ar(B) z = 0 that takes the p `values` at t = first, first + 1, ..."""
    found = with_multiplicities(ar)
    elapsed, basis = np.arange(len(values), dtype=float), []
    for root, multiplicity in found:
        for power in range(multiplicity):
            column = (first + elapsed) ** power * np.power(root, elapsed)
            basis += [column.real, -column.imag] if root.imag else [column.real]
    if len(basis) != len(values):
        raise np.linalg.LinAlgError("the roots are too close together to be told apart")
    constants = iter(np.linalg.solve(np.array(basis).T, values) if basis else ())
    terms = []
    for root, multiplicity in found:
        if root.imag:
            halves = [complex(next(constants), next(constants)) / 2 for _ in range(multiplicity)]
            upper = np.array(halves) / root**first
            terms.append(Term(root.conjugate(), multiplicity, upper.conj()))
            terms.append(Term(root, multiplicity, upper))
        else:
            real = np.array([next(constants) for _ in range(multiplicity)]) / root.real**first
            terms.append(Term(root.real, multiplicity, real))
    return tuple(terms)


def evaluate(terms: tuple[Term, ...], t: Array) -> Array:
    total = np.zeros(t.shape)
    for root, _, coefficients in terms:
        total += (np.polyval(coefficients[::-1], t) * np.power(root, t)).real
    return total
