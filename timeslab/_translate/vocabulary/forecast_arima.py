"""The forecast package: its ARIMA models, and the choice of their orders."""

from ..._r_syntax.tree import Constant
from ..arguments import Arguments
from ..knowing.results import result
from ..python.expressions import Expr, literal
from ._defining import as_usual, define
from .fitting import ARIMA_ARGUMENTS, one_series, regressors

_OF_ARIMA = "transform.pars fixed init n.cond optim.control"  # which R passes on through its dots
_PASSED = _OF_ARIMA.replace(".", "_").split()


def _unless_missing(a: Arguments, formal: str) -> Expr:
    """NA is R's default."""
    is_usual = isinstance(node := a.node(formal), Constant) and node.value is None
    return literal(None) if is_usual else a[formal]


def _power(a: Arguments, formal: str) -> Expr:
    if not isinstance(flag := a[formal].constant, bool):
        return as_usual(a, formal)
    a.t.note(a.call, f'R takes this lambda as {flag:d}; "auto" or NULL was probably meant')
    return literal(int(flag))


_OF_BOTH = {"x": one_series, "y": one_series, "xreg": regressors, "lambda": _power}
define(
    "Arima",
    "packages.forecast.Arima",
    "y order seasonal xreg include.mean include.drift include.constant lambda biasadj method "
    f"model x ... {_OF_ARIMA}",
    package="forecast",
    gives=result("ForecastArima"),
    passes=_PASSED,
    convert=ARIMA_ARGUMENTS | _OF_BOTH,
)
define(
    "auto.arima",
    "packages.forecast.auto_arima",
    "y d D max.p max.q max.P max.Q max.order max.d max.D start.p start.q start.P start.Q "
    "stationary seasonal ic stepwise nmodels trace approximation method truncate xreg test "
    "test.args seasonal.test seasonal.test.args allowdrift allowmean lambda biasadj parallel "
    "num.cores x ...",
    package="forecast",
    gives=result("ForecastArima"),
    spelt={"x": "y"},
    convert=_OF_BOTH | dict.fromkeys("dD", _unless_missing),
    usual={"truncate": [None], "seasonal.test": ["seas"], "parallel": [False]},
)
define("ndiffs", "packages.forecast.ndiffs", "x alpha test type max.d ...", package="forecast")
define(
    "nsdiffs",
    "packages.forecast.nsdiffs",
    "x alpha m test max.D ...",
    package="forecast",
    usual={"test": ["seas"]},
)
