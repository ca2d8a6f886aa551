"""Statements: assignment and branches, and what becomes of a statement's value."""

from __future__ import annotations

import ast
from collections.abc import Callable
from typing import NamedTuple

from ..._commands.markdown.knitting import WRAPPER
from ..._r_syntax.tree import Argument, Call, Constant, Function, Name, Node, children, head, walk
from ..arguments import Arguments
from ..knowing.facts import LIST, UNKNOWN, Fact
from ..knowing.scopes import ASSIGNING, LOOPS, Scope, assigned, root
from ..python.expressions import ANYTHING, NONE, Expr, Unsupported, call, helper, name, py
from ..python.statements import Body, Definition, Quoted, assignment, branch, evaluation, placed
from ..records import rule
from ..translator import Translator, merged
from . import chunks, housekeeping, loops
from .logic import condition
from .replacing import changed
from .values import labelled, operand


class Sink(NamedTuple):
    """What becomes of a value: it is dropped, printed, returned, or given to `target`."""

    kind: str
    target: Node | None = None


DROP, PRINT, RETURN = Sink("drop"), Sink("print"), Sink("return")
_COMPOUND = ("{", "if", "switch", "system.time", *LOOPS)
_NOTHING = NONE.unseen()


def statement(t: Translator, node: Node, sink: Sink) -> Body:
    """One that cannot be translated stays as a comment, above a line that raises."""
    frame = t.frame
    outer, frame.pending, uncertain = frame.pending, [], frame.uncertain
    frame.since, t.line = frame.since if frame.exits else node.start, node.first
    try:
        body = _translated(t, node, sink)
        return frame.pending + body
    except Unsupported as why:
        frame.uncertain = uncertain
        for word in assigned(node) | ({root(sink.target)} if sink.target else set()):
            t.bind(word, Fact(given="data"))
        if sink is RETURN:
            deliver(t, Expr(NONE.node), node, sink)
        return [left(t, node, str(why))]
    finally:
        frame.pending = outer


def left(t: Translator, node: Node, reason: str) -> Quoted:
    return placed(Quoted(t.source.quote(node), t.source.place(node.first), reason), node)


def _translated(t: Translator, node: Node, sink: Sink) -> Body:
    if not isinstance(node, Call) or t.callee(node.head):
        return deliver(t, t.expression(node), node, sink)
    if (body := housekeeping.translated(t, node)) is not None:
        return body + deliver(t, _NOTHING, node, sink)
    if node.head in _STATEMENTS:
        return _STATEMENTS[node.head](t, node, sink)
    return _plain(t, node, sink)


def _plain(t: Translator, node: Call, sink: Sink) -> Body:
    t.frame.unused = node if sink in (DROP, PRINT) else None
    return deliver(t, t.expression(node), node, sink)


def deliver(t: Translator, value: Expr, node: Node, sink: Sink) -> Body:
    if sink is PRINT and value.visible is not False:
        return evaluation(printed(value), node)
    if sink in (DROP, PRINT):
        if value.constant is None:
            return []
        is_call = isinstance(value.node, ast.Call)
        return evaluation(value, node) if is_call else assignment(name("_"), value, node)
    # Our drawing calls give their axes, where R's give NULL.
    is_for_its_effect = value.fact.mode == "null" and value.visible is False
    before = deliver(t, value, node, DROP) if is_for_its_effect else []
    if sink.target is not None:
        return before + _store(t, sink, NONE if is_for_its_effect else value, node)
    _note_result(t, value)
    if is_for_its_effect:
        return before
    # What an outer variable holds may yet be changed in place.
    outer = value.aliases - (t.frame.scope.own - t.frame.scope.shared)
    return [placed(ast.Return(t.kept(value._replace(aliases=outer)).node), node)]


def printed(value: Expr) -> Expr:
    """`show` numbers a frame's rows as R does, and prints nothing for None."""
    fact = (value := labelled(value)).fact
    is_plain = value.visible is not None and not fact.is_unknown and fact.kind != "frame"
    return call("print" if is_plain else "base.show", fact, value)


def _note_result(t: Translator, value: Expr) -> None:
    frame, scope = t.frame, t.frame.scope
    if frame.is_live:
        frame.results.append(value.fact)
        scope.visible |= {True, False} if value.visible is None else {value.visible}
    frame.is_live = False
    # A local variable is fresh, unless it may hold an argument or an outer value.
    formals = {word for word, _ in scope.function.formals} if scope.function else set()
    fresh = scope.own - scope.tainted - scope.borrowed - scope.shared - formals
    scope.shares |= not value.aliases <= fresh


def _block(t: Translator, node: Call, sink: Sink) -> Body:
    if not node.values:
        return deliver(t, _NOTHING, node, sink)
    *first, last = node.values
    return [own for each in first for own in statement(t, each, DROP)] + statement(t, last, sink)


def _wrapped(t: Translator, node: Call, sink: Sink) -> Body:
    """(x <- 1) prints, and invisible(for ...) does not."""
    inner = node.values[0] if node.values else None
    if isinstance(inner, Call) and inner.head in (*ASSIGNING, *_COMPOUND) and sink in (PRINT, DROP):
        if node.head != "(" or sink is DROP:
            return statement(t, inner, DROP)
        if inner.head in ASSIGNING and isinstance(target := inner.values[0], Name):
            return _translated(t, inner, DROP) + deliver(t, t.expression(target), node, sink)
    return _plain(t, node, sink)


def _assignment(t: Translator, node: Call, sink: Sink) -> Body:
    target, value = node.values
    to, is_used = Sink(node.head, target), sink not in (DROP, PRINT)
    if isinstance(target, Call) and is_used:  # its value is the right side
        found = t.kept(t.expression(value), True)
        held = name(t.names.of("value", "assigned"), found.fact)._replace(aliases=ANYTHING)
        body = assignment(held, found, node) + deliver(t, held, node, to)
        return body + deliver(t, held.unseen(), node, sink)
    if isinstance(value, Function) and not isinstance(target, Call) and node.head != "<<-":
        t.bind(root(target), Fact("function", functions=frozenset([value])))
        t.scopes[value].is_open = t.frame.scope is t.top
        body = [placed(Definition(t.spelling(root(target)), value), node)]
    elif isinstance(value, Call) and value.head in ASSIGNING and isinstance(value.values[0], Name):
        body = _assignment(t, value, DROP) + deliver(t, t.expression(value.values[0]), node, to)
    elif (
        head(value) in (*_COMPOUND, *ASSIGNING)
        and not t.callee(head(value))
        and not _is_short(value)
    ):
        body = _translated(t, value, to)
    else:
        body = deliver(t, t.expression(value), node, to)
    return body + (
        deliver(t, t.expression(Name(root(target))).unseen(), node, sink) if is_used else []
    )


def is_expression(node: Node) -> bool:
    """Whether it sets nothing, and has neither a statement nor a function in it."""
    parts = list(walk(node))
    statements = (each for each in parts if head(each) in _STATEMENTS.keys() - {"(", "invisible"})
    is_plain = all(len(children(each)) == {"{": 2, "if": 4}.get(head(each)) for each in statements)
    return is_plain and not any(isinstance(each, Function) for each in parts)


def _is_short(node: Node) -> bool:
    """Whether it is an if that reads well as one expression."""
    if not isinstance(node, Call) or node.head != "if" or len(node.values) != 3:
        return False
    return all(head(part) not in _STATEMENTS.keys() - {"("} for part in node.values[1:])


def _store(t: Translator, sink: Sink, value: Expr, node: Node) -> Body:
    assert sink.target
    scope, word, place = t.frame.scope, root(sink.target), None
    home = _outer_home(t, word, value) if sink.kind == "<<-" and scope.parent else scope
    if not word:
        raise Unsupported("this cannot be assigned to")
    if isinstance(sink.target, Call):
        # An outer array may be in use by a caller, so it is replaced and not changed.
        place, stored = changed(t, sink.target, value, may_be_in_place=home is scope)
        shared = (stored if stored.fact.is_array else value).aliases
    else:
        stored = _ready_to_change(
            t.kept(operand(t, value), t.will_change(word)), t.will_change(word)
        )
        shared = stored.aliases
    t.bind(word, stored.fact, home)
    scope.tainted |= {word} if shared else set()
    variable = name(t.spelling(word, home))
    match stored.node:
        case ast.BinOp(ast.Name(own), sign, right) if (
            own == t.spelling(word, home) and stored.fact.is_scalar and not place
        ):
            return [placed(ast.AugAssign(ast.Name(own), sign, right), node)]
    return assignment(place or variable, stored, node)


def _ready_to_change(value: Expr, will_change: bool) -> Expr:
    """An array of ints would cut the fractions that it may be given."""
    fact = value.fact
    if not (
        will_change and fact.is_array and fact.mode == "number" and fact.dtype in ("int", "real")
    ):
        return value
    return py(
        "{}.astype(float)",
        fact.but(dtype="float"),
        value.parts[0] if value.form == "copy" else value,
    )


def _outer_home(t: Translator, word: str, value: Expr) -> Scope:
    scope = t.frame.scope
    assert scope.parent
    if word in scope.own:
        raise Unsupported(f"{word} is set both here and, by <<-, outside")
    home = scope.parent.home_of(word) or t.top
    t.frame.outer.add((home is t.top, t.spelling(word, home)))
    t.effect(value)
    return home


@rule("{", None)
def _braced(a: Arguments) -> Expr:
    if len(a.call.values) != 1:
        raise Unsupported("several statements in braces are not translated within an expression")
    return a.t.expression(a.call.values[0])


@rule("<- =", None)
def _assignment_within(a: Arguments) -> Expr:
    t, (target, right) = a.t, a.call.values
    word, frame = root(target), a.t.frame
    if (
        isinstance(target, Call)
        or word not in frame.scope.own
        or frame.uncertain > len(frame.exits)
    ):
        raise Unsupported("this assignment within an expression is not translated")
    value = t.kept(t.expression(right), t.will_change(word))
    t.bind(word, value.fact)
    frame.scope.tainted.add(word)
    walrus = ast.NamedExpr(ast.Name(t.spelling(word)), value.node)
    return Expr(walrus, value.fact, frozenset([word]), (*value.effects, object()), visible=False)


@rule("if", None)
def _choice(a: Arguments) -> Expr:
    test = condition(a.t, a.call.values[0])
    with a.t.perhaps():
        yes, no = [*map(a.t.expression, a.call.values[1:]), NONE][:2]
    return py("{1} if {0} else {2}", yes.fact.join(no.fact), test, yes, no).sharing(yes, no)


def _if(t: Translator, node: Call, sink: Sink) -> Body:
    frame, test = t.frame, condition(t, node.values[0])
    before, was_live, ends, bodies = frame.known, frame.is_live, [], []
    for part in [*node.values[1:], None][:2]:
        frame.known, frame.is_live = dict(before), was_live
        with t.perhaps():
            bodies.append(statement(t, part, sink) if part else deliver(t, _NOTHING, node, sink))
        ends += [frame.known] * frame.is_live
    frame.known, frame.is_live = merged(ends) if ends else frame.known, bool(ends)
    frame.uncertain += len(ends) == 1 and frame.scope.function is not None and bool(frame.results)
    return branch(test, bodies[0], bodies[1], node, node.values[0].last)


def _loop(t: Translator, node: Call, sink: Sink) -> Body:
    body = loops.translated(t, node, lambda inner: statement(t, inner, DROP))
    return body + deliver(t, _NOTHING, node, sink)


def _return(t: Translator, node: Call, sink: Sink) -> Body:
    if t.frame.scope.function is None or len(node.values) > 1:
        raise Unsupported("return is outside a function, or has several values")
    body = statement(t, node.values[0], RETURN) if node.values else deliver(t, NONE, node, RETURN)
    has_gone = sink is RETURN or (body and isinstance(body[-1], ast.Return | ast.Raise))
    return body if has_gone else [*body, placed(ast.Return(), node)]


def _stop(t: Translator, node: Call, sink: Sink) -> Body:
    words = Call(Name("paste0"), [each for each in node.arguments if each.name != "call."])
    is_plain = len(words.values) == 1 and isinstance(words.values[0], Constant)
    message = t.expression(words.values[0] if is_plain else words)
    t.frame.is_live = False
    return [placed(ast.Raise(call("RuntimeError", UNKNOWN, message).node), node)]


def _stop_if_not(t: Translator, node: Call, sink: Sink) -> Body:
    body: Body = []
    for each in node.values:
        test = t.expression(each)
        if not (test.fact.is_scalar and test.fact.finite):
            test = py("{} is True", UNKNOWN, helper("all_", UNKNOWN, test))
        body.append(placed(ast.Assert(test.node), each))
    return body + deliver(t, _NOTHING, node, sink)


def _switch(t: Translator, node: Call, sink: Sink) -> Body:
    """On text, it is a chain of ifs."""
    (_, key), *cases = node.arguments
    if not isinstance(key, Name) or t.expression(key).fact.mode != "text":
        raise Unsupported("switch is translated only on a variable that holds text")
    place, chain = {"first": node.first, "last": node.first}, None
    value: Node | None = None
    for case, own in reversed(cases):
        value = own or value
        sides = [Argument(None, key), Argument(None, Constant(case, "character"))]
        parts = (part for part in (Call(Name("=="), sides, **place), value, chain) if part)
        chain = (
            Call(Name("if"), [Argument(None, part) for part in parts], **place) if case else value
        )
    return _translated(t, chain, sink) if chain else deliver(t, _NOTHING, node, sink)


def _timed(t: Translator, node: Call, sink: Sink) -> Body:
    if len(node.arguments) != 1:
        raise Unsupported("system.time with options is not translated")
    taken = name(t.names.of("taken", "time"), LIST.but(kind="timing"))
    item = ast.withitem(helper("system_time", UNKNOWN).node, taken.node)
    timing = placed(ast.With([item], statement(t, node.values[0], DROP)), node, node.first)
    return [timing, *(deliver(t, taken, node, sink) if sink is not DROP else [])]


_STATEMENTS: dict[str, Callable[[Translator, Call, Sink], Body]] = {
    **dict.fromkeys([*ASSIGNING, "<<-"], _assignment),
    **dict.fromkeys(LOOPS, _loop),
    **dict.fromkeys(["break", "next"], lambda t, node, sink: loops.jump(t, node)),
    **dict.fromkeys(["(", "invisible"], _wrapped),
    WRAPPER: lambda t, node, sink: chunks.translated(t, node, lambda each: statement(t, each, sink)),
    "{": _block, "if": _if, "return": _return, "stop": _stop, "stopifnot": _stop_if_not,
    "switch": _switch, "system.time": _timed,
}  # fmt: skip
