"""The calls that are put into a port's tree, by which the watcher follows it."""

from __future__ import annotations

import ast

from ..._commands.scripts import Script
from . import reading

AFTER, SHOW, CALLED, LOOPING = (
    f"__timeslab_{name}__" for name in ("after", "show", "called", "looping")
)


def marked(body: list[ast.stmt], script: Script, seen: list[ast.stmt]) -> list[ast.stmt]:
    """With a call after each statement, which joins `seen`. A main guard's are top level too."""
    result: list[ast.stmt] = []
    for statement, following in zip(body, [*body[1:], None], strict=False):
        ends_a_cell = _ends_a_cell(statement, following, script)
        if isinstance(statement, ast.If) and reading.is_main_guard(statement):
            statement.body = marked(statement.body, script, seen)
        elif isinstance(statement, ast.Expr) and ends_a_cell and _is_shown(statement, script):
            shown = ast.Call(ast.Name(SHOW, ast.Load()), [statement.value], [])
            statement.value = ast.copy_location(shown, statement)
        result.append(statement)
        if getattr(following, "module", "") != "__future__":
            result.append(_placed(f"{AFTER}({len(seen)}, {ends_a_cell})", statement))
            seen.append(statement)
    return result


def mark_functions(tree: ast.Module) -> dict[int, str]:
    """Have each top-level function say that it ran. Return their names, by line."""
    found = {}
    for node in reading.statements(tree.body):
        if isinstance(node, ast.FunctionDef):
            after_docstring = int(ast.get_docstring(node) is not None)
            node.body.insert(after_docstring, _placed(f"{CALLED}[{node.lineno}] = True", node))
            found[node.lineno] = node.name
    return found


def mark_loops(tree: ast.Module) -> None:
    """Keep a top-level loop's counter among the unfinished, unless the loop runs to its end."""
    for loop in reading.statements(tree.body):
        if isinstance(loop, ast.For) and any(isinstance(n, ast.Break) for n in ast.walk(loop)):
            names = set(reading.assigned(loop.target))
            loop.body.insert(0, _placed(f"{LOOPING}.update({[*names]!r})", loop))
            loop.orelse.insert(0, _placed(f"{LOOPING}.difference_update({[*names]!r})", loop))


def _ends_a_cell(statement: ast.stmt, following: ast.stmt | None, script: Script) -> bool:
    if statement.col_offset or not script.cells:
        return False
    firsts = (first for _, first in script.cells)
    return not following or any(statement.lineno < first <= following.lineno for first in firsts)


def _is_shown(statement: ast.stmt, script: Script) -> bool:
    """A notebook shows a cell's last value, unless a semicolon follows it."""
    lines, last = script.code.split("\n"), statement.end_lineno or 0
    return last <= len(lines) and not (
        lines[last - 1].encode()[statement.end_col_offset :].strip().startswith(b";")
    )


def _placed(code: str, at: ast.stmt) -> ast.stmt:
    for node in ast.walk(statement := ast.parse(code).body[0]):
        ast.copy_location(node, at)
    return statement
