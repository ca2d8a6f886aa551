"""The state of the walk over a script: its scopes, and what each variable holds at this point."""

from __future__ import annotations

import dataclasses
import math
from collections import Counter
from collections.abc import Callable, Container, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from .._commands.source import Source
from .._core.decoding import Unreadable
from .._r_syntax.tree import Argument, Call, Constant, Function, Name, Node, children, root, walk
from ..stats._data import catalogue
from . import records
from .datasets import OF_R, Shelf
from .knowing.bounds import PATIENCE, exactly
from .knowing.facts import TEXT, UNKNOWN, Fact, floats
from .knowing.scopes import Scope
from .python import expressions as python
from .python.expressions import Expr, Unsupported, call, helper, literal, name, number, py
from .python.names import Names
from .python.statements import Body

Environment = dict[str, Fact]

_MONTHS = "January February March April May June July August September October November December"
WORDS: dict[str, str | list[str]] = {
    "letters": "abcdefghijklmnopqrstuvwxyz", "LETTERS": "ABCDEFGHIJKLMNOPQRSTUVWXYZ",
    "month.name": _MONTHS.split(), "month.abb": [month[:3] for month in _MONTHS.split()],
}  # fmt: skip
_FEWEST_OPERANDS = {
    "for": 3, **dict.fromkeys(["<-", "=", "<<-", "if", "while", "$", "&&", "||"], 2),
    **dict.fromkeys(["[", "[[", "(", "!", "repeat"], 1),
}  # fmt: skip
_HOLDING = {"<-": 1, "=": 1, "<<-": 1, "$": 0, "[[": 0}  # the operand whose value is wanted
_MAKING_DATES = ("as.Date", "difftime", "Sys.Date", "ymd", "mdy", "dmy")
CONSTANTS = {"T": literal(True), "F": literal(False), "pi": py("np.pi", number(math.pi).fact)}


@dataclass
class Frame:
    """One scope, part of the way through."""

    scope: Scope
    known: Environment = field(default_factory=dict)
    is_live: bool = True  # False after return, break or stop
    uncertain: int = 0  # how many ifs and loops this is inside
    since: int = 0  # the offset of the earliest code that may still run
    exits: list[tuple[list[Environment], list[Environment]]] = field(default_factory=list)
    widened: dict[Node, dict[str, tuple[Fact | None, Fact]]] = field(default_factory=dict)
    reads: Counter[str] = field(default_factory=Counter)  # other than of a part seen to be there
    results: list[Fact] = field(default_factory=list)
    unset: set[str] = field(default_factory=set)  # read before they were seen to be set
    unread: set[str] = field(default_factory=set)  # arguments that R has not yet evaluated
    settled: set[str] = field(default_factory=set)  # arguments that may be no longer as given
    outer: set[tuple[bool, str]] = field(default_factory=set)  # set by <<-, and whether global
    pending: Body = field(default_factory=list)  # definitions to go before this statement
    masks: list[Callable[[str], Expr | None]] = field(default_factory=list)
    unused: Node | None = None  # the statement whose value goes nowhere
    nameless: set[Node] = field(default_factory=set)  # arithmetic whose names nothing can see
    dots: list[Expr] = field(default_factory=list)


class Translator:
    """`on_call` translates a call or a function. `careful` are the lines to have no assumption."""

    def __init__(
        self,
        source: Source,
        on_call: Callable[[Translator, Node], Expr],
        careful: Container[int],
        shelf: Shelf,
    ) -> None:
        self.source, self._on_call, self._careful = source, on_call, careful
        self.shelf = shelf
        self.preloaded: dict[str, Expr] = {}  # datasets that the port reads first, by its names
        self._from_data: dict[str, Expr] = {}  # those that the script goes on to set
        nodes = [node for each in source.statements for node in walk(each)]
        calls = [node for node in nodes if isinstance(node, Call)]
        for each in calls:
            if len(each.values) < _FEWEST_OPERANDS.get(each.head, 0):
                raise Unreadable(f"{source.place(each.first)}: `{each.head}` has too few arguments")
        formals = [name or "" for n in nodes if isinstance(n, Function) for name, _ in n.formals]
        setting = (c for c in calls if c.head in ("<-", "=", "<<-", "for", "data") and c.values)
        self.variables = {*formals, *(root(each.values[0]) for each in setting)}
        self.called = list(dict.fromkeys(each.head for each in calls))
        self.reads_names = any(map(_reads_names, calls))
        self.wanted = {each.values[_HOLDING[each.head]] for each in calls if each.head in _HOLDING}
        self.wide = _seen_to_have_columns(calls)
        self._has_dates = any(map(_makes_dates, calls))
        self.names = Names(self.variables)
        self.top = Scope.of(None, source.statements, None)
        self.scopes: dict[Node, Scope] = {}
        for statement in source.statements:
            self._enter(statement, self.top)
        self.ready: dict[Name, Expr] = {}  # values that stand in a call which the script lacks
        self.made: dict[object, Function] = {}
        self.notes = dict.fromkeys(source.notes)
        self.set_up: set[Node] = set()  # the statements that became comments
        self.ungrown: set[tuple[Node, str]] = set()  # vectors that a loop must grow as R does
        self.taken_over: dict[
            str, None
        ] = {}  # attached columns that a loop or an if goes on to set
        self._changes = Counter[tuple[Scope, str]]()
        self.start_over()

    def start_over(self) -> None:
        self.frame = Frame(self.top)
        self.path = records.SearchPath()
        self.attached: list[tuple[str, Expr]] = []  # each frame's name, and the port's copy of it
        self.find_attached: Callable[[str], Expr | None] = lambda _: None
        self.is_stale = self.draws = False
        self.line, self.escaped = 0, dict[Function, None]()
        for scope in self.scopes.values():
            scope.body = None
        for word, reading in self._from_data.items():
            self.bind(word, reading.fact)

    @property
    def may_assume(self) -> bool:
        """Whether a spelling that could raise may be used here."""
        return self.line not in self._careful

    @property
    def has_dates(self) -> bool:
        return self._has_dates or self.shelf.has_dates

    def expect_dates(self) -> None:
        self.is_stale |= not self._has_dates
        self._has_dates = True

    def may_be_dates(self, x: Fact) -> bool:
        """Or their differences. NumPy's operators would cut those to whole days."""
        return self.has_dates and x.mode in ("any", "number") and x.dtype == "any"

    def _enter(self, node: Node, scope: Scope) -> None:
        """Make the scopes of all functions, and see whose variables each <<- sets."""
        if isinstance(node, Function):
            scope = self.scopes[node] = Scope.of(node, [node.body], scope)
        elif isinstance(node, Call) and node.head == "<<-":
            variable = root(node.values[0])
            home = (scope.parent and scope.parent.home_of(variable)) or self.top
            home.own.add(variable)
            home.shared.add(variable)
        for child in children(node):
            self._enter(child, scope)

    def function_of(self, key: object, formals: list[str], body: Node) -> Function:
        """A function that R makes of an expression, or that stands for one of R's own."""
        words = (each.name for each in walk(body) if isinstance(each, Name))
        if any(mask(word) for word in words if word not in formals for mask in self.frame.masks):
            raise Unsupported("a function within a formula is not translated")
        if key not in self.made:
            arguments = [Argument(each, None) for each in formals]
            self.made[key] = Function(arguments, body, first=body.first, last=body.last)
            self._enter(self.made[key], self.frame.scope)
        return self.made[key]

    def expression(self, node: Node) -> Expr:
        if isinstance(node, Constant):
            return _constant(node)
        if isinstance(node, Name):
            return self.ready.get(node) or self.read(node)
        return self._on_call(self, node)

    def callee(self, function: str) -> Expr | None:
        """The script's own function of that name. R passes over variables that hold data."""
        scope: Scope | None = self.frame.scope
        while scope and (home := scope.home_of(function)):
            is_here = home is self.frame.scope and function not in home.shared
            if not is_here:
                home.watched.add(function)
            fact = (self.frame.known if is_here else home.ever).get(function)
            if fact and fact.functions and fact.mode != "function":
                raise Unsupported(f"{function} is sometimes a function and sometimes data")
            may_be = fact and fact.mode == "any" and not self.path.find(function)
            if fact and (fact.mode == "function" or may_be):
                self._respell_between(function, home)
                return name(self.spelling(function, home), fact)
            scope = home.parent
        return None

    def read(self, node: Name) -> Expr:
        """What a name means here: a variable, or else one of R's constants, data or functions."""
        word, frame = node.name, self.frame
        for mask in frame.masks[::-1]:
            if masked := mask(word):
                return masked
        if word.startswith("..") and word[2:].isdigit() and int(word[2:]) <= len(frame.dots):
            return frame.dots[int(word[2:]) - 1]
        if found := self.variable(word) or CONSTANTS.get(word):
            return found
        if word in WORDS:
            words = WORDS[word]
            listed = (
                call("list", UNKNOWN, words) if isinstance(words, str) else python.listing(words)
            )
            return call("np.array", TEXT.shaped(exactly(len(words))), listed)
        if found := self.find_attached(word):
            return found
        if word in catalogue():
            return dataset(word)
        if self.path.find(word):
            return self._on_call(self, node)
        if self._starts_as_data(word):
            return self.read(node)
        if found := self.lazy_data(word, packages := self.homes_of(word)):
            return found
        if obstacle := packages and self.shelf.obstacle(packages):
            why = f"datasets could not all be searched, as {obstacle}"
            raise Unsupported(f"{word} is not set before this ({why})")
        raise Unsupported(f"{word} is not set before this, and is not a dataset")

    def homes_of(self, word: str) -> list[str]:
        """The packages that may have a dataset of that name."""
        return self.path.attached + ["datasets"] * (word in OF_R.split())

    def _starts_as_data(self, word: str) -> bool:
        """Whether a global that is read before it is set holds R's own value until then."""
        is_global = self.frame.scope.home_of(word) is self.top
        if not is_global or word in self._from_data:
            return False
        reading = _of_r(word)
        if not (reading or "attach" in self.called):
            reading = self.shelf.named(word, self.homes_of(word))
        if reading:
            self._from_data[word] = self.preloaded[self.names.of(word)] = reading
            self.bind(word, reading.fact, self.top)
            self.is_stale = True
        return bool(reading)

    def lazy_data(self, word: str, packages: list[str]) -> Expr | None:
        """A dataset that needs no call of data. The port reads it once, at its start."""
        if (reading := self.shelf.named(word, packages)) is None:
            return None
        if word in self.variables:  # which may be about to change a part of it
            return reading
        spelt = self.names.of(word, reading.node)
        self.preloaded[spelt] = reading
        return name(spelt, reading.fact)._replace(aliases=python.ANYTHING)

    def variable(self, word: str) -> Expr | None:
        frame, home = self.frame, self.frame.scope.home_of(word)
        if home is None:
            return None
        if home is frame.scope and word not in home.shared:
            if (fact := self._own(word)) is None:
                return None
        else:
            home.watched.add(word)
            if word not in home.ever and home is not self.top and _of_r(word):
                return None
            if word not in home.ever:
                self._starts_as_data(word)
            fact = home.ever.get(word, UNKNOWN)
        frame.reads[word] += 1
        aliases = frozenset(() if fact.is_scalar else [word])
        return name(self.spelling(word, home), fact)._replace(aliases=aliases)

    def _own(self, word: str) -> Fact | None:
        """A local variable. Until it is set, R reads the outer one of that name."""
        frame, scope = self.frame, self.frame.scope
        if word not in frame.known:
            frame.unset.add(word)
            if not (scope.parent and scope.parent.home_of(word)):
                return None
            self.is_stale |= word not in scope.borrowed
            scope.borrowed.add(word)
            scope.respelt.add(word)
            frame.known[word] = UNKNOWN
        if word in frame.unread:
            frame.unread.remove(word)
            if not frame.uncertain:
                scope.events.append(word)
        frame.known[word] = frame.known[word].pinned()
        return frame.known[word]

    def bind(self, word: str, fact: Fact, home: Scope | None = None) -> None:
        home = home or self.frame.scope
        if home is self.frame.scope:
            self.frame.known[word] = fact.pinned()
            self.frame.unread.discard(word)
            self.frame.settled.add(word)
        elif self.frame.scope.function:
            fact = fact.away_from(self.frame.scope.function)
        before, general = home.ever.get(word), fact.older_than(0)
        after = before.join(general, self._changes[home, word] >= PATIENCE) if before else general
        if after != before:
            home.ever[word] = after
            self._changes[home, word] += 1
            self.is_stale |= word in home.watched

    def spelling(self, word: str, home: Scope | None = None) -> str:
        return self.names.of(word, "local" if word in (home or self.frame.scope).respelt else None)

    def _respell_between(self, word: str, home: Scope) -> None:
        """Rename the variables that in Python would hide the function of that name in `home`."""
        scope: Scope | None = self.frame.scope
        while scope and scope is not home:
            if word in scope.own and word not in scope.respelt:
                scope.respelt.add(word)
                self.is_stale = True
            scope = scope.parent

    def will_change(self, word: str) -> bool:
        """Whether a part of that variable may be assigned to from here on."""
        home = self.frame.scope.home_of(word)
        if home is None or word in home.shared:
            return home is not None
        return home.changed.get(word, -1) > (self.frame.since if home is self.frame.scope else 0)

    def kept(self, value: Expr, is_to_change: bool = False) -> Expr:
        """A value about to be stored: copied, if it or what it shares memory with changes."""
        fact = value.fact
        if fact.is_scalar or fact.mode in ("null", "function") or not value.aliases:
            return value
        if not (is_to_change or any(map(self.will_change, value.aliases))):
            return value
        if fact.is_array or fact.wrap == "names" or fact.kind in ("dict", "sequence", "frame"):
            return py("{}.copy()", fact, value).made_by("copy", value)
        return helper("copy", fact, value)

    def escape(self, fact: Fact) -> None:
        """Any function that the value holds goes where its calls cannot be seen."""
        self.escaped |= dict.fromkeys(sorted(fact.functions, key=lambda function: function.start))

    def effect(self, found: Expr) -> Expr:
        """It draws random numbers, or sets an outer variable."""
        self.frame.scope.events.append("")
        return found._replace(effects=(*found.effects, object()))

    def call_with(self, node: Call, values: list[Expr], rest: list[Argument]) -> Call:
        """The call, with values that are already translated in place of its first argument."""
        ready = {Name(""): value for value in values}
        self.ready |= ready
        given = [Argument(None, each) for each in ready] + rest
        return dataclasses.replace(node, arguments=given)

    def note(self, node: Node, words: str) -> None:
        self.notes[node.first, words] = None

    @contextmanager
    def perhaps(self) -> Iterator[None]:
        """For code that may not run."""
        self.frame.uncertain += 1
        try:
            yield
        finally:
            self.frame.uncertain -= 1

    @contextmanager
    def masking(self, mask: Callable[[str], Expr | None]) -> Iterator[None]:
        """For code in which some names mean something else first."""
        self.frame.masks.append(mask)
        try:
            yield
        finally:
            self.frame.masks.pop()


def merged(ends: list[Environment]) -> Environment:
    """A variable that one path leaves unset is an error there, in R as in Python."""
    found = dict(ends[0])
    for end in ends[1:]:
        for word, fact in end.items():
            if (own := found.get(word)) is not fact:
                found[word] = own.join(fact) if own else fact
    return found


def _of_r(word: str) -> Expr | None:
    return CONSTANTS.get(word) or (dataset(word) if word in catalogue() else None)


def dataset(word: str) -> Expr:
    """One of R's own time series."""
    columns = [each["values"] for each in catalogue()[word]]
    length = exactly(len(columns[0].split()))
    shape = (length, exactly(len(columns))) if len(columns) > 1 else (length,)
    fact = floats(*shape, finite=all("nan" not in column for column in columns))
    return call("stats.data", fact.but(wrap="ts", origin=word), word)


def _constant(node: Constant) -> Expr:
    value = node.value
    if node.kind == "NULL":
        return python.NONE
    if value is None and node.kind == "character":
        raise Unsupported("NA_character_ is not translated")
    if value is None:
        return python.NA if node.kind == "logical" else number(math.nan)
    if isinstance(value, bool | str):
        return literal(value)
    if isinstance(value, complex):
        code = repr(value.imag * 1j).lstrip("-") if math.isfinite(value.imag) else "np.inf * 1j"
        return py(code, Fact("number", (), "", "complex", integer=False))
    return number(value, node.kind == "integer")


def _makes_dates(node: Call) -> bool:
    classes = dict(node.arguments).get("colClasses")
    is_read = classes is not None and any(root(each) == "Date" for each in walk(classes))
    return is_read or isinstance(classes, Name) or node.head in _MAKING_DATES


def _seen_to_have_columns(calls: list[Call]) -> set[str]:
    """The variables of which the script picks a second column, or two by name."""
    picked: dict[str, set[object]] = {}
    for each in calls:
        match each:
            case Call(Name("$"), [(_, Name(word)), (_, Name(column))]):
                picked.setdefault(word, set()).add(column)
            case Call(Name("["), [(_, Name(word)), _, (_, Constant(float(k)))]) if k >= 2:
                picked.setdefault(word, set()).update([1, k])
    return {word for word, columns in picked.items() if len(columns) > 1}


def _reads_names(node: Call) -> bool:
    """Whether it looks at a value's names, as x["a"] does."""
    if node.head in ("[", "[["):
        parts = (each for index in node.values[1:] for each in walk(index))
        return any(isinstance(each, Constant) and isinstance(each.value, str) for each in parts)
    return any(record.reads_names for record in records.every(node.head))
