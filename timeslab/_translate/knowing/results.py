"""The fields of our functions' results, from their annotations and a few things known besides."""

from __future__ import annotations

import functools
import inspect

from ... import graphics, results, stats
from ..code import Unsupported
from .bounds import ANY_LENGTH, between
from .facts import FLOAT, NAMED, UNKNOWN, Fact, count, floats

_VECTOR = floats(ANY_LENGTH)
_FIELDS = {
    "ArimaFit": {"coef": NAMED, "var_coef": floats(ANY_LENGTH, ANY_LENGTH)},
    "LmFit": {"coefficients": NAMED, "residuals": _VECTOR, "fitted_values": _VECTOR},
    "Histogram": {**dict.fromkeys(("breaks", "density", "mids"), floats(ANY_LENGTH, finite=True))},
    "Spectrum": {"freq": floats(ANY_LENGTH, finite=True)},
    "Decomposition": {"figure": _VECTOR},
}
_BY_ANNOTATION = {
    "float": FLOAT._replace(numpy=False),
    "int": count(between(0, 1e9)),
    "Array": Fact("number", wrap="", dtype="float", numpy=True, integer=False),
}


def result(kind: str, **fields: Fact) -> Fact:
    return Fact("list", kind=kind, fields=tuple(fields.items()))


def field_of(fact: Fact, name: str, is_partial: bool) -> tuple[str, Fact] | None:
    """Its name in Python, and what it holds; None if the value is not one of our results."""
    if (annotations := classes().get(fact.kind)) is None:
        return None
    spelt = "error" if name == "ier" else name.replace(".", "_")
    starting = (
        [spelt]
        if spelt in annotations
        else [n for n in annotations if is_partial and n.startswith(spelt)]
    )
    if len(starting) != 1:
        raise Unsupported(f"our {fact.kind} has no field {name}")
    known = _FIELDS.get(fact.kind, {}) | dict(fact.fields)
    return starting[0], known.get(starting[0]) or _BY_ANNOTATION.get(
        annotations[starting[0]], UNKNOWN
    )


@functools.cache
def classes() -> dict[str, dict[str, str]]:
    found = {}
    for module in (results, stats, graphics):
        for name in module.__all__:
            if isinstance(kind := getattr(module, name), type) and issubclass(kind, results.Result):
                every = {
                    n: str(a)
                    for base in kind.__mro__[::-1]
                    for n, a in inspect.get_annotations(base).items()
                }
                found[name] = {
                    n: every[n] for n in kind._fields if n[0] != "_" and n not in kind._hidden
                }
    return found
