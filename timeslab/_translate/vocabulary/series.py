"""R's stats: time series, and the models that are fitted to them."""

from __future__ import annotations

import functools
import math
from typing import Any

from ..._r_syntax.tree import Name
from ..arguments import Arguments
from ..forms.values import stripped
from ..knowing.bounds import ANY_LENGTH, Span, between, exactly
from ..knowing.facts import (
    FLOAT,
    FLOATS,
    MATRIX,
    NAMED,
    SOME,
    THIN,
    UNKNOWN,
    VECTOR,
    Fact,
    count,
    floats,
)
from ..knowing.results import result
from ..python.expressions import Expr, Unsupported, call, helper, literal, number, py, reference
from ..records import rule
from ._defining import Gives, Values, define, first, of_first, whole
from .applying import applicable
from .drawing import GRAPHICAL, unless_drawn
from .formulas import deparsed, terms_of
from .laws import count_of

_NA_ACTIONS = {"na.pass": "pass", "na.fail": "fail", "na.omit": "omit"}


def timed(
    x: Fact, origin: object = None, size: Span | None = None, finite: bool | None = None
) -> Fact:
    """A time series made from x, which has one column only if it is seen to."""
    shape = (size or x.size,) if x.rank in (0, 1) else None
    found = floats(finite=x.finite if finite is None else finite)
    return found.but(shape=shape, wrap="ts", origin=origin, given=x.given or "data" * bool(size))


def _clock(x: Fact) -> object:
    return x.origin if x.wrap == "ts" else x.size if x.wrap == "" and x.size.is_exact else None


def _na_action(a: Arguments, formal: str) -> Expr:
    if (text := deparsed(a.node(formal))) not in _NA_ACTIONS:
        raise Unsupported(f"{a.function} with na.action = {text} is not translated")
    return literal(_NA_ACTIONS[text])


def _stats(names: str, formals: str | None = None, python: str = "", **more: Any) -> None:
    usual = dict.fromkeys(["n", "lag.max", "n.start", "order.max"], whole) | {
        "na.action": _na_action
    }
    more["convert"] = usual | more.get("convert", {})
    define(names, formals, f"stats.{python or names.split()[0].replace('.', '_')}", "stats", **more)


# Making series, and their times.


def _made(values: Values) -> Fact:
    x = first(values)
    if {"start", "end"} <= values.keys() or "end" in values:
        return timed(x, None, SOME)
    return timed(x, _clock(x.but(wrap="")) if len(values) == 1 else None)


def _stretch(values: Values) -> Fact:
    x = first(values)
    return timed(x, None, SOME, x.finite and values.keys() <= {"x", "start", "end"})


def _differenced(values: Values) -> Fact:
    x, one = first(values), number(1)
    if not (x.is_vector and x.is_real):
        return FLOATS.but(given=x.given, wrap="array" if x.is_bare else "any")
    lost = values.get("lag", one).fact.span.times(values.get("differences", one).fact.span)
    found = floats(ANY_LENGTH, finite=x.finite).but(given=x.given, wrap=x.wrap)
    if lost.plus(1).at_most(x.size):
        return found.but(shape=(x.size.minus(lost),))
    return found.but(wrap=x.wrap and "array")  # R gives a plain vector if nothing is left


def _aggregating(a: Arguments, formal: str) -> Expr:
    return applicable(a, a.node(formal), [floats(ANY_LENGTH)])[0]


_stats("ts", "data start end frequency deltat ts.eps class names", gives=_made)
_stats("window", "x start end frequency deltat extend", gives=_stretch)
_stats("aggregate", "x nfrequency FUN ndeltat", gives=_stretch, convert={"FUN": _aggregating})
_stats("lag", gives=of_first(timed))
_stats("filter", gives=of_first(lambda x: timed(x, _clock(x), finite=False)))
_stats("diffinv", gives=of_first(lambda x: VECTOR.but(wrap=x.wrap) if x.is_vector else FLOATS))
_stats("embed", gives=MATRIX)
_stats("frequency")
_stats("factor as.factor", gives=Fact(kind="factor"))
define("diff", None, "timeslab.diff", gives=_differenced, convert={"x": Arguments.__getitem__})
for _name in ("start", "end"):
    _stats(_name, gives=floats(between(1, 2), finite=True).but(given="data"))
for _name in ("time", "cycle"):
    _stats(
        _name,
        gives=of_first(
            lambda x: timed(
                floats(x.size if x.rank == 1 else SOME).but(
                    given=x.given or "data" * (x.rank != 1)
                ),
                _clock(x),
                finite=True,
            )
        ),
    )


@rule("as.ts", "x", "stats")
def _as_ts(a: Arguments) -> Expr:
    return (
        x if (x := stripped(a["x"])).fact.wrap == "ts" else call("stats.window", timed(x.fact), x)
    )


@rule("tsp", "x", "stats")
def _tsp(a: Arguments) -> Expr:
    if (x := a["x"]).fact.wrap != "ts":
        raise Unsupported("tsp is translated only for what is seen to be a time series")
    return py("np.array({}.tsp)", floats(exactly(3), finite=True), x)


@rule("ts.union ts.intersect", "...", "stats")
def _joined(a: Arguments) -> Expr:
    named = {name or deparsed(node): a.value(node) for name, node in a.dot_nodes()}
    if "dframe" in named or len(named) < len(a.dot_nodes()):
        raise Unsupported(f"{a.function} with dframe, or with one name twice, is not translated")
    return call(f"stats.{a.function.replace('.', '_')}", timed(UNKNOWN), **named)


# Correlations and spectra.


def _correlations(lowest: int) -> Gives:
    def gives(values: Values) -> Fact:
        x, size, lag_max = first(values), SOME, values.get("lag_max")
        if x.rank != 1:
            return result("Acf")
        most = lag_max.fact.span if lag_max and lag_max.fact.whole else None
        if lag_max is None and x.size.value:
            most = exactly(min(math.floor(10 * math.log10(x.size.value)), x.size.value - 1))
        may_be_partial = "type" in values and not str(values["type"].constant).startswith("c")
        if most and most.plus(1).at_most(x.size):
            size = most.plus(between(0, 1) if may_be_partial else 1 - lowest)
        lags = floats(size.pinned(), finite=True).but(origin=THIN, given="data")
        return result("Acf", acf=lags.but(finite=x.finite), lag=lags.but(dtype="real"))

    return gives


def _spectral(values: Values) -> Fact:
    return result("Spectrum", spec=VECTOR) if first(values).rank == 1 else result("Spectrum")


_CORRELOGRAM = {
    "passes": {*GRAPHICAL, "ci", "ci_type", "ci_col"},
    "shows": unless_drawn,
    "draws": True,
}
_stats("acf", gives=_correlations(0), **_CORRELOGRAM)
_stats("pacf", gives=_correlations(1), **_CORRELOGRAM)
_stats("ccf", gives=result("Acf", acf=VECTOR.but(origin=THIN)), **_CORRELOGRAM)
_SMOOTHING = "spans kernel taper pad fast demean detrend plot"
_SPECTRUM = {"gives": _spectral, "draws": True, "prints": False}
_ON_IT = {*GRAPHICAL, "ci", "ci_col", "add"}
_stats("spec.pgram", f"x {_SMOOTHING} na.action ...", passes=_ON_IT, **_SPECTRUM)
_stats("spec.ar", "x n.freq order plot na.action method ...", passes=_ON_IT, **_SPECTRUM)
_stats(
    "spectrum", f"x {_SMOOTHING} n.freq order ... method",
    passes={*_ON_IT, *_SMOOTHING.split(), "n_freq", "order"} - {"kernel"}, **_SPECTRUM,
)  # fmt: skip
_stats("cpgram", draws=True, prints=False)
_stats(
    "lag.plot",
    "x lags layout set.lags main asp diag diag.col type oma ask do.lines labels ...",
    passes=GRAPHICAL,
    draws=True,
)
_stats("ts.plot", passes=GRAPHICAL, draws=True)
_stats(
    "qqnorm", "y ylim main xlab ylab plot.it datax ...", passes=GRAPHICAL, draws=True, prints=False
)
_stats("qqline", "y datax distribution probs qtype ...", passes=GRAPHICAL, draws=True)
_stats("Box.test")
_stats("decompose")
_stats("ARMAacf", gives=VECTOR.but(finite=True))
_stats("ARMAtoMA", gives=VECTOR.but(finite=True))
_stats("polyroot", gives=VECTOR.but(dtype="complex", finite=True))
define("lsfit", None, "timeslab.lsfit", "stats")

# Models.


def _simulated(values: Values) -> Fact:
    model, size = values["model"].fact if "model" in values else UNKNOWN, count_of(values)
    if model.kind in ("dict", "sequence") and "order" not in dict(model.fields):
        return timed(floats(size, finite=True), size if size.is_exact else None)
    return timed(floats(Span(size.low, ANY_LENGTH.high), finite=True).but(given="data"))


def _innovations(a: Arguments, formal: str) -> Expr:
    """R draws them only after the values that start the series."""
    value = stripped(a[formal])
    return py("lambda: {}", UNKNOWN, value) if value.effects else value


def _generator(a: Arguments, formal: str) -> Expr:
    node = a.node(formal)
    record = (
        a.t.path.find(node.name) if isinstance(node, Name) and not a.t.callee(node.name) else None
    )
    if record and record.is_random:
        return reference(record.python)
    if a.dot_nodes():
        raise Unsupported("arguments for the script's own rand.gen are not translated")
    return applicable(a, node, [count(ANY_LENGTH)])[0]._replace(effects=())


def _regressors(a: Arguments, formal: str) -> Expr:
    """R names a lone regressor for its text."""
    value = stripped(a[formal])
    if value.fact.rank != 1 or not a.t.reads_names:
        return value
    plain = helper("as_numeric", UNKNOWN, value) if value.fact.wrap else value
    return helper("cbind", UNKNOWN, **{deparsed(a.node(formal)): plain})


def fitted_arima(values: Values) -> Fact:
    x, model = first(values), first(values).but(shape=(first(values).size,))
    errors = timed(model, _clock(x), finite=x.finite and "xreg" not in values)
    return result("ArimaFit", residuals=errors.but(given=errors.given or "data" * (x.rank != 1)))


def _autoregression(values: Values) -> Fact:
    x, number_ = first(values), FLOAT.but(finite=True, numpy=False)
    if x.rank != 1 or "na_action" in values:
        return result("ArFit")
    errors = floats().laid_out_as(x)
    return result(
        "ArFit",
        ar=VECTOR.but(finite=True),
        var_pred=number_,
        x_mean=number_,
        resid=errors,
        partialacf=VECTOR,
    )


def _residuals(fit: Fact) -> Fact:
    if fit.kind == "LmFit":
        return VECTOR.but(finite=True)
    usual = VECTOR.but(wrap="ts") if fit.kind == "ArimaFit" else Fact(given="data")
    return dict(fit.fields).get("residuals", usual)


_stats(
    "arima.sim", "model n rand.gen innov n.start start.innov ...", gives=_simulated, is_random=True,
    passes=["df", "rate", "min", "max"], convert={"innov": _innovations, "rand.gen": _generator},
)  # fmt: skip
_stats(
    "arima",
    """x order seasonal xreg include.mean transform.pars fixed init method n.cond SSinit
    optim.method optim.control kappa""",
    gives=fitted_arima, convert={"xreg": _regressors},
)  # fmt: skip
_ar = functools.partial(_stats, gives=_autoregression, passes=["demean", "intercept", "na_action"])
_ar("ar", "x aic order.max method na.action series ...")
_ar("ar.ols", "x aic order.max na.action demean intercept")
for _name in ("ar.yw", "ar.burg", "ar.mle"):
    _ar(_name, "x aic order.max na.action demean")
_stats("tsdiag", draws=True)
_stats("residuals", gives=of_first(_residuals))
_stats("resid", gives=of_first(_residuals))
_stats("fitted fitted.values", gives=of_first(_residuals))
_stats(
    "coef coefficients",
    gives=of_first(lambda fit: NAMED if fit.kind in ("ArimaFit", "LmFit") else FLOATS),
)
_stats("vcov", gives=MATRIX)
_stats("confint")
_stats("logLik")
_stats("AIC", "object ... k")
_stats("BIC")

_PREDICTING = {
    "LmFit": "object newdata se.fit scale df interval level",
    "ArFit": "object newdata n.ahead se.fit",
    "ArimaFit": "object n.ahead newxreg se.fit ...",
}


@rule("predict", None, "stats")
def _predict(a: Arguments) -> Expr:
    """Its formals depend on the fit. If that is not known here, ours decides by position too."""
    t, (head, *rest) = a.t, a.call.arguments
    fit = t.expression(a.call.values[0]) if head.name in (None, "object") else None
    if fit is None:
        raise Unsupported("predict is translated only with the fit first")
    formals = _PREDICTING.get(
        fit.fact.kind, "object ... n.ahead newxreg se.fit newdata interval level"
    )
    own = Arguments(t, t.call_with(a.call, [fit], rest), a.record._replace(formals=formals))
    return own.checked(_forecast(own))


def _forecast(a: Arguments) -> Expr:
    fit, more = a["object"], a.unnamed()
    named = {
        name: stripped(x) for name, x in a.keywords("newxreg newdata se.fit interval level").items()
    }
    if "n.ahead" in a:
        named = {"n_ahead": whole(a, "n.ahead")} | named
    fact, kind = Fact(given="data"), fit.fact.kind
    has_errors = "se_fit" not in named or named["se_fit"].constant is True
    if kind == "LmFit":
        if "newdata" in named:
            if fit.fact.origin is None:
                raise Unsupported("it is not known here which formula this fit has")
            named["newdata"] = terms_of(a.t, fit.fact.origin, named["newdata"])[0]
        fact = VECTOR if named.keys() <= {"newdata"} else fact
    elif has_errors and (kind == "ArimaFit" or fit.fact.fields):
        steps = count_of(named, "n_ahead").pinned() if "n_ahead" in named else exactly(1)
        each = timed(floats(steps, finite=True).but(given="data"), a.call.function)
        fact = result("Prediction", pred=each, se=each)
    elif has_errors and kind == "ArFit":
        fact = result("Prediction")
    return call("stats.predict", fact, fit, *more, **named)
