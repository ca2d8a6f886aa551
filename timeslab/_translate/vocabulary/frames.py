"""A frame's columns as variables, and picking from it by what they hold."""

from ..._r_syntax.tree import Name, Node, head, walk
from ..arguments import Arguments
from ..forms.attaching import without_constants
from ..forms.indexing import field, some_rows
from ..forms.statements import is_expression
from ..knowing.bounds import ANY_LENGTH
from ..knowing.facts import ATOMIC, LIST, UNKNOWN, VECTOR, Fact
from ..knowing.results import classes, name_in_r
from ..python.expressions import Expr, Unsupported, helper, py
from ..records import every, rule
from ._defining import define
from .formulas import within


@rule("with", "data expr")
def _with(a: Arguments) -> Expr:
    t, data, body = a.t, a["data"], a.node("expr")
    if not is_expression(body):
        raise Unsupported("with is translated only for one expression that sets nothing")
    _require_quiet(a, a.node("data"))
    if a.call is t.frame.unused:
        t.frame.unused = body
    if (kind := data.fact.kind) not in classes() or data.effects:
        return within(t, body, without_constants(data, [body]))

    def own(word: str) -> Expr | None:
        return None if name_in_r(kind, word) == "" else field(t, data, word, is_partial=False)

    with t.masking(own):
        return t.expression(body)


def _require_quiet(a: Arguments, data: Node) -> None:
    """The port works the data out again for each column that it reads."""
    for word in filter(None, map(head, walk(data))):
        if a.t.callee(word) or word == "print" or any(record.draws for record in every(word)):
            raise Unsupported(f"the data of {a.function} call {word}; give them a name first")


@rule("subset", "x subset select drop")
def _subset(a: Arguments) -> Expr:
    t, fact = a.t, (x := a["x"]).fact
    if t.path.newest("forecast") and fact.wrap in ("ts", "array"):
        raise Unsupported("forecast's subset of a series is not translated; see window")
    is_table = fact.mode not in ATOMIC and fact.kind not in ("factor", "sequence", "dict")
    _require_quiet(a, a.node("x"))
    given = {}
    if "subset" in a:
        test = a.node("subset")
        given["subset"] = within(t, test, without_constants(x, [test]) if is_table else None)
    if "select" in a:
        given["select"] = _selected(a, x, a.node("select"))
    is_whole = fact.kind == "frame" and not ("select" in a or "drop" in a)
    found = some_rows(fact) if is_whole else Fact(given=fact.given)
    if fact.is_vector:
        found = fact.loosened().shaped(ANY_LENGTH)
    leading = [given.pop("subset")] if "subset" in given else []
    return helper("subset", found, x, *leading, **given, **a.keywords("drop"))


def _selected(a: Arguments, x: Expr, node: Node) -> Expr:
    """In select, a column's name stands for its position."""
    if x.effects and any(isinstance(each, Name) for each in walk(node)):
        raise Unsupported("the data of subset are drawn within the call; draw them before it")
    places = helper("places", UNKNOWN, x)

    def place(word: str) -> Expr:
        if outer := a.t.variable(word):
            return py("{}.get({}, {})", UNKNOWN, places, word, outer)
        return py("{}[{}]", Fact("number", (), "", "int", whole=True, finite=True), places, word)

    with a.t.masking(place):
        return a.t.expression(node)


define("split", "base.split", "x f drop", gives=LIST.but(given="data"))
define("match", "base.match", "x table nomatch", gives=VECTOR.but(integer=True, given=""))
define("kronecker %x%", "base.kronecker", "X Y", gives=Fact("number", wrap="", dtype="any"))
