"""A value in the form that a place needs: one number, an int, a float, or a plain array."""

import ast

from ..knowing.bounds import ANY_LENGTH, ANYWHERE, Span, exactly
from ..knowing.facts import Fact, count
from ..python.expressions import Expr, call, helper, number, plus, py
from ..translator import Translator


def single(x: Expr) -> Expr:
    """The first value, where R takes a vector for one."""
    x = unnamed(x)
    fact = x.fact.but(shape=(), wrap="", nullable=False, origin=None)
    if x.fact.is_scalar:
        return x
    if x.fact.is_array:
        return py("{}[0]" if x.fact.rank == 1 else "{}.flat[0]", fact, x)
    return py("{}.iloc[0]", fact, x) if x.fact.wrap == "names" else helper("one", fact, x)


def unnamed(x: Expr) -> Expr:
    """b[2] of a named vector, as the number that it is mostly taken for."""
    return x.parts[0] if x.form == "named item" else x


def operand(t: Translator, x: Expr) -> Expr:
    """One value keeps its name only in a script that asks for names."""
    return x if t.reads_names else unnamed(x)


def labelled(x: Expr) -> Expr:
    """With the names that R gives a result's field, where ours is a plain array."""
    return x.parts[0] if x.form == "unlabelled field" else x


def stripped(x: Expr) -> Expr:
    """A named vector's values."""
    if (x := unnamed(x)).fact.wrap != "names":
        return x
    return py("{}.to_numpy()", x.fact.but(wrap=""), x).sharing(x)


def as_int(x: Expr) -> Expr:
    """Cut toward zero, as R cuts a length or an index."""
    fact = (x := single(x)).fact
    if fact.is_number and fact.dtype == "int":
        return x
    span = fact.span
    if not fact.whole:
        span = span.floored() if span.least >= 0 else ANYWHERE
    return floored(x) or call("int", count(span).but(given=fact.given), x)


def floored(x: Expr) -> Expr | None:
    """n / 2 + 1, rounded down, is n // 2 + 1."""
    if x.form == "floor":
        return floored(x.parts[0])
    if not (x.form in ("/", "+", "-") and x.fact.is_scalar and x.fact.span.least >= 0):
        return None
    (a, b), fact = x.parts, count(x.fact.span.floored())
    if x.form == "/":
        is_whole = a.fact.dtype == b.fact.dtype == "int" and b.fact.span.least > 0
        return py("{} // {}", fact, a, b) if is_whole else None
    if isinstance(b.constant, int) and (inner := floored(a)):
        return plus(inner, b.constant if x.form == "+" else -b.constant).holding(fact)
    return None


def as_length(x: Expr) -> tuple[Expr, Span]:
    """As an int, with the bounds that a length must have."""
    span = (x := as_int(x)).fact.span
    if span.is_exact and span.least >= 0:
        return x, span
    low = span.low if span.least >= 0 else exactly(0).low  # or R would have stopped
    high = span.high if span.most <= ANY_LENGTH.most else ANY_LENGTH.high
    return x, Span(low, high)


def as_float(x: Expr) -> Expr:
    """2.0, float(n) or x.astype(float); and 1.0 * x for what may be complex."""
    fact = x.fact.but(dtype="float" if x.fact.dtype != "any" else "any")
    if type(x.constant) is int:
        size = Expr(ast.Constant(float(abs(x.constant))), fact)
        return py("-{}", fact, size) if x.constant < 0 else size
    if x.fact.is_scalar and x.fact.dtype != "any":
        return call("float", fact.but(numpy=False), x)
    if x.fact.is_array and x.fact.dtype != "any":
        return py("{}.astype(float)", fact, x)
    return py("{} * {}", fact, as_float(number(1)), x)


def numbers(x: Expr, na_rm: Expr | None = None) -> Expr:
    """Something that NumPy reduces as R does: no labels, no NULL, and no objects."""
    fact = (x := stripped(x)).fact
    dtype = "float" if fact.mode == "logical" or fact.dtype in ("int", "real") else fact.dtype
    if na_rm and na_rm.constant is not False and not fact.finite:
        found = Fact("number", None, "", dtype, numpy=True)
        return helper("numbers", found, x, na_rm=na_rm).made_by("numbers", x)
    if fact.is_numpy_number or fact.is_truth or (fact.is_scalar and fact.is_number):
        return x
    found = Fact("number", fact.shape or None, "", dtype, fact.span, fact.whole, fact.finite, True)
    return helper("numbers", found.but(given=fact.given), x).sharing(x).made_by("numbers", x)


def is_taken_on_trust(t: Translator, x: Expr) -> bool:
    """It comes from outside, and nothing suggests that it is other than numbers."""
    may_be_numbers = x.fact.mode in ("any", "number") and not x.fact.nullable
    return t.may_assume and bool(x.fact.given) and may_be_numbers and not t.may_be_dates(x.fact)
