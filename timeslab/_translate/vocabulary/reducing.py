"""Sums, moments, extremes and orders."""

from __future__ import annotations

from .. import code
from ..code import Expr, Unsupported
from ..forms.values import as_float, numbers
from ..knowing.bounds import ANY_LENGTH, ANYWHERE, NOT_NEGATIVE, Linear, Span, exactly
from ..knowing.facts import FLOAT, NUMBERS, UNKNOWN, Fact, count, floats
from ..knowing.results import result
from ..rows import Arguments, row
from ..translator import Translator
from ._helpers import helper, passed_on


def _values(t: Translator, a: Arguments, x: Expr) -> Expr:
    if x.fact.kind in ("frame", "factor") and a.function in ("mean", "median", "sd"):
        raise Unsupported(f"R has no {a.function} of a data frame or a factor")
    return numbers(t, x, a.get("na.rm"))


def _dtype(fact: Fact) -> str:
    return fact.dtype if fact.dtype in ("any", "complex") else "float"


@row("sum prod", "... na.rm")
def _sum(t: Translator, a: Arguments) -> Expr:
    parts = a.unnamed()
    x = _values(t, a, parts[0] if len(parts) == 1 else t.helper("c", UNKNOWN, *parts))
    given = x.fact
    fact = FLOAT._replace(
        dtype=_dtype(given),
        finite=given.finite,
        whole=given.whole,
        span=NOT_NEGATIVE if given.span.least >= 0 else ANYWHERE,
    )
    fact = fact._replace(
        integer=a.function == "sum" and (parts[0].fact.mode == "logical" or given.integer)
    )
    if given.dtype in ("int", "real"):
        total = given.span.hull(exactly(0)).times(given.size)
        if a.function == "sum" and max(-total.least, total.most) < 2**53:
            return code.call("np.sum", fact._replace(dtype=given.dtype, span=total), x)
        return code.call(f"np.{a.function}", fact, x, dtype="float")
    return code.call(f"np.{a.function}", fact, x)


@row("mean", "x trim na.rm")
@row("median", "x na.rm")
def _centre(t: Translator, a: Arguments) -> Expr:
    x = _values(t, a, a["x"])
    finite = x.fact.finite and x.fact.size.least > 0
    return code.call(f"np.{a.function}", FLOAT._replace(dtype=_dtype(x.fact), finite=finite), x)


@row("sd", "x na.rm")
def _sd(t: Translator, a: Arguments) -> Expr:
    x = _values(t, a, a["x"])
    finite = x.fact.finite and x.fact.size.least > 1
    return code.call(
        "np.std",
        FLOAT._replace(finite=finite, span=NOT_NEGATIVE if finite else ANYWHERE),
        x,
        ddof="1",
    )


@row("var", "x y na.rm use")
@row("cov cor", "x y use method")
def _moments(t: Translator, a: Arguments) -> Expr:
    a.require("method", "pearson")
    use, parts = str(a.constant("use", "everything")), [a[name] for name in "xy" if name in a]
    are_vectors = all(x.fact.rank in (0, 1) for x in parts)
    if not (
        "everything".startswith(use)
        or "complete.obs".startswith(use)
        or (are_vectors and use[0] == "p")
    ):
        raise Unsupported(f"{a.function} with use = {use} is not translated")
    named = (
        {"na_rm": a["na.rm"]}
        if "na.rm" in a
        else {"na_rm": code.truth(True)}
        if use[0] != "e"
        else {}
    )
    fact = FLOAT if are_vectors else NUMBERS._replace(dtype="float", numpy=True)
    if a.function == "var" and len(parts) == 1 and are_vectors and "use" not in a:
        x = _values(t, a, parts[0])
        finite = x.fact.finite and x.fact.size.least > 1
        return code.call(
            "np.var",
            fact._replace(finite=finite, span=NOT_NEGATIVE if finite else ANYWHERE),
            x,
            ddof="1",
        )
    return t.helper("cor" if a.function == "cor" else "cov", fact, *parts, **named)


@row("min max range", "... na.rm")
def _extreme(t: Translator, a: Arguments) -> Expr:
    parts = a.unnamed()
    facts, name = [part.fact for part in parts], a.function
    if any(fact.mode == "text" for fact in facts):
        raise Unsupported("the order of text depends on R's locale")
    is_clear = bool(facts) and all(f.is_real and f.finite and f.size.least for f in facts)
    fact = FLOAT._replace(integer=all(f.integer for f in facts) or None)
    if is_clear:
        fact = fact._replace(
            finite=True,
            whole=all(f.whole for f in facts),
            span=_extreme_span(name, [f.span for f in facts]),
        )
    if name == "range":
        return passed_on(t, a, "range_", ["...", "na.rm"], lambda _: fact.shaped(exactly(2)))
    if (
        len(parts) == 1
        and facts[0].is_real
        and facts[0].size.least
        and (is_clear or "na.rm" not in a)
    ):
        a.get("na.rm")
        return code.call(f"np.{name}", fact._replace(dtype=facts[0].dtype), *parts)
    if (
        is_clear
        and all(f.is_scalar for f in facts)
        and "na.rm" not in a
        and name not in t.names.variables
    ):
        dtype = "int" if all(f.dtype == "int" for f in facts) else "real"
        return code.call(name, fact._replace(dtype=dtype, numpy=False), *parts)
    return passed_on(t, a, f"{name}_", ["...", "na.rm"], lambda _: fact)


def _extreme_span(name: str, spans: list[Span]) -> Span:
    """A minimum is at most any one of its arguments; the first that is symbolic says most."""
    hull = spans[0]
    for span in spans[1:]:
        hull = hull.hull(span)
    if name == "range":
        return hull
    ends = [span.high if name == "min" else span.low for span in spans]
    best = (
        (min if name == "min" else max)(end.constant for end in ends)
        if not any(e.terms for e in ends)
        else None
    )
    end = Linear(best) if best is not None else next(end for end in ends if end.terms)
    return Span(hull.low, end) if name == "min" else Span(end, hull.high)


@row("cumsum cumprod cummax cummin", "x")
def _cumulative(t: Translator, a: Arguments) -> Expr:
    x, given = a["x"], a["x"].fact
    function = {"cummax": "np.maximum.accumulate", "cummin": "np.minimum.accumulate"}.get(
        a.function, f"np.{a.function}"
    )
    fact = FLOAT._replace(
        dtype=_dtype(given),
        finite=given.finite,
        whole=given.whole,
        shape=(given.size,),
        integer=None,
    )
    if given.is_numpy_number and given.is_vector:
        return code.call(function, fact, x if given.dtype not in ("int", "real") else as_float(x))
    is_plain = given.wrap != "any" and given.mode in ("number", "logical")
    return t.helper(
        "cumulative", fact if is_plain else fact._replace(shape=None, wrap="any"), function, x
    )


@row("colMeans rowMeans colSums rowSums", "x na.rm")
def _margins(t: Translator, a: Arguments) -> Expr:
    x, axis, function = a["x"], int(a.function[0] == "r"), a.function[3:-1].lower()
    if (
        x.fact.is_real
        and x.fact.wrap == ""
        and x.fact.shape
        and x.fact.rank == 2
        and "na.rm" not in a
    ):
        fact = floats(x.fact.shape[1 - axis], finite=x.fact.finite and x.fact.shape[axis].least > 0)
        return code.suffixed(
            x if x.fact.dtype == "float" else as_float(x), f".{function}(axis={axis})", fact
        )
    named = {"na_rm": a["na.rm"]} if "na.rm" in a else {}
    fact = floats(ANY_LENGTH) if x.fact.wrap == "" else NUMBERS._replace(dtype="float", numpy=True)
    return t.helper(
        "margins",
        fact._replace(dtype=_dtype(x.fact) if x.fact.mode == "number" else "float"),
        f"np.{function}",
        x,
        str(axis),
        **named,
    )


@row("sort", "x decreasing")
def _sort(t: Translator, a: Arguments) -> Expr:
    x = a["x"]
    if x.fact.is_real and x.fact.is_vector and x.fact.finite and "decreasing" not in a:
        return code.call("np.sort", x.fact.shaped(x.fact.size), x)
    return passed_on(t, a, "sort", ["x", "decreasing"], Fact.loosened)


@row("order", "... decreasing")
def _order(t: Translator, a: Arguments) -> Expr:
    return passed_on(
        t,
        a,
        "order",
        ["...", "decreasing"],
        lambda x: count(Span(exactly(1).low, x.size.high)).shaped(x.size),
    )


@row("IQR", "x")
def _interquartile(t: Translator, a: Arguments) -> Expr:
    return code.call(t.names.imported("scipy.stats", "iqr"), FLOAT, numbers(t, a["x"]))


@row("summary", "object")
def _summary(t: Translator, a: Arguments) -> Expr:
    x = a["object"]
    if x.fact.kind == "LmFit":
        return code.suffixed(x, ".summary()", result("LmSummary"))
    if x.fact.mode not in ("number", "any") or (x.fact.rank or 0) > 1:
        raise Unsupported("summary is translated for an lm fit, or a vector of numbers")
    return t.helper("summary", UNKNOWN, x)


helper(
    "quantile", "x probs na.rm", "quantile", lambda _: NUMBERS._replace(dtype="float", numpy=True)
)
helper("unique", "x", "unique", lambda x: x.loosened().shaped(ANY_LENGTH))
helper("table", "x", "table", lambda _: Fact("number", kind="table"))
