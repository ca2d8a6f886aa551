"""Elementwise functions, linear algebra and the laws of probability."""

from __future__ import annotations

import contextlib
import math
from collections.abc import Callable

from .. import code
from ..code import Expr, Unsupported
from ..forms.operators import arithmetic, product
from ..forms.values import numbers
from ..knowing.bounds import ANY_LENGTH, ANYWHERE, NOT_NEGATIVE, Span, between, exactly
from ..knowing.facts import FLOAT, NUMBERS, UNKNOWN, Fact, floats
from ..rows import Arguments, row
from ..translator import Translator
from ._helpers import helper

# NumPy's name, and for a function that only rises, Python's: it carries the bounds over.
_ELEMENTWISE: dict[str, tuple[str, Callable[[float], float] | Span]] = {
    "sqrt": ("sqrt", math.sqrt), "exp": ("exp", math.exp), "log10": ("log10", math.log10),
    "log2": ("log2", math.log2), "log1p": ("log1p", math.log1p), "expm1": ("expm1", math.expm1),
    "log": ("log", math.log), "floor": ("floor", math.floor), "ceiling": ("ceil", math.ceil),
    "trunc": ("trunc", math.trunc), "atan": ("arctan", math.atan), "tanh": ("tanh", math.tanh),
    "sinh": ("sinh", math.sinh), "asin": ("arcsin", math.asin), "atanh": ("arctanh", math.atanh),
    "cos": ("cos", between(-1, 1)), "sin": ("sin", between(-1, 1)),
    "sign": ("sign", between(-1, 1)),
    "tan": ("tan", ANYWHERE), "cosh": ("cosh", NOT_NEGATIVE), "abs": ("abs", NOT_NEGATIVE),
    "Mod": ("abs", NOT_NEGATIVE), "Re": ("real", ANYWHERE), "Im": ("imag", ANYWHERE),
    "Arg": ("angle", ANYWHERE), "Conj": ("conj", ANYWHERE), "acos": ("arccos", lambda _: math.nan),
}  # fmt: skip
_WHOLE = ("floor", "ceiling", "trunc", "sign")
_REAL = ("abs", "Mod", "Re", "Im", "Arg")
_KEEPS_INTS = (*_WHOLE, "abs", "Mod", "Re", "Im", "Conj")
_SPECIAL = {"gamma": "gamma", "lgamma": "gammaln", "factorial": "factorial", "digamma": "digamma"}


def mapped(t: Translator, function: str, x: Expr, fact: Fact) -> Expr:
    """`fact` speaks of the values; the shape and the labels are those of x."""
    given = x.fact
    fact = fact._replace(
        shape=given.shape, wrap=given.wrap, origin=given.origin, numpy=True, mode="number"
    )
    if given.is_numpy_number or (given.is_number and given.dtype == "float"):
        return code.call(function, fact, x, shares=function in ("np.real", "np.imag"))
    is_known = given.mode in ("number", "logical") and not given.nullable
    return t.helper(
        "mapped", fact if is_known else fact._replace(shape=None, wrap="any"), function, x
    )


def _elementwise(t: Translator, name: str, x: Expr) -> Expr:
    (function, bounds), given = _ELEMENTWISE[name], x.fact
    span, finite = (
        bounds if isinstance(bounds, Span) else ANYWHERE,
        given.finite and given.dtype != "any",
    )
    if not isinstance(bounds, Span) and finite:
        finite, ends = False, (given.span.least, given.span.most)
        with contextlib.suppress(ValueError, OverflowError):
            low, high = (
                bounds(end)
                if math.isfinite(end)
                or name in ("sqrt", "exp", "log", "log10", "log2", "log1p", "asin", "atanh")
                else end
                for end in ends
            )
            # NumPy's last digit may not be the C library's.
            slack = 0 if name in (*_WHOLE, "sqrt") else 1e-12
            span, finite = between(low - slack * abs(low), high + slack * abs(high)), low == low
    dtype = "real" if name in _KEEPS_INTS and given.dtype in ("int", "real") else "float"
    if given.dtype in ("any", "complex") and given.mode != "logical" and name not in _REAL:
        dtype, finite = given.dtype, False
    whole = finite and (name in _WHOLE or (given.whole and name == "abs"))
    integer = given.integer and name == "abs"
    found = mapped(
        t,
        f"np.{function}",
        x,
        Fact(
            dtype=dtype,
            span=span if finite else ANYWHERE,
            whole=whole,
            finite=finite,
            integer=integer,
        ),
    )
    return found._replace(floored=x.floored) if name == "floor" else found


@row(" ".join(_ELEMENTWISE.keys() - {"log"}), "x")
def _function(t: Translator, a: Arguments) -> Expr:
    return _elementwise(t, a.function, a["x"])


@row("log", "x base")
def _log(t: Translator, a: Arguments) -> Expr:
    x, base = a["x"], a.get("base")
    if base is None or base.code in ("10", "2"):
        return _elementwise(t, f"log{base.code if base else ''}", x)
    return arithmetic(t, "/", _elementwise(t, "log", x), _elementwise(t, "log", base))


@row(" ".join(_SPECIAL), "x")
def _special(t: Translator, a: Arguments) -> Expr:
    x = arithmetic(t, "+", a["x"], code.number(1)) if a.function == "factorial" else a["x"]
    function = t.names.imported(
        "scipy.special", "gamma" if a.function == "factorial" else _SPECIAL[a.function]
    )
    return mapped(t, function, x, FLOAT)


@row("choose", "n k")
def _choose(t: Translator, a: Arguments) -> Expr:
    n, k = a["n"], a["k"]
    if not (n.fact.whole and k.fact.whole and n.fact.span.least >= 0):
        raise Unsupported("choose is translated only for whole numbers")
    found = _broadcast(t, t.names.imported("scipy.special", "comb"), [n, k], {})
    return code.call("np.round", found.fact, found)


@row("atan2", "y x")
def _atan2(t: Translator, a: Arguments) -> Expr:
    return _broadcast(t, "np.arctan2", [a["y"], a["x"]], {})


@row("complex", "length.out real imaginary")
def _complex(t: Translator, a: Arguments) -> Expr:
    unit = Expr("1j", Fact("number", (), "", "complex"))
    real = a.get("real") or code.number(0)
    return arithmetic(t, "+", real, arithmetic(t, "*", unit, a.get("imaginary") or code.number(0)))


@row("round signif", "x digits")
def _round(t: Translator, a: Arguments) -> Expr:
    x, digits = a["x"], a.get("digits")
    given = x.fact
    is_whole = a.function == "round" and (digits is None or digits.code == "0")
    span = given.span.plus(between(-0.5, 0.5)).older_than(0) if is_whole else ANYWHERE
    span = exactly(round(given.span.value)) if is_whole and given.span.value is not None else span
    dtype = given.dtype if given.dtype in ("any", "complex") else "float"
    fact = Fact(
        "number",
        None,
        "any",
        dtype,
        span,
        is_whole and given.finite,
        given.finite,
        True,
        given.integer,
    )
    if is_whole and given.is_real:
        return mapped(t, "np.round", x, fact._replace(dtype=given.dtype))
    if given.is_number and (digits is None or digits.fact.is_scalar):
        fact = fact._replace(shape=given.shape, wrap=given.wrap, origin=given.origin)
    return t.helper(
        "round_" if a.function == "round" else "signif", fact, x, *[digits] if digits else []
    )


@row("pmin pmax", "...")
def _parallel(t: Translator, a: Arguments) -> Expr:
    if len(given := a.dots()) != 2 or any(name for name, _ in given):
        raise Unsupported(f"{a.function} is translated for two vectors")
    return t.helper(a.function, NUMBERS._replace(dtype="float", integer=None), *a.unnamed())


@row("ifelse", "test yes no")
def _ifelse(t: Translator, a: Arguments) -> Expr:
    test, yes, no = a["test"], a["yes"], a["no"]
    if yes.has_effect or no.has_effect:
        raise Unsupported(
            "R draws each side of ifelse only if it needs it; draw them before the call"
        )
    given, each = test.fact, yes.fact.shaped().join(no.fact.shaped())
    fits = all(
        x.fact.is_scalar or (x.fact.wrap == "" and x.fact.has_shape_of(given)) for x in (yes, no)
    )
    is_clear = (
        given.mode == "logical" and given.finite and given.wrap == "" and given.shape is not None
    )
    if is_clear and fits and (each.is_real or (each.mode == "text" and each.finite)):
        if given.is_scalar:
            return code.made(
                f"{yes.at(code.OR)} if {test.at(code.OR)} else {no.at(code.CHOICE)}",
                yes.fact.join(no.fact),
                test,
                level=code.CHOICE,
            )
        return code.call("np.where", each.shaped(*given.shape or ()), test, yes, no)
    fact = each.loosened() if yes.fact.mode == no.fact.mode and given.finite else UNKNOWN
    return t.helper(
        "ifelse", fact._replace(shape=None, wrap="" if given.wrap == "" else "any"), test, yes, no
    )


@row("t", "x")
def _transpose(t: Translator, a: Arguments) -> Expr:
    x = a["x"]
    if x.fact.wrap != "" or x.fact.shape is None or len(x.fact.shape) > 2:
        return t.helper("t", Fact(x.fact.mode if x.fact.mode == "number" else "any"), x)
    if len(x.fact.shape) == 2:
        return code.suffixed(x, ".T", x.fact.shaped(*x.fact.shape[::-1]), shares=True)
    return t.helper("t", x.fact.shaped(exactly(1), x.fact.size), x)


@row("crossprod", "x y")
def _crossprod(t: Translator, a: Arguments) -> Expr:
    return product(t, t.helper("t", UNKNOWN, a["x"]), a.get("y") or a["x"])


@row("solve", "a b")
def _solve(t: Translator, a: Arguments) -> Expr:
    parts = [a[name] for name in "ab" if name in a]
    fact = Fact("number", integer=False)
    if all(x.fact.is_real and x.fact.wrap == "" for x in parts):
        shape = parts[-1].fact.shape if parts[-1].fact.shape else None
        fact = floats(finite=True)._replace(
            shape=shape if len(parts) == 2 or parts[0].fact.rank == 2 else None
        )
    return t.helper("solve", fact, *parts)


def _square(t: Translator, x: Expr) -> Expr:
    x = numbers(t, x)
    return x if x.fact.rank == 2 else code.call("np.atleast_2d", x.fact, x)


@row("det", "x")
def _det(t: Translator, a: Arguments) -> Expr:
    return code.call("np.linalg.det", FLOAT, _square(t, a["x"]))


@row("chol", "x")
def _chol(t: Translator, a: Arguments) -> Expr:
    x = _square(t, a["x"])
    shape = x.fact.shape if x.fact.rank == 2 and x.fact.shape else (ANY_LENGTH, ANY_LENGTH)
    return code.call(t.names.imported("scipy.linalg", "cholesky"), floats(*shape, finite=True), x)


@row("fft", "z inverse")
def _fft(t: Translator, a: Arguments) -> Expr:
    z, given = a["z"], a["z"].fact
    fact = Fact(
        "number",
        given.shape,
        given.wrap,
        "complex",
        finite=given.finite,
        numpy=True,
        origin=given.origin,
    )
    if given.is_numpy_number and given.is_vector and given.wrap == "" and "inverse" not in a:
        return code.call("np.fft.fft", fact, z)
    return t.helper("fft", fact, z, **({"inverse": a["inverse"]} if "inverse" in a else {}))


def _broadcast(
    t: Translator, function: str, parts: list[Expr], named: dict[str, Expr], finite: bool = False
) -> Expr:
    """For SciPy, which broadcasts where R recycles, and knows no labels."""
    first, *others = [*parts, *named.values()]
    vectors = [x for x in (first, *others) if not x.fact.is_scalar]
    if len(vectors) > 1 and any((x.fact.rank or 0) > 1 for x in vectors):
        raise Unsupported("a matrix and a vector together are not translated here")
    fact = FLOAT._replace(
        shape=vectors[0].fact.shape if len(vectors) == 1 else None if vectors else (), finite=finite
    )
    plain = {name: numbers(t, value) for name, value in named.items()}
    return code.call(function, fact, *(numbers(t, x) for x in parts), shares=False, **plain)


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


def _law(t: Translator, a: Arguments) -> Expr:
    kind, (law, spelt) = a.function[0], _LAWS[a.function[1:]]
    x, named = a[{"d": "x", "p": "q", "q": "p"}[kind]], {}
    for name in (name for name in spelt if name in a):
        value = a[name]
        if name == "rate":
            value = arithmetic(t, "/", code.number(1), value)
        named[spelt[name]] = value
    if law == "uniform" and named:
        named["scale"] = arithmetic(
            t, "-", a.get("max") or code.number(1), a.get("min") or code.number(0)
        )
    is_lower, is_log = (
        a.constant("lower.tail", True),
        a.constant("log" if kind == "d" else "log.p", False),
    )
    is_discrete = law in ("binom", "poisson")
    if kind == "q" and (is_log or (is_discrete and x.fact.span.least <= 0)):
        raise Unsupported(f"{a.function} is not translated for these probabilities")
    method = {
        "d": "pmf" if is_discrete else "pdf",
        "p": "cdf" if is_lower else "sf",
        "q": "ppf" if is_lower else "isf",
    }[kind]
    is_inside = x.fact.finite and (kind != "q" or (x.fact.span.least > 0 and x.fact.span.most < 1))
    finite = (
        is_inside
        and not is_log
        and law in ("norm", "t")
        and all(v.fact.finite and (n == "loc" or v.fact.span.least > 0) for n, v in named.items())
    )
    function = f"{t.names.imported('scipy.stats', law)}.{'log' * bool(is_log)}{method}"
    found = _broadcast(t, function, [x], named, finite)
    if x.fact.wrap == "" or x.has_effect:
        return found
    if not all(value.fact.is_scalar for value in named.values()):
        return found
    # With the names or times of x.
    frozen = code.call(function.rpartition(".")[0], UNKNOWN, shares=False, **named).code
    fact = found.fact._replace(shape=x.fact.shape, wrap=x.fact.wrap)
    return t.helper("mapped", fact, f"{frozen}.{function.rpartition('.')[2]}", x)


for _name, (_, _parameters) in _LAWS.items():
    # R's t, chi-squared, F and beta have ncp next, which no row reads.
    _formals = " ".join([*_parameters, *["ncp"] * (_name in ("t", "chisq", "f", "beta"))])
    row(f"d{_name}", f"x {_formals} log")(_law)
    row(f"p{_name}", f"q {_formals} lower.tail log.p")(_law)
    row(f"q{_name}", f"p {_formals} lower.tail log.p")(_law)

helper(
    "eigen",
    "x",
    "eigen",
    lambda _: Fact(
        "list",
        kind="dict",
        fields=(
            ("values", Fact("number", (ANY_LENGTH,), "")),
            ("vectors", Fact("number", (ANY_LENGTH, ANY_LENGTH), "")),
        ),
    ),
)
