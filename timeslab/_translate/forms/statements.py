"""Statements: assignment, branches and loops, and what becomes of a statement's value."""

from __future__ import annotations

from typing import NamedTuple

from ..._commands.markdown.knitting import WRAPPER
from ..._r_syntax.tree import Argument, Call, Constant, Function, Name, Node, head, walk
from .. import code
from ..code import Expr, Line, Unsupported, indented
from ..knowing import bounds
from ..knowing.facts import NULL, UNKNOWN, Fact
from ..knowing.scopes import ASSIGNING, LOOPS, assigned, root
from ..rows import TABLE, form
from ..translator import Environment, Translator
from . import chunks, housekeeping
from .indexing import replaced
from .operators import condition


class Sink(NamedTuple):
    """What becomes of a value: it is dropped, printed, returned, or given to `target`."""

    kind: str
    target: Node | None = None


DROP, PRINT, RETURN = Sink("drop"), Sink("print"), Sink("return")
_COMPOUND = ("{", "if", "switch", "system.time", *LOOPS)
_MOST_PASSES = 12
_VALUES = "values\0of a loop"


def statement(t: Translator, node: Node, sink: Sink) -> list[Line]:
    """One that cannot be translated stays as a comment, above a line that raises."""
    frame = t.frame
    outer, frame.pending, uncertain, masks = frame.pending, [], frame.uncertain, len(frame.masks)
    if not frame.exits:
        frame.since = node.start
    try:
        lines = _translated(t, node, sink)
        return frame.pending + lines
    except Unsupported as why:
        frame.uncertain, frame.masks[masks:] = uncertain, []
        for name in assigned(node) | ({root(sink.target)} if sink.target else set()):
            t.bind(name, UNKNOWN)
        if sink is RETURN:
            deliver(t, Expr(""), node, sink)
        reason = code.quoted(f"{t.source.place(node.first)}: {why}")
        quoted = [Line(f"# {each}", at, -1) for at, each in t.source.quote(node)]
        return [
            *quoted,
            Line(
                f"raise NotImplementedError({reason})", node.first, node.first - 1, reason=str(why)
            ),
        ]
    finally:
        frame.pending = outer


def block(t: Translator, nodes: list[Node], sink: Sink) -> list[Line]:
    return [
        line
        for k, node in enumerate(nodes, 1)
        for line in statement(t, node, sink if k == len(nodes) else DROP)
    ]


def line_for(node: Node, text: str) -> list[Line]:
    return [Line(text, node.first, node.last)]


def _translated(t: Translator, node: Node, sink: Sink) -> list[Line]:
    name = head(node)
    if isinstance(node, Call) and name == WRAPPER:
        return chunks.lines(t, node, lambda each: statement(t, each, sink), merged)
    if not isinstance(node, Call) or t.callee(name):
        return deliver(t, t.expression(node), node, sink)
    if (lines := housekeeping.lines(t, node)) is not None:
        return lines + _nothing(t, node, sink)
    if name == "{":
        return block(t, node.values, sink) if node.values else _nothing(t, node, sink)
    if (
        name in ("(", "invisible")
        and node.values
        and (head(node.values[0]) in (*ASSIGNING, *_COMPOUND))
        and sink in (PRINT, DROP)
    ):
        inner = node.values[0]
        if name == "invisible" or sink is DROP:
            return statement(t, inner, DROP)
        if (
            isinstance(inner, Call)
            and inner.head in ASSIGNING
            and isinstance(inner.values[0], Name)
        ):
            return _translated(t, inner, DROP) + deliver(
                t, t.expression(inner.values[0]), node, sink
            )
    if name in (*ASSIGNING, "<<-"):
        return _assignment(t, node, sink)
    if name in LOOPS:
        return _loop(t, node) + _nothing(t, node, sink)
    if name in _STATEMENTS:
        return _STATEMENTS[name](t, node, sink)
    t.frame.unused = node if sink in (DROP, PRINT) else None
    return deliver(t, t.expression(node), node, sink)


def deliver(t: Translator, value: Expr, node: Node, sink: Sink) -> list[Line]:
    frame, is_nothing = t.frame, value.fact.mode == "null" and value.visible is False
    if sink.target is not None:
        return _store(t, sink.target, value, node, is_outer=sink.kind == "<<-")
    if sink is RETURN:
        if frame.is_live:
            frame.results.append(value.fact)
            frame.scope.visible |= {True, False} if value.visible is None else {value.visible}
        frame.is_live = False
        # A local variable is fresh, unless it may hold an argument or an outer value.
        formals = (
            {name for name, _ in frame.scope.function.formals} if frame.scope.function else set()
        )
        fresh = (
            frame.scope.own
            - frame.scope.tainted
            - frame.scope.borrowed
            - frame.scope.shared
            - formals
        )
        frame.scope.shares |= not value.aliases <= fresh
        if is_nothing:
            return line_for(node, value.code) * (value.code != "None")
        # What an outer variable holds may yet be changed in place.
        outer = frozenset(
            name for name in value.aliases if name not in frame.scope.own - frame.scope.shared
        )
        return line_for(node, f"return {t.kept(value._replace(aliases=outer)).code}")
    if sink is PRINT and value.visible is not False:
        function = "print" if value.visible and not value.fact.may_be_frame else t.base("show")
        return line_for(node, f"{function}({value.code})")
    return line_for(node, value.code if value.code.endswith(")") else f"_ = {value.code}") * (
        value.code != "None"
    )


def _nothing(t: Translator, node: Node, sink: Sink) -> list[Line]:
    return deliver(t, code.NONE._replace(visible=False), node, sink)


def _assignment(t: Translator, node: Call, sink: Sink) -> list[Line]:
    target, value = node.values
    to = Sink(node.head, target)
    if isinstance(target, Call) and sink not in (DROP, PRINT):  # its value is the right side
        found, name = t.kept(t.expression(value), True), t.names.of("value\0assigned")
        held = Expr(name, found.fact, aliases=frozenset([""]), visible=False)
        lines = line_for(node, f"{name} = {found.code}") + deliver(t, held, node, to)
        return lines + deliver(t, held, node, sink)
    if isinstance(value, Function) and not isinstance(target, Call) and node.head != "<<-":
        t.bind(root(target), Fact("function", functions=frozenset([value])))
        lines = [
            Line(t.spelling(root(target), t.frame.scope), node.first, node.first, function=value)
        ]
    elif isinstance(value, Call) and value.head in ASSIGNING and isinstance(value.values[0], Name):
        lines = _assignment(t, value, DROP) + deliver(t, t.expression(value.values[0]), node, to)
    elif (
        head(value) in (*_COMPOUND, *ASSIGNING)
        and not t.callee(head(value))
        and not _is_simple(value)
    ):
        lines = _translated(t, value, to)
    else:
        lines = deliver(t, t.expression(value), node, to)
    if sink in (DROP, PRINT):
        return lines
    result = t.expression(Name(root(target)))
    return lines + deliver(t, result._replace(visible=False), node, sink)


def _store(t: Translator, target: Node, value: Expr, node: Node, is_outer: bool) -> list[Line]:
    frame, name = t.frame, root(target)
    home = frame.scope
    if is_outer and home.parent:
        if name in home.own:
            raise Unsupported(f"{name} is set both here and, by <<-, outside")
        home = home.parent.home_of(name) or t.top
        frame.outer.add(f"{'nonlocal' if home.function else 'global'} {t.spelling(name, home)}")
        t.effect(value)
    if not name:
        raise Unsupported("this cannot be assigned to")
    place = None
    if isinstance(target, Call):
        # An outer array may be in use by a caller, so it is replaced and not changed.
        place, stored = _changed(t, target, value, may_be_in_place=home is frame.scope)
    else:
        stored = t.kept(value, t.will_change(name))
    t.bind(name, stored.fact, home)
    if value.aliases if isinstance(target, Call) and not stored.fact.is_array else stored.aliases:
        frame.scope.tainted.add(name)
    return line_for(node, f"{t.spelling(name, home)}{place or ''} = {stored.code}")


def _changed(
    t: Translator, target: Call, value: Expr, may_be_in_place: bool
) -> tuple[str | None, Expr]:
    """x$a[1] <- v is x <- `$<-`(x, "a", `[<-`(x$a, 1, v))."""
    inner = target.values[0]
    old = t.expression(inner)
    if not isinstance(inner, Call):
        return replaced(
            t, target, old, value, may_be_in_place and (bool(old.aliases) or old.fact.is_scalar)
        )
    if old.has_effect:
        raise Unsupported("a random index within a nested assignment is not translated")
    return _changed(t, inner, replaced(t, target, old, value, is_owned=False)[1], may_be_in_place)


def _is_simple(node: Node) -> bool:
    """Whether it reads well as one expression."""
    if isinstance(node, Call) and node.head == "if":
        return len(node.values) == 3 and all(
            head(part) not in (*_COMPOUND, *ASSIGNING, *_STATEMENTS) for part in node.values[1:]
        )
    return False


@form("{")
def _braced(t: Translator, node: Call) -> Expr:
    if len(node.values) != 1:
        raise Unsupported("several statements in braces are not translated within an expression")
    return t.expression(node.values[0])


@form(*ASSIGNING)
def _assignment_within(t: Translator, node: Call) -> Expr:
    target, name = node.values[0], root(node.values[0])
    if (
        isinstance(target, Call)
        or name not in t.frame.scope.own
        or t.frame.uncertain > len(t.frame.exits)
    ):
        raise Unsupported("this assignment within an expression is not translated")
    value = t.kept(t.expression(node.values[1]), t.will_change(name))
    t.bind(name, value.fact)
    t.frame.scope.tainted.add(name)
    walrus = f"({t.spelling(name, t.frame.scope)} := {value.code})"
    return Expr(walrus, value.fact, aliases=frozenset([name]), has_effect=True, visible=False)


@form("if")
def _choice(t: Translator, node: Call) -> Expr:
    test = condition(t, node.values[0])
    with t.perhaps():
        yes = t.expression(node.values[1])
        no = t.expression(node.values[2]) if len(node.values) == 3 else code.NONE
    text = f"{yes.at(code.OR)} if {test.at(code.OR)} else {no.at(code.CHOICE)}"
    return code.made(text, yes.fact.join(no.fact), test, yes, no, level=code.CHOICE, shares=True)


def _if(t: Translator, node: Call, sink: Sink) -> list[Line]:
    frame, test = t.frame, condition(t, node.values[0])
    before, was_live, ends, bodies = frame.known, frame.is_live, [], []
    for branch in [*node.values[1:], None][:2]:
        frame.known, frame.is_live = dict(before), was_live
        with t.perhaps():
            bodies.append(statement(t, branch, sink) if branch else _nothing(t, node, sink))
        ends += [frame.known] * frame.is_live
    frame.known, frame.is_live = merged(ends) if ends else frame.known, bool(ends)
    frame.uncertain += len(ends) == 1 and frame.scope.function is not None and bool(frame.results)
    yes, no = bodies
    lines = [Line(f"if {test.code}:", node.first, node.values[0].last), *indented(yes)]
    if (
        len(node.values) == 3
        and head(node.values[2]) == "if"
        and no
        and no[0].text.startswith("if ")
    ):
        return [*lines, no[0]._replace(text=f"el{no[0].text}"), *no[1:]]
    return lines + ([Line("else:"), *indented(no)] if no else [])


def merged(ends: list[Environment]) -> Environment:
    """A variable that one path leaves unset is an error there, in R as in Python."""
    found = dict(ends[0])
    for end in ends[1:]:
        for name, fact in end.items():
            if (own := found.get(name)) is not fact:
                found[name] = own.join(fact) if own else fact
    return found


def _loop(t: Translator, node: Call) -> list[Line]:
    """The body is translated again until what is known at its head holds at its end too."""
    frame, counter, over = t.frame, None, Expr("")
    if node.head == "for":
        counter, over = root(node.values[0]), _iterable(t, t.expression(node.values[1]))
    opening = []
    if counter and over.ends is None and counter in frame.scope.loose:  # R leaves it NULL
        if counter in frame.scope.watched or counter in map(root, walk(node.values[1])):
            opening, over = (
                [f"{t.names.of(_VALUES)} = {over.code}"],
                Expr(t.names.of(_VALUES), over.fact),
            )
        opening.append(f"{t.spelling(counter, frame.scope)} = None")
        t.bind(counter, NULL)
    age, start, was_live, since, uncertain = (
        bounds.now(),
        frame.known,
        frame.is_live,
        frame.since,
        frame.uncertain,
    )
    try:
        for attempt in range(_MOST_PASSES + 1):
            frame.exits.append(([], []))
            frame.known, frame.is_live, frame.uncertain = dict(start), was_live, uncertain
            try:
                test = condition(t, node.values[0]) if node.head == "while" else code.truth(True)
                tested = dict(frame.known)
                if counter:
                    t.bind(counter, over.fact)
                    frame.scope.tainted.add(counter)
                frame.uncertain += 1
                body = statement(t, node.values[-1], DROP)
            finally:
                breaks, nexts = frame.exits.pop()
            ends = nexts + [frame.known] * frame.is_live
            after = _widened(
                start,
                merged(ends) if ends else {},
                age,
                attempt >= _MOST_PASSES - 1,
                counter,
                frame.unset,
            )
            if after is start:
                break
            start = after
    finally:
        frame.since, frame.uncertain = since, uncertain
    if counter and not over.fact.is_scalar and t.will_change(counter):
        spelt = t.spelling(counter, frame.scope)
        body.insert(0, Line(f"{spelt} = {t.base('copy')}({spelt})"))
    runs = counter and over.ends is not None
    leaving = breaks + (ends if runs else [] if node.head == "repeat" else [tested, *ends])
    frame.known = merged(leaving or [start])
    for name in assigned(node) & frame.known.keys():
        frame.known[name] = frame.known[name].older_than(age)
    frame.is_live = was_live
    heading = (
        f"for {t.spelling(counter, frame.scope)} in {over.code}:"
        if counter
        else f"while {test.code}:"
    )
    return [
        *(Line(text, node.first, node.first - 1) for text in opening),
        Line(heading, node.first, node.values[-2].last if node.head != "repeat" else node.first),
        *indented(body),
    ]


def _widened(
    start: Environment,
    end: Environment,
    age: int,
    gives_up: bool,
    counter: str | None,
    early: set[str],
) -> Environment:
    """`start` itself, if it covers `end`. Of what the loop first sets, only `early` matters."""
    changes = {}
    for name, fact in end.items():
        if (own := start.get(name)) is not fact and name != counter and own is not None:
            wider = own.join(fact.older_than(age), widening=True)
            if wider != own:
                changes[name] = UNKNOWN._replace(functions=wider.functions) if gives_up else wider
    new = {name: end[name].older_than(age) for name in early if name in end and name not in start}
    return start | new | changes if changes or new else start


def _iterable(t: Translator, x: Expr) -> Expr:
    """With the fact of one element. `ends` is kept only if the loop is sure to run."""
    fact, is_sure = x.fact, (x, x) if x.fact.size.least >= 1 else None
    if x.listed.startswith("range("):
        return Expr(x.listed, fact.shaped()._replace(numpy=False), ends=is_sure)
    if fact.is_vector and not fact.kind:
        if x.listed and fact.mode != "logical" and not x.has_effect:
            dtype = "real" if fact.dtype == "float" else fact.dtype
            return Expr(x.listed, fact.shaped()._replace(numpy=False, dtype=dtype), ends=is_sure)
        return Expr(t.kept(x).code, fact.shaped(), ends=is_sure)
    return Expr(t.helper("elements", UNKNOWN, x).code, fact.element())


def _jump(t: Translator, node: Call, sink: Sink) -> list[Line]:
    frame = t.frame
    if not frame.exits:
        raise Unsupported(f"{node.head} is outside a loop")
    frame.exits[-1][node.head == "next"].extend([dict(frame.known)] * frame.is_live)
    frame.is_live = False
    return line_for(node, "break" if node.head == "break" else "continue")


def _return(t: Translator, node: Call, sink: Sink) -> list[Line]:
    if t.frame.scope.function is None or len(node.values) > 1:
        raise Unsupported("return is outside a function, or has several values")
    lines = (
        statement(t, node.values[0], RETURN) if node.values else deliver(t, code.NONE, node, RETURN)
    )
    has_left = lines and not lines[-1].depth and lines[-1].text.startswith(("return", "raise"))
    return lines + line_for(node, "return") * (not has_left and sink is not RETURN)


def _stop(t: Translator, node: Call, sink: Sink) -> list[Line]:
    words = Call(Name("paste0"), [each for each in node.arguments if each.name != "call."])
    is_plain = len(words.values) == 1 and isinstance(words.values[0], Constant)
    message = t.expression(words.values[0]) if is_plain else TABLE["paste0"](t, words)
    t.frame.is_live = False
    return line_for(node, f"raise RuntimeError({message.code})")


def _stop_if_not(t: Translator, node: Call, sink: Sink) -> list[Line]:
    lines = []
    for each in node.values:
        test = t.expression(each)
        if not (test.fact.is_scalar and test.fact.finite):
            test = code.binary("is", t.helper("all_", UNKNOWN, test), code.truth(True), UNKNOWN)
        lines += line_for(each, f"assert {test.code}")
    return lines + _nothing(t, node, sink)


def _switch(t: Translator, node: Call, sink: Sink) -> list[Line]:
    """On text, it is a chain of ifs."""
    (_, key), *cases = node.arguments
    if key is None or not isinstance(key, Name) or t.expression(key).fact.mode != "text":
        raise Unsupported("switch is translated only on a variable that holds text")
    place, chain = {"first": node.first, "last": node.first}, None
    value: Node | None = None
    for name, own in reversed(cases):
        value = own or value
        test = Call(
            Name("=="), [Argument(None, key), Argument(None, Constant(name, "character"))], **place
        )
        parts = [Argument(None, part) for part in (test, value, chain) if part]
        chain = Call(Name("if"), parts, **place) if name else value
    return _translated(t, chain, sink) if chain else _nothing(t, node, sink)


def _timed(t: Translator, node: Call, sink: Sink) -> list[Line]:
    if len(node.arguments) != 1:
        raise Unsupported("system.time with options is not translated")
    name = t.names.of("taken\0time")
    heading = Line(f"with {t.base('system_time')}() as {name}:", node.first, node.first)
    body = indented(statement(t, node.values[0], DROP))
    return [heading, *body, *deliver(t, Expr(name, Fact("list")), node, sink) * (sink is not DROP)]


_STATEMENTS = {
    "if": _if, "break": _jump, "next": _jump, "return": _return, "stop": _stop, "switch": _switch,
    "system.time": _timed, "stopifnot": _stop_if_not,
}  # fmt: skip
