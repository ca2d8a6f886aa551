"""A pass over the port: it spells each function of a library, and finds the imports."""

import ast
from collections.abc import Callable

from .statements import Body

_MODULES = {
    "plt": "import matplotlib.pyplot as plt", "np": "import numpy as np", "sys": "import sys",
    "warnings": "import warnings",
}  # fmt: skip
_STANDARD = {"import sys", "import warnings"}


def spelt(body: Body, is_taken: Callable[[str], bool]) -> list[str]:
    """Give each function its own name, or if that is taken its module's too. Return the imports."""
    names = [node.id for each in body for node in ast.walk(each) if isinstance(node, ast.Name)]
    whole = {_MODULES[name] for name in names if name in _MODULES}
    homes: dict[str, str] = {}
    spellings = {}
    for path in dict.fromkeys(name for name in names if "." in name):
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
    standard, others = sorted(whole & _STANDARD), sorted(whole - _STANDARD)
    for module in sorted(set(homes.values())):
        members = sorted((name for name in homes if homes[name] == module), key=_isort_key)
        others.append(f"from {module} import {', '.join(members)}")
    return [*standard, "", *others] if standard and others else standard + others


class _Respelling(ast.NodeTransformer):
    """With new nodes, since some are shared by every port."""

    def __init__(self, spellings: dict[str, str]) -> None:
        self.spellings = spellings

    def visit_Name(self, node: ast.Name) -> ast.Name:
        return ast.Name(self.spellings[node.id]) if node.id in self.spellings else node


def _isort_key(name: str) -> tuple[bool, bool, str]:
    """Constants, then classes, then the rest."""
    is_constant = name.isupper() and len(name) > 1
    return not is_constant, not name[0].isupper(), name.lower()
