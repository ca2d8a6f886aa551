"""What is known of a library function's result, given its arguments by our names for them."""

from __future__ import annotations

import math
from collections.abc import Callable

from .. import code
from ..code import Expr
from ..forms.values import as_length
from ..knowing.bounds import ANY_LENGTH, Span, between, exactly
from ..knowing.facts import FLOAT, NAMED, TEXT, THIN, UNKNOWN, Fact, floats
from ..knowing.results import result
from ..translator import Translator

Known = Callable[[Translator, dict[str, Expr]], Fact]


def count_of(t: Translator, values: dict[str, Expr], name: str = "n") -> Span:
    n = values.get(name)
    return as_length(t, n)[1] if n and n.fact.is_scalar else ANY_LENGTH


def _draws(t: Translator, values: dict[str, Expr]) -> Fact:
    return floats(count_of(t, values), finite=True)


def _counts(t: Translator, values: dict[str, Expr]) -> Fact:
    return _draws(t, values)._replace(whole=True, span=between(0, math.inf), integer=True)


def _sampled(t: Translator, values: dict[str, Expr]) -> Fact:
    x = values["x"].fact if "x" in values else UNKNOWN
    size = count_of(t, values, "size") if "size" in values else None
    if x.is_scalar and x.is_real and x.span.least >= 1:
        numbers = Fact(
            "number", None, "", "int", Span(exactly(1).low, x.span.high), True, True, integer=True
        )
        return numbers.shaped(size or (x.span if x.whole else ANY_LENGTH))
    return (
        x.shaped(size or x.size)
        if x.is_vector and x.size.least > 1
        else Fact(wrap="" if x.wrap != "any" else "any")
    )


def series(
    fact: Fact, origin: object = None, size: Span | None = None, finite: bool | None = None
) -> Fact:
    """A time series made from `fact`, which has one column only if it is seen to."""
    shape = (size or fact.size,) if fact.rank in (0, 1) else None
    found = floats(finite=fact.finite if finite is None else finite)
    return found._replace(shape=shape, wrap="ts", origin=origin)


def _first(values: dict[str, Expr]) -> Fact:
    return next(iter(values.values())).fact if values else UNKNOWN


def _simulated(t: Translator, values: dict[str, Expr]) -> Fact:
    model = values["model"].fact if "model" in values else UNKNOWN
    is_stationary = (model.kind == "dict" and "order" not in dict(model.fields)) or (
        "model" in values and values["model"].code == "[]"
    )
    size = count_of(t, values)
    return series(
        floats(size if is_stationary else Span(size.low, ANY_LENGTH.high), finite=True),
        1 if is_stationary else None,
    )


def _timed(t: Translator, values: dict[str, Expr]) -> Fact:
    x = _first(values)
    is_cut = {"start", "end"} <= values.keys()
    return series(
        x, 1 if len(values) == 1 else None, between(1, ANY_LENGTH.most) if is_cut else None
    )


def _clock(fact: Fact) -> object:
    return fact.origin if fact.wrap == "ts" else 1 if fact.wrap == "" else None


def _differenced(t: Translator, values: dict[str, Expr]) -> Fact:
    x, one = _first(values), code.number(1)
    if not (x.is_vector and x.is_real):
        return Fact("number", dtype="float", numpy=True)
    lost = values.get("lag", one).fact.span.times(values.get("differences", one).fact.span)
    if not lost.plus(1).at_most(x.size):
        return floats(ANY_LENGTH, finite=x.finite)._replace(wrap="" if x.wrap == "" else "any")
    return floats(x.size.minus(lost), finite=x.finite)._replace(wrap=x.wrap)


def _correlations(first: int) -> Known:
    def known(t: Translator, values: dict[str, Expr]) -> Fact:
        x, size = _first(values), between(1, ANY_LENGTH.most)
        if x.rank != 1:
            return result("Acf")
        most = values["lag_max"].fact.span if "lag_max" in values else None
        if most is None and x.size.value:
            most = exactly(min(math.floor(10 * math.log10(x.size.value)), x.size.value - 1))
        is_partial = first or ("type" in values and not values["type"].code.startswith('"c'))
        if (
            most
            and most.plus(1).at_most(x.size)
            and values.get("lag_max", code.number(1)).fact.whole
        ):
            size = most.plus(between(0, 1)) if is_partial and not first else most.plus(1 - first)
        lags = floats(size.pinned(), finite=True)._replace(origin=THIN)
        return result("Acf", acf=lags._replace(finite=x.finite), lag=lags._replace(dtype="real"))

    return known


def _fitted(t: Translator, values: dict[str, Expr]) -> Fact:
    x = _first(values)
    return result(
        "ArimaFit",
        residuals=series(
            x._replace(shape=(x.size,)), _clock(x), finite=x.finite and "xreg" not in values
        ),
    )


def _autoregression(t: Translator, values: dict[str, Expr]) -> Fact:
    x = _first(values)
    if x.rank != 1 or "na_action" in values:
        return result("ArFit")
    finite = FLOAT._replace(finite=True, numpy=False)
    errors = floats(x.size)._replace(wrap=x.wrap, origin=x.origin)
    return result(
        "ArFit", ar=floats(ANY_LENGTH, finite=True), var_pred=finite, x_mean=finite, resid=errors
    )


def _residuals(t: Translator, values: dict[str, Expr]) -> Fact:
    fit = _first(values)
    return (
        floats(ANY_LENGTH, finite=True)
        if fit.kind == "LmFit"
        else dict(fit.fields).get("residuals", UNKNOWN)
    )


def _times(t: Translator, values: dict[str, Expr]) -> Fact:
    x = _first(values)
    return series(floats(x.size if x.rank == 1 else ANY_LENGTH), _clock(x), finite=True)


def _stretch(t: Translator, values: dict[str, Expr]) -> Fact:
    x, is_plain = _first(values), values.keys() <= {"x", "start", "end"}
    return series(x, None, between(1, ANY_LENGTH.most), x.finite and is_plain)


def _summed(t: Translator, values: dict[str, Expr]) -> Fact:
    x = _first(values)
    return floats(ANY_LENGTH)._replace(wrap=x.wrap) if x.is_vector else NAMED


def _path(t: Translator, values: dict[str, Expr]) -> Fact:
    return result("Realisation", x=floats(count_of(t, values), finite=True))


SIMULATING = ("ardt", "armadt", "wn", "rw")
FACTS: dict[str, Known] = {
    **dict.fromkeys(["rnorm", "runif", "rexp", "rchisq", "rt", "wn", "rw"], _draws),
    **dict.fromkeys(["rbinom", "rpois"], _counts),
    **dict.fromkeys(["ardt", "armadt"], _path),
    **dict.fromkeys(["ar", "ar.yw", "ar.burg", "ar.ols", "ar.mle"], _autoregression),
    **dict.fromkeys(["residuals", "resid", "fitted"], _residuals),
    **dict.fromkeys(["ARMAacf", "ARMAtoMA"], lambda t, v: floats(ANY_LENGTH, finite=True)),
    **dict.fromkeys(["start", "end"], lambda t, v: floats(between(1, 2), finite=True)),
    **dict.fromkeys(["time", "cycle"], _times),
    **dict.fromkeys(["window", "aggregate"], _stretch),
    "sample": _sampled, "arima.sim": _simulated, "ts": _timed, "diff": _differenced,
    "acf": _correlations(0), "pacf": _correlations(1), "arima": _fitted,
    "lag": lambda t, v: series(_first(v)),
    "filter": lambda t, v: series(_first(v), _clock(_first(v)), finite=False),
    "diffinv": _summed,
    "polyroot": lambda t, v: Fact("number", (ANY_LENGTH,), "", "complex", finite=True, numpy=True),
    "coef": lambda t, v: NAMED,
    "factor": lambda t, v: Fact(kind="factor"),
    "rgb": lambda t, v: TEXT if all(x.fact.is_scalar for x in v.values()) else UNKNOWN,
    "par": lambda t, v: UNKNOWN,
    "boxplot": lambda t, v: UNKNOWN,
    "barplot": lambda t, v: NAMED._replace(wrap=""),
}  # fmt: skip
