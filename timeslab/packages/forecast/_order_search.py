"""The two searches of `auto_arima`. The stepwise one is Hyndman and Khandakar's (2008)."""

from __future__ import annotations

import itertools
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


def exhaustive(score: Score, most: Terms, max_order: int) -> list[Terms]:
    """Every model within the limits, best first."""
    ranges = (range(min(limit, max_order) + 1) for limit in most)
    every = (
        Terms(p, q, P, Q, has_constant)
        for p, q, P, Q in itertools.product(*itertools.islice(ranges, 4))
        for has_constant in (False, True)[: 1 + most.has_constant]
        if p + q + P + Q <= max_order
    )
    return sorted(every, key=score)


def stepwise(score: Score, most: Terms, start: Terms, nmodels: int) -> list[Terms]:
    """The models that it tries, best first. It moves to the first neighbour that is better."""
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
    return sorted(scores, key=scores.__getitem__)


def _neighbours(here: Terms, most: Terms) -> Iterator[Terms]:
    seasonal = [here._replace(P=here.P + i, Q=here.Q + j) for i, j in _MOVES]
    plain = [here._replace(p=here.p + i, q=here.q + j) for i, j in _MOVES]
    for terms in (*seasonal, *plain, here._replace(has_constant=not here.has_constant)):
        if all(0 <= count <= limit for count, limit in zip(terms, most, strict=True)):
            yield terms
