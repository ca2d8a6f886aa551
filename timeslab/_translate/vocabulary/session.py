"""The session and its folder."""

from ..arguments import Arguments
from ..knowing.facts import TEXT
from ..python.expressions import NONE, Expr, Unsupported, number
from ..records import rule
from ._defining import define

_SET_UP = """install.packages dyn.load x11 X11 windows win.graph quartz dev.new dev.off graphics.off
    help ? help.search View gc flush.console ls"""
rule(_SET_UP, None, is_set_up=True)(lambda a: NONE)
define("setwd", "base.setwd", "dir", gives=TEXT, prints=False)
define("getwd", "base.getwd", "", gives=TEXT)


@rule("sys.nframe", "")
def _depth(a: Arguments) -> Expr:
    if a.t.frame.scope.function or a.t.source.origins[a.call.first - 1].is_sourced:
        raise Unsupported("sys.nframe is translated only at the top level of the script")
    return number(0, is_integer=True).made_by("sys.nframe")


@rule("invisible", "x", prints=False)
def _invisible(a: Arguments) -> Expr:
    return a.get("x") or NONE


@rule("I identity force suppressWarnings suppressMessages", "x")
def _same(a: Arguments) -> Expr:
    return a["x"]
