"""The script's own functions.

Each is translated once, for what holds of its arguments at all of its calls. A call that shows
something new makes the translation stale, and the script is gone through again.
"""

import ast

from ..._r_syntax.tree import Argument, Call, Constant, Function, Name, Node, head, walk
from .. import records
from ..arguments import Arguments
from ..knowing.bounds import PATIENCE
from ..knowing.facts import NULL, TRUTH, UNKNOWN, Fact, joined
from ..knowing.roles import guard_for
from ..knowing.scopes import LOOPS, Scope, assigned
from ..python.expressions import ANYTHING, NONE, Expr, Unsupported, helper, name, py
from ..python.names import keyword_of
from ..python.statements import Body, Definition, Quoted, assignment, blocks, branch, placed
from ..records import rule
from ..translator import Frame, Translator
from .growing import unbraced
from .statements import DROP, RETURN, deliver, statement

_FROM_OUTSIDE = Fact(given="argument")
_MOST_SEEN = 8  # values of one argument, before they are taken together


def invoke(
    t: Translator, function: Function, facts: dict[str, Fact], dots: tuple[str | None, ...] = ()
) -> Fact:
    """Note a call, and say what it gives."""
    scope = t.scopes[function]
    omitted = {word or "" for word, _ in function.formals} - facts.keys()
    is_new = not omitted <= scope.omitted or dots not in scope.dots
    scope.omitted |= omitted
    scope.dots.add(dots)
    for word, fact in facts.items():
        is_new |= _learn(scope, function, word, fact.older_than(0))
    if is_new:
        scope.changes += 1
        t.is_stale |= scope.body is not None or scope.is_active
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


def _learn(scope: Scope, function: Function, word: str, fact: Fact) -> bool:
    """Take in one value of an argument, and say whether that changes its fact or its guard."""
    has_new_guard = False
    if scope.is_open:
        if fact not in (seen := scope.seen.setdefault(word, {})):
            guard = guard_for(word, function, list(seen))
            seen[fact] = None
            if len(seen) > _MOST_SEEN:
                seen = scope.seen[word] = {joined(seen): None}
            has_new_guard = guard != guard_for(word, function, list(seen))
        fact = fact.generalised()
    before = scope.given.get(word)
    scope.given[word] = before.join(fact, scope.changes >= PATIENCE) if before else fact
    return has_new_guard or scope.given[word] != before


def open_up(t: Translator, function: Function) -> None:
    """Its calls cannot all be seen, so nothing is known of its arguments."""
    every = {word or "": _FROM_OUTSIDE for word, _ in function.formals}
    required = {word or "": _FROM_OUTSIDE for word, default in function.formals if not default}
    invoke(t, function, every)
    invoke(t, function, required)
    t.scopes[function].dots.add((None,))


def _translate(t: Translator, function: Function) -> None:
    """Give its scope a body and a result."""
    scope, outer, line = t.scopes[function], t.frame, t.line
    frame = t.frame = Frame(scope, since=function.start)
    scope.is_active, scope.events, scope.visible, scope.symbols = True, [], set(), {}
    t.line = function.first
    try:
        body = _opening(t, function) + _statements(t, function)
        scope.body = [*(_declared(*each) for each in sorted(frame.outer)), *body]
        scope.result = joined(frame.results or [UNKNOWN]).away_from(function)
        t.escape(Fact(functions=frozenset().union(*(each.functions for each in frame.results))))
    finally:
        scope.is_active, t.frame, t.line = False, outer, line


def _declared(is_global: bool, spelling: str) -> ast.stmt:
    return placed(ast.Global([spelling]) if is_global else ast.Nonlocal([spelling]), None)


def _statements(t: Translator, function: Function) -> Body:
    """Each after the defaults that it is the first to need."""
    nodes, body = unbraced(function.body), []
    defaults = {word: default for word, default in function.formals if word and default}
    waiting = {word: defaults[word] for word in defaults if none_means_missing(t, function, word)}
    for node in nodes:
        body += _defaults(t, node, waiting)
        body += statement(t, node, RETURN if node is nodes[-1] else DROP)
    if not nodes:
        deliver(t, NONE, function, RETURN)
    return body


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
        local, outer = name(t.spelling(word)), name(t.spelling(word, home), fact)
        body += assignment(local, _own_copy(t, word, outer))
    frame.unread, frame.settled = {word or "" for word, _ in function.formals}, set()
    if len(scope.dots) == 1:
        (names,) = scope.dots
        frame.dots = [_dot(scope, names, k)._replace(aliases=ANYTHING) for k in range(len(names))]
    return body


def _dot(scope: Scope, names: tuple[str | None, ...], k: int) -> Expr:
    """After f(1, a = 2), ..1 is args[0] and ..2 is kwargs["a"]."""
    fact = scope.given.get(f"..{k + 1}", UNKNOWN)
    if word := names[k]:
        return py("kwargs[{}]", fact, keyword_of(word))
    return py("args[{}]", fact, names[:k].count(None))


def _received(t: Translator, function: Function, word: str, default: Node | None) -> Body:
    """Bind one argument, through its guard if it has one."""
    scope, variable = t.frame.scope, name(t.spelling(word))
    facts = [scope.given[word]] if word in scope.given else []
    seen = list(scope.seen.get(word, ()))
    has_late_default = default is not None and none_means_missing(t, function, word)
    if word in scope.omitted and not has_late_default:
        seen.append(usual := t.expression(default).fact if default else NULL)
        facts.append(usual.generalised() if scope.is_open else usual)
    fact = joined(facts or [_FROM_OUTSIDE])
    token = function, word  # so that x and what is made of it elementwise are seen to conform
    value = variable.holding(fact.but(origin=fact.origin or token))
    is_guardable = scope.is_open and t.may_assume and not has_late_default
    is_guardable &= not any(map(t.may_be_dates, seen))
    if is_guardable and (guard := guard_for(word, function, seen)):
        least = {"least": guard.least} if guard.least != 1 else {}
        fact = guard.fact.but(origin=token if guard.fact.shape else None)
        value = helper(guard.helper, fact, variable, **least)
    elif scope.is_open and fact.mode in ("number", "column"):  # another caller may give any shape
        value = variable.holding(Fact(given=fact.given, nullable=fact.nullable, origin=token))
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
            if word not in t.frame.settled:
                body += _default(t, word, default, node)
    return body


def _default(t: Translator, word: str, default: Node, user: Node) -> Body:
    """if (missing(word)) word <- default, to go before the statement `user`."""
    frame, scope = t.frame, t.frame.scope
    given, events = frame.known[word], len(scope.events)
    sides = [Argument(None, Name(word)), Argument(None, default)]
    setting = Call(Name("<-"), sides, first=default.first, last=default.last)
    setting.start, setting.stop = default.start, default.stop
    with t.perhaps():
        body = statement(t, setting, DROP)
    if not _may_go_before(user, word, default, scope, has_drawn=len(scope.events) > events):
        why = f"the default of {word} is worked out at a point that the port cannot follow"
        body = [placed(Quoted([], t.source.place(default.first), why), default)]
    if word in scope.given:
        t.bind(word, frame.known[word].join(given) if word in scope.omitted else given)
    body = [each if isinstance(each, Quoted) else placed(each, None) for each in body]
    return branch(py("{} is None", TRUTH, name(t.spelling(word))), body, [], None)


def _may_go_before(user: Node, word: str, default: Node, scope: Scope, has_drawn: bool) -> bool:
    """Whether the default has the value there that R would give it at its first real use."""
    assert scope.function
    calls = [each for each in walk(user) if isinstance(each, Call)]
    is_certain = not any(each.head in ("if", "ifelse", *LOOPS) for each in calls)
    is_certain &= not any(isinstance(each, Function) for each in walk(user))
    if isinstance(user, Call) and user.head in ("if", *LOOPS[:2]):
        is_certain = word in _mentioned(user.values[user.head == "for"])
    draws_too = any(record.is_random for each in calls for record in records.every(each.head))
    if has_drawn and (draws_too or not is_certain):
        return False
    later = (each for each in unbraced(scope.function.body) if each.start >= user.start)
    changing = () if is_certain and head(user) != "{" else later
    return not any(assigned(each) & set(_mentioned(default)) for each in changing)


def _mentioned(node: Node) -> list[str]:
    """The names in it, in order, other than in missing(x)."""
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
    flag = default.name if isinstance(default, Name) else ""
    is_flag = flag in ("T", "F") and not t.scopes[function].home_of(flag)
    is_constant = is_flag or isinstance(default, Constant | None)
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
        case [ast.Return(ast.expr() as value)]:
            return Expr(_lambda(formals, value), fact)
    spelt = t.names.of("each", function)
    if not any(getattr(each, "function", None) is function for each in t.frame.pending):
        t.frame.pending.append(placed(Definition(spelt, function), function))
    return name(spelt, fact)


def _lambda(formals: ast.arguments, value: ast.expr) -> ast.expr:
    """lambda x: f(x) is just f."""
    match value:
        case ast.Call(callee, [ast.Name(only)], []):
            if ast.unparse(formals) == only and only not in ast.unparse(callee):
                return callee
    return ast.Lambda(formals, value)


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
        formal = ast.arg(t.spelling(word, scope))
        if found.vararg:
            found.kwonlyargs.append(formal)
            found.kw_defaults.append(value)
        else:
            found.args.append(formal)
            found.defaults += [value] if value else []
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
    definition.end_lineno = function.body.first if head(function.body) == "{" else 0
    return definition
