"""What is known of the result of arithmetic, from what is known of its operands."""

import contextlib
import math
import operator
from collections.abc import Callable

from .bounds import ANYWHERE, NOT_NEGATIVE, Span, between, exactly
from .facts import Fact

_EXACT = 2.0**53  # an int beyond this is not the double that R has
_LARGEST = 2.0**63  # of NumPy's ints, which a product of counts fits
_FOLDED: dict[str, Callable[[float, float], float]] = {
    "+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv,
    "^": math.pow, "%%": operator.mod, "%/%": operator.floordiv,
}  # fmt: skip


def of(sign: str, x: Fact, y: Fact) -> Fact:
    """Of the values alone, and not of their shape."""
    dtypes = {"int" if each.mode == "logical" else each.dtype for each in (x, y)}
    dtype = next((d for d in ("complex", "any", "float", "real") if d in dtypes), "int")
    is_bounded = x.finite and y.finite and dtype not in ("complex", "any")
    span = _span(sign, x, y) if is_bounded else None
    whole = x.whole and y.whole and sign != "/" and (sign != "^" or y.span.least >= 0)
    if span and span.value is not None:
        whole = span.value % 1 == 0
    if sign == "/" and dtype in ("int", "real"):
        dtype = "float"
    fact = Fact("number", dtype=dtype, integer=_is_integer(sign, x, y))
    return fact.but(span=span, whole=whole, finite=True) if span else fact


def _is_integer(sign: str, x: Fact, y: Fact) -> bool | None:
    """In R; None if that is not known."""
    are_integers = {each.mode == "logical" or each.integer for each in (x, y)}
    if sign in "/^" or False in are_integers:
        return False
    return None if None in are_integers else True


def needs_floats(sign: str, x: Fact, y: Fact, result: Fact) -> bool:
    """Whether ints might differ from doubles. Data and counters are taken not to overflow."""
    if sign == "/" or not {x.dtype, y.dtype} <= {"int", "real", "any"}:
        return False
    if x.mode == y.mode == "column":  # both may hold truth values
        return True
    if result.span.value == 0 and sign == "*" and min(x.span.least, y.span.least) < 0:
        return True  # an int has no -0
    is_outside = any(each.given == "data" and each.dtype != "int" for each in (x, y))
    if sign == "^":
        return y.span.least < 0 or not _is_exact(result)
    if sign == "*":
        is_count = (x.given or y.given) and result.span.magnitude < _LARGEST
        return not (_is_exact(result) or is_outside or is_count)
    return sign in "+-" and not (is_outside or any(map(_is_exact, (x, y, result))))


def _is_exact(fact: Fact) -> bool:
    return fact.span.magnitude < _EXACT


def _span(sign: str, x: Fact, y: Fact) -> Span | None:
    """None if the result may not be finite."""
    a, b = x.span, y.span
    if a.value is not None and b.value is not None:
        with contextlib.suppress(ArithmeticError, ValueError, TypeError):
            if math.isfinite(value := _FOLDED[sign](a.value, b.value)):
                return exactly(value)
        return None
    if sign in "+-*":
        return {"+": a.plus, "-": a.minus, "*": a.times}[sign](b)
    if sign == "^":
        return _power(a, b, y.whole)
    if not b.excludes_zero:
        return None
    if sign == "%%":
        most = b.most - 1 if x.whole and y.whole else b.most
        return between(min(b.least, 0), max(most, 0))
    return _ratio(a, b).floored() if sign == "%/%" else _ratio(a, b)


def _power(a: Span, b: Span, is_whole: bool) -> Span | None:
    if b.value is not None and b.value >= 0 and b.value % 2 == 0:
        size = a.magnitude
        return between(0, size**b.value if size < 1e30 and b.value <= 10 else math.inf)
    if a.least > 0 or (b.least >= 0 and (is_whole or a.least >= 0)):
        return NOT_NEGATIVE if a.least >= 0 else ANYWHERE
    return None


def _ratio(a: Span, b: Span) -> Span:
    # Only a power of two divides with no rounding, which could step over a bound.
    if b.value is not None and math.frexp(b.value)[0] == 0.5:
        return a.scaled(1 / b.value)
    corners = [p / q if math.isfinite(q) else 0 for p in a.limits for q in b.limits]
    return between(min(corners), max(corners))
