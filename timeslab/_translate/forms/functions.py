"""The script's own functions.

Each is translated once, for what holds of its arguments at all of its calls. A call that shows
something new makes the translation stale, and the script is gone through again.
"""

from __future__ import annotations

import ast

from ..._r_syntax.tree import Argument, Call, Constant, Function, Name, Node, head, walk
from ..arguments import Arguments
from ..knowing.bounds import PATIENCE
from ..knowing.facts import NULL, TRUTH, UNKNOWN, Fact, joined
from ..knowing.roles import guard_for
from ..knowing.scopes import ASSIGNING, assigned
from ..python.expressions import ANYTHING, NONE, Expr, Unsupported, helper, name, py
from ..python.names import keyword_of
from ..python.statements import Body, Definition, Quoted, assignment, blocks, branch, placed
from ..records import rule
from ..translator import Frame, Translator
from .statements import DROP, RETURN, deliver, statement

_FROM_OUTSIDE = Fact(given="argument")


def invoke(
    t: Translator, function: Function, facts: dict[str, Fact], dots: tuple[str | None, ...] = ()
) -> Fact:
    """Note a call, and say what it gives."""
    scope = t.scopes[function]
    omitted = {word or "" for word, _ in function.formals} - facts.keys()
    given, is_new = dict(scope.given), not omitted <= scope.omitted or dots not in scope.dots
    for word, fact in facts.items():
        own = fact.older_than(0)
        if scope.is_open and own not in (seen := scope.seen.setdefault(word, {})):
            before = guard_for(word, function, list(seen))
            seen[own] = None
            is_new |= before != guard_for(word, function, list(seen))
        own = own.generalised() if scope.is_open else own
        given[word] = given[word].join(own, scope.changes >= PATIENCE) if word in given else own
    is_new |= given != scope.given
    scope.given, scope.omitted, scope.dots = given, scope.omitted | omitted, scope.dots | {dots}
    scope.changes += is_new
    t.is_stale |= is_new and (scope.body is not None or scope.is_active)
    if scope.is_active:
        scope.events.append("")  # for all that is known yet
        return UNKNOWN
    if is_new or scope.body is None:
        _translate(t, function)
    values = {}
    for symbol, (word, axis) in scope.symbols.items():
        if (fact := facts.get(word, UNKNOWN)).shape is not None:
            values[symbol] = fact.span if axis is None else (fact.shape or (fact.size,))[axis]
    return (scope.result or UNKNOWN).with_spans(lambda span: span.substituted(values))


def open_up(t: Translator, function: Function) -> None:
    """Its calls cannot all be seen, so nothing is known of its arguments."""
    every = {word or "": _FROM_OUTSIDE for word, _ in function.formals}
    invoke(t, function, every)
    invoke(
        t,
        function,
        {word or "": _FROM_OUTSIDE for word, default in function.formals if not default},
    )
    t.scopes[function].dots.add((None,))


def _translate(t: Translator, function: Function) -> None:
    scope, outer, line = t.scopes[function], t.frame, t.line
    frame = t.frame = Frame(scope, since=function.start)
    scope.is_active, scope.events, scope.visible, scope.symbols = True, [], set(), {}
    t.line = function.first
    try:
        body = _opening(t, function)
        whole = function.body
        nodes = whole.values if isinstance(whole, Call) and whole.head == "{" else [whole]
        waiting = {
            w: d for w, d in function.formals if w and d and none_means_missing(t, function, w)
        }
        for k, node in enumerate(nodes, 1):
            body += _defaults(t, node, waiting)
            body += statement(t, node, RETURN if k == len(nodes) else DROP)
        if not nodes:
            deliver(t, NONE, function, RETURN)
        outside = (
            (ast.Global if is_top else ast.Nonlocal)([w]) for is_top, w in sorted(frame.outer)
        )
        scope.body = [*(placed(each, None) for each in outside), *body]
        scope.result = joined(frame.results or [UNKNOWN])
        t.escape(Fact(functions=frozenset().union(*(each.functions for each in frame.results))))
    finally:
        scope.is_active, t.frame, t.line = False, outer, line


def _opening(t: Translator, function: Function) -> Body:
    """Bind the arguments, state what is assumed of them, and copy what the body will change."""
    frame, scope, body = t.frame, t.frame.scope, []
    for word, default in function.formals:
        if word and word != "...":
            body += _received(t, function, word, default)
            fact = frame.known[word]
            for axis, span in [(None, fact.span), *enumerate(fact.shape or ())]:
                if span.low.terms:
                    scope.symbols[span.low.terms[0][0]] = word, axis
    for word in sorted(scope.borrowed):
        assert scope.parent
        home = scope.parent.home_of(word) or t.top
        home.watched.add(word)
        t.bind(word, fact := home.ever.get(word, UNKNOWN))
        body += assignment(
            name(t.spelling(word)), _own_copy(t, word, name(t.spelling(word, home), fact))
        )
    frame.unread, frame.settled = {word or "" for word, _ in function.formals}, set()
    for names in scope.dots if len(scope.dots) == 1 else ():
        for k, word in enumerate(names):
            fact = scope.given.get(f"..{k + 1}", UNKNOWN)
            key = keyword_of(word) if word else names[:k].count(None)
            frame.dots.append(
                py("kwargs[{}]" if word else "args[{}]", fact, key)._replace(aliases=ANYTHING)
            )
    return body


def _received(t: Translator, function: Function, word: str, default: Node | None) -> Body:
    scope, variable = t.frame.scope, name(t.spelling(word))
    facts, seen = [scope.given[word]] if word in scope.given else [], list(scope.seen.get(word, ()))
    may_be_none = word in scope.omitted and (not default or none_means_missing(t, function, word))
    if word in scope.omitted and not (default and may_be_none):
        seen.append(usual := t.expression(default).fact if default else NULL)
        facts.append(usual.generalised() if scope.is_open else usual)
    fact = joined(facts or [_FROM_OUTSIDE])
    # A token for its shape, so that x and what is made of it elementwise are seen to conform.
    value = variable.holding(fact.but(origin=fact.origin or (function, word)))
    is_guardable = (
        scope.is_open and t.may_assume and not (default and none_means_missing(t, function, word))
    )
    if is_guardable and (guard := guard_for(word, function, seen)):
        least = {"least": guard.least} if guard.least != 1 else {}
        value = helper(
            guard.helper,
            guard.fact.but(origin=(function, word) if guard.fact.shape else None),
            variable,
            **least,
        )
    t.bind(word, value.fact)
    value = _own_copy(t, word, value)
    return [] if value.is_name else assignment(variable, value)


def _own_copy(t: Translator, word: str, value: Expr) -> Expr:
    return t.kept(value._replace(aliases=ANYTHING), t.will_change(word))


def _defaults(t: Translator, node: Node, waiting: dict[str, Node]) -> Body:
    """R works out a default when it is first used, from what the other variables hold by then."""
    body: Body = []
    for word in _mentioned(node):
        if (default := waiting.pop(word, None)) is not None:
            body += _defaults(t, default, waiting)
            body += _default(t, word, default, node) if word not in t.frame.settled else []
    return body


def _default(t: Translator, word: str, default: Node, user: Node) -> Body:
    frame, scope = t.frame, t.frame.scope
    given, events = frame.known[word], len(scope.events)
    sides = [Argument(None, Name(word)), Argument(None, default)]
    with t.perhaps():
        body = statement(
            t,
            Call(
                Name("<-"),
                sides,
                start=default.start,
                stop=default.stop,
                first=default.first,
                last=default.last,
            ),
            DROP,
        )
    has_drawn = len(scope.events) > events and head(user) in ("if", "for", "while")
    is_plain = head(user) in ASSIGNING and len(assigned(user)) == 1
    if not is_plain and (has_drawn or assigned(user) & set(_mentioned(default))):
        why = f"the default of {word} is worked out at a point that the port cannot follow"
        body = [placed(Quoted([], t.source.place(default.first), why), default)]
    if word in scope.given:
        t.bind(word, frame.known[word].join(given) if word in scope.omitted else given)
    body = [each if isinstance(each, Quoted) else placed(each, None) for each in body]
    return branch(py("{} is None", TRUTH, name(t.spelling(word))), body, [], None)


def _mentioned(node: Node) -> list[str]:
    asked = set(_asked_missing(node))
    names = (each for each in walk(node) if isinstance(each, Name) and each not in asked)
    return list(dict.fromkeys(each.name for each in names))


def _asked_missing(node: Node) -> list[Name]:
    calls = (each for each in walk(node) if isinstance(each, Call) and each.head == "missing")
    return [value for each in calls for value in each.values if isinstance(value, Name)]


def none_means_missing(t: Translator, function: Function, word: str) -> bool:
    """Whether its default is not one that Python can have, or the body asks if it is missing."""
    default = dict(function.formals)[word]
    if isinstance(default, Call) and default.head == "-" and len(default.values) == 1:
        default = default.values[0]
    is_constant = isinstance(default, Constant | None) or getattr(default, "name", "") in t.flags
    return not is_constant or any(each.name == word for each in _asked_missing(function.body))


@rule("missing", "x")
def _missing(a: Arguments) -> Expr:
    node, frame = a.node("x"), a.t.frame
    if not (isinstance(node, Name) and node.name in frame.known) or node.name in frame.settled:
        raise Unsupported("missing is translated only before its argument is set or used")
    return py("{} is None", TRUTH, name(a.t.spelling(node.name)))


def as_value(t: Translator, function: Function) -> Expr:
    open_up(t, function)
    return written(t, function)


def written(t: Translator, function: Function) -> Expr:
    """A lambda if it is one expression, and otherwise a definition before the statement."""
    fact, formals = Fact("function", functions=frozenset([function])), _formals(t, function)
    match t.scopes[function].body:
        case [ast.Return(ast.Call(callee, [ast.Name(only)], []))] if ast.unparse(
            formals
        ) == only and only not in ast.unparse(callee):
            return Expr(callee, fact)
        case [ast.Return(ast.expr() as value)]:
            return Expr(ast.Lambda(formals, value), fact)
    spelt = t.names.of("each", function)
    if not any(getattr(each, "function", None) is function for each in t.frame.pending):
        t.frame.pending.append(placed(Definition(spelt, function), function))
    return name(spelt, fact)


def _formals(t: Translator, function: Function) -> ast.arguments:
    scope, found = t.scopes[function], ast.arguments([], [], None, [], [], None, [])
    for word, default in function.formals:
        if word == "...":
            found.vararg, found.kwarg = ast.arg("args"), ast.arg("kwargs")
            continue
        assert word
        value = None
        if default and not none_means_missing(t, function, word):
            value = t.expression(default).node
        elif default or found.defaults or word in scope.omitted:
            value = NONE.node
        (found.kwonlyargs if found.vararg else found.args).append(ast.arg(t.spelling(word, scope)))
        if found.vararg:
            found.kw_defaults.append(value)
        elif value:
            found.defaults.append(value)
    return found


def filled(t: Translator, body: Body) -> Body:
    """With each definition written out, now that all the calls have been seen."""
    return [_filled(t, each) for each in body]


def _filled(t: Translator, statement: ast.stmt) -> ast.stmt:
    for inner in blocks(statement):
        inner[:] = filled(t, inner)
    if not isinstance(statement, Definition):
        return statement
    function = statement.function
    if t.scopes[function].body is None:
        open_up(t, function)
    body = filled(t, t.scopes[function].body or [])
    definition = ast.FunctionDef(statement.name, _formals(t, function), body, [])
    definition.lineno = statement.lineno
    definition.end_lineno = function.body.first * (head(function.body) == "{")
    return definition
