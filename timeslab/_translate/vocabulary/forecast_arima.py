"""The forecast package: its ARIMA models, and the choice of their orders."""

from ...stats._specification import SEASONAL_KEYS
from ..arguments import Arguments
from ..knowing.results import result
from ..python.expressions import Expr
from ._defining import define
from .fitting import controls, regressors, with_keys

_OF_ARIMA = "transform.pars fixed init n.cond optim.control"  # which R passes on through its dots
_PASSED = _OF_ARIMA.replace(".", "_").split()


def _loading(a: Arguments) -> dict[str, Expr]:
    """forecast::Arima brings the package's methods with it, as library does."""
    a.t.path.load("forecast")
    return {}


define(
    "Arima",
    "packages.forecast.Arima",
    "y order seasonal xreg include.mean include.drift include.constant lambda biasadj method "
    f"model x ... {_OF_ARIMA}",
    package="forecast",
    gives=result("ForecastArima"),
    passes=_PASSED,
    adds=_loading,
    convert={"xreg": regressors, "seasonal": with_keys(*SEASONAL_KEYS), "optim.control": controls},
)
