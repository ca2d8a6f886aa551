"""Whether a port can start as a program: a file beside it may hide one of Python's modules."""

from __future__ import annotations

import sys
from collections.abc import Iterable
from pathlib import Path

from ..._commands import engines

LIBRARIES = ("timeslab.base", "pandas", "matplotlib.pyplot", "scipy.stats")
_SECONDS = 120
# What is loaded before a script's folder is searched cannot be hidden.
_PROBE = """
import importlib, sys
early = set(sys.modules)
for name in sys.argv[1:]:
    importlib.import_module(name)
for name in set(sys.modules) - early:
    if getattr(getattr(sys.modules[name], "__spec__", None), "has_location", False):
        print(name)
"""


def hidden_by(stems: Iterable[str], modules: Iterable[str]) -> list[str]:
    """The names of files, less ".py", that importing `modules` would load by mistake."""
    command = [sys.executable, "-B", "-P", "-c", _PROBE, *modules]
    loaded = engines.run(command, Path(sys.prefix), _SECONDS, {"MPLBACKEND": "Agg"}).stdout
    return sorted(set(stems) & set(loaded.split()))


def would_hide(stem: str) -> bool:
    """Whether a file of this name would keep some port in its folder from starting."""
    libraries = {"numpy", "dateutil", *(name.partition(".")[0] for name in LIBRARIES)}
    return stem in libraries or bool(
        stem in sys.stdlib_module_names and hidden_by([stem], LIBRARIES)
    )


def problem(folder: Path, imported: set[str]) -> str:
    """For a port that has just run, under a watcher that had loaded those modules already."""
    suspects = [
        name
        for name, module in list(sys.modules.items())
        if name.isidentifier()
        and (file := folder / f"{name}.py").is_file()
        and getattr(module, "__file__", None) != str(file)
    ]
    if not suspects:
        return ""
    # Ours loads some libraries only when it first needs them.
    lazy = LIBRARIES[1:] if any(name.startswith("timeslab") for name in imported) else ()
    own = {name for name in imported if name not in suspects and (folder / f"{name}.py").is_file()}
    hidden = hidden_by(suspects, sorted((imported - own | set(lazy)) & sys.modules.keys()))
    names = " and ".join(f"{name}.py" for name in hidden)
    return names and f"it cannot start by itself, as {names} hides a module of Python's; rename it"
