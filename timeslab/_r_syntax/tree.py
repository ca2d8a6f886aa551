"""The tree is R's own: all but constants, names and functions is a call, even `if` and `+`."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias


class BadSyntax(Exception):
    def __init__(self, line: int, message: str) -> None:
        super().__init__(f"line {line}: {message}")
        self.line, self.message = line, message


@dataclass(eq=False, slots=True)
class _Placed:
    """`first` and `last` are lines, and `start` and `stop` offsets in the text."""

    first: int = field(default=0, kw_only=True)
    last: int = field(default=0, kw_only=True)
    start: int = field(default=0, kw_only=True)
    stop: int = field(default=0, kw_only=True)
    depth: int = field(default=0, kw_only=True)


@dataclass(eq=False, slots=True)
class Constant(_Placed):
    """`kind` is R's type. NULL and each NA have the value None."""

    value: bool | float | complex | str | None
    kind: str


@dataclass(eq=False, slots=True)
class Name(_Placed):
    name: str


class Argument(NamedTuple):
    """Its value is None where nothing was written, as in x[, 1]."""

    name: str | None
    value: Node | None


@dataclass(eq=False, slots=True)
class Call(_Placed):
    function: Node
    arguments: list[Argument]

    @property
    def head(self) -> str:
        return self.function.name if isinstance(self.function, Name) else ""

    @property
    def values(self) -> list[Node]:
        return [value for _, value in self.arguments if value is not None]


@dataclass(eq=False, slots=True)
class Function(_Placed):
    formals: list[Argument]
    body: Node


Node: TypeAlias = Constant | Name | Call | Function


class Comment(NamedTuple):
    line: int
    text: str


def head(node: Node | None) -> str:
    return node.head if isinstance(node, Call) else ""


def root(target: Node) -> str:
    """The x of x$a[1], or of "x"."""
    while isinstance(target, Call) and target.values:
        target = target.values[0]
    if isinstance(target, Constant):
        return str(target.value)
    return target.name if isinstance(target, Name) else ""


def children(node: Node) -> list[Node]:
    if isinstance(node, Function):
        return [*(value for _, value in node.formals if value is not None), node.body]
    return [node.function, *node.values] if isinstance(node, Call) else []


def walk(node: Node) -> Iterator[Node]:
    waiting = [node]
    while waiting:
        yield (node := waiting.pop())
        waiting += reversed(children(node))
