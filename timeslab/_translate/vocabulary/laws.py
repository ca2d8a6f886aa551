"""The laws of probability: their draws are ours, from R's stream, and the rest is SciPy's."""

from __future__ import annotations

from ..arguments import Arguments
from ..forms.operators import arithmetic
from ..forms.values import as_length, numbers, operand
from ..knowing.bounds import ANY_LENGTH, NOT_NEGATIVE, Span, exactly
from ..knowing.facts import FLOAT, Fact, count, floats
from ..python.expressions import Expr, Unsupported, attribute, call, helper, number, py, reference
from ..records import rule
from ..translator import Translator
from ._defining import Values, define, first, whole


def count_of(values: Values, name: str = "n") -> Span:
    n = values.get(name)
    return as_length(n)[1] if n and n.fact.is_scalar else ANY_LENGTH


def draws(values: Values) -> Fact:
    return floats(count_of(values), finite=True)


def _counts(values: Values) -> Fact:
    return draws(values).but(whole=True, span=NOT_NEGATIVE, integer=True)


def _sampled(values: Values) -> Fact:
    x, size = first(values), count_of(values, "size") if "size" in values else None
    if x.is_scalar and x.is_real and x.span.least >= 1:
        each = count(Span(exactly(1).low, x.span.high))
        return each.shaped(size or (x.span if x.whole else ANY_LENGTH))
    if x.is_vector and x.size.least > 1:
        return x.shaped(size or x.size)
    return Fact(wrap="" if x.is_bare else "any")


for _name, _gives in {
    **dict.fromkeys(["rnorm", "runif", "rexp", "rchisq", "rt"], draws),
    **dict.fromkeys(["rbinom", "rpois"], _counts),
}.items():
    define(
        _name,
        None,
        f"timeslab.{_name}",
        "stats",
        gives=_gives,
        convert={"n": whole},
        is_random=True,
    )
define("sample", None, "timeslab.sample", gives=_sampled, is_random=True)
define("set.seed", "seed", "timeslab.set_seed", is_random=True)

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


def broadcast(
    t: Translator, function: str | Expr, parts: list[Expr], named: Values, finite: bool = False
) -> Expr:
    """For SciPy, which broadcasts where R recycles, and knows no labels."""
    vectors = [x.fact for x in (*parts, *named.values()) if not x.fact.is_scalar]
    if len(vectors) > 1 and any((x.rank or 0) > 1 for x in vectors):
        raise Unsupported("a matrix and a vector together are not translated here")
    shape = vectors[0].shape if len(vectors) == 1 else None if vectors else ()
    fact = FLOAT.but(shape=shape, finite=finite, given=next((x.given for x in vectors), ""))
    plain = {name: numbers(value) for name, value in named.items()}
    return call(function, fact, *(numbers(x) for x in parts), **plain)


def _parameters(a: Arguments, law: str, spelt: dict[str, str]) -> Values:
    t, named = a.t, {}
    for name in (name for name in spelt if name in a):
        value = operand(t, a[name])
        named[spelt[name]] = arithmetic(t, "/", number(1), value) if name == "rate" else value
    if law == "uniform" and named:
        named["scale"] = arithmetic(t, "-", a.get("max") or number(1), a.get("min") or number(0))
    return {name: value for name, value in named.items() if value.constant != _USUAL.get(name)}


def _law(a: Arguments) -> Expr:
    kind, (law, spelt) = a.function[0], _LAWS[a.function[1:]]
    x, named = operand(a.t, a[{"d": "x", "p": "q", "q": "p"}[kind]]), _parameters(a, law, spelt)
    is_lower, is_log = a.constant("lower.tail", True), a.constant("log" if kind == "d" else "log.p")
    is_discrete, span = law in ("binom", "poisson"), x.fact.span
    if kind == "q" and (is_log or (is_discrete and span.least <= 0)):
        raise Unsupported(f"{a.function} is not translated for these probabilities")
    methods = {
        "d": "pmf" if is_discrete else "pdf",
        "p": "cdf" if is_lower else "sf",
        "q": "ppf" if is_lower else "isf",
    }
    method, family = "log" * bool(is_log) + methods[kind], reference(f"scipy.stats.{law}")
    if x.fact.wrap and not x.effects and all(value.fact.is_scalar for value in named.values()):
        frozen = attribute(call(family, FLOAT, **named) if named else family, method, FLOAT)
        fact = FLOAT.laid_out_as(x.fact)  # with the names or times of x
        return (
            py("{}.map({})", fact, x, frozen)
            if x.fact.wrap == "names"
            else helper("mapped", fact, frozen, x)
        )
    is_inside = x.fact.finite and (kind != "q" or (span.least > 0 and span.most < 1))
    are_proper = all(
        v.fact.finite and (n == "loc" or v.fact.span.least > 0) for n, v in named.items()
    )
    finite = is_inside and not is_log and law in ("norm", "t") and are_proper
    return broadcast(a.t, attribute(family, method, FLOAT), [x], named, finite)


for _name, (_, _own) in _LAWS.items():
    # R's t, chi-squared, F and beta have ncp next, which the rule does not read.
    _formals = " ".join([*_own, *["ncp"] * (_name in ("t", "chisq", "f", "beta"))])
    rule(f"d{_name}", f"x {_formals} log", "stats")(_law)
    rule(f"p{_name}", f"q {_formals} lower.tail log.p", "stats")(_law)
    rule(f"q{_name}", f"p {_formals} lower.tail log.p", "stats")(_law)
