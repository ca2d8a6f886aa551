"""The table of R's functions, and R's way of matching a call's arguments to one."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Sequence
from typing import TYPE_CHECKING, TypeAlias, TypeVar

from .._r_syntax.tree import Argument, Call, Constant, Name, Node
from .code import Expr, Unsupported
from .names import keyword_of

if TYPE_CHECKING:
    from .translator import Translator

Form: TypeAlias = Callable[["Translator", Call], Expr]
Rule: TypeAlias = Callable[["Translator", "Arguments"], Expr]
F = TypeVar("F", bound=Form)

TABLE: dict[str, Form] = {}
_SURPLUS = "so many arguments"


def form(*names: str) -> Callable[[F], F]:
    """Enter a function that reads the call itself."""

    def enter(function: F) -> F:
        TABLE.update(dict.fromkeys(names, function))
        return function

    return enter


def row(names: str, formals: str) -> Callable[[Rule], Rule]:
    """Enter a rule under R's formals. An argument that the rule never reads is refused."""

    def enter(rule: Rule) -> Rule:
        form(*names.split())(lambda t, node: applied(t, node, formals.split(), rule))
        return rule

    return enter


def applied(
    t: Translator, node: Call, formals: list[str], rule: Rule, extras: Collection[str] = ()
) -> Expr:
    arguments = Arguments(t, node, formals, extras)
    found = rule(t, arguments)
    return arguments.checked(found)


def matched(
    function: str, formals: Sequence[str], given: Iterable[Argument], extras: Collection[str] = ()
) -> tuple[dict[str, Node], list[Argument]]:
    """By exact name, then by the start of a name, then by position. `extras` belong to the dots."""
    spelt = {keyword_of(name).rstrip("_"): name for name in formals if name != "..."}
    leading = list(formals[: formals.index("...")] if "..." in formals else formals)
    slots: dict[str, Node | None] = {}
    rest, dots = [], []
    for name, value in given:
        formal = (
            name
            if name in formals
            else spelt.get(keyword_of(name))
            if name and "_" not in name
            else None
        )
        if formal in slots:
            raise Unsupported(f"{function} is given {formal} twice")
        if formal:
            slots[formal] = value
        else:
            rest.append(Argument(name, value))
    free = [formal for formal in leading if formal not in slots]
    for name, value in list(rest):
        starting = [
            f for f in free if name and keyword_of(f).startswith(keyword_of(name).rstrip("_"))
        ]
        if starting and keyword_of(name or "") not in extras:
            if len(starting) > 1:
                raise Unsupported(f"{name} could mean {' or '.join(starting)} in {function}")
            free.remove(starting[0])
            slots[starting[0]] = value
            rest.remove(Argument(name, value))
    for name, value in rest:
        if not name and free and not is_dots(value):
            slots[free.pop(0)] = value
        elif "..." in formals and value is not None:
            dots.append(Argument(name, value))
        elif name or value is not None:
            raise refusal(function, name, "..." if is_dots(value) else _SURPLUS)
    return {name: value for name in formals if (value := slots.get(name)) is not None}, dots


def refusal(function: str, name: str | None, otherwise: str = _SURPLUS) -> Unsupported:
    what = f"the argument {name}" if name else otherwise
    return Unsupported(f"{function} with {what} is not translated")


def is_dots(node: Node | None) -> bool:
    return isinstance(node, Name) and node.name == "..."


class Arguments:
    """A call's arguments by their formals. Each is translated when it is first read."""

    def __init__(
        self, t: Translator, call: Call, formals: list[str], extras: Collection[str]
    ) -> None:
        self.t, self.call, self.function = t, call, call.head
        given = call.arguments if extras else t.with_dots_spread(call.arguments)
        self.nodes, self._dots = matched(call.head, formals, given, extras)
        self._order = [
            node for name in formals
            for node in ([v for _, v in self._dots] if name == "..." else [self.nodes.get(name)])
            if node is not None
        ]  # fmt: skip
        self._read: dict[Node, Expr | None] = {}

    def __contains__(self, name: str) -> bool:
        return name in self.nodes

    def __getitem__(self, name: str) -> Expr:
        return self.value(self.node(name))

    def get(self, name: str) -> Expr | None:
        return self[name] if name in self.nodes else None

    def node(self, name: str) -> Node:
        if name not in self:
            raise Unsupported(f"{self.function} is not given {name}")
        self._read.setdefault(self.nodes[name], None)
        return self.nodes[name]

    def value(self, node: Node) -> Expr:
        found = self._read[node] = self._read.get(node) or self.t.expression(node)
        return found

    def constant(self, name: str, default: object = None) -> object:
        """An argument that must be written out, since it decides what the port says."""
        if name not in self:
            return default
        if isinstance(node := self.node(name), Constant):
            return node.value
        if (found := self[name]).code not in ("True", "False"):
            raise Unsupported(f"{self.function} needs {name} to be written as a constant")
        return found.code == "True"

    def require(self, name: str, *allowed: object) -> None:
        """The first is R's default."""
        if (value := self.constant(name, allowed[0])) not in allowed:
            raise Unsupported(f"{self.function} with {name} = {value} is not translated")

    def dot_nodes(self) -> list[tuple[str | None, Node]]:
        found = [(name, node) for name, node in self._dots if node is not None]
        self._read |= {node: self._read.get(node) for _, node in found}
        return found

    def dots(self) -> list[tuple[str | None, Expr]]:
        return [(name, self.value(node)) for name, node in self.dot_nodes()]

    def unnamed(self) -> list[Expr]:
        """A name among the dots may be an option of one of R's methods."""
        if named := [name for name, _ in self._dots if name]:
            raise refusal(self.function, named[0])
        return [value for _, value in self.dots()]

    def checked(self, found: Expr) -> Expr:
        names = {node: name for name, node in (*self.nodes.items(), *self._dots)}
        for node in self._order:
            if node not in self._read:
                raise refusal(self.function, names[node])
        effects = [x.code for node in self._order if (x := self._read[node]) and x.has_effect]
        at = 0
        for code in effects:
            is_once = found.code.count(code) == sum(each.count(code) for each in effects)
            if (at := found.code.find(code, at) + 1) == 0 or not is_once:
                raise Unsupported(
                    f"the random draws in {self.function}'s arguments would be reordered"
                )
        return found._replace(has_effect=True) if effects else found
