"""Python expressions, each with what is known of its value."""

from __future__ import annotations

import ast
import functools
import keyword
import math
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple, TypeAlias

from ..knowing.bounds import exactly
from ..knowing.facts import NULL, TEXT, TRUTH, UNKNOWN, Fact

_SHORT = ("base", "stats", "graphics", "packages")  # for timeslab's


class Unsupported(Exception):
    """The statement is left to the user, for this reason."""


class Expr(NamedTuple):
    """`form` and `parts` are the R operation that gave it, for rules that read better knowing."""

    node: ast.expr
    fact: Fact = UNKNOWN
    aliases: frozenset[str] = frozenset()  # variables that it may share memory with
    effects: tuple[object, ...] = ()  # its draws and outer assignments, in Python's order
    visible: bool | None = True  # whether R prints it at the top level; None if that depends
    form: str = ""
    parts: tuple[Expr, ...] = ()

    @property
    def constant(self) -> Any:
        """Its value, if it is written out; otherwise `...`."""
        match self.node:
            case ast.Constant(value):
                return value
            case ast.UnaryOp(ast.USub(), ast.Constant(int(value) | float(value))):
                return -value
        return ...

    @property
    def is_name(self) -> bool:
        return isinstance(self.node, ast.Name)

    def holding(self, fact: Fact) -> Expr:
        return self._replace(fact=fact)

    def sharing(self, *others: Expr) -> Expr:
        """It may be one of those, or a view of one."""
        return self._replace(aliases=self.aliases.union(*(each.aliases for each in others)))

    def made_by(self, form: str, *parts: Expr) -> Expr:
        return self._replace(form=form, parts=parts)

    def unseen(self) -> Expr:
        return self._replace(visible=False)


Part: TypeAlias = Expr | str | float | None
ANYTHING = frozenset([""])  # among aliases: something that has no name here


def py(template: str, fact: Fact, *parts: Part) -> Expr:
    """Our own Python, with a part in place of each {}. No text of the user's is ever a template."""
    tree, order = _parsed(template)
    given = [literal(part) for part in parts]
    return Expr(_filled(tree, given), fact, effects=effects_of(given[k] for k in order))


def call(function: str | Expr, fact: Fact, /, *parts: Part, **named: Part) -> Expr:
    """`function` is a builtin, is NumPy's, or has its module's name before it."""
    callee = reference(function) if isinstance(function, str) else function
    given = [literal(part) for part in parts]
    values = {word: literal(part) for word, part in named.items()}
    keywords = [_keyword(word, x.node) for word, x in values.items()]
    node = ast.Call(callee.node, [x.node for x in given], keywords)
    return Expr(node, fact, effects=effects_of([callee, *given, *values.values()]))


def helper(function: str, fact: Fact, /, *parts: Part, **named: Part) -> Expr:
    return call(f"base.{function}", fact, *parts, **named)


def reference(path: str) -> Expr:
    """A name with a dot in it stands for an import, until `imports` spells it."""
    if path.startswith(("np.", "plt.", "warnings.")) or "." not in path:
        return py(path, UNKNOWN)
    return name(f"timeslab.{path}" if path.partition(".")[0] in _SHORT else path)


def name(spelling: str, fact: Fact = UNKNOWN) -> Expr:
    return Expr(ast.Name(spelling), fact)


def attribute(x: Expr, field: str, fact: Fact) -> Expr:
    return Expr(ast.Attribute(x.node, field), fact, effects=x.effects)


def listing(parts: Iterable[Part], fact: Fact = UNKNOWN, kind: Any = ast.List) -> Expr:
    given = [*map(literal, parts)]
    return Expr(kind([x.node for x in given]), fact, effects=effects_of(given))


def mapping(pairs: Mapping[Any, Expr], fact: Fact = UNKNOWN) -> Expr:
    node = ast.Dict([ast.Constant(key) for key in pairs], [x.node for x in pairs.values()])
    return Expr(node, fact, effects=effects_of(pairs.values()))


def effects_of(parts: Iterable[Expr]) -> tuple[object, ...]:
    return tuple(effect for part in parts for effect in part.effects)


def literal(value: Part) -> Expr:
    if isinstance(value, Expr):
        return value
    if isinstance(value, bool):
        return Expr(ast.Constant(value), TRUTH.but(span=exactly(value)))
    if value is None or isinstance(value, str):
        return Expr(ast.Constant(value), NULL if value is None else TEXT)
    return number(value)


def number(value: float, is_integer: bool = False) -> Expr:
    if not math.isfinite(value):
        fact = Fact("number", (), "", "float", integer=False)
        return py("np.nan" if math.isnan(value) else "np.inf", fact)
    is_int = value % 1 == 0 and abs(value) < 1e15
    dtype = "int" if is_int else "float"
    fact = Fact("number", (), "", dtype, exactly(value), is_int, True, integer=is_integer)
    node = ast.Constant(abs(int(value) if is_int else float(value)))
    return Expr(ast.UnaryOp(ast.USub(), node) if value < 0 else node, fact)


def plus(x: Expr, step: int) -> Expr:
    """x + step for an int x, in its simplest form: t - 1 + 1 is t."""
    if isinstance(x.constant, int):
        return number(x.constant + step, bool(x.fact.integer))
    rest, total = x, step
    match x.node:
        case ast.BinOp(left, ast.Add() | ast.Sub() as sign, ast.Constant(int(own))):
            rest, total = x._replace(node=left), step + (own if isinstance(sign, ast.Add) else -own)
        case ast.BinOp(ast.Constant(int(own)), ast.Add(), right):
            rest, total = x._replace(node=right), step + own
    fact = x.fact.but(span=x.fact.span.plus(step))
    if total == 0:
        return py("{}", fact, rest)
    return py("{} + {}" if total > 0 else "{} - {}", fact, rest, abs(total))


NONE = literal(None)
NA = reference("base.NA").holding(TRUTH.but(finite=False, whole=False))


def is_na(x: Expr) -> bool:
    return x.node is NA.node


def _keyword(word: str, value: ast.expr) -> ast.keyword:
    """word=value, or **{"word": value} where Python would not take that."""
    if word.isidentifier() and word.isascii() and not keyword.iskeyword(word):
        return ast.keyword(word, value)
    return ast.keyword(None, ast.Dict([ast.Constant(word)], [value]))


@functools.cache
def _parsed(template: str) -> tuple[ast.expr, tuple[int, ...]]:
    """With the order in which Python evaluates its parts."""
    tree = ast.parse(template.format(*(f"_{k}" for k in range(9))), mode="eval").body
    return tree, tuple(_slots(tree))


def _slots(node: ast.AST) -> Iterator[int]:
    if isinstance(node, ast.Name) and node.id[1:].isdigit() and node.id[0] == "_":
        yield int(node.id[1:])
    for child in ast.iter_child_nodes(node):
        yield from _slots(child)


def _filled(node: Any, parts: list[Expr]) -> Any:
    """A copy of a template's tree, with the parts in its slots."""
    if isinstance(node, list):
        return [_filled(each, parts) for each in node]
    if isinstance(node, ast.Name) and (slot := next(_slots(node), None)) is not None:
        return parts[slot].node
    if not isinstance(node, ast.AST):
        return node
    return type(node)(**{field: _filled(child, parts) for field, child in ast.iter_fields(node)})
