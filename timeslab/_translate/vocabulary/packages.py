"""Other packages' functions."""

from ..._compare.packages import HIDING
from ..._r_syntax.tree import Argument
from ..advice import unknown
from ..arguments import Arguments
from ..forms.indexing import field
from ..knowing.facts import SOME, Fact
from ..python.expressions import Expr, Unsupported, call
from ..records import every, record_of, rule
from ._defining import define
from .series import timed

_DATA = Fact(given="data")
_MAKERS = "ar", "forecast", "naive", "snaive", "rwf", "meanf"  # whose results need the package


define("rollmean", "base.rollmean", "x k fill na.pad align", package="zoo")


@rule("head tail", "x n", "forecast", is_method=True)
def _end(a: Arguments) -> Expr:
    x = (value := a["x"]).fact
    if x.kind or x.wrap in ("", "names"):
        return _as_in_r(a, value)
    fact = x.loosened()
    if x.wrap == "ts" and x.mode == "number" and x.dtype == "float":
        fact = timed(x, None, SOME)
    return call(f"packages.forecast.{a.function}", fact, value, *a.keywords("n").values())


@rule("fitted fitted.values residuals resid", "object", "forecast", is_method=True)
def _of_a_fit(a: Arguments) -> Expr:
    fit, name = a["object"], "fitted" if a.function.startswith("fitted") else "residuals"
    if fit.fact.kind == "IntervalForecast":
        return field(a.t, fit, name, is_partial=False)
    may_be_ours = any(each.partition(".")[0] in _MAKERS for each in a.t.called)
    if fit.fact.kind != "ArFit" and (fit.fact.kind or not may_be_ours):
        return _as_in_r(a, fit)
    named = {"named": True} if "lm" in a.t.called and not fit.fact.kind else {}
    return call(f"packages.forecast.{name}", _DATA, fit, **named)


def _as_in_r(a: Arguments, first: Expr) -> Expr:
    """R's own record serves for this first argument."""
    record = record_of(a.function)
    rest = [Argument(name, a.node(name)) for name in list(a.nodes)[1:]]
    own = Arguments(a.t, a.t.call_with(a.call, [first], rest), record)
    return own.checked(record.rule(own))


def _not_translated(a: Arguments) -> Expr:
    raise Unsupported(unknown(a.function, a.record.package))


# A package's own version of a name must not be taken for R's.
for _package, _names in HIDING.items():
    for _name in _names.split():
        if all(record.package != _package for record in every(_name)):
            rule(_name, None, _package, is_shared_name=True)(_not_translated)
