"""The script and each of its functions: what it sets, what it changes, and how it is called."""

from __future__ import annotations

import ast
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from ..._r_syntax.tree import Call, Function, Name, Node, children, head
from ..._r_syntax.tree import root as root
from .. import records
from .bounds import Symbol
from .facts import Fact

ASSIGNING = ("<-", "=")
LOOPS = ("for", "while", "repeat")


@dataclass(eq=False)
class Scope:
    function: Function | None
    parent: Scope | None
    own: set[str] = field(default_factory=set)
    changed: dict[str, int] = field(default_factory=dict)  # in part, last at this offset
    ways: dict[str, set[str]] = field(default_factory=dict)  # of changing a part, such as $
    shared: set[str] = field(default_factory=set)  # set from within, by <<-
    ever: dict[str, Fact] = field(default_factory=dict)  # what holds of every value a name has had
    loose: set[str] = field(default_factory=set)  # used outside the loops that they count
    watched: set[str] = field(default_factory=set)  # read from within
    # Python has one namespace, and no name can be an outer variable's and then a local one's.
    respelt: set[str] = field(default_factory=set)
    borrowed: set[str] = field(default_factory=set)

    # What holds of the arguments at every call, and so of the result.
    is_open: bool = False  # it has a top-level name, so the user may call it with other values
    given: dict[str, Fact] = field(default_factory=dict)
    seen: dict[str, dict[Fact, None]] = field(default_factory=dict)  # each value, if it is open
    omitted: set[str] = field(default_factory=set)
    dots: set[tuple[str | None, ...]] = field(default_factory=set)
    result: Fact | None = None
    symbols: dict[Symbol, tuple[str, int | None]] = field(default_factory=dict)
    shares: bool = False  # whether the result may share memory with something outside
    tainted: set[str] = field(default_factory=set)  # the local variables that may
    visible: set[bool] = field(default_factory=set)
    # In order: each argument's first use if it is certain, and "" for anything with an effect.
    events: list[str] = field(default_factory=list)
    body: list[ast.stmt] | None = None
    changes: int = 0
    is_active: bool = False

    @classmethod
    def of(cls, function: Function | None, body: list[Node], parent: Scope | None) -> Scope:
        formals = function.formals if function else []
        scope = cls(function, parent, {name or "" for name, _ in formals})
        nodes = (node for statement in body for node in own_nodes(statement))
        for call in (node for node in nodes if isinstance(node, Call)):
            if call.head in (*ASSIGNING, "for"):
                scope.own.add(name := root(call.values[0]))
                if isinstance(call.values[0], Call):
                    scope.changed[name] = call.stop
                    scope.ways.setdefault(name, set()).add(call.values[0].head)
            elif call.head == "data":
                scope.own.update(map(root, call.values))
        scope.loose = {name for statement in body for name in _loose(statement)}
        return scope

    def may_be_set_by_a_call(self, names: Iterable[str]) -> bool:
        return any((home := self.home_of(name)) and name in home.shared for name in names)

    def home_of(self, name: str) -> Scope | None:
        if name in self.own:
            return self
        return self.parent.home_of(name) if self.parent else None


def own_nodes(node: Node) -> Iterator[Node]:
    """Not those of the functions within it, nor of what R runs as one."""
    yield node
    if not isinstance(node, Function) and not any(r.quotes for r in records.every(head(node))):
        for child in children(node):
            yield from own_nodes(child)


def _loose(node: Node) -> set[str]:
    """The names that it uses, but for a loop's counter within that loop."""
    if isinstance(node, Name):
        return {node.name}
    if isinstance(node, Function):
        return _loose(node.body) - {name for name, _ in node.formals}
    if not isinstance(node, Call):
        return set()
    if node.head == "for":
        counter, over, body = node.values
        return _loose(over) | (_loose(body) - {root(counter)})
    parts = node.values if node.head else children(node)
    return {name for part in parts for name in _loose(part)}


def assigned(node: Node) -> set[str]:
    return Scope.of(None, [node], None).own
