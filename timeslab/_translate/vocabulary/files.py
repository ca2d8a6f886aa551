"""Reading files."""

import functools

from ..._r_syntax.tree import Constant
from ..arguments import Arguments
from ..knowing.facts import FILE, SOME, VECTOR, frame
from ..python.expressions import Expr, Unsupported
from ._defining import define


def _local(a: Arguments, formal: str) -> Expr:
    node = a.node(formal)
    if isinstance(node, Constant) and ("://" in str(node.value) or not node.value):
        raise Unsupported("only a file is read; save the data beside the script")
    return a[formal]


_reader = functools.partial(define, package="utils", convert={"file": _local})
_TABLE = "file header sep quote dec skip stringsAsFactors"
_FRAME = frame(SOME, FILE).but(given="data")
_reader("read.table", "base.read_table", _TABLE, gives=_FRAME, usual={"stringsAsFactors": [False]})
_reader("read.csv", "base.read_csv", _TABLE, gives=_FRAME, usual={"stringsAsFactors": [False]})
_SCAN = "file what nmax n sep quote dec skip quiet"
_reader("scan", "base.scan", _SCAN, gives=VECTOR.shaped(SOME), usual={"quiet": [False, True]})
