"""Statements: assignment and branches, and what becomes of a statement's value."""

import ast
from collections.abc import Callable
from typing import NamedTuple

from ..._commands.markdown.knitting import WRAPPER
from ..._r_syntax.tree import Argument, Call, Constant, Function, Name, Node, children, head
from ..arguments import Arguments
from ..knowing.facts import LIST, UNKNOWN, Fact
from ..knowing.scopes import ASSIGNING, LOOPS, Scope, assigned, root
from ..python.expressions import ANYTHING, NONE, Expr, Unsupported, call, helper, mapping, name, py
from ..python.statements import Body, Definition, Quoted, assignment, branch, evaluation, placed
from ..python.tidy import as_list
from ..records import rule
from ..translator import Translator, merged
from . import attaching, chunks, housekeeping, loops
from .logic import condition
from .operators import chain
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
    t.line = node.first
    if not frame.exits:  # in a loop, earlier code may run again
        frame.since = node.start
    try:
        body = _translated(t, node, sink)
        return frame.pending + body
    except Unsupported as why:
        frame.uncertain = uncertain
        for word in assigned(node) | ({root(sink.target)} if sink.target else set()):
            t.bind(word, Fact(given="data"))
        if sink is RETURN:
            deliver(t, Expr(NONE.node), node, sink)
        return [placed(Quoted(t.source.quote(node), t.source.place(node.first), str(why)), node)]
    finally:
        frame.pending = outer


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
    """The statements that send a value to its sink."""
    if value.form == "drawn":
        value = value.parts[0]
    if sink is PRINT and value.visible is not False:
        if value.fact.is_unknown and isinstance(value.node, ast.Call):
            value = value._replace(visible=None)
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


def printed(value: Expr, **options: Expr) -> Expr:
    """`show` prints nothing for None, which a call may give in place of R's unseen value."""
    fact = (value := labelled(value)).fact
    if value.visible is None:
        return helper("show", fact, value)
    is_words = fact.is_scalar and fact.mode == "text" and fact.finite and not fact.wrap
    if is_words:
        return call("print", fact, value)
    return call("base.printing.print", fact, value, **options)


def _note_result(t: Translator, value: Expr) -> None:
    """The function that is being translated returns this."""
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
    if head(target) == "[" and t.frame.known.get(root(target), UNKNOWN).is_array:
        t.frame.nameless.update(chain(value))  # pandas is slow, and the cell takes no name
    is_compound = head(value) in (*_COMPOUND, *ASSIGNING)
    if isinstance(value, Function) and not isinstance(target, Call) and node.head != "<<-":
        t.bind(root(target), Fact("function", functions=frozenset([value])))
        t.scopes[value].is_open = t.frame.scope is t.top
        body = [placed(Definition(t.spelling(root(target)), value), node)]
    elif isinstance(value, Call) and value.head in ASSIGNING and isinstance(value.values[0], Name):
        body = _assignment(t, value, DROP) + deliver(t, t.expression(value.values[0]), node, to)
    elif is_compound and not t.callee(head(value)) and not _is_short(value):
        body = _translated(t, value, to)
    else:
        body = deliver(t, t.expression(value), node, to)
    if is_used:
        body += deliver(t, t.expression(Name(root(target))).unseen(), node, sink)
    return body


def is_expression(node: Node) -> bool:
    """Whether it sets nothing, and has neither a statement nor a function in it."""
    match node:
        case Function():
            return False
        case Call(Name("{"), [_]) | Call(Name("if"), [_, _, _]) | Call(Name("(" | "invisible")):
            pass
        case Call(Name(word)) if word in _STATEMENTS:
            return False
    return all(map(is_expression, children(node)))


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
        value = operand(t, value)
        is_empty = value.fact.kind == "sequence" and value.fact.size.value == 0
        if is_empty and home.ways.get(word) == {"$"}:
            value = mapping({}, LIST.but(kind="dict"))
        stored = _ready_to_change(t, value) if t.will_change(word) else t.kept(value)
        shared = stored.aliases
    t.bind(word, stored.fact, home)
    if shared:
        scope.tainted.add(word)
    spelt = t.spelling(word, home)
    if place:
        return assignment(place, stored, node)
    match stored.node:
        case ast.BinOp(ast.Name(own), sign, right) if own == spelt and stored.fact.is_scalar:
            return [placed(ast.AugAssign(ast.Name(own), sign, right), node)]
    return assignment(name(spelt), stored, node)


def _ready_to_change(t: Translator, value: Expr) -> Expr:
    """With memory of its own, and as floats: ints would cut the fractions that it may be given."""
    fact = (value := t.kept(value, is_to_change=True)).fact
    if not (fact.is_array and fact.mode == "number" and fact.dtype in ("int", "real")):
        return value
    match as_list(value.node):
        case ast.List([ast.Constant(int(first)), *rest]):
            typed = value._replace(node=ast.List([ast.Constant(float(first)), *rest]))
            return call("np.array", fact.but(dtype="float"), typed)
    original = value.parts[0] if value.form == "copy" else value  # astype copies too
    return py("{}.astype(float)", fact.but(dtype="float"), original)


def _outer_home(t: Translator, word: str, value: Expr) -> Scope:
    """The scope whose variable <<- sets."""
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
    """f(x <- 1) is f(x := 1)."""
    t, (target, right) = a.t, a.call.values
    word, frame = root(target), a.t.frame
    is_conditional = frame.uncertain > len(frame.exits)
    if isinstance(target, Call) or word not in frame.scope.own or is_conditional:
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
        if frame.is_live:
            ends.append(frame.known)
    frame.known, frame.is_live = merged(ends or [frame.known]), bool(ends)
    if len(ends) == 1 and frame.scope.function and frame.results:
        frame.uncertain += 1  # the function may have returned, so the rest may not run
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
    if not all(case for case, _ in cases[:-1]):
        raise Unsupported("switch is translated only with its default last")

    def made(function: str, *parts: Node | None) -> Call:
        arguments = [Argument(None, part) for part in parts if part]
        return Call(Name(function), arguments, first=node.first, last=node.first)

    chain = value = None
    for case, own in reversed(cases):
        value = own or value  # an empty case falls through
        test = made("==", key, Constant(case, "character"))
        chain = made("if", test, value, chain) if case else value
    return _translated(t, chain, sink) if chain else deliver(t, _NOTHING, node, sink)


def _timed(t: Translator, node: Call, sink: Sink) -> Body:
    if len(node.arguments) != 1:
        raise Unsupported("system.time with options is not translated")
    taken = name(t.names.of("taken", "time"), LIST.but(kind="timing"))
    item = ast.withitem(helper("system_time", UNKNOWN).node, taken.node)
    timing = placed(ast.With([item], statement(t, node.values[0], DROP)), node, node.first)
    return [timing] if sink is DROP else [timing, *deliver(t, taken, node, sink)]


def _attached(t: Translator, node: Call, sink: Sink) -> Body:
    if sink not in (DROP, PRINT):
        raise Unsupported(f"the value of {node.head} is not translated")
    return attaching.translated(t, node)


def _chunk(t: Translator, node: Call, sink: Sink) -> Body:
    return chunks.translated(t, node, lambda each: statement(t, each, sink))


_STATEMENTS: dict[str, Callable[[Translator, Call, Sink], Body]] = {
    **dict.fromkeys([*ASSIGNING, "<<-"], _assignment),
    **dict.fromkeys(LOOPS, _loop),
    **dict.fromkeys(["break", "next"], lambda t, node, sink: loops.jump(t, node)),
    **dict.fromkeys(["(", "invisible"], _wrapped),
    **dict.fromkeys(["attach", "detach"], _attached),
    "{": _block, "if": _if, "return": _return, "stop": _stop, "stopifnot": _stop_if_not,
    "switch": _switch, "system.time": _timed, WRAPPER: _chunk,
}  # fmt: skip
