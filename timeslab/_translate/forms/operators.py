"""Arithmetic, comparison, logic and the colon."""

from __future__ import annotations

import contextlib
import math
from collections.abc import Callable

from ..._r_syntax.tree import Call, Node, head
from .. import code
from ..code import Expr, Unsupported
from ..knowing.bounds import ANY_LENGTH, ANYWHERE, Span, between, exactly
from ..knowing.facts import TRUTH, Fact, count, floats
from ..rows import form
from ..translator import Translator
from .values import as_float, as_int, single

_ARITHMETIC = {
    "+": ("+", "add"), "-": ("-", "subtract"), "*": ("*", "multiply"), "/": ("/", "divide"),
    "^": ("**", "power"), "%%": ("%", "modulo"), "%/%": ("//", "quotient"),
}  # fmt: skip
_COMPARISONS = {
    "<": "less", "<=": "at_most", ">": "greater", ">=": "at_least", "==": "equal", "!=": "unequal",
}  # fmt: skip
_EXACT = 2.0**53  # an int beyond this is not the double that R has


def operands(t: Translator, node: Call) -> tuple[Expr, Expr]:
    if len(node.values) != 2:
        raise Unsupported(f"{node.head} needs two operands")
    return t.expression(node.values[0]), t.expression(node.values[1])


@form("(")
def _parenthesised(t: Translator, node: Call) -> Expr:
    return t.expression(node.values[0])._replace(visible=True)


@form(*_ARITHMETIC)
def _arithmetic(t: Translator, node: Call) -> Expr:
    if len(node.values) == 2:
        return arithmetic(t, node.head, *operands(t, node))
    x = t.expression(node.values[0])
    if not x.fact.is_number:
        return arithmetic(t, "*", code.number(-1 if node.head == "-" else 1, True), x)
    if node.head == "+":
        return x._replace(visible=True)
    if x.fact.span.value == 0 and x.fact.dtype == "int" and not x.fact.integer:
        x = as_float(x)  # an int has no -0
    return code.made(
        f"-{x.at(code.SIGN)}", x.fact._replace(span=x.fact.span.scaled(-1)), x, level=code.SIGN
    )


def arithmetic(t: Translator, sign: str, a: Expr, b: Expr) -> Expr:
    """x + y, where the two are seen to conform; otherwise add(x, y)."""
    python, helper = _ARITHMETIC[sign]
    x, y = a.fact, b.fact
    if "factor" in (x.kind, y.kind) or "text" in (x.mode, y.mode):
        raise Unsupported("arithmetic on text or a factor has no value")
    fact = _numerically(sign, x, y)
    has_truths = x.mode == y.mode == "logical" or any(
        f.mode == "logical" and not f.finite for f in (x, y)
    )
    is_unknown = any(f.mode in ("list", "null") or f.nullable for f in (x, y))
    if (
        (form_of := _conforming(x, y)) is None
        or has_truths
        or is_unknown
        or not (x.is_number or y.is_number)
    ):
        return t.helper(helper, _loosely(fact, x, y), a, b)
    fact = fact._replace(
        shape=form_of.shape, wrap=form_of.wrap, origin=form_of.origin, numpy=x.numpy or y.numpy
    )
    may_be_ints = {x.dtype, y.dtype} <= {"int", "real", "any"}
    is_by_zero = sign in ("/", "%%", "%/%") and not y.span.excludes_zero
    is_pole = sign == "^" and x.dtype == "complex" and y.span.least < 0
    if is_pole or (sign in ("%%", "%/%") and (is_by_zero or not x.finite)):
        return t.helper(helper, _loosely(fact, x, y), a, b)
    if may_be_ints and sign != "/" and not _stays_exact(sign, x, y, fact):
        a, b = (
            (a, as_float(b))
            if b.code.lstrip("-").isdigit() or (y.is_scalar and not a.code.isdigit())
            else (as_float(a), b)
        )
        fact = fact._replace(
            dtype="any" if "any" in (x.dtype, y.dtype) else "float",
            numpy=a.fact.numpy or b.fact.numpy,
        )
    if not fact.numpy and (is_by_zero or (sign == "^" and not _is_tame_power(x, y, fact))):
        return code.call(f"np.{helper}", fact._replace(numpy=True), a, b)
    found = code.binary(python, a, b, fact)
    return found._replace(shift=_shift(sign, a, b, found), floored=_floored(sign, a, b, found))


def _conforming(x: Fact, y: Fact) -> Fact | None:
    """The operand whose shape and labels the result has, if NumPy and pandas agree with R on it."""
    if x.is_scalar or y.is_scalar:
        return y if x.is_scalar else x
    if "any" in (x.wrap, y.wrap) or not x.has_shape_of(y):
        return None
    if x.wrap == y.wrap == "ts" and (x.origin is None or x.origin != y.origin):
        return None
    return y if y.wrap == "ts" else x


def _loosely(fact: Fact, x: Fact, y: Fact) -> Fact:
    """What a helper gives: doubles, in the shape that recycling leads to."""
    dtype = "float" if fact.dtype in ("int", "real") else fact.dtype
    fact = fact._replace(dtype=dtype, numpy=True, shape=None, wrap="any")
    if known := _conforming(x, y):
        is_plain = known.mode not in ("list", "null", "any") and not known.nullable
        return (
            fact._replace(shape=known.shape, wrap=known.wrap, origin=known.origin)
            if is_plain
            else fact
        )
    if x.is_vector and y.is_vector:
        fact = fact._replace(shape=(between(min(x.size.least, y.size.least, 1), ANY_LENGTH.most),))
        return fact._replace(
            wrap="" if x.wrap == y.wrap == "" else "ts" if x.wrap == y.wrap else "any"
        )
    return fact._replace(wrap="") if x.wrap == y.wrap == "" else fact


def _numerically(sign: str, x: Fact, y: Fact) -> Fact:
    dtypes = {"int" if f.mode == "logical" else f.dtype for f in (x, y)}
    dtype = next((d for d in ("complex", "any", "float", "real") if d in dtypes), "int")
    span, finite = (
        _span(sign, x, y)
        if x.finite and y.finite and dtype not in ("complex", "any")
        else (ANYWHERE, False)
    )
    whole = finite and x.whole and y.whole and sign != "/" and (sign != "^" or y.span.least >= 0)
    if span.value is not None:
        whole = span.value % 1 == 0
    are_integers = [True if f.mode == "logical" else f.integer for f in (x, y)]
    integer = (
        False if sign in "/^" or False in are_integers else None if None in are_integers else True
    )
    dtype = "float" if sign == "/" and dtype in ("int", "real") else dtype
    return Fact("number", None, "any", dtype, span, whole, finite, integer=integer)


def _span(sign: str, x: Fact, y: Fact) -> tuple[Span, bool]:
    a, b = x.span, y.span
    if a.value is not None and b.value is not None:
        with contextlib.suppress(ArithmeticError, ValueError, TypeError):
            value = _FOLDED[sign](a.value, b.value)
            if math.isfinite(value):
                return exactly(value), True
        return ANYWHERE, False
    if sign in "+-*":
        return {"+": a.plus, "-": a.minus, "*": a.times}[sign](b), True
    if sign == "^":
        if b.value is not None and b.value >= 0 and b.value % 2 == 0:
            return between(
                0,
                _FOLDED["^"](min(max(-a.least, a.most), 1e30), min(b.value, 10))
                if max(-a.least, a.most) < 1e30 and b.value <= 10
                else math.inf,
            ), True
        is_finite = a.least > 0 or (b.least >= 0 and (y.whole or a.least >= 0))
        return between(0, math.inf) if a.least >= 0 else ANYWHERE, is_finite
    if not b.excludes_zero:
        return ANYWHERE, False
    if sign == "%%":
        return between(min(b.least, 0), max(b.most - (x.whole and y.whole), 0)), True
    # Only a power of two divides with no rounding, which could step over a bound.
    if b.value is not None and math.frexp(b.value)[0] == 0.5:
        ratio = a.scaled(1 / b.value)
    else:
        corners = [
            p / q if math.isfinite(q) else 0 for p in (a.least, a.most) for q in (b.least, b.most)
        ]
        ratio = between(min(corners), max(corners))
    return ratio.floored() if sign == "%/%" else ratio, True


_FOLDED: dict[str, Callable[[float, float], float]] = {
    "+": lambda a, b: a + b, "-": lambda a, b: a - b, "*": lambda a, b: a * b,
    "/": lambda a, b: a / b, "^": math.pow, "%%": lambda a, b: a % b, "%/%": lambda a, b: a // b,
}  # fmt: skip


def _stays_exact(sign: str, x: Fact, y: Fact, result: Fact) -> bool:
    """Whether ints give what doubles would. A counter that only steps is taken not to overflow."""

    def is_bounded(fact: Fact) -> bool:
        return max(-fact.span.least, fact.span.most) < _EXACT

    if result.span.value == 0 and sign not in "+-^" and min(x.span.least, y.span.least) < 0:
        return False  # an int has no -0
    if sign == "^":
        return y.span.least >= 0 and is_bounded(result)
    return (
        sign in ("%%", "%/%")
        or is_bounded(result)
        or (sign in "+-" and (is_bounded(x) or is_bounded(y)))
    )


def _is_tame_power(x: Fact, y: Fact, result: Fact) -> bool:
    """Python's own numbers raise on overflow, and go complex where R has NaN."""
    is_small = y.span.value is not None and y.whole and 0 <= y.span.value <= 4
    return (
        is_small
        or result.span.value is not None
        or (result.finite and max(-x.span.least, x.span.most) <= 1 and y.span.least >= 0)
    )


def _shift(sign: str, a: Expr, b: Expr, found: Expr) -> tuple[Expr, int] | None:
    if sign in "+-" and found.fact.dtype == "int" and b.code.isdigit():
        base, own = a.shift or (a, 0)
        return base, own + int(b.code) * (1 if sign == "+" else -1)
    if sign == "+" and found.fact.dtype == "int" and a.code.isdigit():
        return b, int(a.code)
    return None


def _floored(sign: str, a: Expr, b: Expr, found: Expr) -> Expr | None:
    """n / 2 + 1, as an index, is n // 2 + 1."""
    if not (found.fact.is_scalar and b.fact.dtype == "int" and found.fact.span.least >= 0):
        return None
    fact = count(found.fact.span.floored())
    if sign == "/" and a.fact.dtype == "int" and b.fact.span.least > 0:
        return code.binary("//", a, b, fact)
    if sign in "+-" and a.floored and b.code.isdigit():
        return code.shifted(a.floored, int(b.code) * (1 if sign == "+" else -1))._replace(fact=fact)
    return None


@form(*_COMPARISONS)
def _comparison(t: Translator, node: Call) -> Expr:
    a, b = operands(t, node)
    x, y = a.fact, b.fact
    shaped = _conforming(x, y)
    are_numbers = all(
        f.is_real or (f.mode == "logical" and f.finite and f.wrap != "any" and not f.nullable)
        for f in (x, y)
    )
    are_texts = (
        all(f.mode == "text" and f.finite and f.wrap == "" and not f.nullable for f in (x, y))
        and node.head in "==!="
    )
    fact = _loosely(Fact("logical"), x, y)._replace(dtype="int", span=TRUTH.span)
    if not (shaped and (are_numbers or are_texts)):
        return t.helper(_COMPARISONS[node.head], fact, a, b)
    plain = code.binary(
        node.head, a, b, fact._replace(finite=True, whole=True, numpy=x.numpy or y.numpy)
    )
    if x.finite and y.finite:
        return plain
    return t.helper(_COMPARISONS[node.head], fact, a, b)._replace(
        sure=plain if node.head != "!=" else None
    )


@form("&", "|")
def _logic(t: Translator, node: Call) -> Expr:
    a, b = operands(t, node)
    fact = _loosely(Fact("logical"), a.fact, b.fact)._replace(dtype="int", span=TRUTH.span)
    found = t.helper("both" if node.head == "&" else "either", fact, a, b)
    x, y = (side if _are_truths(side.fact) else side.sure for side in (a, b))
    if not (x and y and _conforming(x.fact, y.fact)):
        return found
    plain = code.binary(
        node.head, x, y, fact._replace(finite=True, whole=True, numpy=x.fact.numpy or y.fact.numpy)
    )
    return plain if x is a and y is b else found._replace(sure=plain)


def _are_truths(fact: Fact) -> bool:
    return fact.mode == "logical" and fact.finite and fact.wrap != "any" and not fact.nullable


@form("!")
def _not(t: Translator, node: Call) -> Expr:
    x = t.expression(node.values[0])
    if _are_truths(x.fact) and x.fact.shape is not None:
        fact = x.fact._replace(span=TRUTH.span)
        if x.fact.is_scalar:
            return code.made(f"not {x.at(code.NOT)}", fact._replace(numpy=False), x, level=code.NOT)
        return code.made(f"~{x.at(code.SIGN)}", fact, x, level=code.SIGN)
    return t.helper("negate", _loosely(Fact("logical"), x.fact, TRUTH), x)


@form("&&", "||")
def _short_circuit(t: Translator, node: Call) -> Expr:
    a = single(t, t.expression(node.values[0]))
    with t.perhaps():
        b = single(t, t.expression(node.values[1]))
    if _are_truths(a.fact) and _are_truths(b.fact):
        return code.binary("and" if node.head == "&&" else "or", a, b, TRUTH)
    if a.has_effect or b.has_effect:
        raise Unsupported(f"{node.head} with random draws is translated only as a condition")
    # Python's own operator would take NA for true, so it only decides whether to look further.
    fact = TRUTH._replace(finite=False, whole=False)
    settled = node.head == "||"
    later = t.helper("either" if settled else "both", fact, a, b)
    test = f"{a.at(code.BIT_OR)} == 0" if not settled else f"np.abs({a.code}) > 0"
    return code.made(f"{settled} if {test} else {later.code}", fact, a, b, level=code.CHOICE)


def condition(t: Translator, node: Node) -> Expr:
    """Where NA would stop R, Python's own operators serve."""
    sign = head(node)
    if not isinstance(node, Call) or t.callee(sign):
        return single(t, t.expression(node))
    if sign == "(":
        return condition(t, node.values[0])
    if sign == "!":
        x = condition(t, node.values[0])
        return code.made(f"not {x.at(code.NOT)}", TRUTH, x, level=code.NOT)
    if sign in ("&&", "||", "&", "|"):
        a = condition(t, node.values[0])
        with t.perhaps():
            b = condition(t, node.values[1])
        if len(sign) == 2 or not b.has_effect:
            return code.binary("and" if "&" in sign else "or", a, b, TRUTH)
    elif sign in _COMPARISONS:
        a, b = (single(t, side) for side in operands(t, node))
        modes = {a.fact.mode, b.fact.mode}
        if modes <= {"number", "logical"} or (modes == {"text"} and sign in "==!="):
            return code.binary(sign, a, b, TRUTH)
        return t.helper(_COMPARISONS[sign], TRUTH, a, b)
    return single(t, t.expression(node))


@form(":")
def _colon(t: Translator, node: Call) -> Expr:
    return colon(t, *operands(t, node))


def colon(t: Translator, a: Expr, b: Expr) -> Expr:
    """1:n is np.arange(1, n + 1) only if n is seen to be at least 1."""
    x, y = a.fact, b.fact
    if not (x.is_scalar and y.is_scalar and x.whole and x.is_number and y.is_real and y.finite):
        dtype = "int" if x.whole and max(-x.span.least, x.span.most) < 2**31 else "real"
        span = x.span.hull(y.span) if x.finite and y.finite else ANYWHERE
        fact = Fact(
            "number",
            (between(1, ANY_LENGTH.most),),
            "",
            dtype,
            span,
            x.whole,
            True,
            True,
            x.whole or None,
        )
        return t.helper("colon", fact, a, b)
    if x.span.at_most(y.span) and (y.whole or b.floored):
        first, last = as_int(t, a), as_int(t, b)
        if not x.span.at_most(last.fact.span):  # the floor of what is at least a whole number
            last = last._replace(fact=last.fact._replace(span=Span(x.span.high, y.span.high)))
        last = last._replace(fact=last.fact.pinned())
        fact = count(Span(x.span.low, last.fact.span.high)).shaped(
            last.fact.span.minus(x.span).plus(1)
        )
        start = [] if first.code == "0" else [first]
        return arange(fact, *start, code.shifted(last, 1))._replace(ends=(first, last))
    if y.span.at_most(x.span) and y.whole:
        fact = count(Span(y.span.low, x.span.high)).shaped(x.span.minus(y.span).plus(1))
        return arange(fact, as_int(t, a), code.shifted(as_int(t, b), -1), "-1")
    fact = count(x.span.hull(y.span)).shaped(between(1, ANY_LENGTH.most))
    return t.helper("colon", fact._replace(dtype="int" if x.span.most < 2**31 else "real"), a, b)


def arange(fact: Fact, *limits: Expr | str) -> Expr:
    return code.call("np.arange", fact, *limits)._replace(
        listed=code.call("range", fact, *limits).code
    )


@form("%*%")
def _product(t: Translator, node: Call) -> Expr:
    return product(t, *operands(t, node))


def product(t: Translator, a: Expr, b: Expr) -> Expr:
    x, y = a.fact, b.fact
    if not (x.is_real and y.is_real and x.wrap == y.wrap == ""):
        return t.helper("matmul", Fact("number", integer=False), a, b)
    if x.shape and y.shape and x.rank == y.rank == 2:
        fact = floats(x.shape[0], y.shape[1], finite=x.finite and y.finite)
        return code.binary("@", a if "float" in (x.dtype, y.dtype) else as_float(a), b, fact)
    return t.helper("matmul", floats(ANY_LENGTH, ANY_LENGTH, finite=x.finite and y.finite), a, b)


@form("%in%")
def _membership(t: Translator, node: Call) -> Expr:
    a, b = operands(t, node)
    return t.helper("is_in", TRUTH.shaped(a.fact.size), a, b)
