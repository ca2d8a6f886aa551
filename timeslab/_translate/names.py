"""What the script's variables, and the functions that the port imports, are called in Python."""

from __future__ import annotations

import keyword
import re
import unicodedata
from collections.abc import Iterable

# The modules, and the builtins that ports call.
MODULES = {
    "np": "import numpy as np", "plt": "import matplotlib.pyplot as plt", "sys": "import sys",
    "warnings": "import warnings", "scipy": "import scipy", "timeslab": "import timeslab",
}  # fmt: skip
_TAKEN = {
    *MODULES,
    *keyword.kwlist,
    "len",
    "range",
    "print",
    "int",
    "float",
    "bool",
    "args",
    "kwargs",
    "object",
    "isinstance",
}
_TAKEN |= {"RuntimeError", "NotImplementedError", "base", "stats", "graphics", "course", "cran"}


class Names:
    def __init__(self, variables: Iterable[str]) -> None:
        self._spelt: dict[str, str] = {}
        self._used = set(_TAKEN)
        self._homes: dict[str, str] = {}
        for name in sorted(set(variables), key=lambda name: (_plain(name) != name, name)):
            self.of(name)
        self.variables = set(self._spelt.values())

    def of(self, name: str) -> str:
        if name not in self._spelt:
            spelt = _plain(name.split("\0")[0])
            while spelt in self._used or spelt in self._homes:
                spelt += "_"
            self._spelt[name] = spelt
            self._used.add(spelt)
        return self._spelt[name]

    def spellings(self) -> dict[str, str]:
        return dict(self._spelt)

    def imported(self, module: str, name: str) -> str:
        """By its own name, or if that is taken by way of its module."""
        if name not in self._used and self._homes.setdefault(name, module) == module:
            return name
        if module.startswith("timeslab."):
            self._homes[short := module.removeprefix("timeslab.")] = "timeslab"
            return f"{short}.{name}"
        return f"{module}.{name}"

    def imports(self, mentioned: set[str]) -> list[str]:
        """In the groups and the order of isort."""
        by_module: dict[str, list[str]] = {}
        for name in sorted(mentioned & self._homes.keys(), key=_isort_key):
            by_module.setdefault(self._homes[name], []).append(name)
        whole = sorted(MODULES[name] for name in mentioned & MODULES.keys())
        standard = [line for line in whole if line.split()[1] in ("sys", "warnings")]
        others = [line for line in whole if line not in standard]
        others += [_from(module, by_module[module]) for module in sorted(by_module)]
        return standard + [""] * bool(standard and others) + others


def keyword_of(name: str) -> str:
    """An argument's name, as our functions spell it."""
    return _plain(name) + "_" * keyword.iskeyword(name)


def _plain(name: str) -> str:
    spelt = re.sub(r"\W", "_", unicodedata.normalize("NFKC", name))
    spelt = "".join(c if f"a{c}".isidentifier() else "_" for c in spelt)
    return spelt if spelt.isidentifier() and not spelt.startswith("__") else f"v{spelt}"


def _isort_key(name: str) -> tuple[int, list[object]]:
    kind = 0 if name.isupper() and len(name) > 1 else 1 if name[0].isupper() else 2
    return kind, [name.lower()]


def _from(module: str, names: list[str]) -> str:
    line = f"from {module} import {', '.join(names)}"
    return (
        line
        if len(line) <= 88
        else f"from {module} import (\n" + "".join(f"    {n},\n" for n in names) + ")"
    )
