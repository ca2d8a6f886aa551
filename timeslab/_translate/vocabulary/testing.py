"""Tests of hypotheses, and forecast's ways of looking at a series or its residuals."""

import functools
from typing import Any

from ..._r_syntax.deparsing import deparsed
from ..arguments import Arguments
from ..knowing.facts import UNKNOWN
from ..knowing.results import result
from ..python.expressions import Expr, literal
from ._defining import define, whole
from .drawing import GRAPHICAL, as_in_r, unless_drawn
from .series import _na_action, define_stats

define_stats("shapiro.test")
define_stats("t.test")
define_stats("cor.test")
for _name in ("adf", "pp", "kpss", "jarque.bera", "runs"):
    define(f"{_name}.test", f"packages.tseries.{_name.replace('.', '_')}_test", package="tseries")
define(
    "coeftest",
    "packages.lmtest.coeftest",
    "x vcov. df ...",
    package="lmtest",
    gives=UNKNOWN,
    spelt={"vcov.": "vcov"},
)


def _gaps(a: Arguments, formal: str) -> Expr:
    is_usual = deparsed(a.node(formal)) == "na.contiguous"
    return literal("contiguous") if is_usual else _na_action(a, formal)


def _display(name: str, formals: str | None = None, passes: str = "", **more: Any) -> None:
    define(name, f"packages.forecast.{name}", formals, package="forecast", draws=True,
           passes={*GRAPHICAL, *passes.split()}, convert={"lag.max": whole, "na.action": _gaps},
           **more)  # fmt: skip
    as_in_r(name, "forecast")


_correlogram = functools.partial(
    _display, passes="ci ci_col", gives=result("Acf"), shows=unless_drawn
)
_correlogram("Acf")
_correlogram("Pacf")
_display("tsdisplay")
_display("seasonplot")
define("ma", "packages.forecast.ma", package="forecast")
define(
    "checkresiduals",
    "packages.forecast.checkresiduals",
    "object lag df test plot ...",
    package="forecast",
    gives=UNKNOWN,
    draws=True,
    shows=lambda _: False,  # it prints its own test
)
