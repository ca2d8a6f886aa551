"""Vectors that follow a pattern."""

import ast
import math

from ..arguments import Arguments
from ..forms.ranges import arange, colon, counting
from ..forms.values import as_int, as_length, unnamed
from ..knowing.bounds import ANY_LENGTH
from ..knowing.facts import ATOMIC, LIST, SOME, TEXT, TRUTH, Fact, floats
from ..python.expressions import Expr, Unsupported, call, helper, is_na, listing, number, plus, py
from ..python.tidy import as_list
from ..records import rule
from .asking import length_of


def filled(value: Expr, sizes: list[Expr]) -> Expr | None:
    """An array of one number. Whole ones are held as floats, since they may be given fractions."""
    is_truth = isinstance(value.constant, bool)
    if not (value.fact.is_scalar and (value.fact.is_real or is_truth or is_na(value))):
        return None
    lengths, spans = zip(*map(as_length, sizes), strict=True)
    shape = lengths[0] if len(sizes) == 1 else listing(lengths, kind=ast.Tuple)
    fact = value.fact.shaped(*spans).but(dtype="float", given="")
    if value.effects and shape.effects:
        return None
    if is_truth:
        return call("np.full", fact.but(dtype="int"), shape, value)
    if is_na(value):
        return call("np.full", floats(*spans), shape, number(math.nan))
    if value.constant in (0, 1):
        return call("np.ones" if value.constant else "np.zeros", fact, shape)
    template = "np.full({}, {})" if value.fact.dtype == "float" else "np.full({}, {}, float)"
    return py(template, fact, shape, value)


@rule("rep rep.int rep_len", "x times length.out each")
def _rep(a: Arguments) -> Expr:
    x, counts = a["x"], a.keywords("times each length.out")
    if a.function == "rep" and x.fact.kind == "dict" and x.fact.fields:
        raise Unsupported("rep of a list with names is not translated: the names would repeat")
    if a.function != "rep" and x.fact.wrap in ("any", "names"):  # only rep keeps names
        x = helper("as_vector", Fact(given=x.fact.given), x).sharing(x)
    if a.function == "rep_len":
        counts = {"length_out": next(iter(counts.values()), number(0))}
    if len(counts) == 1 and (n := unnamed(next(iter(counts.values())))).fact.is_scalar:
        if found := filled(x, [n]):
            return found
        if x.fact.is_vector and not x.fact.wrap and "length_out" not in counts:
            n, span = as_length(n)
            function = "np.tile" if "times" in counts else "np.repeat"
            fact = x.fact.shaped(x.fact.size.times(span))
            return call(function, fact, x._replace(node=as_list(x.node)), n)
    fact = x.fact.loosened()
    found = helper("rep", fact.shaped(ANY_LENGTH) if fact.is_bare else fact, x, **counts)
    return found if fact.mode in ATOMIC else found.sharing(x)


@rule("numeric double integer logical character", "length")
def _empty(a: Arguments) -> Expr:
    return _of_mode(a.function, a.get("length") or number(0))


@rule("vector", "mode length")
def _vector(a: Arguments) -> Expr:
    return _of_mode(str(a.constant("mode", "logical")), a.get("length") or number(0))


def _of_mode(mode: str, size: Expr) -> Expr:
    n, span = as_length(size)
    if mode == "list":
        return py("[None] * {}", LIST, n)
    if mode == "character":
        return py("np.full({}, '', object)", TEXT.shaped(span), n)
    if mode == "logical":
        return py("np.zeros({}, bool)", TRUTH.shaped(span), n)
    if mode not in ("numeric", "double", "integer"):
        raise Unsupported(f"a vector of mode {mode} is not translated")
    return call("np.zeros", number(0).fact.shaped(span).but(dtype="float", integer=None), n)


@rule("seq_len", "length.out")
def _seq_len(a: Arguments) -> Expr:
    return counting(a["length.out"])


@rule("seq_along", "along.with")
def _seq_along(a: Arguments) -> Expr:
    return counting(length_of(a["along.with"]))


@rule("seq seq.int", "from to by length.out along.with")
def _seq(a: Arguments) -> Expr:
    given = {name: unnamed(x) for name, x in a.keywords("from to by length.out").items()}
    if "along.with" in a:
        given["length_out"] = length_of(a["along.with"])
    are_plain = all(each.fact.is_scalar and each.fact.is_real for each in given.values())
    first, last, step, size = map(given.get, ("from_", "to", "by", "length_out"))
    if len(given) == 1 and first and are_plain:
        return colon(number(1), first)
    if len(given) == 1 and size and size.fact.whole:
        return counting(size)
    if len(given) == 2 and first and last:
        return colon(first, last)
    if len(given) == 3 and first and last and are_plain:
        if size and size.fact.whole:
            n, length = as_length(size)
            return call("np.linspace", _between(first, last).shaped(length), first, last, n)
        if step and _is_run(first, last, step):
            fact = _between(first, last).but(dtype="int", whole=True, integer=False)
            limits = as_int(first), plus(as_int(last), 1), as_int(step)
            return colon(first, last) if step.constant == 1 else arange(fact, *limits)
    return _any_sequence(given, are_plain)


def _is_run(first: Expr, last: Expr, step: Expr) -> bool:
    """Whether it rises by whole numbers, as np.arange counts exactly."""
    is_whole = first.fact.whole and last.fact.whole and step.fact.whole
    return is_whole and step.fact.span.least > 0 and first.fact.span.at_most(last.fact.span)


def _between(first: Expr, last: Expr) -> Fact:
    return floats(SOME, finite=True).but(span=first.fact.span.hull(last.fact.span), integer=None)


def _any_sequence(given: dict[str, Expr], are_plain: bool) -> Expr:
    first, last, step, size = map(given.get, ("from_", "to", "by", "length_out"))
    fact = _between(first, last) if first and last and are_plain else floats(SOME, finite=True)
    is_whole = bool(first and step and first.fact.whole and step.fact.whole)
    fact = fact.but(dtype="real", whole=is_whole, integer=None)
    if size:
        is_count = size.fact.whole and size.fact.is_scalar
        fact = fact.shaped(as_length(size)[1] if is_count else ANY_LENGTH)
    leading = [given.pop(name) for name in ("from_", "to") if first and name in given]
    return helper("seq", fact, *leading, **given)
