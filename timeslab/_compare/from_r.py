"""R's variables, as values."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np

from . import r_format as r
from .r_format import RObject
from .values import FUNCTION, MISSING_TEXT, NOTHING, SECONDS_A_DAY, Group, Other, Value, block

_ARRAYS = (r.LOGICAL, r.INTEGER, r.DOUBLE, r.COMPLEX, r.TEXTS, r.RAW)
_FIGURES = {"ggplot", "trellis", "recordedplot"}


def variables(path: Path) -> dict[str, Value]:
    """A workspace's variables, or a saved list's items. Any other object is named as its file."""
    saved = r.read(path.read_bytes())
    found = _value(saved)
    if isinstance(found, Group) and (found.names or not found.items):
        pairs = zip(found.names, found.items, strict=True)
        return {name: value for name, value in pairs if not name.startswith(".")}
    return {} if saved.kind == r.NULL else {path.stem: found}


def _value(x: RObject) -> Value:
    classes = set(_attribute(x, "class"))
    if x.kind == r.NULL:
        return NOTHING
    if x.kind in (r.CLOSURE, r.SPECIAL, r.BUILTIN) or classes & _FIGURES:
        return FUNCTION
    if x.kind == r.PAIRLIST:
        return _group([item for _, item in x.content], [name for name, _ in x.content], False)
    if x.kind == r.LIST:
        return _group(x.content, _attribute(x, "names"), "data.frame" in classes)
    if x.kind not in _ARRAYS:
        return Other("R code" if x.kind in (r.CALL, r.SYMBOL, r.EXPRESSION) else "an R object")
    array, names = x.content, _attribute(x, "names")
    if "factor" in classes:
        array = np.append(MISSING_TEXT, _attribute(x, "levels"))[np.nan_to_num(array).astype(int)]
    elif "POSIXct" in classes:
        array = array / SECONDS_A_DAY
    if len(shape := _attribute(x, "dim")):
        array = array.reshape(shape.astype(int), order="F")
        if len(shape) <= 2 and len(labels := _attribute(x, "dimnames")):
            names = labels[-1].content if labels[-1].kind == r.TEXTS else ()
    return block(array, names)


def _group(items: list[RObject], names: Any, is_table: bool) -> Group:
    """In a list that has some names, an item without one goes by its position."""
    labels = [str(name) or str(i) for i, name in enumerate(names, 1)] if any(names) else []
    return Group([_value(item) for item in items], tuple(labels), is_table)


def _attribute(x: RObject, name: str) -> Any:
    return x.attributes[name].content if name in x.attributes else ()
