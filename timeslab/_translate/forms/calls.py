"""Calls: of R's functions, by their records, and of the script's own."""

import ast
from itertools import takewhile
from typing import NamedTuple

from ..._r_syntax.tree import Argument, Call, Function, Name, Node, head, walk
from ..advice import unknown
from ..arguments import Arguments, is_dots, matched, with_dots_spread
from ..knowing.facts import UNKNOWN, Fact, joined
from ..knowing.roles import is_only_picked
from ..knowing.scopes import Scope, root
from ..python.expressions import ANYTHING, Expr, Unsupported, call, reference
from ..python.names import keyword_of
from ..translator import Translator
from . import functions
from .values import operand, stripped


class _Alias(NamedTuple):
    """The origin of a value that is one of R's functions, as f is after f <- mean."""

    name: str


def translated(t: Translator, node: Node) -> Expr:
    """A call; or a function that is used as a value, written out or by R's name for it."""
    if isinstance(node, Function):
        return functions.as_value(t, node)
    if not isinstance(node, Call):
        found = _as_value(t, node)
        return found.holding(found.fact.but(origin=_Alias(root(node))))
    package, word = "", node.head
    if isinstance(node.function, Call) and head(node.function) in ("::", ":::"):
        package, word = map(root, node.function.values)
        t.path.use(package)
    elif callee := t.callee(word) if word else t.expression(node.function):
        if not isinstance(callee.fact.origin, _Alias):
            return _of_the_script(t, callee, with_dots_spread(t, node.arguments))
        word = callee.fact.origin.name
    if (record := t.path.find(word, package)) is None or record.is_set_up:
        raise Unsupported(unknown(word, package))
    arguments = Arguments(t, node, record)
    found = arguments.checked(record.rule(arguments))
    t.draws |= record.draws and not (found.visible and "plot" in arguments)
    if not record.prints:
        found = found.unseen()
    return t.effect(found) if record.is_random else found


def _as_value(t: Translator, node: Node) -> Expr:
    """The sd of apply(m, 2, sd): ours by its name, or else function(x) sd(x)."""
    record = t.path.find(root(node))
    if record and record.python and not record.python.startswith("base."):
        t.draws |= record.draws
        return reference(record.python).holding(Fact("function"))
    body = Call(node, [Argument(None, Name("x"))], first=node.first, last=node.last)
    return functions.as_value(t, t.function_of(node, ["x"], body))


def _of_the_script(t: Translator, callee: Expr, given: list[Argument]) -> Expr:
    """One spelling of the call must suit every function that the name may hold."""
    values = {node: operand(t, _passed(t, node, callee, given)) for _, node in given if node}
    if not callee.fact.functions or callee.fact.mode != "function":
        return _of_an_unknown(t, callee, given, list(values.values()))
    choices = sorted(callee.fact.functions, key=lambda function: function.start)
    calls = [_called(t, function, callee, given, values) for function in choices]
    if len(calls) > 1 and len({ast.dump(each.node) for each in calls}) > 1:
        raise Unsupported("this name stands for several functions, with different arguments")
    found = calls[0].holding(joined(each.fact for each in calls))
    return t.effect(found) if any("" in t.scopes[each].events for each in choices) else found


def _passed(t: Translator, node: Node, callee: Expr, given: list[Argument]) -> Expr:
    """One of R's functions is wrapped to suit its calls: function(x, trim) mean(x, trim = trim)."""
    word = node.name if isinstance(node, Name) and node.name not in t.variables else ""
    if not t.path.find(word) or len(callee.fact.functions) != 1:
        return t.expression(node)
    (function,) = callee.fact.functions
    slots, _ = matched(ast.unparse(callee.node), [n or "" for n, _ in function.formals], given)
    formal = next((name for name, each in slots.items() if each is node), None)
    calls = [each for each in walk(function.body) if isinstance(each, Call) and each.head == formal]
    patterns = {tuple(name for name, _ in each.arguments) for each in calls}
    if len(patterns) != 1 or any(is_dots(value) for each in calls for value in each.values):
        return t.expression(node)
    (names,) = patterns
    if names == (None,) or sorted(names, key=bool) != list(names):
        return t.expression(node)
    formals = [name or f"x{k}" for k, name in enumerate(names, 1)]
    arguments = [Argument(name, Name(own)) for name, own in zip(names, formals, strict=True)]
    body = Call(node, arguments, first=node.first, last=node.last)
    return functions.as_value(t, t.function_of((node, names), formals, body))


def _of_an_unknown(t: Translator, callee: Expr, given: list[Argument], values: list[Expr]) -> Expr:
    if any(name for name, _ in given):
        raise Unsupported("a function that is not known here is called with named arguments")
    if any(value.effects for value in values):
        raise Unsupported("random draws are given to a function that is not known here")
    for value in values:
        t.escape(value.fact)
    found = call(callee, UNKNOWN, *values)._replace(visible=None, aliases=ANYTHING)
    return t.effect(found.sharing(*values))


def _called(
    t: Translator, function: Function, callee: Expr, given: list[Argument], known: dict[Node, Expr]
) -> Expr:
    """Arguments go by position for as long as the script's do, and from there on by name."""
    scope, formals = t.scopes[function], [name or "" for name, _ in function.formals]
    slots, dots = matched(ast.unparse(callee.node), formals, given)
    values = {name: known[node] for name, node in slots.items()}
    for formal, value in values.items():
        if value.fact.wrap == "names" and not t.reads_names and is_only_picked(formal, function):
            values[formal] = stripped(value)  # pandas would slow a loop a thousand times
    extra = [(name, known[node]) for name, node in dots if node]
    for name, node in given:
        if name and any(node is own and not slot.startswith(name) for slot, own in slots.items()):
            raise Unsupported(f"R has no argument {name} here, but Python would spell one so")
    facts = {name: value.fact for name, value in values.items()}
    _require_not_null(t, function, facts)
    facts |= {f"..{k}": value.fact for k, (_, value) in enumerate(extra, 1)}
    fact = functions.invoke(t, function, facts, tuple(name for name, _ in extra))
    _require_eager(scope, [*values.items(), *(("...", value) for _, value in extra)])

    if (scope.shares and not fact.is_bare) or fact.functions:  # it may keep hold of them
        values = {name: t.kept(value) for name, value in values.items()}
        extra = [(name, t.kept(value)) for name, value in extra]

    by_position = {node for name, node in given if not name}
    placed = {name for name, node in slots.items() if extra or node in by_position}
    leading, order = len(list(takewhile(placed.__contains__, formals))), list(values)
    drawing = [name for name in scope.events if name in values and values[name].effects]
    if drawing != [name for name in order if name in drawing]:  # in the order that R gets to them
        leading, order = 0, drawing + [name for name in order if name not in drawing]
    unnamed = [value for name, value in extra if not name]
    if unnamed and formals[leading] != "...":
        raise Unsupported("arguments for ... come after one that is left out")
    named = {t.spelling(name, scope): values[name] for name in order[leading:]}
    named |= {keyword_of(name): value for name, value in extra if name}
    found = call(callee, fact, *(values[name] for name in order[:leading]), *unnamed, **named)
    found = found._replace(visible=True in scope.visible if len(scope.visible) == 1 else None)
    return found._replace(aliases=ANYTHING).sharing(*known.values()) if scope.shares else found


def _require_not_null(t: Translator, function: Function, facts: dict[str, Fact]) -> None:
    for name, fact in facts.items():
        may_be_null = fact.nullable or fact.mode == "null"
        if may_be_null and functions.none_means_missing(t, function, name):
            why = f"NULL is given for {name}, where the port has None for a missing argument"
            raise Unsupported(why)


def _require_eager(scope: Scope, values: list[tuple[str, Expr]]) -> None:
    """R evaluates an argument when it is first used, and Python before the call."""
    first_effect = [*scope.events, ""].index("")
    for name, value in values:
        outlives = scope.result and scope.result.functions and name in scope.watched
        if outlives and name not in scope.events and value.constant is ...:
            raise Unsupported(f"R would read {name} only when the function returned is called")
        if value.effects and name not in scope.events[:first_effect]:
            why = f"R would draw {name} later than Python, or not at all; draw it before the call"
            raise Unsupported(why)
