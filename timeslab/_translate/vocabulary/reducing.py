"""Sums, moments, extremes and orders."""

import functools

from ..arguments import Arguments
from ..forms.values import as_float, numbers, stripped
from ..knowing.bounds import ANY_LENGTH, ANYWHERE, NOT_NEGATIVE, Linear, Span, exactly
from ..knowing.facts import ATOMIC, FLOAT, FLOATS, NAMED, UNKNOWN, Fact, count, floats
from ..knowing.ties import decisive
from ..python.expressions import Expr, Unsupported, call, helper, literal, py, reference
from ..records import rule
from ._defining import define, of_first, source_of

_RUNNING = {"cummax": "np.maximum.accumulate", "cummin": "np.minimum.accumulate"}


def _values(a: Arguments, x: Expr) -> Expr:
    if x.fact.kind in ("frame", "factor") and a.function in ("mean", "median", "sd"):
        raise Unsupported(f"R has no {a.function} of a data frame or a factor")
    return numbers(x, a.get("na.rm"))


def _may_decide(a: Arguments, x: Fact) -> bool:
    """Whether a tie may turn on R's way of adding. A sum of whole numbers is exact anyway."""
    is_exact = x.whole and a.function in ("sum", "cumsum", "colSums", "rowSums")
    return not is_exact and a.call.function in decisive(tuple(a.t.source.statements))


def _reduced(a: Arguments, function: str, fact: Fact, x: Expr, **named: int) -> Expr:
    """NumPy's function; or base's namesake of R's, for a tie or what is not plain numbers."""
    if x.form != "numbers" and (a.function == "median" or not _may_decide(a, x.fact)):
        return call(function, fact, x, **named)
    name = "sum_" if a.function == "sum" else a.function
    return helper(name, fact, *x.parts if x.form == "numbers" else [x], **a.keywords("na.rm"))


def _one_of(x: Fact, **known: object) -> Fact:
    """A number that is made of those."""
    dtype = x.dtype if x.dtype in ("any", "complex") else "float"
    return FLOAT.but(dtype=dtype, given=x.given, **known)


@rule("sum prod", "... na.rm")
def _sum(a: Arguments) -> Expr:
    parts = a.unnamed()
    if len(parts) > 1 and any(x.fact.mode not in ATOMIC for x in parts):  # c would make a list
        name = "sum_" if a.function == "sum" else "prod"
        return helper(name, _one_of(UNKNOWN, integer=None), *parts, **a.keywords("na.rm"))
    given = (x := _values(a, parts[0] if len(parts) == 1 else helper("c", UNKNOWN, *parts))).fact
    is_counted = bool(parts) and (parts[0].fact.mode == "logical" or given.integer)
    integer = a.function == "sum" and is_counted
    span = NOT_NEGATIVE if given.span.least >= 0 else ANYWHERE
    fact = _one_of(given, finite=given.finite, whole=given.whole, span=span, integer=integer)
    if given.dtype not in ("int", "real") or (given.dtype == "real" and _may_decide(a, given)):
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
    is_pairwise = are_vectors and "pairwise.complete.obs".startswith(use)
    if not (is_pairwise or "everything".startswith(use) or "complete.obs".startswith(use)):
        raise Unsupported(f"{a.function} with use = {use} is not translated")
    if a.function == "var" and len(parts) == 1 and are_vectors and "use" not in a:
        return _spread(a, "np.var")
    named = a.keywords("na.rm")
    if not "everything".startswith(use):
        named.setdefault("na_rm", literal(True))
    fact = FLOAT if are_vectors else FLOATS.but(given="data")
    if a.function != "var" and len(parts) == 2 and all(x.effects for x in parts):
        a.record = a.record._replace(formals="y x use method")  # the order in which R draws them
        return helper(a.function, fact, y=parts[1], x=parts[0], **named)
    return helper(a.function, fact, *parts, **named)


@rule("min max range", "... na.rm")
def _extreme(a: Arguments) -> Expr:
    parts, name, named = [*map(stripped, a.unnamed())], a.function, a.keywords("na.rm")
    facts = [part.fact for part in parts]
    if any(fact.mode == "text" for fact in facts):
        raise Unsupported("the order of text depends on R's locale")
    is_clear = bool(facts) and all(f.is_real and f.finite and f.size.least for f in facts)
    fact = FLOAT.but(integer=all(f.integer for f in facts) or None, given=source_of(facts))
    if any(f.mode == "column" for f in facts):
        fact = fact.but(mode="column")
    if is_clear:
        span = _span(name, [f.span for f in facts])
        fact = fact.but(finite=True, whole=all(f.whole for f in facts), span=span)
    if name == "range":
        return helper("range_", fact.shaped(exactly(2)), *parts, **named)
    has_values = any(f.size.least or (a.t.may_assume and f.given) for f in facts)
    if len(parts) == 1 and facts[0].is_real and has_values and (is_clear or not named):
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
    x, function = a["x"], _RUNNING.get(a.function, f"np.{a.function}")
    given = x.fact
    fact = _one_of(given, finite=given.finite, whole=given.whole, shape=(given.size,), integer=None)
    if (
        given.is_numpy_number
        and given.is_vector
        and (a.function in _RUNNING or not _may_decide(a, given))
    ):
        if given.dtype not in ("int", "real") or (given.given and a.function == "cumsum"):
            return call(function, fact.but(dtype=given.dtype), x)
        return call(function, fact, as_float(x))  # since ints would overflow in silence
    if not (given.is_bare and given.mode in ("number", "logical")):
        fact = fact.but(shape=None, wrap="any")
    if a.function in _RUNNING:
        return helper("cumulative", fact, reference(function), x)
    return helper(a.function, fact, x)


@rule("colMeans rowMeans colSums rowSums", "x na.rm")
def _margins(a: Arguments) -> Expr:
    x, axis = a["x"], int(a.function.startswith("row"))
    given, method = x.fact, "mean" if a.function.endswith("Means") else "sum"
    is_plain = given.is_real and given.is_matrix and not _may_decide(a, given)
    if is_plain and given.shape and "na.rm" not in a:
        fact = floats(given.shape[1 - axis], finite=given.finite and given.shape[axis].least > 0)
        x = x if given.dtype == "float" or method == "mean" else as_float(x)
        return py(f"{{}}.{method}(axis={axis})", fact.but(given=given.given), x)
    fact = _one_of(given if given.mode == "number" else FLOAT, shape=(ANY_LENGTH,))
    if given.wrap:
        fact = fact.but(shape=None, wrap="any")
    return helper(a.function, fact.but(given="data"), x, **a.keywords("na.rm"))


@rule("sort", "x decreasing")
def _sort(a: Arguments) -> Expr:
    given = (x := a["x"]).fact
    if given.is_real and given.is_vector and given.finite and "decreasing" not in a:
        return call("np.sort", given.shaped(given.size), x)
    size = Span(exactly(0).low, given.size.high)  # R drops NA
    fact = given.shaped(size) if given.is_vector else given.loosened()
    return helper("sort", fact, x, **a.keywords("decreasing"))


@rule("IQR", "x", "stats")
def _interquartile(a: Arguments) -> Expr:
    x = numbers(a["x"])
    return call("scipy.stats.iqr", FLOAT, as_float(x) if x.fact.mode == "logical" else x)


def _distinct(x: Fact) -> Fact:
    return x.loosened().shaped(ANY_LENGTH) if x.rank in (0, 1) else Fact(given=x.given)


def _positions(x: Fact) -> Fact:
    return count(Span(exactly(1).low, x.size.high)).shaped(x.size)


define("order", "base.order", "... decreasing", gives=of_first(_positions))
define("quantile", "base.quantile", "x probs na.rm", package="stats", gives=NAMED)
define("unique", "base.unique", "x", gives=of_first(_distinct))
define("table", "base.table", "x", gives=Fact("number", kind="table"))
