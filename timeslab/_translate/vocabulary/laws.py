"""The laws of probability: their draws, from R's stream, and their functions."""

import functools

from ..arguments import Arguments
from ..forms.values import as_length
from ..knowing.bounds import ANY_LENGTH, NOT_NEGATIVE, Span, exactly
from ..knowing.facts import FLOAT, FLOATS, UNKNOWN, Fact, count, floats
from ..python.expressions import Expr, helper
from ..records import every, rule
from ._defining import Values, define, source_of, whole


def count_of(values: dict[str, Expr], name: str = "n") -> Span:
    """The length that an argument asks for."""
    n = values.get(name)
    return as_length(n)[1] if n and n.fact.is_scalar else ANY_LENGTH


def draws(values: Values) -> Fact:
    return floats(count_of(values), finite=True)


def _counts(values: Values) -> Fact:
    return draws(values).but(whole=True, span=NOT_NEGATIVE, integer=True)


def _sampled(values: Values) -> Fact:
    x, size = values.first, count_of(values, "size") if "size" in values else None
    if x.is_scalar and x.is_real and x.span.least >= 1:
        each = count(Span(exactly(1).low, x.span.high))
        return each.shaped(size or (x.span if x.whole else ANY_LENGTH))
    if x.is_vector and x.size.least > 1:
        return x.shaped(size or x.size)
    return Fact(wrap="" if x.is_bare else "any")


_random = functools.partial(define, package="stats", convert={"n": whole}, is_random=True)
for _name in ("rnorm", "runif", "rexp", "rchisq", "rt"):
    _random(_name, f"timeslab.{_name}", gives=draws)
for _name in ("rbinom", "rpois"):
    _random(_name, f"timeslab.{_name}", gives=_counts)
define("sample", "timeslab.sample", gives=_sampled, is_random=True)
(_SAMPLE,) = every("sample")
define("set.seed", "timeslab.set_seed", "seed", is_random=True)


@rule("sample", _SAMPLE.formals, python=_SAMPLE.python, is_random=True)
def _sample(a: Arguments) -> Expr:
    if "x" not in a or (x := a["x"]).fact.is_bare:
        return _SAMPLE.rule(a)
    return helper("sample", UNKNOWN, x, **a.keywords("size replace prob")).sharing(x)


_LAWS = {
    "norm": "mean sd", "t": "df ncp", "chisq": "df ncp", "f": "df1 df2 ncp", "binom": "size prob",
    "pois": "lambda", "exp": "rate", "gamma": "shape rate scale", "beta": "shape1 shape2 ncp",
    "unif": "min max", "cauchy": "location scale",
}  # fmt: skip
_OPTIONS = ("log", "log_p", "lower_tail")


def in_parallel(parts: list[Fact]) -> Fact:
    """Of floats that have the shape and labels of the first of the longest."""
    vectors, given = [x for x in parts if not x.is_scalar], source_of(parts)
    if not vectors:
        return FLOAT.but(given=given)
    if len(vectors) == 1 and vectors[0].is_array:
        x = vectors[0]
        if x is parts[0] or x.size.least > 1:
            return FLOAT.laid_out_as(x)
    return FLOATS.but(given=given, wrap="any" if any(x.wrap for x in vectors) else "")


def _of_a_law(values: Values, is_tame: bool = False, is_quantile: bool = False) -> Fact:
    """A tame law's values are finite for all finite x, if its scale or degrees are positive."""
    facts = {name: x.fact for name, x in values.items() if name not in _OPTIONS}
    x, *_ = facts.values() or [FLOATS]
    is_inside = not is_quantile or (x.span.least > 0 and x.span.most < 1)
    are_proper = all(each.span.least > 0 for name, each in facts.items() if name in ("sd", "df"))
    is_tame &= not values.keys() & {"log", "log_p"} and all(each.finite for each in facts.values())
    return in_parallel([*facts.values()]).but(finite=is_tame and is_inside and are_proper)


for _name, _own in _LAWS.items():
    for _kind, _formals in (
        ("d", "x {} log"),
        ("p", "q {} lower.tail log.p"),
        ("q", "p {} lower.tail log.p"),
    ):
        _gives = functools.partial(
            _of_a_law, is_tame=_name in ("norm", "t"), is_quantile=_kind == "q"
        )
        define(
            _kind + _name,
            f"base.{_kind}{_name}",
            _formals.format(_own),
            package="stats",
            gives=_gives,
        )
