"""The session and its folder."""

from pathlib import PureWindowsPath

from ..._commands import paths
from ..arguments import Arguments
from ..knowing.facts import TEXT
from ..python.expressions import NONE, Expr, Unsupported, call, name, number
from ..records import rule
from ._defining import define

_SET_UP = """install.packages dyn.load x11 X11 windows win.graph quartz dev.new dev.off graphics.off
    help ? help.search View gc flush.console ls dir list.files"""
rule(_SET_UP, None, is_set_up=True)(lambda a: NONE)
define("setwd", "base.setwd", "dir", gives=TEXT, prints=False)
define("getwd", "base.getwd", "", gives=TEXT)


@rule("source", None)
def _source(a: Arguments) -> Expr:
    """Those that can be translated have been set in place before."""
    file = paths.spelt(a.call.values[0]) if a.call.values else None
    if file and "://" in file:
        raise Unsupported("only a file is sourced; save it beside the script")
    if file and not a.t.source.file(a.call, file):
        raise Unsupported(f"{PureWindowsPath(file).name} is not here; put it beside the script")
    how = "at the top level, of one file near the script, with its name written out"
    raise Unsupported(f"source is translated only {how}, and without chdir or verbose")


@rule("sys.nframe", "")
def _depth(a: Arguments) -> Expr:
    if a.t.frame.scope.function or a.t.source.origins[a.call.first - 1].is_sourced:
        raise Unsupported("sys.nframe is translated only at the top level of the script")
    return number(0, is_integer=True).made_by("sys.nframe")


@rule("dirname", "path")
def _own_folder(a: Arguments) -> Expr:
    """R has to ask the editor, or the call that sourced it, where a script is."""
    is_sourced = a.t.source.origins[a.call.first - 1].is_sourced
    if not paths.is_own_path(a.node("path")) or is_sourced or a.t.source.script.pieces:
        raise Unsupported("dirname is translated only for a script's own path; see os.path")
    return call("os.path.dirname", TEXT, call("os.path.abspath", TEXT, name("__file__")))


@rule("invisible", "x", prints=False)
def _invisible(a: Arguments) -> Expr:
    return a.get("x") or NONE


@rule("I identity force suppressWarnings suppressMessages", "x")
def _same(a: Arguments) -> Expr:
    return a["x"]
