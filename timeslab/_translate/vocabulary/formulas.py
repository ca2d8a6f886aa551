"""Model formulas, and the other places where R reads an expression's text."""

from collections.abc import Iterator

from ..._r_syntax.deparsing import deparsed
from ..._r_syntax.tree import Call, Constant, Name, Node, head, walk
from ...graphics import expression
from ..advice import unknown
from ..arguments import Arguments
from ..forms.indexing import field
from ..forms.operators import arithmetic
from ..knowing.facts import TEXT, UNKNOWN, Fact
from ..knowing.results import result
from ..python.expressions import Expr, Unsupported, call, helper, literal, mapping, py
from ..records import rule
from ..translator import Translator

_MATHEMATICS = Fact(kind="mathematics")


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

    def column(name: str) -> Expr | None:
        variable = t.variable(name)
        if name in ("pi", "T", "F") and not variable:
            return None
        if variable and variable.fact.mode != "function" and name not in dict(data.fact.fields):
            return py("{}.get({}, {})", UNKNOWN, data, name, variable)
        return field(t, data, name, is_partial=False)

    with t.masking(column):
        return t.expression(node)


def sides(node: Node) -> tuple[Node, Node]:
    if not (isinstance(node, Call) and node.head == "~" and len(node.values) == 2):
        raise Unsupported("the formula must be written out in the call")
    return node.values[0], node.values[1]


def terms_of(t: Translator, right: Node, data: Expr | None) -> tuple[Expr, bool]:
    """A dict of the terms, main effects first, and whether there is an intercept."""
    products, intercept = _expanded(right)
    values: dict[str, Expr] = {}
    distinct: dict[frozenset[str], list[Node]] = {}  # a:a is a, and b:a is a:b
    for product in products:
        own = {deparsed(each): each for each in product}
        distinct.setdefault(frozenset(own), list(own.values()))
    for factors in sorted(distinct.values(), key=len):
        parts = [within(t, each, data) for each in factors]
        if len(parts) > 1 and not all(part.fact.is_real and part.fact.is_vector for part in parts):
            raise Unsupported("an interaction is translated only between vectors of numbers")
        value = parts[0]
        for part in parts[1:]:
            value = arithmetic(t, "*", value.holding(value.fact.but(origin=part.fact.origin)), part)
        values[":".join(map(deparsed, factors))] = value
    return mapping(values), intercept is not False


def _expanded(node: Node) -> tuple[list[tuple[Node, ...]], bool | None]:
    """a * b - 1 has the products (a,), (b,) and (a, b), and no intercept."""
    sign, parts = head(node), node.values if isinstance(node, Call) else []
    if isinstance(node, Constant):
        return [], bool(node.value)
    if sign == "-" and deparsed(parts[-1]) == "1":
        return _expanded(parts[0])[0] if len(parts) == 2 else [], False
    if sign == "(":
        return _expanded(parts[0])
    if sign in ("+", "*", ":") and len(parts) == 2:
        (left, first), (right, second) = map(_expanded, parts)
        crossed = [a + b for a in left for b in right]
        products = {"+": left + right, ":": crossed, "*": left + right + crossed}
        return products[sign], first if second is None else second
    if sign in ("-", "+", "^", "/", "|", "%in%", "offset") or deparsed(node) == ".":
        raise Unsupported(f"a formula with {sign or '.'} is not translated")
    return [(node,)], None


@rule("lm", "formula data subset weights na.action", "stats")
def _lm(a: Arguments) -> Expr:
    (left, right), data = sides(a.node("formula")), a.get("data")
    if "na.action" in a and deparsed(a.node("na.action")) != "na.omit":
        raise Unsupported("lm is translated only with na.omit; with NULL, R keeps a series' times")
    response, (terms, intercept) = within(a.t, left, data), terms_of(a.t, right, data)
    named = {} if intercept else {"intercept": False}
    return call("stats.lm", result("LmFit").but(origin=right), response, terms, **named)
