"""R's stats: smoothers of a series, a scatter or a sample."""

from ..._r_syntax.deparsing import deparsed
from ...stats._density import RULES
from ..arguments import Arguments
from ..forms.values import stripped
from ..knowing.facts import SOME, VECTOR, Fact, count
from ..knowing.results import result
from ..python.expressions import Expr, Unsupported, literal
from ._defining import Values, of_first, whole
from .series import define_stats, timed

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


def _call_for_summary(a: Arguments) -> dict[str, Expr]:
    """R's summary begins with it."""
    given = ", ".join(f"{formal} = {deparsed(node)}" for formal, node in a.nodes.items())
    return {"call": literal(f"stl({given})")} if "summary" in a.t.called else {}


def _smoothed(x: Fact) -> Fact:
    if x.kind == "Kernel":
        return result("Kernel")
    if x.is_vector and x.is_real and x.wrap in ("", "ts"):
        return timed(x, None, SOME) if x.wrap else _CURVE
    return Fact(given="data")


def _bandwidth(a: Arguments, formal: str) -> Expr:
    if isinstance(rule := a[formal].constant, str) and rule.lower() not in RULES:
        raise Unsupported(f"density with bw = {rule} is not translated")
    return stripped(a[formal])


def _lengths(values: Values) -> Fact:
    one = count(SOME).but(given="data")
    return one if values.first.is_scalar else one.but(shape=values.first.shape)


define_stats(
    "stl",
    """x s.window s.degree t.window t.degree l.window l.degree s.jump t.jump l.jump robust inner
    outer na.action""",
    adds=_call_for_summary,
)
define_stats("kernel", "coef m r name")
define_stats("kernapply", gives=of_first(_smoothed))
define_stats("df.kernel")
define_stats("bandwidth.kernel")
define_stats(
    "density",
    "x bw adjust kernel weights window width give.Rkern subdensity n from to cut na.rm ...",
    convert={"bw": _bandwidth},
)
define_stats("nextn", gives=_lengths)
