"""The climbs that `arima` makes.

R climbs the conditional likelihood from zero, and then the exact one from there. So do we, to end
on its peak. But two optimisers can part on the way, so where the end looks like one of several
peaks, we take R's very steps and climb on from where they stop. Where that cannot be done, the
highest end of several climbs is kept. The constants were chosen on fits like compat/data/peaks.csv.
"""

from __future__ import annotations

import numpy as np

from ..._core.types import Array
from . import retrace, search, variable_metric
from .family import Family
from .optimise import Minimum
from .surface import Surface

_CONDITIONAL_STEPS = 25  # a conditional climb that needs more is running away
_NEAR_THE_CIRCLE = 0.97  # in a moving average's partial autocorrelations
_ILL_DETERMINED = 0.01  # the least curvature for each observation: roots nearly cancel below it
_PLAIN = 3  # a mixed model with fewer coefficients than this seldom has two peaks
_INSIDE = 0.8  # how far roots are drawn back, for a climb that stalled on the circle
_HIGHER = 0.005  # a later peak must be this much higher, in -2 log L, to replace an earlier


def conditional_peak(surface: Surface, first: Array, steps: int) -> Minimum:
    top = search.climb(surface, _head_start(surface, first), search.FINE, steps)
    if _is_cut_short(top, steps) or (
        top.remaining <= search.CONVERGED and not _is_doubtful(surface, top)
    ):
        return top
    # Past the circle the sum of squares can fall without end, as the mean hides an explosion.
    family = surface.family
    inside = Surface(surface.sample, family.bounded("ma"), exact=False, tick=surface.tick)
    others = [
        search.climb(inside, start[None], search.ROUGH) for start in _starts(inside, first, top)
    ]
    ends = inside.family.coefficients(np.array([other.point for other in others]))
    ends = np.concatenate([_as_r_climbs(surface, first), ends])
    tops = [*(search.climb(surface, end[None], search.FINE) for end in ends), top]
    return _best([each for each in tops if each.remaining <= search.CONVERGED] or tops)


def exact_peak(
    surface: Surface,
    squares: Surface | None,
    first: Array,
    from_zero: bool,
    steps: int,
    may_retrace: bool,
) -> Minimum:
    """`from_zero` is R's method "ML", which for a plain model ends where the usual route does."""
    starts, ran_away = [first], False
    if squares:
        rough = search.climb(squares, _head_start(squares, first), search.ROUGH, _CONDITIONAL_STEPS)
        ran_away = not rough.remaining <= search.ROUGH
        if np.isfinite(rough.value):
            starts.insert(0, squares.family.coefficients(rough.point[None]))
    top = search.climb(surface, starts[0], search.FINE, steps)
    if _is_cut_short(top, steps) or (
        top.remaining <= search.CONVERGED and not (ran_away or _is_doubtful(surface, top))
    ):
        return top
    legs = [squares, surface] if squares and not from_zero else [surface]
    if may_retrace and (peak := _peak_above_rs_end(legs)):
        return peak
    start = _as_r_climbs(squares, first) if squares and not from_zero else first
    as_r = search.climb(surface, _as_r_climbs(surface, start), search.FINE)
    others = _starts(surface, first, top)[len(starts) == 1 :]
    return _best([as_r, top, search.climb(surface, others, search.FINE) if len(others) else top])


def _peak_above_rs_end(legs: list[Surface]) -> Minimum | None:
    surface = legs[-1]
    try:
        stop = retrace.end(legs)
    except np.linalg.LinAlgError:  # R gives up there
        return None
    top = search.climb(surface, surface.family.coefficients(stop.point[None]), search.FINE)
    return top if surface.has_converged(top, search.CONVERGED) else None


def _is_cut_short(top: Minimum, steps: int) -> bool:
    """By the user, who then wants no further climbs."""
    return steps < search.ITERATIONS and search.CONVERGED < top.remaining < np.inf


def _head_start(surface: Surface, first: Array) -> Array:
    """The first autocorrelation saves a plain model the steps that R takes to get that far."""
    (p, q, _, _), x = surface.family.orders, surface.sample.rows[-1]
    if not p or p + q >= _PLAIN or surface.family.size < first.size or np.count_nonzero(first):
        return first
    start = first.copy()
    start[0, 0] = -(x[1:] @ x[:-1]) / len(x)
    return start


def _as_r_climbs(surface: Surface, start: Array) -> Array:
    """R minimises the deviance over twice the number of observations."""
    family = surface.family
    if not family.size:
        return start
    (point,) = family.points(family.drawn_in(start, 1))
    end, _ = variable_metric.descend(lambda at: surface.deviances(at) / (2 * surface.n), point)
    return family.coefficients(end[None])


def _is_doubtful(surface: Surface, top: Minimum) -> bool:
    p, q, P, Q = surface.family.orders
    if not (q or Q):
        return False
    if (p and q and p + q >= _PLAIN) or q > _PLAIN:
        return True
    if top.least_bend < _ILL_DETERMINED * 2 * surface.n and (p or P):
        return True
    return surface.family.largest_ma_partial(top.point) > _NEAR_THE_CIRCLE


def _starts(surface: Surface, first: Array, top: Minimum) -> Array:
    """Zero, and the peak so far with its roots drawn back from the circle."""
    family: Family = surface.family
    starts = [first]
    if np.isfinite(top.value):
        there = (
            family.coefficients(top.point[None])
            if surface.exact
            else family.spread(top.point[None])
        )
        starts.append(family.drawn_in(there, _INSIDE))
    return np.concatenate(starts)


def _best(tops: list[Minimum]) -> Minimum:
    least = min(top.value for top in tops)
    return next(top for top in tops if not top.value > least + _HIGHER)
