"""Reading files."""

import ast
import functools

from ..._r_syntax.tree import Constant, head, walk
from ..arguments import Arguments
from ..knowing.facts import FILE, LIST, SOME, TEXT, UNKNOWN, VECTOR, Fact, frame
from ..python.expressions import Expr, Unsupported, helper
from ..records import rule
from ._defining import Values, define, signature

_EXAMPLES = dict.fromkeys(["numeric", "double", "integer"], Constant(0.0, "double"))
_EXAMPLES |= {"character": Constant("", "character"), "logical": Constant(True, "logical")}
_NO_FILES = ("", None, "clipboard", "stdin")


def _local(a: Arguments, formal: str) -> Expr:
    node = a.node(formal)
    if isinstance(node, Constant) and ("://" in str(node.value) or node.value in _NO_FILES):
        raise Unsupported("only a file is read; save the data beside the script")
    return a[formal]


def _classes(a: Arguments, formal: str) -> Expr:
    for node in walk(a.node(formal)):
        if isinstance(node, Constant) and node.value in ("POSIXct", "complex", "raw"):
            raise Unsupported(f"a column of class {node.value} is not translated")
    return a[formal]


def _example(a: Arguments, formal: str) -> Expr:
    """Only the type of `what` matters, and an empty array of text does not show its own."""
    if (kind := head(a.node(formal))) in _EXAMPLES:
        return a.value(_EXAMPLES[kind])
    return a[formal]


def _need_a_source(values: Values) -> None:
    if "file" not in values and "text" not in values:
        raise Unsupported("reading from the keyboard is not translated")


def _table(values: Values) -> Fact:
    """Its columns are plain vectors, unless some may be factors, or the rows have names."""
    _need_a_source(values)
    harmless = {"stringsAsFactors": False, "as_is": True, "row_names": None}
    is_plain = all(values[key].constant is harmless[key] for key in harmless.keys() & values)
    if classes := values.get("colClasses"):
        parts = list(ast.walk(classes.node))
        is_written = not any(isinstance(part, ast.Name) and "." not in part.id for part in parts)
        words = [getattr(part, "value", "") for part in parts]
        is_plain &= is_written and "factor" not in words and "Date" not in words
    return frame(SOME, FILE if is_plain else None).but(given="data")


def _scanned(values: Values) -> Fact:
    _need_a_source(values)
    if "what" not in values:
        return VECTOR.shaped(SOME)
    what = values["what"].fact
    if what.mode == "number":
        return VECTOR.shaped(SOME).but(integer=None)
    return LIST if what.mode == "list" else UNKNOWN


@rule("file.path", "...")
def _file_path(a: Arguments) -> Expr:
    parts = a.unnamed()
    if not parts or not all(x.fact.mode == "text" and x.fact.size.least >= 1 for x in parts):
        raise Unsupported("file.path is translated for parts that are known to be text")
    is_one = all(x.fact.is_scalar for x in parts)
    return helper("paste", TEXT if is_one else Fact("text"), *parts, sep="/")


_reader = functools.partial(
    define,
    convert={"file": _local, "colClasses": _classes, "what": _example},
    usual={"quiet": [False, True], "flush": [False], "allowEscapes": [False]},
)
_TABLE = """file header sep quote dec numerals row.names col.names as.is na.strings colClasses nrows
skip check.names fill strip.white blank.lines.skip comment.char allowEscapes flush stringsAsFactors
fileEncoding encoding text skipNul"""
_CSV = " ".join(dict.fromkeys(f"file header sep quote dec fill comment.char {_TABLE}".split()))
_SCAN = """file what nmax n sep quote dec skip nlines na.strings flush fill strip.white quiet
blank.lines.skip multi.line comment.char allowEscapes fileEncoding encoding text skipNul"""

_reader("read.table", "base.read_table", _TABLE, package="utils", gives=_table)
_OPTIONS = list(signature("base.read_table").parameters)
for _kind in ("csv", "csv2", "delim", "delim2"):
    _names = f"read.{_kind}", f"base.read_{_kind}"
    _reader(*_names, _CSV, package="utils", gives=_table, passes=_OPTIONS)
_reader("scan", "base.scan", _SCAN, gives=_scanned)
