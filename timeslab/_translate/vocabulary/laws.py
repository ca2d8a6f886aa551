"""The laws of probability: their draws are ours, from R's stream, and the rest is SciPy's."""

import functools

from ..arguments import Arguments
from ..forms.operators import arithmetic
from ..forms.values import as_length, numbers, operand
from ..knowing.bounds import ANY_LENGTH, NOT_NEGATIVE, Span, exactly
from ..knowing.facts import FLOAT, Fact, count, floats
from ..python.expressions import Expr, Unsupported, attribute, call, helper, number, py, reference
from ..records import rule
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
define("set.seed", "timeslab.set_seed", "seed", is_random=True)

# SciPy's name, and R's parameters with SciPy's for each.
_LAWS = {
    "norm": ("norm", {"mean": "loc", "sd": "scale"}), "t": ("t", {"df": "df"}),
    "chisq": ("chi2", {"df": "df"}), "f": ("f", {"df1": "dfn", "df2": "dfd"}),
    "binom": ("binom", {"size": "n", "prob": "p"}), "pois": ("poisson", {"lambda": "mu"}),
    "exp": ("expon", {"rate": "scale"}),
    "gamma": ("gamma", {"shape": "a", "rate": "scale", "scale": "scale"}),
    "beta": ("beta", {"shape1": "a", "shape2": "b"}),
    "unif": ("uniform", {"min": "loc", "max": "scale"}),
    "cauchy": ("cauchy", {"location": "loc", "scale": "scale"}),
}  # fmt: skip
_USUAL = {"loc": 0, "scale": 1}
_DISCRETE = ("binom", "poisson")


def broadcast(function: str | Expr, *parts: Expr, **named: Expr) -> Expr:
    """For SciPy, which broadcasts where R recycles, and knows no labels."""
    vectors = [x.fact for x in (*parts, *named.values()) if not x.fact.is_scalar]
    if len(vectors) > 1 and any((x.rank or 0) > 1 for x in vectors):
        raise Unsupported("a matrix and a vector together are not translated here")
    fact = FLOAT.but(given=source_of(vectors))
    if vectors:
        fact = fact.but(shape=vectors[0].shape if len(vectors) == 1 else None)
    plain = {name: numbers(value) for name, value in named.items()}
    return call(function, fact, *map(numbers, parts), **plain)


def _parameters(a: Arguments, law: str, spelt: dict[str, str]) -> dict[str, Expr]:
    """SciPy's: rate = 2 is scale=1 / 2, and min = 1, max = 3 is loc=1, scale=3 - 1."""
    t, named = a.t, {}
    for name in (name for name in spelt if name in a):
        value = operand(t, a[name])
        named[spelt[name]] = arithmetic(t, "/", number(1), value) if name == "rate" else value
    if law == "uniform" and named:
        named["scale"] = arithmetic(t, "-", a.get("max") or number(1), a.get("min") or number(0))
    return {name: value for name, value in named.items() if value.constant != _USUAL.get(name)}


def _method(a: Arguments, law: str, x: Fact) -> str:
    """SciPy's: pnorm(x, lower.tail = FALSE, log.p = TRUE) is norm.logsf(x)."""
    kind, is_lower = a.function[0], a.constant("lower.tail", True)
    is_log = a.constant("log" if kind == "d" else "log.p")
    if kind == "q":
        if is_log or (law in _DISCRETE and x.span.least <= 0):
            raise Unsupported(f"{a.function} is not translated for these probabilities")
        return "ppf" if is_lower else "isf"
    density, tail = "pmf" if law in _DISCRETE else "pdf", "cdf" if is_lower else "sf"
    method = density if kind == "d" else tail
    return f"log{method}" if is_log else method


def _law(a: Arguments) -> Expr:
    kind, (law, spelt) = a.function[0], _LAWS[a.function[1:]]
    x, named = operand(a.t, a[{"d": "x", "p": "q", "q": "p"}[kind]]), _parameters(a, law, spelt)
    method, family = _method(a, law, x.fact), reference(f"scipy.stats.{law}")
    if x.fact.wrap and not x.effects and all(value.fact.is_scalar for value in named.values()):
        frozen = attribute(call(family, FLOAT, **named) if named else family, method, FLOAT)
        fact = FLOAT.laid_out_as(x.fact)  # with the names or times of x
        if x.fact.wrap == "names":
            return py("{}.map({})", fact, x, frozen)
        return helper("mapped", fact, frozen, x)
    found = broadcast(attribute(family, method, FLOAT), x, **named)
    is_inside = kind != "q" or (x.fact.span.least > 0 and x.fact.span.most < 1)
    are_finite = all(each.fact.finite for each in (x, *named.values()))
    are_proper = all(name == "loc" or each.fact.span.least > 0 for name, each in named.items())
    is_tame = law in ("norm", "t") and not method.startswith("log")
    return found.holding(found.fact.but(finite=is_tame and is_inside and are_finite and are_proper))


for _name, (_, _own) in _LAWS.items():
    # R's t, chi-squared, F and beta have ncp next, which the rule does not read.
    _formals = " ".join([*_own, "ncp"] if _name in ("t", "chisq", "f", "beta") else _own)
    rule(f"d{_name}", f"x {_formals} log", "stats")(_law)
    rule(f"p{_name}", f"q {_formals} lower.tail log.p", "stats")(_law)
    rule(f"q{_name}", f"p {_formals} lower.tail log.p", "stats")(_law)
