"""The colon, and the other runs of whole numbers."""

from ..arguments import Arguments
from ..knowing.bounds import ANYWHERE, Span, exactly
from ..knowing.facts import SOME, Fact, count
from ..python.expressions import Expr, Part, call, helper, number, plus
from ..records import rule
from .operators import operands
from .values import as_int, as_length, floored, unnamed


@rule(":", None)
def _colon(a: Arguments) -> Expr:
    return colon(*operands(a))


def colon(a: Expr, b: Expr) -> Expr:
    """1:n is np.arange(1, n + 1) only if n is seen to be at least 1.

    Its form is "rising" or "falling", with both ends as ints, or else ":".
    """
    a, b = unnamed(a), unnamed(b)
    x, y = a.fact, b.fact
    if x.is_scalar and y.is_scalar and x.whole and y.is_real and y.finite:
        # R rounds up an end such as 0.7 * 90, which falls just short of 63.
        is_clear = y.span.value is not None and y.span.value >= 0 and y.span.value % 1 < 0.999
        if x.span.at_most(y.span) and (y.whole or floored(b) or is_clear):
            return rising(as_int(a), as_int(b))
        if y.span.at_most(x.span) and y.whole:
            first, last = as_int(a), as_int(b)
            fact = count(Span(y.span.low, x.span.high)).shaped(x.span.minus(y.span).plus(1))
            return arange(fact, first, plus(last, -1), -1).made_by("falling", first, last)
    span = x.span.hull(y.span) if x.finite and y.finite else ANYWHERE
    dtype = "int" if x.whole and max(-x.span.least, x.span.most) < 2**31 else "real"
    fact = count(span).shaped(SOME).but(dtype=dtype, given=x.given or y.given)
    if not x.whole:
        fact = fact.but(whole=False, integer=None)
    return helper("colon", fact, a, b).made_by(":", a, b)


def rising(first: Expr, last: Expr) -> Expr:
    """For ints that are known to be in order."""
    low, span = first.fact.span, last.fact.span
    if not low.at_most(span):  # the floor of what is at least a whole number
        span = Span(low.high, span.high)
    last = last.holding(last.fact.but(span=span).pinned())
    fact = count(Span(low.low, last.fact.span.high)).shaped(last.fact.span.minus(low).plus(1))
    start = [] if first.constant == 0 else [first]
    return arange(fact, *start, plus(last, 1)).made_by("rising", first, last)


def counting(size: Expr) -> Expr:
    """1 to n, and nothing if n is 0."""
    n, span = as_length(size)
    fact = count(Span(exactly(1).low, span.high)).shaped(span)
    return arange(fact, 1, plus(n, 1)).made_by("rising", number(1), n)


def arange(fact: Fact, *limits: Part) -> Expr:
    return call("np.arange", fact, *limits)
