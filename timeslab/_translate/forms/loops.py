"""Loops. A body is translated again until what is known at its head holds at its end too."""

import ast
import math
from collections.abc import Callable
from typing import NamedTuple

from ..._r_syntax.tree import Call, Node, walk
from ..knowing import bounds
from ..knowing.bounds import Span
from ..knowing.facts import NULL, UNKNOWN, Fact, count
from ..knowing.scopes import assigned, root
from ..python.expressions import NONE, Expr, Unsupported, helper, literal, name
from ..python.statements import Body, assignment, placed
from ..python.tidy import as_list
from ..translator import Environment, Translator, merged
from . import growing
from .logic import condition
from .values import as_int, single, stripped

_MOST_PASSES = 12


class Turns(NamedTuple):
    """`values` has the fact of one of them. `last` is the last of a rising run."""

    values: Expr
    is_sure: bool = False  # there is at least one
    last: Expr | None = None


class _Pass(NamedTuple):
    """One translation of a loop, with what is known after its test and at each way out."""

    test: Expr
    body: Body
    tested: Environment
    breaks: list[Environment]
    ends: list[Environment]


def translated(t: Translator, node: Call, inner: Callable[[Node], Body]) -> Body:
    frame, counter, turns = t.frame, "", Turns(NONE)
    opening: Body = []
    grown: list[str] = []
    if node.head == "for":
        counter, turns = root(node.values[0]), turns_of(t, t.expression(node.values[1]))
        opening, turns = _counter_cleared(t, node, turns)
        grown = growing.ahead_of(t, node, turns.last, opening) if turns.is_sure else []
    age, was_live, reads = bounds.now(), frame.is_live, frame.reads.copy()
    start, last = _settled(t, node, counter, turns.values.fact, inner)
    used = {*(frame.reads - reads), *frame.scope.watched}
    growing.confirm(t, node, [word for word in grown if word in used])
    exits = last.breaks
    if node.head != "repeat":
        exits += last.ends if turns.is_sure else [last.tested, *last.ends]
    frame.known, frame.is_live = merged(exits or [start]), was_live
    for word in assigned(node) & frame.known.keys():
        frame.known[word] = frame.known[word].older_than(age)
    heading = node.values[-2].last if node.head != "repeat" else node.first
    if not counter:
        return [placed(ast.While(last.test.node, last.body, []), node, heading)]
    variable, body = name(t.spelling(counter)), last.body
    if not turns.values.fact.is_scalar and t.will_change(counter):
        body = assignment(variable, helper("copy", UNKNOWN, variable)) + body
    return [*opening, placed(ast.For(variable.node, turns.values.node, body, []), node, heading)]


def jump(t: Translator, node: Call) -> Body:
    frame = t.frame
    if not frame.exits:
        raise Unsupported(f"{node.head} is outside a loop")
    breaks, nexts = frame.exits[-1]
    if frame.is_live:
        (breaks if node.head == "break" else nexts).append(dict(frame.known))
    frame.is_live = False
    return [placed(ast.Break() if node.head == "break" else ast.Continue(), node)]


def turns_of(t: Translator, x: Expr) -> Turns:
    """What to loop over: for (i in 1:3) is for i in range(1, 4)."""
    fact = (x := stripped(x)).fact
    each, is_sure = fact.shaped().but(numpy=False), fact.size.least >= 1
    match x.node:
        case ast.Call(ast.Attribute(ast.Name("np"), "arange"), limits, []):
            values = x._replace(node=ast.Call(ast.Name("range"), limits, []), fact=each)
            return Turns(values, is_sure, x.parts[1] if x.form == "rising" else None)
    if x.form == ":" and t.may_assume and (guarded := _rising(*x.parts)):
        return guarded
    if fact.is_vector and not fact.kind:
        if (items := as_list(x.node)) is not x.node and fact.mode != "logical":
            dtype = "real" if fact.dtype == "float" else fact.dtype
            return Turns(x._replace(node=items, fact=each.but(dtype=dtype)), is_sure)
        return Turns(t.kept(x).holding(fact.shaped()), is_sure)
    if fact.kind == "sequence":
        return Turns(t.kept(x).holding(fact.element()))
    return Turns(helper("elements", fact.element(), x))


def _rising(first: Expr, last: Expr) -> Turns | None:
    """Unless the text suggests that it counts down, as n:1 does."""
    x, y = first.fact, (last := single(last)).fact
    is_falling = y.span.at_most(x.span) or (y.span.value is not None and x.span.value is None)
    if is_falling or not (x.is_scalar and x.whole and x.span.least >= 0):
        return None
    high = y.span.high if y.span.most < math.inf else bounds.ANY_LENGTH.high
    fact = count(Span(x.span.low, high)).but(given=x.given or y.given)
    values = helper("rising", fact, as_int(first), last)
    return Turns(values, True, as_int(last) if y.whole else None)


def _counter_cleared(t: Translator, node: Call, turns: Turns) -> tuple[Body, Turns]:
    """R leaves the counter NULL after a loop over nothing."""
    counter, scope = root(node.values[0]), t.frame.scope
    if turns.is_sure or counter not in scope.loose:
        return [], turns
    body: Body = []
    if counter in scope.watched or counter in map(root, walk(node.values[1])):
        values = name(t.names.of("values", "of a loop"), turns.values.fact)
        body, turns = assignment(values, turns.values), Turns(values)
    t.bind(counter, NULL)
    return body + assignment(name(t.spelling(counter)), NONE), turns


def _settled(
    t: Translator, node: Call, counter: str, each: Fact, inner: Callable[[Node], Body]
) -> tuple[Environment, _Pass]:
    """An inner loop starts from what it learnt last time, or each level would double the cost."""
    frame, age = t.frame, bounds.now()
    if not frame.exits:
        frame.widened.clear()
    entry, learnt = frame.known, frame.widened.setdefault(node, {})
    start = entry | {word: _recalled(entry.get(word), *was) for word, was in learnt.items()}
    was_live, since, uncertain, reads = frame.is_live, frame.since, frame.uncertain, frame.reads
    try:
        for attempt in range(_MOST_PASSES + 1):
            frame.known, frame.is_live, frame.uncertain = dict(start), was_live, uncertain
            frame.reads = reads.copy()
            last = _one_pass(t, node, counter, each, inner)
            end = merged(last.ends) if last.ends else {}
            end.pop(counter, None)
            if not (changes := _changes(start, end, age, frame.unset, attempt >= _MOST_PASSES - 1)):
                break
            start = start | changes
            learnt |= {word: (entry.get(word), fact) for word, fact in changes.items()}
    finally:
        frame.since, frame.uncertain = since, uncertain
    return start, last


def _one_pass(
    t: Translator, node: Call, counter: str, each: Fact, inner: Callable[[Node], Body]
) -> _Pass:
    frame = t.frame
    frame.exits.append(([], []))
    try:
        test = condition(t, node.values[0]) if node.head == "while" else literal(True)
        tested = dict(frame.known)
        if counter:
            t.bind(counter, each)
            frame.scope.tainted.add(counter)
        frame.uncertain += 1
        body = inner(node.values[-1])
    finally:
        breaks, nexts = frame.exits.pop()
    return _Pass(test, body, tested, breaks, [*nexts, frame.known] if frame.is_live else nexts)


def _changes(
    start: Environment, end: Environment, age: int, early: set[str], gives_up: bool
) -> Environment:
    """What `start` must become to cover `end`. Of what the loop first sets, only `early` counts."""
    changes = {word: end[word].older_than(age) for word in early & end.keys() - start.keys()}
    for word, fact in end.items():
        own = start.get(word, fact)
        if own is not fact and (wider := own.join(fact.older_than(age), widening=True)) != own:
            changes[word] = UNKNOWN.but(functions=wider.functions) if gives_up else wider
    return changes


def _recalled(now: Fact | None, before: Fact | None, wider: Fact) -> Fact:
    """`wider` came of `before`. The bounds that did not move then are taken not to move now."""
    general = wider.older_than(0)
    if now is None or before is None:
        return now.join(general) if now else general

    def kept(was: Span, became: Span, own: Span) -> Span:
        ends = zip(was, became, own, became.older_than(0), strict=True)
        return Span(*(new if old == moved else loose for old, moved, new, loose in ends))

    if wider.shape and before.shape and now.shape and wider.rank == before.rank == now.rank:
        general = general.but(shape=tuple(map(kept, before.shape, wider.shape, now.shape)))
    return now.join(general.but(span=kept(before.span, wider.span, now.span)))
