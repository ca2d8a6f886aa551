"""Elementwise functions."""

import contextlib
import math
from collections.abc import Callable

from ..._r_syntax.tree import Call, walk
from ..arguments import Arguments
from ..forms.operators import arithmetic
from ..forms.values import floored, is_taken_on_trust, operand, single
from ..knowing.bounds import ANYWHERE, NOT_NEGATIVE, Span, between, exactly
from ..knowing.facts import ATOMIC, FLOAT, FLOATS, UNKNOWN, Fact, floats
from ..python.expressions import Expr, Unsupported, call, helper, is_na, number, py, reference
from ..records import rule
from ..translator import Translator
from .laws import in_parallel

# NumPy's name, and the bounds of its values; or, if it only rises, Python's, to carry bounds over.
_ELEMENTWISE: dict[str, tuple[str, Callable[[float], float] | Span | None]] = {
    "sqrt": ("sqrt", math.sqrt), "exp": ("exp", math.exp), "log10": ("log10", math.log10),
    "log2": ("log2", math.log2), "log1p": ("log1p", math.log1p), "expm1": ("expm1", math.expm1),
    "log": ("log", math.log), "floor": ("floor", math.floor), "ceiling": ("ceil", math.ceil),
    "trunc": ("trunc", math.trunc), "atan": ("arctan", math.atan), "tanh": ("tanh", math.tanh),
    "sinh": ("sinh", math.sinh), "asin": ("arcsin", math.asin), "atanh": ("arctanh", math.atanh),
    "cos": ("cos", between(-1, 1)), "sin": ("sin", between(-1, 1)),
    "sign": ("sign", between(-1, 1)),
    "tan": ("tan", ANYWHERE), "cosh": ("cosh", NOT_NEGATIVE), "abs": ("abs", NOT_NEGATIVE),
    "Mod": ("abs", NOT_NEGATIVE), "Re": ("real", ANYWHERE), "Im": ("imag", ANYWHERE),
    "Arg": ("angle", ANYWHERE), "Conj": ("conj", ANYWHERE), "acos": ("arccos", None),
}  # fmt: skip
_WHOLE = ("floor", "ceiling", "trunc", "sign")
_REAL = ("abs", "Mod", "Re", "Im", "Arg")
_KEEPS_INTS = (*_WHOLE, "abs", "Mod", "Re", "Im", "Conj")
_LOSING_LABELS = ("np.real", "np.imag", "np.angle")
_SPECIAL = {"gamma": "gamma", "lgamma": "gammaln", "digamma": "digamma"}


def mapped(t: Translator, function: str, x: Expr, fact: Fact) -> Expr:
    """`fact` speaks of the values; the shape and the labels are those of x."""
    given = x.fact
    fact = fact.laid_out_as(given).but(numpy=True, mode="number")
    has_numbers = (given.is_number and given.dtype != "any") or is_taken_on_trust(t, x)
    if has_numbers and function not in _LOSING_LABELS:
        return call(function, fact, x)
    if has_numbers and not given.wrap:
        return call(function, fact, x).sharing(x)
    if given.mode not in ("number", "logical") or given.nullable:
        fact = fact.but(shape=None, wrap="any")
    return helper("mapped", fact, reference(function), x)


def _bounds(name: str, given: Fact) -> Span | None:
    """None if the result may not be finite."""
    bounds = _ELEMENTWISE[name][1]
    if bounds is None or not given.finite or given.dtype == "any":
        return None
    if isinstance(bounds, Span):
        return bounds
    with contextlib.suppress(ValueError, OverflowError):
        ends = (given.span.least, given.span.most)
        low, high = (end if name in _WHOLE and math.isinf(end) else bounds(end) for end in ends)
        slack = 0 if name in (*_WHOLE, "sqrt") else 1e-12  # NumPy's last digit may not be C's
        return between(low - slack * abs(low), high + slack * abs(high))
    return None


def _elementwise(t: Translator, name: str, x: Expr) -> Expr:
    x = operand(t, x)
    given, span = x.fact, _bounds(name, x.fact)
    dtype = "real" if name in _KEEPS_INTS and given.dtype in ("int", "real") else "float"
    if given.dtype in ("any", "complex") and given.mode != "logical" and name not in _REAL:
        dtype = "real" if is_taken_on_trust(t, x) and given.dtype == "any" else given.dtype
        span = None
    if name == "floor" and (exact := floored(x)):
        return exact.holding(exact.fact.but(integer=False))
    fact = Fact(dtype=dtype, integer=given.integer and name == "abs")
    if span:
        whole = name in _WHOLE or (given.whole and name == "abs")
        fact = fact.but(span=span, whole=whole, finite=True)
    return mapped(t, f"np.{_ELEMENTWISE[name][0]}", x, fact)


@rule(" ".join(_ELEMENTWISE.keys() - {"log"}), "x")
def _function(a: Arguments) -> Expr:
    return _elementwise(a.t, a.function, a["x"])


@rule("log", "x base")
def _log(a: Arguments) -> Expr:
    t, x, base = a.t, a["x"], a.get("base")
    if base is None or base.constant in (10, 2):
        return _elementwise(t, f"log{base.constant if base else ''}", x)
    return arithmetic(t, "/", _elementwise(t, "log", x), _elementwise(t, "log", base))


@rule("gamma lgamma digamma factorial", "x")
def _special(a: Arguments) -> Expr:
    x = arithmetic(a.t, "+", a["x"], number(1)) if a.function == "factorial" else a["x"]
    if a.function != "lgamma" and not x.fact.span.excludes_zero:  # where SciPy's are infinite
        return helper(_SPECIAL.get(a.function, "gamma"), in_parallel([x.fact]), x)
    return mapped(a.t, f"scipy.special.{_SPECIAL.get(a.function, 'gamma')}", x, FLOAT)


@rule("choose", "n k")
def _choose(a: Arguments) -> Expr:
    n, k = a["n"], a["k"]
    if not (n.fact.whole and k.fact.whole and n.fact.span.least >= 0):
        raise Unsupported("choose is translated only for whole numbers")
    if not _do_broadcast(n, k):
        raise Unsupported("choose is translated only for plain numbers, or one vector")
    found = call("scipy.special.comb", in_parallel([n.fact, k.fact]), n, k)
    return call("np.round", found.fact, found)


def _do_broadcast(a: Expr, b: Expr) -> bool:
    """Whether NumPy's way with the two is R's."""
    x, y = a.fact, b.fact
    fit = x.is_scalar or y.is_scalar or x.has_shape_of(y)
    return fit and all(each.is_real and not each.wrap for each in (x, y))


@rule("atan2", "y x")
def _atan2(a: Arguments) -> Expr:
    y, x = a["y"], a["x"]
    function = "np.arctan2" if _do_broadcast(y, x) else "base.atan2"
    return call(function, in_parallel([y.fact, x.fact]), y, x)


@rule("complex", "length.out real imaginary")
def _complex(a: Arguments) -> Expr:
    unit = py("1j", Fact("number", (), "", "complex"))
    real, imaginary = (_flat(a.get(part) or number(0)) for part in ("real", "imaginary"))
    if any(is_na(part) for part in (real, imaginary)):
        raise Unsupported("a complex number of which only one part is NA is not translated")
    return arithmetic(a.t, "+", real, arithmetic(a.t, "*", unit, imaginary))


def _flat(x: Expr) -> Expr:
    if x.fact.rank in (0, 1) and not x.fact.wrap:
        return x
    return helper("as_numeric", floats(x.fact.size).but(given=x.fact.given), x)


def _nearest_whole(span: Span) -> Span:
    if span.value is not None:
        return exactly(round(span.value))
    return span.plus(between(-0.5, 0.5)).older_than(0)


@rule("round signif", "x digits")
def _round(a: Arguments) -> Expr:
    x, digits = a["x"], a.get("digits")
    given = x.fact
    dtype = given.dtype if given.dtype in ("any", "complex") else "float"
    fact = Fact("number", dtype=dtype, finite=given.finite, numpy=True, integer=given.integer)
    if a.function == "round" and (digits is None or digits.constant == 0):
        fact = fact.but(span=_nearest_whole(given.span), whole=given.finite)
        if given.is_real:
            return mapped(a.t, "np.round", x, fact.but(dtype=given.dtype))
    if given.is_number and (digits is None or digits.fact.is_scalar):
        fact = fact.laid_out_as(given)
    else:
        fact = (UNKNOWN if given.kind == "frame" else fact).but(given=given.given)
    function = "round_" if a.function == "round" else "signif"
    return helper(function, fact, *a.keywords("x digits").values())


@rule("pmin pmax", "... na.rm")
def _parallel(a: Arguments) -> Expr:
    if not (parts := a.unnamed()) or any(x.fact.kind == "frame" for x in parts):
        raise Unsupported(f"{a.function} is translated only for vectors and matrices")
    return helper(a.function, FLOATS.but(integer=None), *parts, **a.keywords("na.rm"))


def _must_wait(a: Arguments, side: str) -> bool:
    """Whether it matters that R evaluates a side of ifelse only if some of it is chosen."""
    heads = {node.head for node in walk(a.node(side)) if isinstance(node, Call)}
    if heads & {"<-", "=", "<<-"}:
        raise Unsupported("an assignment within ifelse is not translated; use if")
    may_stop = {"[[", "cat", "print", "warning", "message", "solve", "chol"}
    if not a["test"].fact.is_array:  # one test may guard an index, or a division
        may_stop |= {"[", "$", "/", "%%", "%/%"}
    return bool(a[side].effects or heads & may_stop or any(map(a.t.callee, heads - {""})))


@rule("ifelse", "test yes no")
def _ifelse(a: Arguments) -> Expr:
    test = a["test"]
    with a.t.perhaps():
        yes, no = a["yes"], a["no"]
    if "frame" in (yes.fact.kind, no.fact.kind):
        raise Unsupported(
            "ifelse is not translated for a data frame, of which R takes whole columns"
        )
    waits = [_must_wait(a, side) for side in ("yes", "no")]
    are_there = all(
        x.fact.mode in ATOMIC and x.fact.size.least and not x.fact.kind for x in (yes, no)
    )
    if test.fact.is_truth and test.fact.is_scalar and are_there:
        yes, no = single(yes), single(no)
        return py("{1} if {0} else {2}", yes.fact.join(no.fact), test, yes, no)
    given, each = test.fact, yes.fact.shaped().join(no.fact.shaped())
    sides = (yes.fact, no.fact)
    fits = all(x.is_scalar or (not x.wrap and x.has_shape_of(given)) for x in sides)
    is_clear = given.is_truth and not given.wrap and given.shape is not None
    is_simple = each.is_real or (each.mode == "text" and each.finite)
    if is_clear and fits and is_simple and not any(waits):
        return call("np.where", each.shaped(*given.shape or ()), test, yes, no)
    has_one_mode = yes.fact.mode == no.fact.mode and (given.finite or each.mode == "number")
    fact = each.loosened() if has_one_mode else UNKNOWN
    yes, no = (
        py("lambda: {}", UNKNOWN, x) if w else x for x, w in zip((yes, no), waits, strict=True)
    )
    if given.is_bare and fact.mode == "number" and given.size.least:
        return helper("ifelse", fact.laid_out_as(given), test, yes, no)
    return helper("ifelse", fact.but(shape=None, wrap="any" if given.wrap else ""), test, yes, no)


@rule("fft", "z inverse", "stats")
def _fft(a: Arguments) -> Expr:
    given = (z := a["z"]).fact
    fact = Fact("number", dtype="complex", finite=given.finite, numpy=True).laid_out_as(given)
    if given.is_numpy_number and given.is_vector and not given.wrap and "inverse" not in a:
        return call("np.fft.fft", fact, z)
    return helper("fft", fact, z, **a.keywords("inverse"))
