"""Model formulas, and the other places where R reads an expression's text."""

from __future__ import annotations

from collections.abc import Iterator

from ..._core.r_numbers import written
from ..._r_syntax.tree import Call, Constant, Function, Name, Node, head, walk
from ...graphics import expression
from .. import code
from ..advice import unknown
from ..code import Expr, Unsupported
from ..forms.operators import arithmetic
from ..knowing.facts import TEXT, UNKNOWN, Fact
from ..knowing.results import result
from ..rows import Arguments, form, row
from ..translator import Translator

_TIGHT = ("^", "/", ":", "$", "%%", "%/%", "::")
_SPACED = ("+", "-", "*", "<", ">", "<=", ">=", "==", "!=", "&", "|", "&&", "||", "~")


def deparsed(node: Node | None, filling: dict[Node, str] | None = None) -> str:
    """As R writes an expression. `filling` has other text for some of its parts."""
    if filling and node in filling:
        return filling[node]
    if node is None or isinstance(node, Function):
        return ""
    if isinstance(node, Name):
        return node.name
    if isinstance(node, Constant):
        value = node.value
        if isinstance(value, str):
            return '"' + value.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") + '"'
        return (
            written([value], 15)[0]
            if isinstance(value, float)
            else "NA"
            if value is None
            else str(value).upper()
        )
    parts = [f"{name} = " * bool(name) + deparsed(value, filling) for name, value in node.arguments]
    sign = node.head
    if sign in _TIGHT + _SPACED or (sign.startswith("%") and len(parts) == 2):
        return (
            (sign if sign in _TIGHT else f" {sign} ").join(parts)
            if len(parts) == 2
            else sign + parts[0]
        )
    if sign in ("(", "{"):
        return f"{sign}{'; '.join(parts)}{')' if sign == '(' else '}'}"
    if sign in ("[", "[["):
        return f"{parts[0]}{sign}{', '.join(parts[1:])}{']' * len(sign)}"
    return f"{deparsed(node.function, filling)}({', '.join(parts)})"


@form("expression", "bquote")
def _mathematics(t: Translator, node: Call) -> Expr:
    """expression(hat(rho)[v]) is expression("hat(rho)[v]"), and bquote's values are pasted in."""
    slots = [_slots(each) if node.head == "bquote" else () for each in node.values]
    parts = [
        _pasted(t, each, {slot: slot.values[0] for slot in own})
        for each, own in zip(node.values, slots, strict=True)
    ]
    return _marked(t, parts)


@row("substitute", "expr env")
def _substituted(t: Translator, a: Arguments) -> Expr:
    given = a.node("env") if "env" in a else None
    if not (isinstance(given, Call) and given.head == "list"):
        raise Unsupported(unknown("substitute"))
    values, text = {name: value for name, value in given.arguments if value}, a.node("expr")
    names = (each for each in walk(text) if isinstance(each, Name) and each.name in values)
    return _marked(t, [_pasted(t, text, {each: values[each.name] for each in names})])


def _marked(t: Translator, parts: list[Expr]) -> Expr:
    function = t.names.imported("timeslab.graphics", "expression")
    return code.call(function, Fact(kind="mathematics"), *parts)


def _pasted(t: Translator, node: Node, slots: dict[Node, Node]) -> Expr:
    text = deparsed(node, dict.fromkeys(slots, '"\0"'))
    try:
        expression(text.replace("\0", "0"))
    except (ValueError, RecursionError):
        raise Unsupported("matplotlib cannot draw this expression") from None
    values = [t.expression(value) for value in slots.values()]
    if text.count("\0") != len(values) or any(value.has_effect for value in values):
        raise Unsupported("this is translated only as a label")
    pairs = zip(map(code.text, text.split("\0")), [*values, None], strict=True)
    pieces = [part for pair in pairs for part in pair if part]
    return t.helper("paste0", TEXT, *pieces) if values else pieces[0]


def _slots(node: Node) -> Iterator[Call]:
    if isinstance(node, Call):
        if node.head == "." and len(node.values) == 1:
            yield node
        else:
            yield from (slot for part in node.values for slot in _slots(part))


def within(t: Translator, node: Node, data: Expr | None) -> Expr:
    """A part of a formula: its names are the columns of `data` first, and variables after."""
    if data is None:
        return t.expression(node)
    if not data.code.isidentifier() and data.has_effect:
        raise Unsupported("the data of a formula are drawn within the call; draw them before it")

    def column(name: str) -> Expr | None:
        masks, t.frame.masks = t.frame.masks, []
        variable = t.variable(name)
        t.frame.masks = masks
        if name in ("pi", "T", "F") and not variable:
            return None
        if variable and variable.fact.mode != "function" and name not in dict(data.fact.fields):
            return code.suffixed(data, f".get({code.quoted(name)}, {variable.code})", UNKNOWN)
        return t.helper("item", Fact(wrap=""), data, code.text(name))

    t.frame.masks.append(column)
    found = t.expression(node)
    t.frame.masks.pop()
    return found


def sides(node: Node) -> tuple[Node, Node]:
    if not (isinstance(node, Call) and node.head == "~" and len(node.values) == 2):
        raise Unsupported("the formula must be written out in the call")
    return node.values[0], node.values[1]


def terms_of(t: Translator, right: Node, data: Expr | None) -> tuple[Expr, bool]:
    """A dict of the terms, main effects first, and whether there is an intercept."""
    products, intercept = _expanded(right)
    values: dict[str, Expr] = {}
    for factors in sorted(products, key=len):
        parts = [within(t, each, data) for each in factors]
        if len(parts) > 1 and not all(part.fact.is_real and part.fact.is_vector for part in parts):
            raise Unsupported("an interaction is translated only between vectors of numbers")
        value = parts[0]
        for part in parts[1:]:
            value = arithmetic(
                t, "*", value._replace(fact=value.fact._replace(origin=part.fact.origin)), part
            )
        values.setdefault(":".join(map(deparsed, factors)), value)
    text = ", ".join(f"{code.quoted(name)}: {value.code}" for name, value in values.items())
    return code.made(f"{{{text}}}", UNKNOWN, *values.values()), intercept


def _expanded(node: Node) -> tuple[list[tuple[Node, ...]], bool]:
    sign, parts = head(node), node.values if isinstance(node, Call) else []
    if isinstance(node, Constant):
        return [], bool(node.value)
    if sign == "-" and deparsed(parts[-1]) == "1":
        return _expanded(parts[0])[0] if len(parts) == 2 else [], False
    if sign == "(":
        return _expanded(parts[0])
    if sign in ("+", "*", ":") and len(parts) == 2:
        (left, first), (right, second) = map(_expanded, parts)
        crossed = [a + b for a in left for b in right] * (sign != "+")
        return (left + right) * (sign != ":") + crossed, first and second
    if sign in ("-", "+", "^", "/", "|", "%in%", "offset") or deparsed(node) == ".":
        raise Unsupported(f"a formula with {sign or '.'} is not translated")
    return [(node,)], True


@row("lm", "formula data subset weights na.action")
def _lm(t: Translator, a: Arguments) -> Expr:
    (left, right), data = sides(a.node("formula")), a.get("data")
    if "na.action" in a and deparsed(a.node("na.action")) != "na.omit":
        raise Unsupported("lm is translated only with na.omit; with NULL, R keeps a series' times")
    response, (terms, intercept) = within(t, left, data), terms_of(t, right, data)
    named = {} if intercept else {"intercept": "False"}
    fact = result("LmFit")._replace(origin=right)
    return code.call(
        t.names.imported("timeslab.stats", "lm"), fact, response, terms, shares=False, **named
    )
