"""The child process that runs a port, and saves its variables however it ends."""

from __future__ import annotations

import ast
import math
import os
import pickle
import signal
import sys
import traceback
import types
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from .. import set_seed
from . import from_python
from .values import Other, Value

_OWN_SCOPES = (
    ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef, ast.Lambda, ast.comprehension,
)  # fmt: skip


def main() -> None:
    scratch, script = Path(os.environ["TIMESLAB_SCRATCH"]), os.environ["TIMESLAB_SCRIPT"]
    text = (scratch / "script").read_text(encoding="utf-8")
    signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job starts without it
    if "matplotlib" in text:
        import matplotlib

        matplotlib.use = lambda *args, **kwargs: None  # no window, whatever backend it asks for
    module = sys.modules["__main__"] = types.ModuleType("__main__")
    module.__file__, sys.argv = script, [script]
    sys.path.insert(0, str(Path(script).parent))
    set_seed(int(os.environ["TIMESLAB_SEED"]))
    order, failure, process = [], "", os.getpid()
    try:
        tree = ast.parse(text, script)
        order = list(_assigned(tree))
        exec(compile(tree, script, "exec", dont_inherit=True), vars(module))
    except SystemExit as stop:
        failure = f"it called exit({stop.code!r})" if stop.code else ""
    except BaseException as error:
        failure = _describe(error, script)
    if os.getpid() == process:
        (scratch / "failure").write_text(failure, encoding="utf-8", errors="replace")
        found = {name: _value(x) for name, x in _own(vars(module), order)}
        (scratch / "partial").write_bytes(pickle.dumps(found))
        (scratch / "partial").replace(scratch / "variables")


def _own(namespace: dict[str, Any], assigned: list[str]) -> Iterator[tuple[str, Any]]:
    """Not the constants that it imported, such as pi."""
    constants = {**vars(math), **vars(np)}
    for name in dict.fromkeys([*assigned, *namespace]):
        imported = name not in assigned and name in constants
        if name in namespace and not name.startswith("_") and not imported:
            yield name, namespace[name]


def _assigned(node: ast.AST) -> Iterator[str]:
    """By the text, because a name that a star import brought is in the namespace from the start."""
    if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
        yield node.id
    for child in ast.iter_child_nodes(node):
        if not isinstance(child, _OWN_SCOPES):
            yield from _assigned(child)


def _describe(error: BaseException, script: str) -> str:
    assert error.__traceback__
    frames = error.__traceback__.tb_next
    traceback.print_exception(
        type(error), error, None if isinstance(error, SyntaxError) else frames
    )
    lines = [frame.lineno for frame in traceback.extract_tb(frames) if frame.filename == script]
    if isinstance(error, SyntaxError) and error.filename == script:
        return f"line {error.lineno}: SyntaxError: {error.msg}"
    return f"{f'line {lines[-1]}: ' if lines else ''}{type(error).__name__}: {error}"


def _value(x: Any) -> Value:
    try:
        return from_python.value(x)
    except Exception:  # the user's own classes can fail in any way
        return Other(f"a {type(x).__name__}")
