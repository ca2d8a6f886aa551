"""The two searches of `auto_arima`. The stepwise one is Hyndman and Khandakar's (2008)."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

from ..._core.calls import warn

_MOVES = (-1, 0), (0, -1), (1, 0), (0, 1), (-1, -1), (-1, 1), (1, -1), (1, 1)  # in R's order


class Terms(NamedTuple):
    """What a search varies. The constant is a mean or a drift."""

    p: int
    q: int
    P: int
    Q: int
    has_constant: bool


Score = Callable[[Terms], float]


class Plan(NamedTuple):
    """The search is stepwise from `start`; without one, it tries all up to `max_order`."""

    most: Terms
    start: Terms | None
    max_order: int
    nmodels: int

    def ranking(self, score: Score) -> list[Terms]:
        """The models that it tries and finds sound, best first."""
        if self.start:
            scores = _stepwise(score, self.most, self.start, self.nmodels)
        else:
            scores = {terms: score(terms) for terms in _every(self.most, self.max_order)}
        return sorted((t for t in scores if scores[t] < math.inf), key=scores.__getitem__)


def _every(most: Terms, max_order: int) -> Iterator[Terms]:
    for p, q, P, Q in itertools.product(*(range(min(limit, max_order) + 1) for limit in most[:4])):
        if p + q + P + Q <= max_order:
            yield from (Terms(p, q, P, Q, bool(k)) for k in range(1 + most.has_constant))


def _stepwise(score: Score, most: Terms, start: Terms, nmodels: int) -> dict[Terms, float]:
    """From the best of a few first models, move to the first neighbour that is better."""
    p, q, P, Q = (min(limit, 1) for limit in most[:4])
    constant = most.has_constant
    first = [start, Terms(0, 0, 0, 0, constant)]
    first += [Terms(p, 0, P, 0, constant)] * (p or P) + [Terms(0, q, 0, Q, constant)] * (q or Q)
    first += [Terms(0, 0, 0, 0, False)] * constant
    scores = {terms: score(terms) for terms in first}
    best = min(scores, key=scores.__getitem__)
    # As in R, the search goes on with the constant even if the empty model is the best so far.
    here, left = best._replace(has_constant=constant), nmodels - len(first)
    while left > 0:
        untried = (terms for terms in _neighbours(here, most) if terms not in scores)
        if (terms := next(untried, None)) is None:
            break
        scores[terms], left = score(terms), left - 1
        if scores[terms] < scores[best]:
            best = here = terms
    else:
        warn(f"the search was stopped at nmodels = {nmodels}, and may have missed a better model")
    return scores


def _neighbours(here: Terms, most: Terms) -> Iterator[Terms]:
    seasonal = [here._replace(P=here.P + i, Q=here.Q + j) for i, j in _MOVES]
    plain = [here._replace(p=here.p + i, q=here.q + j) for i, j in _MOVES]
    for terms in (*seasonal, *plain, here._replace(has_constant=not here.has_constant)):
        if all(0 <= count <= limit for count, limit in zip(terms, most, strict=True)):
            yield terms
