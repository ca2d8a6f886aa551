"""A pass over the port: it spells each function of a library, and finds the imports."""

from __future__ import annotations

import ast
from collections.abc import Callable

from .statements import Body

_MODULES = {
    "plt": "import matplotlib.pyplot as plt", "np": "import numpy as np", "sys": "import sys",
    "warnings": "import warnings",
}  # fmt: skip
_STANDARD = ("import sys", "import warnings")


def spelt(body: Body, is_taken: Callable[[str], bool]) -> list[str]:
    """A function goes by its own name, or if that is taken by its module's too. Gives the imports."""
    names = [node for each in body for node in ast.walk(each) if isinstance(node, ast.Name)]
    whole = {_MODULES[node.id] for node in names if node.id in _MODULES}
    homes: dict[str, str] = {}
    spellings = {}
    for path in dict.fromkeys(node.id for node in names if "." in node.id):
        parts = path.split(".")
        for k in range(len(parts) - 1, 0, -1):
            module = ".".join(parts[:k])
            if not is_taken(parts[k]) and homes.setdefault(parts[k], module) == module:
                spellings[path] = ".".join(parts[k:])
                break
        else:
            whole.add(f"import {path.rpartition('.')[0]}")
    for statement in body:
        _Respelling(spellings).visit(statement)
    by_module: dict[str, list[str]] = {}
    for name in sorted(homes, key=_isort_key):
        by_module.setdefault(homes[name], []).append(name)
    standard = sorted(whole.intersection(_STANDARD))
    others = sorted(whole.difference(_STANDARD))
    others += [
        f"from {module} import {', '.join(by_module[module])}" for module in sorted(by_module)
    ]
    return standard + [""] * bool(standard and others) + others


class _Respelling(ast.NodeTransformer):
    """With new nodes, since some are shared by every port."""

    def __init__(self, spellings: dict[str, str]) -> None:
        self.spellings = spellings

    def visit_Name(self, node: ast.Name) -> ast.Name:
        return ast.Name(self.spellings[node.id]) if node.id in self.spellings else node


def _isort_key(name: str) -> tuple[int, str]:
    return 0 if name.isupper() and len(name) > 1 else 1 if name[0].isupper() else 2, name.lower()
