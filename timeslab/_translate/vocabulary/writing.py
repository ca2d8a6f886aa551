"""Writing tables, printing to a file, and drawing for one."""

import functools

from ..._r_syntax.tree import Constant
from ..arguments import Arguments
from ..knowing.facts import NULL, UNKNOWN, Fact
from ..python.expressions import Expr, Unsupported, mapping, name, py
from ._defining import define
from .text import as_written

_TABLE = "x file append quote sep eol na dec row.names col.names qmethod fileEncoding"
_BITMAP = "filename width height units pointsize {} bg res ... type antialias"
_PDF = """file width height onefile family title fonts version paper encoding bg fg pointsize
pagecentre colormodel useDingbats useKerning fillOddEven compress"""


def _table(a: Arguments, formal: str) -> Expr:
    fact = (x := a[formal]).fact
    if fact.kind == "IntervalForecast":
        return x
    if fact.mode in ("null", "function") or fact.kind not in ("", "frame", "factor", "dict"):
        raise Unsupported(f"{a.function} is translated for frames, matrices and vectors")
    if doubles := [key for key, column in fact.fields if _may_be_misspelt(column)]:
        types = mapping(dict.fromkeys(doubles, name("float")), UNKNOWN)
        return py("{}.astype({})", fact, x, types) if fact.kind == "frame" else x
    if fact.wrap == "names" and _may_be_misspelt(fact):
        return py("{}.astype(float)", fact, x)
    return as_written(x) if fact.is_bare else x


def _may_be_misspelt(fact: Fact) -> bool:
    """R's doubles, held as ints: R writes 1e+05 for the one, and 100000 for the other."""
    is_large = max(-fact.span.least, fact.span.most) >= 1e5
    return fact.dtype == "int" and fact.integer is False and is_large


def _name(a: Arguments, formal: str) -> Expr:
    node = a.node(formal)
    if isinstance(node, Constant) and str(node.value).startswith(("|", "clipboard")):
        raise Unsupported(f"{a.function} is translated only for a file")
    if a[formal].fact.mode == "null" and a.function != "sink":
        raise Unsupported(f"{a.function} is translated only for a file")
    return a[formal]


_writer = functools.partial(
    define, gives=NULL, prints=False, convert={"x": _table, "file": _name, "filename": _name}
)
_writer("write.table", "base.write_table", _TABLE, package="utils")
for _kind in ("csv", "csv2"):
    _passes = ["quote", "eol", "na", "fileEncoding"]
    _writer(f"write.{_kind}", f"base.write_{_kind}", _TABLE, package="utils", passes=_passes)
_writer("sink", "base.sink", "file append type split", usual={"type": ["output"]})

# The size of type and the way of rendering are left to matplotlib.
_LOOKS = {
    "pointsize": range(1, 100), "type": ["cairo", "cairo-png", "Xlib", "quartz", "windows"],
    "antialias": ["default", "none", "gray", "subpixel", "cleartype"], "paper": ["special"],
    "useDingbats": [False, True], "compress": [True, False],
}  # fmt: skip
_device = functools.partial(_writer, package="graphics", usual=_LOOKS)
_device("png", "graphics.png", _BITMAP.format(""))
_device("jpeg", "graphics.jpeg", _BITMAP.format("quality"))
_device("pdf", "graphics.pdf", _PDF)
