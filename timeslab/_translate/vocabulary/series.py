"""R's stats: time series."""

import ast
from typing import Any

from ..._r_syntax.deparsing import deparsed
from ..._r_syntax.tree import Call, walk
from ..arguments import Arguments
from ..forms.values import stripped
from ..knowing.bounds import ANY_LENGTH, Span, between, exactly
from ..knowing.facts import FLOATS, MATRIX, SOME, UNKNOWN, VECTOR, Fact, floats, frame
from ..python.expressions import Expr, Unsupported, call, helper, literal, number, py
from ..records import every, rule
from ..translator import Translator
from ._defining import Convert, Values, define, of_first, whole

_OF_MATRICES = """dim nrow ncol colnames is.matrix as.matrix apply colMeans colSums rowMeans
    rowSums %*% head tail t diag solve det outer rbind data.frame as.data.frame cor cov"""
_NA_ACTIONS = {"na.pass": "pass", "na.fail": "fail", "na.omit": "omit"}


def timed(
    x: Fact, origin: object = None, size: Span | None = None, finite: bool | None = None
) -> Fact:
    """A time series made from x, which has one column only if it is seen to."""
    shape = (size or x.size,) if x.rank in (0, 1) else None
    given = "data" if size and not x.given else x.given
    found = floats(finite=x.finite if finite is None else finite)
    return found.but(shape=shape, wrap="ts", origin=origin, given=given)


def clock(x: Fact) -> object:
    """Equal for values with the same times. Those of a plain vector are 1 to its length."""
    if x.wrap == "ts":
        return x.origin
    return x.size if not x.wrap and x.size.is_exact else None


def _na_action(a: Arguments, formal: str) -> Expr:
    if (text := deparsed(a.node(formal))) not in _NA_ACTIONS:
        raise Unsupported(f"{a.function} with na.action = {text} is not translated")
    return literal(_NA_ACTIONS[text])


STATS_ARGUMENTS: dict[str, Convert] = {
    **dict.fromkeys(["n", "lag.max", "n.start", "order.max"], whole),
    "na.action": _na_action,
}


def define_stats(names: str, formals: str | None = None, **more: Any) -> None:
    """For a function of R's stats that `timeslab.stats` has under the first of `names`."""
    convert = STATS_ARGUMENTS | more.pop("convert", {})
    python = f"stats.{names.split()[0].replace('.', '_')}"
    define(names, python, formals, package="stats", convert=convert, **more)


# Making series, and their times.


def _made(values: Values) -> Fact:
    x = values.first
    if "end" in values:
        return timed(x, None, SOME)
    return timed(x, clock(x.but(wrap="")) if len(values) == 1 else None)


def _stretch(values: Values) -> Fact:
    x = values.first
    return timed(x, None, SOME, x.finite and values.keys() <= {"x", "start", "end"})


def _differenced(values: Values) -> Fact:
    x, one = values.first, number(1)
    if not (x.is_vector and x.is_real):
        return FLOATS.but(given=x.given, wrap="array" if x.is_bare else "any")
    lost = values.get("lag", one).fact.span.times(values.get("differences", one).fact.span)
    found = floats(ANY_LENGTH, finite=x.finite).but(given=x.given, wrap=x.wrap)
    if lost.plus(1).at_most(x.size):
        return found.but(shape=(x.size.minus(lost),))
    return found.but(wrap="array" if x.wrap else "")  # R drops the times if nothing is left


def _times(x: Fact) -> Fact:
    values = floats(x.size).but(given=x.given)
    if x.rank != 1:
        values = floats(SOME).but(given=x.given or "data")
    return timed(values, clock(x), finite=True)


define_stats("ts", "data start end frequency deltat ts.eps class names", gives=_made)
(_TS,) = every("ts")
define_stats("window", "x start end frequency deltat extend", gives=_stretch)
define_stats("lag", gives=of_first(timed))
define_stats("filter", gives=of_first(lambda x: timed(x, clock(x), finite=False)))
define_stats(
    "diffinv", gives=of_first(lambda x: VECTOR.but(wrap=x.wrap) if x.is_vector else FLOATS)
)
define_stats("embed", gives=MATRIX)
define_stats("frequency")
define_stats("deltat")
define_stats("factor as.factor", gives=Fact(kind="factor"))


def _not_a_frame(a: Arguments, formal: str) -> Expr:
    if a[formal].fact.kind == "frame":
        raise Unsupported("R's diff of a data frame has no rows; take a column, or as.matrix")
    return a[formal]


define("diff", "timeslab.diff", gives=_differenced, convert={"x": _not_a_frame})
define_stats("start", gives=floats(between(1, 2), finite=True).but(given="data"))
define_stats("end", gives=floats(between(1, 2), finite=True).but(given="data"))
define_stats("time", gives=of_first(_times))
define_stats("cycle", gives=of_first(_times))


@rule("ts", _TS.formals, "stats", python=_TS.python)
def _ts(a: Arguments) -> Expr:
    """One column stays a matrix, as in R, only in a script that could tell it from a vector."""
    found = _TS.rule(a)
    if found.fact.rank is None and isinstance(found.node, ast.Call) and sees_columns(a.t):
        found.node.keywords.append(ast.keyword("drop", ast.Constant(False)))
    return found


def sees_columns(t: Translator) -> bool:
    """Whether the script could tell one column from a vector."""
    nodes = (node for each in t.source.statements for node in walk(each) if isinstance(node, Call))
    return any(
        node.head in _OF_MATRICES.split() or (node.head == "[" and len(node.arguments) == 3)
        for node in nodes
    )


@rule("as.ts", "x", "stats")
def _as_ts(a: Arguments) -> Expr:
    x = stripped(a["x"])
    function = "stats.ts" if x.fact.kind == "frame" else "stats.window"
    return x if x.fact.wrap == "ts" else call(function, timed(x.fact), x)


@rule("tsp", "x", "stats")
def _tsp(a: Arguments) -> Expr:
    if (x := a["x"]).fact.wrap != "ts":
        return helper("tsp", floats(finite=True).but(shape=None, nullable=True), x)
    return py("np.array({}.tsp)", floats(exactly(3), finite=True), x)


@rule("ts.union ts.intersect", "... dframe", "stats")
def _joined(a: Arguments) -> Expr:
    named = {name or deparsed(node): a.value(node) for name, node in a.dot_nodes()}
    if len(named) < len(a.dot_nodes()):
        raise Unsupported(f"{a.function} with one name twice is not translated")
    found = call(f"stats.{a.function.replace('.', '_')}", timed(UNKNOWN), **named)
    if not a.constant("dframe", False):
        return found
    if any(x.fact.rank == 2 for x in named.values()):
        raise Unsupported(f"{a.function} with dframe is translated only for single series")
    return helper("frame_of_series", frame(), found)


# The theory of ARMA models.

define_stats("ARMAtoMA", gives=VECTOR.but(finite=True))
define_stats("polyroot", gives=VECTOR.but(dtype="complex", finite=True))
