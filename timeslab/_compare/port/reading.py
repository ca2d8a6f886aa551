"""What a port's text says: what each statement sets, and what each name is computed from."""

from __future__ import annotations

import ast
from collections.abc import Iterator

_FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef)
_OWN_SCOPES = (*_FUNCTIONS, ast.ClassDef, ast.Lambda, ast.comprehension)
_CHANGING = {"append", "extend", "insert", "update", "sort", "fill"}


def assigned(node: ast.AST) -> Iterator[str]:
    """The top-level names that it binds, or changes a part of."""
    if isinstance(node, _OWN_SCOPES):
        return
    target = node if isinstance(getattr(node, "ctx", None), ast.Store | ast.Del) else None
    if isinstance(node, ast.Attribute) and node.attr in _CHANGING:
        target = node.value if getattr(node.value, "id", "") not in ("np", "numpy") else None
    while isinstance(target, ast.Subscript | ast.Attribute):
        target = target.value
    if isinstance(target, ast.Name):
        yield target.id
    for child in ast.iter_child_nodes(node):
        yield from assigned(child)


def statements(body: list[ast.stmt]) -> Iterator[ast.stmt]:
    """Those at the top level, within its loops and branches too."""
    for statement in body:
        yield statement
        if not isinstance(statement, _OWN_SCOPES):
            inner = (node for node in ast.iter_child_nodes(statement) if isinstance(node, ast.stmt))
            yield from statements(list(inner))


def is_main_guard(statement: ast.stmt) -> bool:
    return isinstance(statement, ast.If) and "__name__ ==" in ast.unparse(statement.test)


def imported(tree: ast.AST) -> set[str]:
    found = set()
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            found |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom) and node.module:
            found |= {node.module, *(f"{node.module}.{alias.name}" for alias in node.names)}
    return found


def reads_first(node: ast.AST, name: str) -> bool | None:
    """Whether the first thing that it does with `name` is to read it; None if it does nothing."""
    if isinstance(node, ast.Name):
        return isinstance(node.ctx, ast.Load) if node.id == name else None
    if isinstance(node, ast.AugAssign) and getattr(node.target, "id", None) == name:
        return True
    children = list(ast.iter_child_nodes(node))
    if isinstance(node, ast.Assign | ast.AnnAssign | ast.NamedExpr):
        children.reverse()
    return next((a for child in children if (a := reads_first(child, name)) is not None), None)


def counting_from_zero(tree: ast.AST) -> Iterator[str]:
    """The counters of loops over ``range(n)`` or ``enumerate(x)``."""
    for loop in ast.walk(tree):
        if isinstance(loop, ast.For) and isinstance(call := loop.iter, ast.Call):
            counter = loop.target.elts[0] if isinstance(loop.target, ast.Tuple) else loop.target
            counts = getattr(call.func, "id", "") in ("range", "enumerate") and not call.keywords
            if counts and len(call.args) == 1 and isinstance(counter, ast.Name):
                yield counter.id


class Lineage:
    """The names, of variables and functions alike, that may have gone into a name or a line."""

    def __init__(self, code: str) -> None:
        self._sources: dict[str | int, set[str]] = {}
        try:
            nodes = list(ast.walk(ast.parse(code)))
        except (SyntaxError, ValueError, RecursionError):
            nodes = []
        for node in nodes:
            if isinstance(node, ast.alias):
                self._sources.setdefault(node.asname or node.name, set()).add(node.name)
            elif isinstance(node, _FUNCTIONS):
                self._sources.setdefault(node.name, set()).update(_mentioned(node))
            elif isinstance(node, ast.If | ast.While | ast.For):
                heading = node.iter if isinstance(node, ast.For) else node.test
                self._sources.setdefault(node.lineno, set()).update(_mentioned(heading))
            elif isinstance(node, ast.stmt) and not hasattr(node, "body"):
                lines = range(node.lineno, (node.end_lineno or node.lineno) + 1)
                for key in (*assigned(node), *lines):
                    self._sources.setdefault(key, set()).update(_mentioned(node))

    def of(self, key: str | int) -> frozenset[str]:
        found, new = set[str](), self._sources.get(key, set())
        while new:
            found |= new
            new = {name for each in new for name in self._sources.get(each, ())} - found
        return frozenset(found)

    def mentions(self, name: str) -> bool:
        return any(name in names for names in self._sources.values())


def _mentioned(node: ast.AST) -> Iterator[str]:
    for each in ast.walk(node):
        if isinstance(each, ast.Name | ast.Attribute):
            yield each.id if isinstance(each, ast.Name) else each.attr
        if isinstance(each, ast.Attribute) and each.attr == "random":
            yield f"{getattr(each.value, 'id', '')}.random"
