"""R's way of matching a call's arguments to a function's formals."""

from collections.abc import Collection, Iterable, Sequence
from typing import Any

from .._r_syntax.tree import Argument, Call, Constant, Name, Node
from . import ignoring
from .python.expressions import Expr, Unsupported, effects_of
from .python.names import keyword_of
from .records import DIALECTS, Record
from .translator import Translator

_SURPLUS = "so many arguments"


class Arguments:
    """A call's arguments by their formals. Each is translated when it is first read."""

    def __init__(self, t: Translator, call: Call, record: Record) -> None:
        self.t, self.call, self.function, self.record = t, call, record.name, record
        t.path.use(record.package)  # the script may have loaded it through one that we do not know
        self.nodes: dict[str, Node] = {}
        self._dots: list[Argument] = []
        self._read: dict[Node, Expr | None] = {}  # None if a rule has only looked at the node
        if record.formals is not None:
            extras = record.dots()
            given = call.arguments if extras else with_dots_spread(t, call.arguments)
            given = [each for each in given if not self._vanishes(each)]
            self.nodes, self._dots = matched(record.name, record.formals.split(), given, extras)

    def _vanishes(self, argument: Argument) -> bool:
        """Whether R ignores it, in which case the user is told."""
        function, (name, node), first = self.function, argument, self.call.arguments[0]
        if not name or self.record.package in DIALECTS or not ignoring.is_unread(function, name):
            return False
        is_known = not ignoring.is_generic(function) or (
            first.value is not None
            and first.name in (None, "x", "object", "from")
            and ignoring.has_usual_method(function, self.value(first.value).fact)
        )
        if not (is_known and ignoring.is_inert(node)):
            raise refusal(function, name)
        self.t.note(self.call, ignoring.remark(name, ignoring.READ[function]))
        return True

    def __contains__(self, name: str) -> bool:
        return name in self.nodes

    def __getitem__(self, name: str) -> Expr:
        return self.value(self.node(name))

    def get(self, name: str) -> Expr | None:
        return self[name] if name in self.nodes else None

    def keywords(self, names: str) -> dict[str, Expr]:
        """Those of them that were given, as our functions spell them."""
        return {keyword_of(name): self[name] for name in names.split() if name in self}

    def node(self, name: str) -> Node:
        if name not in self:
            raise Unsupported(f"{self.function} is not given {name}")
        self._read.setdefault(self.nodes[name], None)
        return self.nodes[name]

    def value(self, node: Node) -> Expr:
        if (found := self._read.get(node)) is None:
            found = self._read[node] = self.t.expression(node)
        return found

    def constant(self, name: str, default: object = None) -> Any:
        """An argument that must be written out, since it decides what the port says."""
        if name not in self:
            return default
        if isinstance(node := self.node(name), Constant):
            return node.value
        if (found := self[name].constant) is ...:
            raise Unsupported(f"{self.function} needs {name} to be written as a constant")
        return found

    def require(self, name: str, *allowed: object) -> None:
        """The first is R's default."""
        if (value := self.constant(name, allowed[0])) not in allowed:
            raise Unsupported(f"{self.function} with {name} = {value} is not translated")

    def was_named(self, formal: str) -> bool:
        return any(name and value is self.nodes[formal] for name, value in self.call.arguments)

    def dot_nodes(self) -> list[tuple[str | None, Node]]:
        found = [(name, node) for name, node in self._dots if node is not None]
        for _, node in found:
            self._read.setdefault(node, None)
        return found

    def values(self) -> list[Expr]:
        """Those that have been translated so far."""
        return [value for value in self._read.values() if value]

    def dots(self) -> list[tuple[str | None, Expr]]:
        return [(name, self.value(node)) for name, node in self.dot_nodes()]

    def unnamed(self) -> list[Expr]:
        """A name among the dots may be an option of one of R's methods."""
        if named := [name for name, _ in self._dots if name]:
            raise refusal(self.function, named[0])
        return [value for _, value in self.dots()]

    def checked(self, found: Expr) -> Expr:
        """Every argument must have been read, and their draws must come once each, in R's order."""
        given: list[Argument] = []
        for formal in (self.record.formals or "").split():
            given += self._dots if formal == "..." else [Argument(formal, self.nodes.get(formal))]
        for name, node in given:
            if node and node not in self._read:
                raise refusal(self.function, name)
        due = effects_of(value for _, node in given if node and (value := self._read[node]))
        if due and due != tuple(effect for effect in found.effects if effect in due):
            raise Unsupported(f"the random draws in {self.function}'s arguments would be reordered")
        return found


def matched(
    function: str, formals: Sequence[str], given: Iterable[Argument], extras: Collection[str] = ()
) -> tuple[dict[str, Node], list[Argument]]:
    """By exact name, then by the start of a name, then by position. `extras` belong to the dots."""
    spelt = {keyword_of(name).rstrip("_"): name for name in formals if name != "..."}
    slots: dict[str, Node | None] = {}
    rest = []
    for name, value in given:
        formal = name if name in formals else None
        if name and not formal and "_" not in name:
            formal = spelt.get(keyword_of(name))
        if formal in slots:
            raise Unsupported(f"{function} is given {formal} twice")
        if formal:
            slots[formal] = value
        else:
            rest.append(Argument(name, value))
    leading = formals[: formals.index("...")] if "..." in formals else formals
    free, dots = [formal for formal in leading if formal not in slots], []
    unmatched = []
    for name, value in rest:
        if name and keyword_of(name) not in extras and (whole := _completed(function, name, free)):
            free.remove(whole)
            slots[whole] = value
        else:
            unmatched.append(Argument(name, value))
    for name, value in unmatched:
        if not name and free and not is_dots(value):
            slots[free.pop(0)] = value
        elif "..." in formals and value is not None:
            dots.append(Argument(name, value))
        elif name or value is not None:
            raise refusal(function, name, "..." if is_dots(value) else _SURPLUS)
    return {name: value for name in formals if (value := slots.get(name)) is not None}, dots


def _completed(function: str, name: str, formals: list[str]) -> str | None:
    """The formal that begins with that name."""
    start = keyword_of(name).rstrip("_")
    starting = [formal for formal in formals if keyword_of(formal).startswith(start)]
    if len(starting) > 1:
        raise Unsupported(f"{name} could mean {' or '.join(starting)} in {function}")
    return starting[0] if starting else None


def with_dots_spread(t: Translator, given: list[Argument]) -> list[Argument]:
    """If every call gives the function the same dots, they stand for themselves."""
    if not any(is_dots(value) for _, value in given):
        return given
    if len(patterns := t.frame.scope.dots) != 1:
        raise Unsupported("... is passed on here, and differs from call to call")
    (names,) = patterns
    spread = [Argument(name, Name(f"..{k + 1}")) for k, name in enumerate(names)]
    return [each for one in given for each in (spread if is_dots(one.value) else [one])]


def refusal(function: str, name: str | None, otherwise: str = _SURPLUS) -> Unsupported:
    what = f"the argument {name}" if name else otherwise
    return Unsupported(f"{function} with {what} is not translated")


def is_dots(node: Node | None) -> bool:
    return isinstance(node, Name) and node.name == "..."
