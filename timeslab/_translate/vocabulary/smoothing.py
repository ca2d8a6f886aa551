"""R's stats: smoothers, and what is drawn from them."""

from ..arguments import Arguments
from ..knowing.facts import VECTOR, Fact
from ..python.expressions import Expr
from ._defining import whole
from .series import define_stats

_CURVE = VECTOR.but(finite=True, given="data")


def _with_names(a: Arguments, formal: str) -> Expr:
    return a[formal]


define_stats(
    "lowess",
    "x y f iter delta",
    gives=Fact("list", kind="dict", fields=(("x", _CURVE), ("y", _CURVE))),
    convert={"iter": whole},
)
define_stats(
    "HoltWinters",
    "x alpha beta gamma seasonal start.periods l.start b.start s.start optim.start optim.control",
    convert={"optim.start": _with_names},
)
