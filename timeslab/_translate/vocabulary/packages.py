"""Other packages' functions."""

from ..._compare.packages import HIDING
from ..advice import unknown
from ..arguments import Arguments
from ..knowing.results import result
from ..python.expressions import Expr, Unsupported
from ..records import every, rule
from ._defining import define

define("rollmean", "base.rollmean", "x k fill na.pad align", package="zoo")
define(
    "auto.arima",
    "base.auto_arima",
    "y d D max.p max.q max.P max.Q max.order ... seasonal ic stepwise approximation trace",
    package="forecast",
    gives=result("ArimaFit"),
    passes=["max_p", "max_q", "max_order", "seasonal", "ic", "stepwise"],
    usual={"trace": [False], "approximation": [False, True, None]},
)


def _not_translated(a: Arguments) -> Expr:
    raise Unsupported(unknown(a.function, a.record.package))


# A package's own version of a name must not be taken for R's.
for _package, _names in HIDING.items():
    for _name in _names.split():
        if all(record.package != _package for record in every(_name)):
            rule(_name, None, _package, is_shared_name=True)(_not_translated)
