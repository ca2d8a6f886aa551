"""A value in the form that a place needs: one number, an int, a float, or a plain array."""

from __future__ import annotations

from .. import code
from ..code import Expr
from ..knowing.bounds import ANY_LENGTH, ANYWHERE, Span, between, exactly
from ..knowing.facts import Fact, count
from ..translator import Translator


def single(t: Translator, x: Expr) -> Expr:
    if x.fact.is_scalar:
        return x
    return t.helper("one", x.fact._replace(shape=(), wrap="", nullable=False, origin=None), x)


def as_int(t: Translator, x: Expr) -> Expr:
    """Cut toward zero, as R cuts a length or an index."""
    x = single(t, x)
    fact = x.fact
    if fact.is_number and fact.dtype == "int":
        return x
    if x.floored:
        return x.floored
    span = fact.span if fact.whole else fact.span.floored() if fact.span.least >= 0 else ANYWHERE
    return code.call("int", count(span), x)


def as_length(t: Translator, x: Expr) -> tuple[Expr, Span]:
    x = as_int(t, x)
    span = x.fact.span
    if span.least < 0 and not span.is_exact:  # R would have stopped
        span = Span(exactly(0).low, span.high)
    return x, span if span.most <= ANY_LENGTH.most or span.is_exact else between(
        max(span.least, 0), ANY_LENGTH.most
    )


def as_float(x: Expr) -> Expr:
    fact = x.fact._replace(dtype="float" if x.fact.dtype != "any" else "any")
    if x.code.lstrip("-").isdigit():
        return Expr(f"{x.code}.0", fact, x.level)
    if x.fact.is_scalar and x.fact.dtype != "any":
        return code.call("float", fact._replace(numpy=False), x)
    if x.fact.is_array and x.fact.dtype != "any":
        return code.suffixed(x, ".astype(float)", fact)
    return code.binary("*", Expr("1.0"), x, fact)


def numbers(t: Translator, x: Expr, na_rm: Expr | None = None) -> Expr:
    """Something that NumPy reduces as R does: no labels, no NULL, and no objects."""
    fact = x.fact
    if na_rm and na_rm.code != "False" and not fact.finite:
        return t.helper(
            "numbers", Fact("number", None, "", _dtype(fact), numpy=True), x, na_rm=na_rm
        )
    if fact.is_numpy_number or (
        fact.mode == "logical" and fact.finite and fact.wrap != "any" and not fact.nullable
    ):
        return x
    if fact.is_scalar and fact.is_number:
        return x
    shape = fact.shape or None
    found = Fact("number", shape, "", _dtype(fact), fact.span, fact.whole, fact.finite, True)
    return t.helper("numbers", found, x)._replace(aliases=x.aliases)


def plainly(x: Expr) -> Expr:
    """For a function that takes a Python list as well as an array."""
    return x._replace(code=x.listed, level=code.ATOM) if x.listed and not x.has_effect else x


def _dtype(fact: Fact) -> str:
    return "float" if fact.mode == "logical" or fact.dtype in ("int", "real") else fact.dtype
