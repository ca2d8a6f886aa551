"""The variables of a formula, and the other places where R reads an expression's text."""

from collections.abc import Iterator

from ..._r_syntax.deparsing import deparsed
from ..._r_syntax.tree import Call, Name, Node, walk
from ...graphics import expression
from ...stats._data import catalogue
from ..advice import unknown
from ..arguments import Arguments
from ..forms.indexing import field
from ..knowing.facts import TEXT, Fact
from ..python.expressions import Expr, Unsupported, call, helper, literal, py
from ..records import rule
from ..translator import CONSTANTS, Translator, dataset

_MATHEMATICS = Fact(kind="mathematics")
VARIABLES = Fact("list", kind="variables")  # a dict of them


@rule("expression bquote", None, quotes=True)
def _mathematics(a: Arguments) -> Expr:
    """expression(hat(rho)[v]) is expression("hat(rho)[v]"), and bquote's values are pasted in."""
    parts = []
    for node in a.call.values:
        slots = _slots(node) if a.function == "bquote" else ()
        parts.append(_pasted(a.t, node, {slot: slot.values[0] for slot in slots}))
    return call("graphics.expression", _MATHEMATICS, *parts)


@rule("substitute", "expr env")
def _substituted(a: Arguments) -> Expr:
    given = a.node("env") if "env" in a else None
    if not (isinstance(given, Call) and given.head == "list"):
        raise Unsupported(unknown("substitute"))
    values, text = {name: value for name, value in given.arguments if value}, a.node("expr")
    names = (each for each in walk(text) if isinstance(each, Name) and each.name in values)
    label = _pasted(a.t, text, {each: values[each.name] for each in names})
    return call("graphics.expression", _MATHEMATICS, label)


def _pasted(t: Translator, node: Node, slots: dict[Node, Node]) -> Expr:
    """The text of a label, with the value of each of `slots` in its place."""
    text = deparsed(node, dict.fromkeys(slots, '"\0"'))
    try:
        expression(text.replace("\0", "0"))
    except (ValueError, RecursionError):
        raise Unsupported("matplotlib cannot draw this expression") from None
    values = [t.expression(value) for value in slots.values()]
    if text.count("\0") != len(values) or any(value.effects for value in values):
        raise Unsupported("this is translated only as a label")
    pairs = zip(map(literal, text.split("\0")), [*values, None], strict=True)
    pieces = [part for pair in pairs for part in pair if part]
    return helper("paste0", TEXT, *pieces) if values else pieces[0]


def _slots(node: Node) -> Iterator[Call]:
    """The parts .(x) of what bquote is given."""
    if isinstance(node, Call):
        if node.head == "." and len(node.values) == 1:
            yield node
        else:
            yield from (slot for part in node.values for slot in _slots(part))


def within(t: Translator, node: Node, data: Expr | None) -> Expr:
    """A part of a formula: its names are the columns of `data` first, and variables after."""
    if data is None:
        return t.expression(node)
    if data.effects:
        raise Unsupported("the data of a formula are drawn within the call; draw them before it")
    fact, is_frame = data.fact, data.fact.kind in ("frame", "dict")
    masks = t.frame.masks[::-1]
    found = data if fact == VARIABLES else call("stats.variables", VARIABLES, data)

    def column(name: str) -> Expr | None:
        if is_frame and name in dict(fact.fields):
            return field(t, data, name, is_partial=False)
        outer = next(filter(None, (mask(name) for mask in masks)), None)
        outer = outer or t.variable(name)
        if not outer and name not in CONSTANTS and name not in t.called:
            outer = t.find_attached(name)
        outer = outer or (dataset(name) if name in catalogue() else None)
        if name in ("pi", "T", "F") and not outer:
            return None
        if outer and outer.fact.mode != "function":
            return py("{}.get({}, {})", Fact(given="data"), found, name, outer)
        if is_frame:
            return field(t, data, name, is_partial=False)
        return py("{}[{}]", Fact(given="data"), found, name)

    with t.masking(column):
        return t.expression(node)


def sides(node: Node) -> tuple[Node, Node]:
    if not (isinstance(node, Call) and node.head == "~" and len(node.values) == 2):
        raise Unsupported("the formula must be written out, in the call or in a variable set once")
    return node.values[0], node.values[1]
