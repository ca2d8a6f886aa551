"""The astsa package, as of its version 2.5."""

from typing import Any

from ...packages.astsa._look import LOOKS
from ...stats._specification import is_idle_control
from ..arguments import Arguments
from ..knowing.facts import FLOATS, VECTOR
from ..knowing.results import result
from ..python.expressions import Expr, Unsupported
from ._defining import define, whole
from .drawing import GRAPHICAL, as_in_r
from .fitting import regressors
from .series import _na_action


def _tolerance(a: Arguments, formal: str) -> Expr:
    if not is_idle_control("reltol", a.constant(formal)):
        raise Unsupported(f"{a.function} with a looser tol than R's default is not translated")
    return a[formal]


_CONVERT = {
    **dict.fromkeys(["x", "y", "xreg", "newxreg"], regressors),  # whose columns have names
    **dict.fromkeys(["max.lag", "n.freq"], whole),
    "na.action": _na_action,
    "tol": _tolerance,
}


def _astsa(name: str, formals: str | None = None, passes: str = "", **more: Any) -> None:
    python = f"packages.astsa.{name.replace('.', '_')}"
    accepted = {*GRAPHICAL, *LOOKS, "gg", *passes.split()}
    more |= {"passes": accepted, "convert": _CONVERT, "draws": True}
    define(name, python, formals, package="astsa", **more)
    as_in_r(name, "astsa")


_astsa("sarima", prints=False)
_astsa("sarima.for", gives=result("Prediction"))
_astsa("acf1", gives=VECTOR, is_shared_name=True)
_astsa("acf2", gives=FLOATS.but(given="data"))
_astsa("arma.spec", prints=False)
_TSPLOT = """x y main ylab xlab title type margins omargins ncolm byrow nx ny minor nxm nym xm.grid
    ym.grid col gg spaghetti pch lty lwd mgpp topper addLegend location boxit horiz legend llwd
    scale reset.par ..."""
_astsa("tsplot", _TSPLOT, usual={"reset.par": [True]}, is_shared_name=True)
_OF_LAGS = "max.lag corr smooth col bg lwl lwc bgl ltcol box.col cex gg location xname"
_PASSED = "lwl lwc ltcol location"
_astsa("lag1.plot", f"series {_OF_LAGS} main ...", _PASSED)
_astsa("lag2.plot", f"series1 series2 {_OF_LAGS} yname main ...", _PASSED)
