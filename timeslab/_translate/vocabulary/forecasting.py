"""The forecast package: transformations, forecasts and their accuracy."""

from typing import Any

from ..arguments import Arguments
from ..knowing.facts import FLOATS, Fact
from ..python.expressions import Expr
from ._defining import define, of_first


def _loading(a: Arguments) -> dict[str, Expr]:
    """forecast::naive brings the package's methods with it, as library does."""
    a.t.path.load("forecast")
    return {}


def _define(names: str, formals: str | None = None, **more: Any) -> None:
    for name in names.split():
        python = f"packages.forecast.{name.replace('.', '_')}"
        define(name, python, formals, package="forecast", adds=_loading, **more)


def _transformed(x: Fact) -> Fact:
    return FLOATS.laid_out_as(x) if x.is_vector else FLOATS.but(wrap="array", given=x.given)


_define("BoxCox", "x lambda", gives=of_first(_transformed))
_define("InvBoxCox", "x lambda biasadj fvar", gives=of_first(_transformed))
_define("BoxCox.lambda", "x method lower upper")
