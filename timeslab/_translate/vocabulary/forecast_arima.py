"""The forecast package: its ARIMA models, and the choice of their orders."""

from ..._r_syntax.tree import Constant
from ...stats._specification import SEASONAL_KEYS
from ..arguments import Arguments
from ..knowing.results import result
from ..python.expressions import Expr, literal
from ._defining import define
from .fitting import controls, regressors, with_keys

_OF_ARIMA = "transform.pars fixed init n.cond optim.control"  # which R passes on through its dots
_PASSED = _OF_ARIMA.replace(".", "_").split()


def _unless_missing(a: Arguments, formal: str) -> Expr:
    """NA is R's default."""
    is_usual = isinstance(node := a.node(formal), Constant) and node.value is None
    return literal(None) if is_usual else a[formal]


define(
    "Arima",
    "packages.forecast.Arima",
    "y order seasonal xreg include.mean include.drift include.constant lambda biasadj method "
    f"model x ... {_OF_ARIMA}",
    package="forecast",
    gives=result("ForecastArima"),
    passes=_PASSED,
    convert={"xreg": regressors, "seasonal": with_keys(*SEASONAL_KEYS), "optim.control": controls},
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
    convert={"xreg": regressors, "d": _unless_missing, "D": _unless_missing},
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
