"""The TSA package, and its methods for an ARIMA fit."""

import functools
from typing import Any

from ..._r_syntax.deparsing import deparsed
from ..._r_syntax.tree import Call, Name, head
from ..arguments import Arguments
from ..forms.values import stripped
from ..ignoring import is_inert
from ..knowing.facts import FLOATS, SOME, VECTOR, Fact
from ..knowing.results import ARIMAS, result
from ..python.expressions import Expr, Unsupported, call
from ..records import Record, enter, record_of, rule
from ._defining import Values, define, whole
from ._origins import origins
from .applying import called_with
from .correlations import correlogram
from .drawing import GRAPHICAL, as_in_r, unless_drawn
from .fitting import ARIMA_ARGUMENTS, arima_fit
from .models import MISNAMED, is_kept, require_series_unchanged
from .series import STATS_ARGUMENTS


def _define(name: str, formals: str | None = None, **more: Any) -> None:
    python = f"packages.tsa.{name.replace('.', '_')}"
    convert = STATS_ARGUMENTS | more.pop("convert", {})
    define(name, python, formals, package="TSA", convert=convert, **more)


def _drawing(name: str, formals: str | None = None, passes: str = "", **more: Any) -> None:
    _define(name, formals, passes={*GRAPHICAL, *passes.split()}, draws=True, **more)
    as_in_r(name, "TSA")


def _by(record: Record, a: Arguments, given: Call) -> Expr:
    own = Arguments(a.t, given, record)
    return own.checked(record.rule(own))


def _numbers(a: Arguments, formal: str) -> Expr:
    if a[formal].fact.mode in ("text", "logical") or a[formal].fact.kind:
        raise Unsupported(f"{a.function} is translated only for numbers")
    return stripped(a[formal])


def _lagged(values: Values) -> Fact:
    x = values.first
    is_moved = "d" not in values or values["d"].fact.span.value
    size = x.size if x.rank == 1 else SOME
    return VECTOR.but(shape=(size,), given=x.given, wrap="" if is_moved else "array")


def _correlations(values: Values) -> Fact:
    return correlogram(None if values.keys() & {"type", "drop_lag_0"} else 1)(values)


def _ignored_order(a: Arguments, formal: str) -> Expr:
    a.t.note(a.call, "TSA's BoxCox.ar ignores order, and chooses it by AIC")
    return a[formal]


def _fitted_by(plain: Record, a: Arguments) -> Expr:
    fit = plain.rule(a)
    return fit if deparsed(a.node("x")) == "x" else fit.holding(fit.fact.but(origin=MISNAMED))


_define("zlag", "x d", gives=_lagged, convert={"x": _numbers})
_define("season", "x labels", gives=Fact(kind="factor"), prints=False)
_define("harmonic", "x m", gives=FLOATS.but(given="data"), convert={"m": whole}, prints=False)
_define("eacf", "z ar.max ma.max", prints=False)
_drawing(
    "acf", None, "ci_type ci_col", gives=_correlations, shows=unless_drawn, is_shared_name=True
)
_drawing("periodogram", gives=result("Spectrum", spec=VECTOR), prints=False)
_OF_AR_AND_CCF = "aic order_max demean intercept lag_max plot ci ci_col"
_drawing("prewhiten", "x y x.model ylab ...", _OF_AR_AND_CCF, prints=False)
_define("BoxCox.ar", convert={"order": _ignored_order}, draws=True, prints=False)
for _name in ("arima", "arimax"):
    _define(
        _name,
        """x order seasonal xreg include.mean transform.pars fixed init method n.cond optim.control
        kappa io xtransf transfer""",
        gives=arima_fit,
        convert=ARIMA_ARGUMENTS,
        usual={"kappa": [1e6]},
        is_shared_name=_name == "arima",
    )
    _plain = record_of(_name, "TSA")
    enter(_plain._replace(rule=functools.partial(_fitted_by, _plain)))


@rule("rstandard", "model", "TSA", is_method=True)
def _standardised(a: Arguments) -> Expr:
    fit = a["model"]
    if fit.fact.kind in ARIMAS:
        fact = dict(fit.fact.fields).get("residuals", VECTOR.but(wrap="ts"))
        return call("packages.tsa.rstandard", fact, fit)
    if fit.fact.kind or not {*a.t.called} & {"arima", "arimax", "Arima", "auto.arima"}:
        return _by(record_of("rstandard", "stats"), a, a.t.call_with(a.call, [fit], []))
    return call("packages.tsa.rstandard", Fact(given="data"), fit)


_define(
    "plot.Arima",
    "x n.ahead col ylab lty n1 newxreg transform Plot ...",
    passes=GRAPHICAL,
    convert={"n.ahead": whole, "transform": called_with(VECTOR.but(wrap="ts"))},
    is_shared_name=True,
)
define(
    "plot.Arima",
    "packages.forecast.plot_Arima",
    package="forecast",
    passes=GRAPHICAL,
    is_shared_name=True,
)
as_in_r("plot.Arima", "forecast")
_ONLY_FOR_FITS = {"n.ahead", "n1", "newxreg", "transform", "Plot"}
_MADE_BY = {
    **dict.fromkeys(["arima", "arimax"], "ArimaFit"),
    **dict.fromkeys(["Arima", "auto.arima"], "ForecastArima"),
    **dict.fromkeys(["ar", "ar.yw", "ar.burg", "ar.ols", "ar.mle"], "ArFit"),
    **dict.fromkeys(["forecast", "naive", "snaive", "rwf", "meanf"], "IntervalForecast"),
}


@rule("plot", None, "TSA", draws=True, is_method=True)
@rule("plot", None, "forecast", draws=True, is_method=True)
def _plot(a: Arguments) -> Expr:
    """Both packages have a method for an ARIMA fit, and the one loaded last replaces the other."""
    if (kind := _fit_drawn(a)) == "IntervalForecast" and is_kept(a):
        raise Unsupported("the value of a forecast's plot is not translated; see $mean and $lower")
    if kind in ("", "IntervalForecast"):
        return record_of("plot", "graphics").rule(a)
    if kind == "ArFit" or a.t.path.newest("TSA", "forecast") != "TSA":
        return _by(record_of("plot.Arima", "forecast"), a, _for_roots(a))
    if kind != "ArimaFit":
        raise Unsupported("TSA's plot cannot find the series of a fit from forecast; use arima")
    require_series_unchanged(a)
    return _by(record_of("plot.Arima", "TSA"), a, a.call).unseen()


def _for_roots(a: Arguments) -> Call:
    """The call, without the arguments that only TSA's method would have read."""
    kept = []
    for each in a.call.arguments:
        if each.name in _ONLY_FOR_FITS and is_inert(each.value):
            why = "forecast's plot draws the roots; load TSA after it to draw forecasts"
            a.t.note(a.call, f"R ignores {each.name}, since {why}")
        else:
            kept.append(each)
    return Call(a.call.function, kept, first=a.call.first, last=a.call.last)


def _fit_drawn(a: Arguments) -> str:
    """Its kind, found without translating anything twice; or "" if neither package draws it."""
    named = dict(a.call.arguments)
    first = named.get("x") or next((x for name, x in a.call.arguments if not name), None)
    known = a.t.variable(first.name) if isinstance(first, Name) else None
    if known and not known.fact.is_unknown:
        kinds = {known.fact.kind}
    else:
        kinds = {_MADE_BY.get(head(x), "") for x in origins(a.t, first)}
    kind = kinds.pop() if len(kinds) == 1 else ""
    if kind in (*ARIMAS, "IntervalForecast") or (kind == "ArFit" and a.t.path.newest("forecast")):
        return kind
    return "ArimaFit" * bool(not kind and named.keys() & _ONLY_FOR_FITS)
