"""The forecast package: transformations, forecasts and their accuracy."""

from typing import Any

from ..._r_syntax.tree import Argument, head
from .. import ignoring
from ..arguments import Arguments, refusal
from ..forms.values import stripped
from ..knowing.facts import FLOATS, MATRIX, SOME, UNKNOWN, VECTOR, Fact
from ..knowing.results import ARIMAS, result
from ..python.expressions import Expr, Unsupported, call, py
from ..records import record_of, rule
from ._defining import define, of_first, whole
from .fitting import one_series
from .models import require_series_as_fitted
from .series import timed


def _define(names: str, formals: str | None = None, **more: Any) -> None:
    for name in names.split():
        python = f"packages.forecast.{name.replace('.', '_')}"
        define(name, python, formals, package="forecast", **more)


def _transformed(x: Fact) -> Fact:
    return FLOATS.laid_out_as(x) if x.is_vector else FLOATS.but(wrap="array", given=x.given)


_define("BoxCox", "x lambda", gives=of_first(_transformed))
_define("InvBoxCox", "x lambda biasadj fvar", gives=of_first(_transformed))
_define("BoxCox.lambda", "x method lower upper")


def _forecasts(is_timed: bool, **fields: Fact) -> Fact:
    if not is_timed:
        return result("IntervalForecast", mean=FLOATS.but(given="data"))
    usual = dict.fromkeys(["mean", "x", "fitted", "residuals"], timed(VECTOR, None, SOME))
    usual |= dict.fromkeys(["lower", "upper"], MATRIX.but(wrap="ts"))
    return result("IntervalForecast", **usual | fields)


_SIMPLE: dict[str, Any] = {
    "convert": {"y": one_series, "h": whole},
    "usual": {"bootstrap": [False]},
}
_OPTIONS = "level fan lambda biasadj"
_define("naive snaive", f"y h {_OPTIONS} ... bootstrap", gives=_forecasts(True), **_SIMPLE)
_define("rwf", f"y h drift {_OPTIONS} ... bootstrap", gives=_forecasts(True), **_SIMPLE)
_define(
    "meanf",
    f"y h {_OPTIONS} bootstrap",
    gives=of_first(lambda y: _forecasts(y.wrap == "ts")),
    **_SIMPLE,
)


def _measured(a: Arguments, formal: str) -> Expr:
    if (value := stripped(a[formal])).fact.kind == "ArimaFit":
        require_series_as_fitted(a, value.fact)
    return value


_define(
    "accuracy", "object x test d D", gives=FLOATS.but(given="data"), convert={"object": _measured}
)

_OF_A_REGRESSION = f"object newdata h {_OPTIONS} ..."
_OF_ANY = "object h level fan ... xreg lambda biasadj bootstrap newdata model"
_FORMALS = {
    **dict.fromkeys(ARIMAS, "object h level fan xreg lambda bootstrap npaths biasadj ..."),
    **dict.fromkeys(["LmFit", "TslmFit"], _OF_A_REGRESSION),
    "ArFit": "object h level fan lambda bootstrap npaths biasadj ...",
    "HoltWintersFit": f"object h {_OPTIONS} ...",
    "IntervalForecast": "object ... h level",
}


@rule("forecast", None, "forecast")
def _forecast(a: Arguments) -> Expr:
    """Its formals depend on the fit. If that is not known here, ours decides by position too."""
    t, (fit, rest) = a.t, _first_and_rest(a, "object")
    kind, has_model = fit.fact.kind, any(each.name == "model" for each in rest)
    if not has_model and (fit.fact.is_number or kind == "Stl"):
        raise Unsupported("forecast of a series or of its stl uses ETS; see statsmodels' ETSModel")
    require_series_as_fitted(a, fit.fact)
    formals = _FORMALS.get(kind, _OF_ANY)
    own = Arguments(t, t.call_with(a.call, [fit], rest), a.record._replace(formals=formals))
    for key, node in own.dot_nodes():
        if not (key and "lambda" in formals and ignoring.is_inert(node)) or "newdata" in formals:
            raise refusal("forecast", key)
        t.note(a.call, f"R's forecast ignores {key}")
    own.require("bootstrap", False)
    is_placed = "h" in own and not own.was_named("h") and own["h"].fact.is_scalar
    if is_placed and not kind and "tslm" in t.called:
        raise Unsupported("for a fit of tslm, forecast's second argument is newdata; name h")
    named = {"h": whole(own, "h")} if "h" in own else {}
    named |= {key: stripped(x) for key, x in own.keywords(f"{_OPTIONS} newdata model").items()}
    if "xreg" in own:  # R reads no labels
        xreg = stripped(own["xreg"])
        is_plain = xreg.fact.rank in (0, 1) or xreg.fact.mode == "null"
        named["xreg"] = xreg if is_plain else py("np.asarray({})", UNKNOWN, xreg)
    fact = _forecasts(False)
    if kind == "TslmFit":
        fact = _forecasts(True, model=fit.fact, lower=UNKNOWN, upper=UNKNOWN)
    elif kind in (*ARIMAS, "ArFit", "HoltWintersFit"):
        fact = _forecasts(True, model=fit.fact)
    return own.checked(call("packages.forecast.forecast", fact, own["object"], **named))


@rule("forecast.Arima forecast.ar forecast.HoltWinters forecast.lm plot.forecast", None, "forecast")
def _method(a: Arguments) -> Expr:
    """R finds one by its own name only after forecast:::."""
    generic = a.function.partition(".")[0]
    if head(a.call.function) != ":::":
        raise Unsupported(f"the package no longer exports {a.function}; call {generic}")
    a.t.draws |= generic == "plot"
    package = "graphics" if generic == "plot" else "forecast"
    record = record_of(generic, package)
    return record.rule(Arguments(a.t, a.call, record))


@rule("summary", None, "forecast", is_method=True)
def _summary(a: Arguments) -> Expr:
    """The package adds the errors on the data to that of an arima fit."""
    x, rest = _first_and_rest(a, "object")
    may_be_fit = x.fact.is_unknown and "arima" in a.t.called
    if not rest and (x.fact.kind in ARIMAS or may_be_fit):
        if x.fact.kind:
            require_series_as_fitted(a, x.fact)
        return call("packages.forecast.summary", UNKNOWN if may_be_fit else x.fact, x)
    record = record_of("summary")
    own = Arguments(a.t, a.t.call_with(a.call, [x], rest), record)
    return own.checked(record.rule(own))


def _first_and_rest(a: Arguments, formal: str) -> tuple[Expr, list[Argument]]:
    """The argument that chooses a generic's method, translated, and the others."""
    given = a.call.arguments
    first = next((each for name in (formal, None) for each in given if each.name == name), None)
    if first is None or first.value is None:
        raise Unsupported(f"{a.function} is not given {formal}")
    return a.t.expression(first.value), [each for each in given if each is not first]
