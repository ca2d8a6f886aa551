"""Sizes, names, tests and positions."""

from ..arguments import Arguments
from ..forms.indexing import with_its_names
from ..forms.logic import where_true
from ..forms.values import is_taken_on_trust
from ..knowing.bounds import ANY_LENGTH, Span, exactly
from ..knowing.facts import SOME, THIN, TRUTH, UNKNOWN, Fact, count
from ..knowing.results import ONE_DIMENSION, require_listed
from ..python.expressions import NONE, Expr, Unsupported, call, helper, literal, plus, py, reference
from ..records import rule
from ._defining import define, of_first

_LABELS = Fact("text", wrap="", nullable=True)
_TESTS = {"is.na": "np.isnan", "is.finite": "np.isfinite", "is.infinite": "np.isinf"}


def length_of(x: Expr) -> Expr:
    fact = count(x.fact.size).but(given=x.fact.given)
    if x.fact.is_vector or x.fact.wrap == "names" or x.fact.kind in ("dict", "sequence"):
        return call("len", fact, x).made_by("length", x)
    return py("{}.size", fact, x) if x.fact.is_array else helper("length", fact, x)


@rule("length", "x")
def _length(a: Arguments) -> Expr:
    return length_of(a["x"])


def _as_shaped_in_r(x: Expr) -> Expr:
    if x.fact.origin == THIN:
        raise Unsupported(f"this is {THIN} in R, and a vector in the port; use length")
    return x


def _has_one_dimension(x: Fact) -> bool:
    return x.origin == ONE_DIMENSION or x.kind == "table"


@rule("nrow ncol NROW NCOL", "x")
def _extent(a: Arguments) -> Expr:
    x, axis = _as_shaped_in_r(a["x"]), int(a.function.lower() == "ncol")
    fact = count(ANY_LENGTH).but(given=x.fact.given or "data")
    if x.fact.shape and len(x.fact.shape) > 1:
        return py("{}.shape[{}]", fact.but(span=x.fact.shape[axis]), x, axis)
    if not axis and _has_one_dimension(x.fact):
        return length_of(x)
    if a.function.isupper() and x.fact.kind in ("dict", "sequence") and not x.effects:
        return literal(1) if axis else length_of(x)
    if a.function.isupper():
        return py("{}.shape[{}]", fact, helper("as_matrix", UNKNOWN, x), axis)
    if axis and is_taken_on_trust(a.t, x) and "is.null" not in a.t.called:  # a vector raises
        return py("{}.shape[1]", fact, x)
    return helper("take", fact.but(shape=None, nullable=True), helper("dim", UNKNOWN, x), axis + 1)


@rule("dim", "x")
def _dim(a: Arguments) -> Expr:
    x = _as_shaped_in_r(a["x"])
    if _has_one_dimension(x.fact):
        return length_of(x)
    rank = x.fact.rank or 0
    found = helper("dim", count(ANY_LENGTH).shaped(exactly(rank)) if rank > 1 else UNKNOWN, x)
    return found.made_by("dim", x) if rank > 1 else found


@rule("names rownames colnames row.names", "x", reads_names=True)
def _names(a: Arguments) -> Expr:
    axis = [] if a.function == "names" else [int(a.function == "colnames")]
    require_listed(a["x"].fact, with_names=True)
    return helper("names", _LABELS, with_its_names(a["x"]), *axis)


@rule("is.null", "x")
def _is_null(a: Arguments) -> Expr:
    x = a["x"]
    return py("{} is None", TRUTH, x) if x.constant is ... else literal(x.node is NONE.node)


@rule("is.na is.finite is.infinite", "x")
def _is_na(a: Arguments) -> Expr:
    x, function = a["x"], _TESTS[a.function]
    fact = TRUTH.laid_out_as(x.fact).but(numpy=True)
    if not (is_timeless := x.fact.wrap not in ("ts", "array")):  # R's tests drop the times
        fact = fact.but(wrap="", origin=None)
    if x.fact.is_numpy_number and x.fact.mode == "number" and is_timeless:
        return call(function, fact, x)
    if not (x.fact.is_bare and (is_timeless or x.fact.rank == 1)):
        fact = fact.but(shape=None, wrap="any")
    if a.function == "is.na":
        return helper("is_na", fact, x)
    return helper(
        "mapped", fact, reference(function), x if is_timeless else py("np.asarray({})", UNKNOWN, x)
    )


@rule("which", "x")
def _which(a: Arguments) -> Expr:
    x = where_true(a.t, a["x"])
    most = x.fact.size.high
    fact = count(Span(exactly(1).low, most)).shaped(Span(exactly(0).low, most))
    if x.fact.is_truth and x.fact.is_vector:
        return py("np.flatnonzero({}) + 1", fact, x)
    return helper("which", fact if x.fact.is_bare else fact.but(shape=None, wrap="any"), a["x"])


@rule("which.max which.min", "x")
def _which_extreme(a: Arguments) -> Expr:
    x, end = a["x"], a.function.removeprefix("which.")
    given, fact = x.fact, count(Span(exactly(1).low, x.fact.size.high)).but(numpy=True)
    has_one = (given.finite and given.size.least) or (a.t.may_assume and given.given)
    if given.is_real and given.is_vector and has_one:  # with nothing but NA, NumPy's raises
        function = f"np.arg{end}" if given.finite else f"np.nanarg{end}"
        return plus(call(function, fact.but(span=fact.span.plus(-1)), x), 1)
    return helper(f"which_{end}", fact.but(shape=None, wrap="" if given.is_bare else "any"), x)


@rule("any all", "... na.rm")
def _quantifier(a: Arguments) -> Expr:
    parts, named = a.unnamed(), a.keywords("na.rm")
    if len(parts) == 1 and parts[0].fact.is_truth:
        return call(f"np.{a.function}", TRUTH.but(numpy=True), *parts)
    return helper(f"{a.function}_", TRUTH.but(finite=False, whole=False), *parts, **named)


@rule("class", "x")
def _class(a: Arguments) -> Expr:
    x = a["x"]
    if x.fact.mode == "number" and x.fact.is_real and not x.fact.wrap and x.fact.rank in (0, 1):
        if x.fact.integer is None or x.effects:
            raise Unsupported("whether R holds this as an integer is not known")
        return literal("integer" if x.fact.integer else "numeric")
    return helper("class_", Fact("text", wrap=""), x)


@rule("is.ts is.matrix is.data.frame", "x")
def _is_of_class(a: Arguments) -> Expr:
    x, name = a["x"], a.function.removeprefix("is.")
    if name == "ts":
        return call("isinstance", TRUTH, x, reference("stats.TimeSeries"))
    if x.fact.shape is None or x.fact.given == "argument" or x.effects:
        raise Unsupported(
            f"{a.function} is translated only where the answer is plain from the text"
        )
    return literal(x.fact.rank == 2 and (name == "matrix") != (x.fact.kind == "frame"))


def _complete(x: Fact) -> Fact:
    """What na.omit leaves. R stops rather than leave nothing of a series."""
    if x.is_vector:
        return x.but(shape=(SOME if x.wrap == "ts" else ANY_LENGTH,), origin=None)
    return x.but(shape=(ANY_LENGTH, ANY_LENGTH)) if x.kind == "frame" else Fact(given=x.given)


define("na.omit", "base.na_omit", "object", package="stats", gives=of_first(_complete))
