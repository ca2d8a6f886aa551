"""Sizes, names, tests and positions."""

from __future__ import annotations

from .. import code
from ..code import Expr, Unsupported
from ..knowing.bounds import ANY_LENGTH, Span, between, exactly
from ..knowing.facts import THIN, TRUTH, UNKNOWN, Fact, count
from ..rows import Arguments, row
from ..translator import Translator
from ._helpers import helper, passed_on


def length_of(t: Translator, x: Expr) -> Expr:
    if x.fact.is_vector:
        return code.call("len", count(x.fact.size), x)
    if x.fact.is_array:
        return code.suffixed(x, ".size", count(x.fact.size))
    return t.helper("length", count(x.fact.size), x)


@row("length", "x")
def _length(t: Translator, a: Arguments) -> Expr:
    return length_of(t, a["x"])


def _as_shaped_in_r(x: Expr) -> Expr:
    if x.fact.origin == THIN:
        raise Unsupported(f"this is {THIN} in R, and a vector in the port; use length")
    return x


@row("nrow ncol NROW NCOL", "x")
def _extent(t: Translator, a: Arguments) -> Expr:
    x, axis = _as_shaped_in_r(a["x"]), int(a.function.lower() == "ncol")
    if (x.fact.rank or 0) > 1 or x.fact.kind == "frame":
        return code.suffixed(
            x, f".shape[{axis}]", count(x.fact.shape[axis] if x.fact.shape else ANY_LENGTH)
        )
    if a.function.isupper():
        return code.suffixed(
            t.helper("as_matrix", UNKNOWN, x), f".shape[{axis}]", count(ANY_LENGTH)
        )
    fact = count(ANY_LENGTH)._replace(shape=None, nullable=True)
    return t.helper("take", fact, t.helper("dim", UNKNOWN, x), str(axis + 1))


@row("dim", "x")
def _dim(t: Translator, a: Arguments) -> Expr:
    x = _as_shaped_in_r(a["x"])
    rank = x.fact.rank or 0
    return t.helper("dim", count(ANY_LENGTH).shaped(exactly(rank)) if rank > 1 else UNKNOWN, x)


@row("rownames colnames row.names", "x")
def _axis_names(t: Translator, a: Arguments) -> Expr:
    return t.helper(
        "names", Fact("text", wrap="", nullable=True), a["x"], str(int(a.function == "colnames"))
    )


@row("is.null", "x")
def _is_null(t: Translator, a: Arguments) -> Expr:
    x = a["x"]
    return (
        code.binary("is", x, code.NONE, TRUTH)
        if x.code[-1] not in '0123456789"' or x.code.isidentifier()
        else code.truth(False)
    )


@row("is.na is.finite is.infinite", "x")
def _is_na(t: Translator, a: Arguments) -> Expr:
    x, function = (
        a["x"],
        {"is.na": "np.isnan", "is.finite": "np.isfinite", "is.infinite": "np.isinf"}[a.function],
    )
    fact = TRUTH._replace(shape=x.fact.shape, wrap=x.fact.wrap, origin=x.fact.origin, numpy=True)
    if x.fact.is_numpy_number:
        return code.call(function, fact, x)
    fact = fact._replace(wrap="" if x.fact.wrap == "" and x.fact.mode != "list" else "any")
    return (
        t.helper("is_na", fact, x)
        if a.function == "is.na"
        else t.helper("mapped", fact, function, x)
    )


@row("which", "x")
def _which(t: Translator, a: Arguments) -> Expr:
    x = a["x"].sure or a["x"]
    size = x.fact.size
    fact = count(Span(exactly(1).low, size.high)).shaped(Span(exactly(0).low, size.high))
    if x.fact.mode == "logical" and x.fact.finite and x.fact.is_vector:
        inner = code.call("np.flatnonzero", fact, x)
        return code.binary("+", inner, code.number(1), fact)._replace(shift=(inner, 1))
    found = t.helper(
        "which", fact if x.fact.wrap != "any" else fact._replace(shape=None, wrap="any"), a["x"]
    )
    return found


@row("which.max which.min", "x")
def _which_extreme(t: Translator, a: Arguments) -> Expr:
    x, end = a["x"], a.function[-3:]
    fact = count(Span(exactly(1).low, x.fact.size.high))._replace(numpy=True)
    if x.fact.is_real and x.fact.is_vector and x.fact.finite and x.fact.size.least:
        inner = code.call(f"np.arg{end}", fact._replace(span=fact.span.plus(-1)), x)
        return code.shifted(inner, 1)
    return t.helper(
        f"which_{end}", fact._replace(shape=None, wrap="any" if x.fact.wrap == "any" else ""), x
    )


@row("any all", "... na.rm")
def _quantifier(t: Translator, a: Arguments) -> Expr:
    parts = a.unnamed()
    if (
        len(parts) == 1
        and (fact := parts[0].fact).mode == "logical"
        and fact.finite
        and fact.wrap != "any"
        and not fact.nullable
    ):
        a.get("na.rm")
        return code.call(f"np.{a.function}", TRUTH._replace(numpy=True), *parts)
    return passed_on(
        t,
        a,
        f"{a.function}_",
        ["...", "na.rm"],
        lambda _: TRUTH._replace(finite=False, whole=False),
    )


@row("sys.nframe", "")
def _depth(t: Translator, a: Arguments) -> Expr:
    if t.frame.scope.function or t.source.origins[a.call.first - 1].is_sourced:
        raise Unsupported("sys.nframe is translated only at the top level of the script")
    return code.number(0, is_integer=True)


@row("class", "x")
def _class(t: Translator, a: Arguments) -> Expr:
    x = a["x"]
    if x.fact.is_real and x.fact.wrap == "" and x.fact.rank in (0, 1):
        if x.fact.integer is None or x.has_effect:
            raise Unsupported("whether R holds this as an integer is not known")
        return code.text("integer" if x.fact.integer else "numeric")
    return t.helper("class_", Fact("text", wrap=""), x)


@row("is.ts is.matrix is.data.frame", "x")
def _is_of_class(t: Translator, a: Arguments) -> Expr:
    x, name = a["x"], a.function[3:]
    if name == "ts":
        return code.call("isinstance", TRUTH, x, t.names.imported("timeslab.stats", "TimeSeries"))
    if x.fact.shape is None or x.has_effect:
        raise Unsupported(
            f"{a.function} is translated only where the answer is plain from the text"
        )
    return code.truth(name == "matrix" and x.fact.rank == 2)


helper("names", "x", "names", lambda _: Fact("text", wrap="", nullable=True))
helper(
    "na.omit",
    "object",
    "na_omit",
    lambda x: (
        x._replace(shape=(between(x.wrap == "ts", ANY_LENGTH.most),), origin=None)
        if x.is_vector
        else x
        if x.kind == "frame"
        else UNKNOWN
    ),
)


@row("setwd", "dir")
def _setwd(t: Translator, a: Arguments) -> Expr:
    return t.helper("setwd", Fact("text", (), "", finite=True), a["dir"])._replace(visible=False)


helper("getwd", "", "getwd", lambda _: Fact("text", (), "", finite=True))
