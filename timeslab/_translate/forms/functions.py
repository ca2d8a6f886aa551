"""The script's own functions.

Each is translated once, for what holds of its arguments at all of its calls. A call that shows
something new makes the translation stale, and the script is gone through again.
"""

from __future__ import annotations

import re

from ..._r_syntax.tree import Argument, Call, Constant, Function, Name, Node, head, walk
from .. import code
from ..code import Expr, Line, Unsupported, indented
from ..knowing.bounds import PATIENCE
from ..knowing.facts import NULL, UNKNOWN, Fact, joined
from ..knowing.scopes import ASSIGNING, Scope, assigned
from ..names import keyword_of
from ..rows import Arguments, form, is_dots, matched, row
from ..translator import Frame, Translator
from .statements import DROP, RETURN, deliver, statement


@form("a call")
def _call(t: Translator, node: Call) -> Expr:
    callee = t.callee(node.head) if node.head else t.expression(node.function)
    assert callee
    if not callee.fact.functions or callee.fact.mode != "function":
        if any(name for name, _ in node.arguments):
            raise Unsupported("a function that is not known here is called with named arguments")
        values = [t.expression(v) for _, v in t.with_dots_spread(node.arguments) if v]
        if any(value.has_effect for value in values):
            raise Unsupported("random draws are given to a function that is not known here")
        for value in values:
            escape(t, value.fact)
        found = code.call(callee.at(code.ATOM), UNKNOWN, *values, shares=True)
        return t.effect(found._replace(visible=None, aliases=found.aliases | {""}))
    given = t.with_dots_spread(node.arguments)
    values_of = {value: t.expression(value) for _, value in given if value}
    calls = [
        _called(t, f, callee, given, values_of)
        for f in sorted(callee.fact.functions, key=lambda f: f.start)
    ]
    if len({each.code for each in calls}) > 1:
        raise Unsupported("this name stands for several functions, with different arguments")
    found = calls[0]._replace(fact=joined(each.fact for each in calls))
    return t.effect(found) if any(each.has_effect for each in calls) else found


def _called(
    t: Translator,
    function: Function,
    callee: Expr,
    given: list[Argument],
    values_of: dict[Node, Expr],
) -> Expr:
    scope, formals = t.scopes[function], [name or "" for name, _ in function.formals]
    slots, dots = matched(callee.code, formals, given)
    values = {name: values_of[node] for name, node in slots.items()}
    extra = [(name, values_of[node]) for name, node in dots if node]
    for name, default in function.formals:
        is_null = name in values and (
            values[name].fact.nullable or values[name].fact.mode == "null"
        )
        if is_null and (
            (default and not _is_constant(t, default)) or _asks_missing(function, name or "")
        ):
            raise Unsupported(
                f"NULL is given for {name}, where the port has None for a missing argument"
            )
    facts = {name: value.fact for name, value in values.items()}
    facts |= {f"..{k}": value.fact for k, (_, value) in enumerate(extra, 1)}
    fact = invoke(t, function, facts, tuple(name for name, _ in extra))
    _require_eager(scope, values, extra)

    by_position = {node for name, node in given if not name}
    leading = 0
    while leading < len(formals) and (
        slots.get(formals[leading]) in by_position or (extra and formals[leading] in slots)
    ):
        leading += 1
    drawing = [name for name in scope.events if name in values and values[name].has_effect]
    order = list(values)
    if drawing != [name for name in order if name in drawing]:  # in the order that R gets to them
        leading, order = 0, drawing + [name for name in order if name not in drawing]
    if any(not name for name, _ in extra) and formals[leading] != "...":
        raise Unsupported("arguments for ... come after one that is left out")
    parts = [values[name].code for name in order[:leading]] + [
        v.code for name, v in extra if not name
    ]
    parts += [f"{t.spelling(name, scope)}={values[name].code}" for name in order[leading:]]
    parts += [f"{keyword_of(name)}={value.code}" for name, value in extra if name]
    everything = [*values.values(), *(value for _, value in extra)]
    found = code.made(f"{callee.at(code.ATOM)}({', '.join(parts)})", fact, *everything, shares=True)
    visible = None if len(scope.visible) != 1 else True in scope.visible
    aliases = found.aliases | {""} if scope.shares else frozenset()
    return found._replace(
        visible=visible, aliases=aliases, has_effect=found.has_effect or "" in scope.events
    )


def _require_eager(
    scope: Scope, values: dict[str, Expr], extra: list[tuple[str | None, Expr]]
) -> None:
    """R evaluates an argument when it is first used, and Python before the call."""
    first_effect = [*scope.events, ""].index("")
    for name, value in [*values.items(), *(("...", value) for _, value in extra)]:
        outlives = scope.result and scope.result.functions and name in scope.watched
        if outlives and name not in scope.events and not re.fullmatch(r"-?[\d.]+", value.code):
            raise Unsupported(f"R would read {name} only when the function returned is called")
        if value.has_effect and name not in scope.events[:first_effect]:
            raise Unsupported(
                f"R would draw {name} later than Python, or not at all; draw it before the call"
            )


def invoke(
    t: Translator, function: Function, facts: dict[str, Fact], dots: tuple[str | None, ...] = ()
) -> Fact:
    """Note a call, and say what it gives."""
    scope = t.scopes[function]
    omitted = {name or "" for name, _ in function.formals} - facts.keys()
    given = dict(scope.given)
    for name, fact in facts.items():
        general = fact.older_than(0)
        given[name] = (
            given[name].join(general, scope.changes >= PATIENCE) if name in given else general
        )
    is_new = given != scope.given or not omitted <= scope.omitted or dots not in scope.dots
    scope.given, scope.omitted, scope.dots = given, scope.omitted | omitted, scope.dots | {dots}
    scope.changes += is_new
    t.is_stale |= is_new and (scope.lines is not None or scope.is_active)
    if scope.is_active:
        scope.events.append("")  # for all that is known yet
        return UNKNOWN
    if is_new or scope.lines is None:
        _translate(t, function)
    values = {}
    for symbol, (name, axis) in scope.symbols.items():
        if (fact := facts.get(name, UNKNOWN)).shape is not None:
            values[symbol] = fact.span if axis is None else fact.shape[axis]
    return (scope.result or UNKNOWN).with_spans(lambda span: span.substituted(values))


def escape(t: Translator, fact: Fact) -> None:
    """A function goes where its calls cannot be seen, so nothing is known of its arguments."""
    for function in fact.functions:
        names = [name or "" for name, _ in function.formals]
        invoke(t, function, dict.fromkeys(names, UNKNOWN))
        invoke(
            t, function, {name or "": UNKNOWN for name, default in function.formals if not default}
        )
        t.scopes[function].dots.add((None,))


def _translate(t: Translator, function: Function) -> None:
    scope, outer = t.scopes[function], t.frame
    frame = t.frame = Frame(scope, since=function.start)
    scope.is_active, scope.events, scope.visible, scope.symbols = True, [], set(), {}
    try:
        opening = _opening(t, function)
        body = (
            function.body.values
            if isinstance(function.body, Call) and function.body.head == "{"
            else [function.body]
        )
        lines, waiting = (
            [],
            {n or "": d for n, d in function.formals if d and not _is_constant(t, d, function, n)},
        )
        for k, node in enumerate(body, 1):
            lines += _defaults(t, node, waiting)
            lines += statement(t, node, RETURN if k == len(body) else DROP)
        if not body:
            deliver(t, code.NONE, function, RETURN)
        declarations = [Line(text) for text in sorted(frame.outer)]
        scope.lines, scope.result = (
            declarations + opening + lines,
            joined(frame.results or [UNKNOWN]),
        )
        for result in frame.results:
            escape(t, result)
    finally:
        scope.is_active, t.frame = False, outer


def _opening(t: Translator, function: Function) -> list[Line]:
    """Bind the arguments, and copy what the body will change."""
    frame, lines = t.frame, []
    scope = frame.scope
    for name, default in function.formals:
        if name and name != "...":
            facts = [scope.given[name]] if name in scope.given else []
            if name in scope.omitted and (not default or _is_constant(t, default, function, name)):
                facts.append(t.expression(default).fact if default else NULL)
            t.bind(name, joined(facts or [UNKNOWN]))
            fact = frame.known[name]
            for axis, span in [(None, fact.span), *enumerate(fact.shape or ())]:
                if span.low.terms:
                    scope.symbols[span.low.terms[0][0]] = name, axis
            lines += _own_copy(t, name, Expr(t.spelling(name, scope), fact))
    for name in sorted(scope.borrowed):
        assert scope.parent
        home = scope.parent.home_of(name) or t.top
        home.watched.add(name)
        t.bind(name, fact := home.ever.get(name, UNKNOWN))
        borrowed = Expr(t.spelling(name, home), fact)
        lines += _own_copy(t, name, borrowed) or [
            Line(f"{t.spelling(name, scope)} = {borrowed.code}")
        ]
    frame.unread, frame.settled = {name or "" for name, _ in function.formals}, set()
    for names in scope.dots if len(scope.dots) == 1 else ():
        for k, name in enumerate(names):
            place = (
                f"kwargs[{code.quoted(keyword_of(name))}]"
                if name
                else f"args[{names[:k].count(None)}]"
            )
            frame.dots.append(
                Expr(place, scope.given.get(f"..{k + 1}", UNKNOWN), aliases=frozenset([""]))
            )
    return lines


def _own_copy(t: Translator, name: str, value: Expr) -> list[Line]:
    copied = t.kept(value._replace(aliases=frozenset([""])), t.will_change(name))
    return [Line(f"{t.spelling(name, t.frame.scope)} = {copied.code}")] * (
        copied.code != value.code
    )


def _defaults(t: Translator, node: Node, waiting: dict[str, Node]) -> list[Line]:
    """R works out a default when it is first used, from what the other variables hold by then."""
    lines = []
    for name in [name for name in _mentioned(node) if name in waiting]:
        if (default := waiting.pop(name, None)) is None:
            continue
        lines += _defaults(t, default, waiting)
        frame, scope = t.frame, t.frame.scope
        is_plain = head(node) in ASSIGNING and isinstance(node, Call) and len(assigned(node)) == 1
        given, events = frame.known[name], len(scope.events)
        place = {
            "first": default.first,
            "last": default.last,
            "start": default.start,
            "stop": default.stop,
        }
        setting = Call(Name("<-"), [Argument(None, Name(name)), Argument(None, default)], **place)
        if name in frame.settled:
            continue
        with t.perhaps():
            body = [
                line._replace(first=0, last=0) if not line.reason else line
                for line in statement(t, setting, DROP)
            ]
        is_late = not is_plain and (
            assigned(node) & set(_mentioned(default))
            or (len(scope.events) > events and head(node) in ("if", "for", "while"))
        )
        if is_late:
            why = f"the default of {name} is worked out at a point that the port cannot follow"
            body = [
                Line(
                    f"raise NotImplementedError({code.quoted(why)})",
                    default.first,
                    default.first - 1,
                    reason=why,
                )
            ]
        if name in scope.given:
            t.bind(name, frame.known[name].join(given) if name in scope.omitted else given)
        lines += [Line(f"if {t.spelling(name, scope)} is None:"), *indented(body)]
    return lines


def _mentioned(node: Node) -> list[str]:
    asked = {
        each.values[0]
        for each in walk(node)
        if isinstance(each, Call) and each.head == "missing" and each.values
    }
    return list(
        dict.fromkeys(
            each.name for each in walk(node) if isinstance(each, Name) and each not in asked
        )
    )


def _is_constant(
    t: Translator, node: Node, function: Function | None = None, name: str | None = None
) -> bool:
    """Whether it can be a default in Python, which `missing` could then not see through."""
    if function and _asks_missing(function, name or ""):
        return False
    if isinstance(node, Call):
        return node.head == "-" and len(node.values) == 1 and isinstance(node.values[0], Constant)
    return isinstance(node, Constant) or (isinstance(node, Name) and node.name in t.flags)


def _asks_missing(function: Function, name: str) -> bool:
    calls = (
        each for each in walk(function.body) if isinstance(each, Call) and each.head == "missing"
    )
    return any(
        isinstance(each.values[0], Name) and each.values[0].name == name
        for each in calls
        if each.values
    )


@row("missing", "x")
def _missing(t: Translator, a: Arguments) -> Expr:
    node = a.node("x")
    if not (isinstance(node, Name) and node.name in t.frame.known) or node.name in t.frame.settled:
        raise Unsupported("missing is translated only before its argument is set or used")
    return Expr(
        f"{t.spelling(node.name, t.frame.scope)} is None",
        code.truth(True).fact._replace(span=UNKNOWN.span),
        code.COMPARISON,
    )


@form("an escape")
def _escaping(t: Translator, node: Call) -> Expr:
    assert isinstance(node.function, Function)
    escape(t, Fact(functions=frozenset([node.function])))
    return code.NONE


@form("function")
def _anonymous(t: Translator, node: Call) -> Expr:
    function = node.values[0]
    assert isinstance(function, Function)
    escape(t, Fact(functions=frozenset([function])))
    return written(t, function)


def written(t: Translator, function: Function) -> Expr:
    """A lambda if it is one expression, and otherwise a definition before the statement."""
    scope, fact = t.scopes[function], Fact("function", functions=frozenset([function]))
    lines = scope.lines or []
    is_one = len(lines) == 1 and not lines[0].function and not lines[0].reason
    if is_one and (
        lines[0].text.startswith("return ")
        or (scope.result == NULL and " = " not in lines[0].text.split("(")[0])
    ):
        formals, body = signature(t, function), lines[0].text.removeprefix("return ")
        name, _, rest = body.partition("(")
        if (
            rest == f"{formals})"
            and formals.isidentifier()
            and name.replace(".", "").isidentifier()
        ):
            return Expr(name, fact)
        return Expr(f"lambda{' ' * bool(formals)}{formals}: {body}", fact, code.LAMBDA)
    name = t.names.of(f"each\0{function.first}:{function.body.start}")
    if not any(line.function is function for line in t.frame.pending):
        t.frame.pending.append(Line(name, function.first, function.first, function=function))
    return Expr(name, fact)


def applicable(
    t: Translator, node: Node, facts: list[Fact], more: list[tuple[str | None, Node]], home: Call
) -> tuple[Expr, Fact]:
    """A function to be called by position, as sapply calls it, and what it gives."""
    if isinstance(node, Constant) and isinstance(node.value, str):
        node = Name(node.value)
    formals = [name or "" for name, _ in node.formals] if isinstance(node, Function) else []
    if (
        isinstance(node, Function)
        and not more
        and "..." not in formals[: len(facts)]
        and len(formals) >= len(facts)
    ):
        function = node
    else:
        if any(t.expression(value).has_effect for _, value in more if not is_dots(value)):
            raise Unsupported(
                "R draws an argument that is passed on only once; draw it before the call"
            )
        used = {each.name for each in walk(home) if isinstance(each, Name)}
        formals = [name for name in (*"xyuvw", "each") if name not in used][: len(facts)]
        given = [
            *(Argument(None, Name(name)) for name in formals),
            *(Argument(*each) for each in more),
        ]
        function = t.function_of(
            (home, len(facts)), formals, Call(node, given, first=home.first, last=home.last)
        )
    return applied_function(t, function, facts)


def applied_function(t: Translator, function: Function, facts: list[Fact]) -> tuple[Expr, Fact]:
    result = invoke(
        t,
        function,
        {name or "": fact for (name, _), fact in zip(function.formals, facts, strict=False)},
    )
    scope = t.scopes[function]
    if function in t.made.values() and (
        left := [line for line in scope.lines or () if line.reason]
    ):
        raise Unsupported(left[0].reason)
    if "" in scope.events:
        t.effect(code.NONE)
    return written(t, function)._replace(has_effect="" in scope.events), result


def signature(t: Translator, function: Function) -> str:
    scope, parts, has_default = t.scopes[function], [], False
    for name, default in function.formals:
        if name == "...":
            parts.append("*args")
            continue
        spelt = t.spelling(name or "", scope)
        if default and _is_constant(t, default, function, name):
            spelt, has_default = f"{spelt}={t.expression(default).code}", True
        elif default or has_default or name in scope.omitted:
            spelt, has_default = f"{spelt}=None", True
        parts.append(spelt)
    return ", ".join(parts + ["**kwargs"] * ("*args" in parts))


def filled(t: Translator, lines: list[Line]) -> list[Line]:
    """With each definition written out, now that all the calls have been seen."""
    found = []
    for line in lines:
        if not (function := line.function):
            found.append(line)
            continue
        if t.scopes[function].lines is None:
            escape(t, Fact(functions=frozenset([function])))
        heading = line._replace(
            text=f"def {line.text}({signature(t, function)}):",
            function=None,
            last=function.body.first * (head(function.body) == "{") or -1,
        )
        body = indented(filled(t, t.scopes[function].lines or []))
        found += [heading, *(each._replace(depth=each.depth + line.depth) for each in body)]
    return found
