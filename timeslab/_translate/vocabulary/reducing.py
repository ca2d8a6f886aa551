"""Sums, moments, extremes and orders."""

from __future__ import annotations

import functools

from ..arguments import Arguments
from ..forms.values import as_float, numbers, stripped
from ..knowing.bounds import ANY_LENGTH, ANYWHERE, NOT_NEGATIVE, Linear, Span, exactly
from ..knowing.facts import FLOAT, FLOATS, NAMED, UNKNOWN, Fact, count, floats
from ..knowing.results import result
from ..python.expressions import Expr, Unsupported, call, helper, py, reference
from ..records import rule
from ._defining import define, of_first


def _values(a: Arguments, x: Expr) -> Expr:
    if x.fact.kind in ("frame", "factor") and a.function in ("mean", "median", "sd"):
        raise Unsupported(f"R has no {a.function} of a data frame or a factor")
    return numbers(x, a.get("na.rm"))


def _reduced(a: Arguments, function: str, fact: Fact, x: Expr, **named: int) -> Expr:
    """NumPy's function, or base's namesake of R's where x is not plain numbers."""
    if x.form != "numbers":
        return call(function, fact, x, **named)
    return helper(a.function + "_" * (a.function == "sum"), fact, *x.parts, **a.keywords("na.rm"))


def _one_of(x: Fact, **known: object) -> Fact:
    """A number that is made of those."""
    dtype = x.dtype if x.dtype in ("any", "complex") else "float"
    return FLOAT.but(dtype=dtype, given=x.given, **known)


@rule("sum prod", "... na.rm")
def _sum(a: Arguments) -> Expr:
    parts = a.unnamed()
    given = (x := _values(a, parts[0] if len(parts) == 1 else helper("c", UNKNOWN, *parts))).fact
    integer = (
        a.function == "sum" and bool(parts) and (parts[0].fact.mode == "logical" or given.integer)
    )
    span = NOT_NEGATIVE if given.span.least >= 0 else ANYWHERE
    fact = _one_of(given, finite=given.finite, whole=given.whole, span=span, integer=integer)
    if given.dtype not in ("int", "real"):
        return _reduced(a, f"np.{a.function}", fact, x)
    total = given.span.hull(exactly(0)).times(given.size)
    if a.function == "sum" and (given.given or max(-total.least, total.most) < 2**53):
        return call("np.sum", fact.but(dtype=given.dtype, span=total), x)
    return py(f"np.{a.function}({{}}, dtype=float)", fact, x)


@rule("mean", "x trim na.rm")
@rule("median", "x na.rm", "stats")
def _centre(a: Arguments) -> Expr:
    given = (x := _values(a, a["x"])).fact
    fact = _one_of(given, finite=given.finite and given.size.least > 0)
    return _reduced(a, f"np.{a.function}", fact, x)


def _spread(a: Arguments, function: str) -> Expr:
    x = _values(a, a["x"])
    finite = x.fact.finite and x.fact.size.least > 1
    fact = FLOAT.but(finite=finite, span=NOT_NEGATIVE if finite else ANYWHERE, given=x.fact.given)
    return _reduced(a, function, fact, x, ddof=1)


@rule("sd", "x na.rm", "stats")
def _sd(a: Arguments) -> Expr:
    return _spread(a, "np.std")


@rule("var", "x y na.rm use", "stats")
@rule("cov cor", "x y use method", "stats")
def _moments(a: Arguments) -> Expr:
    a.require("method", "pearson")
    use, parts = str(a.constant("use", "everything")), list(a.keywords("x y").values())
    are_vectors = all(x.fact.rank in (0, 1) for x in parts)
    ways = ("everything", "complete.obs", *["pairwise.complete.obs"] * are_vectors)
    if not any(way.startswith(use) for way in ways):
        raise Unsupported(f"{a.function} with use = {use} is not translated")
    if a.function == "var" and len(parts) == 1 and are_vectors and "use" not in a:
        return _spread(a, "np.var")
    named = a.keywords("na.rm") or ({"na_rm": True} if use[0] != "e" else {})
    fact = FLOAT if are_vectors else FLOATS.but(given="data")
    return helper(a.function, fact, *parts, **named)


@rule("min max range", "... na.rm")
def _extreme(a: Arguments) -> Expr:
    parts, name, named = [*map(stripped, a.unnamed())], a.function, a.keywords("na.rm")
    facts = [part.fact for part in parts]
    if any(fact.mode == "text" for fact in facts):
        raise Unsupported("the order of text depends on R's locale")
    is_clear = bool(facts) and all(f.is_real and f.finite and f.size.least for f in facts)
    fact = FLOAT.but(
        integer=all(f.integer for f in facts) or None,
        given=next((f.given for f in facts if f.given), ""),
    )
    if is_clear:
        fact = fact.but(
            finite=True,
            whole=all(f.whole for f in facts),
            span=_span(name, [f.span for f in facts]),
        )
    if name == "range":
        return helper("range_", fact.shaped(exactly(2)), *parts, **named)
    if (
        len(parts) == 1
        and facts[0].is_real
        and (is_clear or not named)
        and (facts[0].size.least or (a.t.may_assume and facts[0].given))
    ):
        return call(f"np.{name}", fact.but(dtype=facts[0].dtype), *parts)
    if is_clear and all(f.is_scalar for f in facts) and not a.t.names.is_variable(name):
        dtype = "int" if all(f.dtype == "int" for f in facts) else "real"
        return call(name, fact.but(dtype=dtype, numpy=False), *parts)
    return helper(f"{name}_", fact, *parts, **named)


def _span(name: str, spans: list[Span]) -> Span:
    """A minimum is at most any one of its arguments; the first that is symbolic says most."""
    hull = functools.reduce(Span.hull, spans)
    if name == "range":
        return hull
    ends = [span.high if name == "min" else span.low for span in spans]
    best = Linear((min if name == "min" else max)(end.constant for end in ends))
    end = next((end for end in ends if end.terms), best)
    return Span(hull.low, end) if name == "min" else Span(end, hull.high)


@rule("cumsum cumprod cummax cummin", "x")
def _cumulative(a: Arguments) -> Expr:
    given = (x := a["x"]).fact
    function = (
        f"np.{a.function}" if a.function[3] in "sp" else f"np.{a.function[3:]}imum.accumulate"
    )
    fact = _one_of(given, finite=given.finite, whole=given.whole, shape=(given.size,), integer=None)
    if given.is_numpy_number and given.is_vector:
        is_safe = given.dtype not in ("int", "real") or (given.given and a.function == "cumsum")
        return (
            call(function, fact.but(dtype=given.dtype), x)
            if is_safe
            else call(function, fact, as_float(x))
        )
    is_plain = given.is_bare and given.mode in ("number", "logical")
    return helper(
        "cumulative", fact if is_plain else fact.but(shape=None, wrap="any"), reference(function), x
    )


@rule("colMeans rowMeans colSums rowSums", "x na.rm")
def _margins(a: Arguments) -> Expr:
    given, axis, function = (x := a["x"]).fact, int(a.function[0] == "r"), a.function[3:-1].lower()
    if given.is_real and given.is_matrix and given.shape and "na.rm" not in a:
        fact = floats(given.shape[1 - axis], finite=given.finite and given.shape[axis].least > 0)
        is_exact = given.dtype == "float" or function == "mean"
        return py(
            f"{{}}.{function}(axis={axis})",
            fact.but(given=given.given),
            x if is_exact else as_float(x),
        )
    fact = _one_of(given if given.mode == "number" else FLOAT, shape=(ANY_LENGTH,))
    fact = (
        fact.but(given="data")
        if given.wrap == ""
        else fact.but(shape=None, wrap="any", given="data")
    )
    return helper(a.function, fact, x, **a.keywords("na.rm"))


@rule("sort", "x decreasing")
def _sort(a: Arguments) -> Expr:
    given = (x := a["x"]).fact
    if given.is_real and given.is_vector and given.finite and "decreasing" not in a:
        return call("np.sort", given.shaped(given.size), x)
    fact = (
        given.shaped(Span(exactly(0).low, given.size.high)) if given.is_vector else given.loosened()
    )
    return helper("sort", fact, x, **a.keywords("decreasing"))


@rule("IQR", "x", "stats")
def _interquartile(a: Arguments) -> Expr:
    return call("scipy.stats.iqr", FLOAT, numbers(a["x"]))


@rule("summary", "object")
def _summary(a: Arguments) -> Expr:
    if (x := a["object"]).fact.kind == "LmFit":
        return py("{}.summary()", result("LmSummary"), x)
    if x.fact.mode not in ("number", "column", "any") or (x.fact.rank or 0) > 1:
        raise Unsupported("summary is translated for an lm fit, or a vector of numbers")
    return helper("summary", NAMED if x.fact.is_number else UNKNOWN, x)


define(
    "order",
    "... decreasing",
    "base.order",
    gives=of_first(lambda x: count(Span(exactly(1).low, x.size.high)).shaped(x.size)),
)
define("quantile", "x probs na.rm", "base.quantile", "stats", gives=NAMED)
define("unique", "x", "base.unique", gives=of_first(lambda x: x.loosened().shaped(ANY_LENGTH)))
define("table", "x", "base.table", gives=Fact("number", kind="table"))
