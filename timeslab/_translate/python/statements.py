"""Python statements. Their line numbers are those of the R that they came from."""

import ast
from collections.abc import Iterable, Iterator
from typing import TypeAlias, TypeVar

from ..._r_syntax.tree import Function, Node
from .expressions import Expr

Body: TypeAlias = list[ast.stmt]
S = TypeVar("S", bound=ast.stmt)


class Quoted(ast.stmt):
    """R that stays as a comment, each line after its number. It is left if it has a reason."""

    def __init__(self, lines: list[tuple[int, str]], place: str = "", reason: str = "") -> None:
        self.lines, self.place, self.reason = lines, place, reason


class Definition(ast.stmt):
    """A function, to be written out once all of its calls have been seen."""

    def __init__(self, name: str, function: Function) -> None:
        self.name, self.function = name, function


def placed(statement: S, at: Node | None, last: int | None = None) -> S:
    """`last` is the line that ends it, or for a block its heading."""
    statement.lineno, statement.end_lineno = (at.first, at.last) if at else (0, 0)
    if last is not None:
        statement.end_lineno = last
    return statement


def assignment(target: Expr, value: Expr, at: Node | None = None) -> Body:
    return [placed(ast.Assign([target.node], value.node), at)]


def evaluation(value: Expr, at: Node | None) -> Body:
    return [placed(ast.Expr(value.node), at)]


def branch(test: Expr, yes: Body, no: Body, at: Node | None, last: int | None = None) -> Body:
    return [placed(ast.If(test.node, yes, no), at, last)]


def left_in(body: Iterable[ast.stmt]) -> Iterator[Quoted]:
    """The statements that are left to the user, at any depth."""
    for statement in body:
        if isinstance(statement, Quoted) and statement.reason:
            yield statement
        for inner in blocks(statement):
            yield from left_in(inner)


def blocks(statement: ast.stmt) -> list[Body]:
    return [getattr(statement, field) for field in ("body", "orelse") if hasattr(statement, field)]
