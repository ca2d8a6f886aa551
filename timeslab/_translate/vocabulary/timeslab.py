"""Timeslab, in its three dialects. Our functions have R's formals, and say what they return."""

import importlib
import inspect
from typing import Any

from ..knowing.facts import MATRIX, NULL, VECTOR, Fact, floats
from ..knowing.results import annotated, result
from ..records import DIALECTS
from ._defining import Values, define, signature, whole
from .laws import count_of, draws

_OF_R = "diff lsfit set_seed rnorm runif sample rexp rbinom rpois rchisq rt"


def _elementwise(values: Values) -> Fact:
    x = values.first
    plain = x.is_bare and x.rank != 0
    return VECTOR.but(shape=x.shape if plain else None, wrap="" if x.is_bare else "any")


def _in_time(values: Values) -> Fact:
    return VECTOR if values.first.is_bare else VECTOR.but(wrap="any")


def _path(values: Values) -> Fact:
    return result("Realisation", x=floats(count_of(values), finite=True))


# What the signatures do not say.
_TRAITS: dict[str, dict[str, Any]] = {
    "ardt armadt": {"gives": _path},
    "wn rw madt corrdt": {"gives": draws},
    "clip crlag cum stdf poly tlpoly": {"gives": _elementwise},
    "extend filt masmooth movave movord": {"gives": _in_time},
    "odot schur toepl": {"gives": MATRIX},
    "descplot expsm perdave wntest arma": {"draws": True},
    "acf acf1 arma clip corr describe pacf poly tsplot": {"is_shared_name": True},
}
_SILENT = {("book", "descplot"), ("course", "descplot"), ("book", "wntest"), ("course", "wntest")}


def _define(dialect: str, name: str) -> None:
    python = f"{DIALECTS[dialect]}.{name}"
    own = signature(python)
    traits: dict[str, Any] = {
        "convert": {"n": whole},
        "is_random": "seed" in own.parameters,
        "draws": annotated(own.return_annotation) is NULL,
        "prints": (dialect, name) not in _SILENT,
    }
    for names, more in _TRAITS.items():
        if name in names.split():
            traits |= more
    define(name.replace("_", "."), python, package=dialect, **traits)


for _dialect, _path_to in DIALECTS.items():
    _module = importlib.import_module(_path_to)
    for _name in _module.__all__:
        _is_function = _name.islower() and inspect.isfunction(getattr(_module, _name))
        if _is_function and _name not in _OF_R.split():
            _define(_dialect, _name)
