"""The state of the walk over a script: its scopes, and what each variable holds at this point."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from .._r_syntax.tree import Argument, Call, Constant, Function, Name, Node, head, walk
from ..stats._data import catalogue
from . import code
from .advice import unknown
from .code import Expr, Line, Unsupported
from .knowing.bounds import PATIENCE, exactly
from .knowing.facts import TRUTH, UNKNOWN, Fact, floats
from .knowing.scopes import Scope, root
from .names import Names
from .rows import TABLE, is_dots
from .source import Source

Environment = dict[str, Fact]

_CONSTANTS = {
    "T": code.truth(True), "F": code.truth(False),
    "pi": code.number(math.pi)._replace(code="np.pi"),
}  # fmt: skip
_MONTHS = "January February March April May June July August September October November December"
_WORDS = {
    "letters": list("abcdefghijklmnopqrstuvwxyz"), "LETTERS": list("ABCDEFGHIJKLMNOPQRSTUVWXYZ"),
    "month.name": _MONTHS.split(), "month.abb": [month[:3] for month in _MONTHS.split()],
}  # fmt: skip


@dataclass
class Frame:
    """One scope, part of the way through."""

    scope: Scope
    known: Environment = field(default_factory=dict)
    is_live: bool = True  # False after return, break or stop
    uncertain: int = 0  # how many ifs and loops this is inside
    since: int = 0  # the offset of the earliest code that may still run
    exits: list[tuple[list[Environment], list[Environment]]] = field(default_factory=list)
    results: list[Fact] = field(default_factory=list)
    unset: set[str] = field(default_factory=set)  # read before they were seen to be set
    unread: set[str] = field(default_factory=set)  # arguments that R has not yet evaluated
    settled: set[str] = field(default_factory=set)  # arguments that may be no longer as given
    outer: set[str] = field(default_factory=set)  # declarations for <<-
    pending: list[Line] = field(default_factory=list)  # definitions to go before this statement
    masks: list[Callable[[str], Expr | None]] = field(default_factory=list)
    unused: Node | None = None  # the statement whose value goes nowhere
    dots: list[Expr] = field(default_factory=list)


class Translator:
    def __init__(self, source: Source) -> None:
        self.source, nodes = source, [n for each in source.statements for n in walk(each)]
        formals = [name or "" for n in nodes if isinstance(n, Function) for name, _ in n.formals]
        setting = (
            n for n in nodes if isinstance(n, Call) and n.head in ("<-", "=", "<<-", "for", "data")
        )
        self.names = Names([*formals, *(root(n.values[0]) for n in setting if n.values)])
        self.top = Scope.of(None, source.statements, None)
        self.scopes: dict[Node, Scope] = {}
        self.ready: dict[Name, Expr] = {}
        self.made: dict[object, Function] = {}
        self.frame, self.is_stale = Frame(self.top), False
        for statement in source.statements:
            self._enter(statement, self.top)
        self.flags = {"T", "F"} - {*self.top.own, *formals}
        self.hidden: dict[str, str] = {}  # R's functions that a package has replaced
        self.reads_labels = any(map(_reads_labels, nodes))
        self.notes = dict.fromkeys(source.notes)
        self.set_up: set[Node] = set()  # the statements that became comments
        self._changes: dict[tuple[Scope, str], int] = {}

    def _enter(self, node: Node, scope: Scope) -> None:
        """Make the scopes of all functions, and see whose variables each <<- sets."""
        for each in _within(node):
            if isinstance(each, Function):
                self.is_stale |= not scope.has_functions
                scope.has_functions = True
                self.scopes[each] = Scope.of(each, [each.body], scope)
                self._enter(each.body, self.scopes[each])
            elif head(each) in ("replicate", "curve", "sapply", "lapply", "apply", "outer"):
                scope.has_functions = True
            elif isinstance(each, Call) and each.head == "<<-":
                name = root(each.values[0])
                home = (scope.parent and scope.parent.home_of(name)) or self.top
                home.own.add(name)
                home.shared.add(name)

    def function_of(self, key: object, formals: list[str], body: Node) -> Function:
        """A function that R makes of an expression, or that stands for one of R's own."""
        if key not in self.made:
            place = {"first": body.first, "last": body.last}
            function = self.made[key] = Function(
                [Argument(n, None) for n in formals], body, **place
            )
            self._enter(function, self.frame.scope)
        return self.made[key]

    def expression(self, node: Node) -> Expr:
        if isinstance(node, Constant):
            return self._constant(node)
        if isinstance(node, Name):
            return self.ready.get(node) or self.read(node)
        if isinstance(node, Function):
            return TABLE["function"](self, Call(Name("function"), [Argument(None, node)]))
        if head(node.function) in ("::", ":::") and isinstance(node.function, Call):
            package, name = map(root, node.function.values)
            entry = TABLE.get(f"{package}::{name}") or (package in _PACKAGES and TABLE.get(name))
            if not entry:
                raise Unsupported(unknown(name, package))
            found = entry(self, Call(Name(name), node.arguments, first=node.first, last=node.last))
        elif not node.head or self.callee(node.head):
            found = TABLE["a call"](self, node)
        elif node.head in self.hidden:
            raise Unsupported(unknown(node.head, self.hidden[node.head]))
        elif entry := TABLE.get(f"{self.source.dialect}::{node.head}") or TABLE.get(node.head):
            found = entry(self, node)
        else:
            raise Unsupported(unknown(node.head))
        return found

    def callee(self, name: str) -> Expr | None:
        """The script's own function of that name. R passes over variables that hold data."""
        scope: Scope | None = self.frame.scope
        while scope and (home := scope.home_of(name)):
            is_here = home is self.frame.scope and name not in home.shared
            home.watched |= set() if is_here else {name}
            fact = (self.frame.known if is_here else home.ever).get(name)
            is_ours = name in TABLE or f"{self.source.dialect}::{name}" in TABLE
            if fact and fact.functions and fact.mode != "function":
                raise Unsupported(f"{name} is sometimes a function and sometimes data")
            if fact and (fact.mode == "function" or (fact.mode == "any" and not is_ours)):
                self._respell_between(name, home)
                return Expr(self.spelling(name, home), fact)
            scope = home.parent
        return None

    def read(self, node: Name) -> Expr:
        name, frame = node.name, self.frame
        if frame.masks and (masked := frame.masks[-1](name)):
            return masked
        if name.startswith("..") and name[2:].isdigit() and int(name[2:]) <= len(frame.dots):
            return frame.dots[int(name[2:]) - 1]
        if variable := self.variable(name):
            return variable
        if name in _CONSTANTS:
            return _CONSTANTS[name]
        if name in _WORDS:
            listed = f"[{', '.join(map(code.quoted, _WORDS[name]))}]"
            return Expr(
                f"np.array({listed})", Fact("text", (exactly(len(_WORDS[name])),), "", finite=True)
            )
        if name in catalogue():
            return self.dataset(name)
        if name in TABLE:
            raise Unsupported(f"the function {name} is used as a value")
        raise Unsupported(f"{name} is not set before this, and is not one of R's time series")

    def variable(self, name: str) -> Expr | None:
        frame, home = self.frame, self.frame.scope.home_of(name)
        if home is frame.scope and name not in home.shared:
            if name not in frame.known:
                frame.unset.add(name)
                if not (home.parent and home.parent.home_of(name)):
                    return None
                self.is_stale |= name not in home.borrowed
                home.borrowed.add(name)
                home.respelt.add(name)
                frame.known[name] = UNKNOWN
            if name in frame.unread:
                frame.unread.remove(name)
                home.events += [name] * (not frame.uncertain)
            fact = frame.known[name] = frame.known[name].pinned()
        elif home:
            home.watched.add(name)
            if name not in home.ever and (name in _CONSTANTS or name in catalogue()):
                return None
            fact = home.ever.get(name, UNKNOWN)
        else:
            return None
        return Expr(
            self.spelling(name, home), fact, aliases=frozenset([name] * (not fact.is_scalar))
        )

    def bind(self, name: str, fact: Fact, home: Scope | None = None) -> None:
        home = home or self.frame.scope
        if home is self.frame.scope:
            self.frame.known[name] = fact.pinned()
            self.frame.unread.discard(name)
            self.frame.settled.add(name)
        if home.has_functions or name in home.shared:
            before, general = home.ever.get(name), fact.older_than(0)
            changes = self._changes.get((home, name), 0)
            after = before.join(general, changes >= PATIENCE) if before else general
            if after != before:
                home.ever[name], self._changes[home, name] = after, changes + 1
                self.is_stale |= name in home.watched

    def spelling(self, name: str, home: Scope) -> str:
        return self.names.of(f"{name}\0local" if name in home.respelt else name)

    def _respell_between(self, name: str, home: Scope) -> None:
        scope: Scope | None = self.frame.scope
        while scope and scope is not home:
            if name in scope.own and name not in scope.respelt:
                scope.respelt.add(name)
                self.is_stale = True
            scope = scope.parent

    def will_change(self, name: str) -> bool:
        """Whether a part of that variable may be assigned to from here on."""
        home = self.frame.scope.home_of(name)
        if home is None or name in home.shared:
            return home is not None
        return home.changed.get(name, -1) > (self.frame.since if home is self.frame.scope else 0)

    def kept(self, value: Expr, is_to_change: bool = False) -> Expr:
        """A value about to be stored: copied, if it or what it shares memory with changes."""
        if value.fact.is_scalar or value.fact.mode in ("null", "function") or not value.aliases:
            return value
        if not (is_to_change or any(map(self.will_change, value.aliases))):
            return value
        if value.fact.is_array:
            return code.suffixed(value, ".copy()", value.fact)
        return code.call(self.base("copy"), value.fact, value)

    def escape(self, fact: Fact) -> None:
        """Any function that the value holds goes where its calls cannot be seen."""
        for function in fact.functions:
            TABLE["an escape"](self, Call(function, []))

    def effect(self, found: Expr) -> Expr:
        self.frame.scope.events.append("")
        return found._replace(has_effect=True)

    def with_dots_spread(self, given: list[Argument]) -> list[Argument]:
        """If every call gives the function the same dots, they stand for themselves."""
        if not any(is_dots(value) for _, value in given):
            return given
        if len(patterns := self.frame.scope.dots) != 1:
            raise Unsupported("... is passed on here, and differs from call to call")
        (names,) = patterns
        spread = [Argument(name, Name(f"..{k + 1}")) for k, name in enumerate(names)]
        return [each for one in given for each in (spread if is_dots(one.value) else [one])]

    def call_with(self, call: Call, values: list[Expr], rest: list[Argument]) -> Call:
        """The call, with values that are already translated in place of its first argument."""
        ready = {Name(""): value for value in values}
        self.ready |= ready
        given = [Argument(None, name) for name in ready] + rest
        return Call(call.function, given, first=call.first, last=call.last)

    def base(self, name: str) -> str:
        return self.names.imported("timeslab.base", name)

    def helper(self, name: str, fact: Fact, *parts: Expr | str, **named: Expr | str) -> Expr:
        return code.call(self.base(name), fact, *parts, shares=False, **named)

    def dataset(self, name: str) -> Expr:
        rows = catalogue()[name]
        shape = [exactly(len(rows[0]["values"].split())), exactly(len(rows))][: 1 + (len(rows) > 1)]
        fact = floats(*shape, finite=all("nan" not in row["values"] for row in rows))
        function = self.names.imported("timeslab.stats", "data")
        return code.call(function, fact._replace(wrap="ts", origin=name), code.text(name))

    @contextmanager
    def perhaps(self) -> Iterator[None]:
        """For code that may not run."""
        self.frame.uncertain += 1
        try:
            yield
        finally:
            self.frame.uncertain -= 1

    def _constant(self, node: Constant) -> Expr:
        value = node.value
        if node.kind == "NULL":
            return code.NONE
        if value is None and node.kind == "logical":
            return Expr(self.base("NA"), TRUTH._replace(finite=False, whole=False))
        if isinstance(value, bool | str):
            return code.text(value) if isinstance(value, str) else code.truth(value)
        if isinstance(value, complex):
            return Expr(
                f"{code.number(value.imag).code}j", Fact("number", (), "", "complex", integer=False)
            )
        if node.kind == "character":
            raise Unsupported("NA_character_ is not translated")
        return code.number(math.nan if value is None else value, node.kind == "integer")


_PACKAGES = ("base", "stats", "graphics", "utils", "grDevices", "forecast", "zoo")


def _within(node: Node) -> Iterator[Node]:
    """As far as the functions in it, and no further."""
    yield node
    if isinstance(node, Call):
        for child in (node.function, *node.values):
            yield from _within(child)


def _reads_labels(node: Node) -> bool:
    if head(node) in ("[", "[[") and isinstance(node, Call):
        parts = (each for index in node.values[1:] for each in walk(index))
        return any(isinstance(each, Constant) and isinstance(each.value, str) for each in parts)
    return "names" in head(node) or head(node) in (
        "data.frame",
        "as.data.frame",
        "lm",
        "ts",
        "arima",
    )
