"""Python's variables, as values."""

from __future__ import annotations

import dataclasses
import datetime
import numbers
import sys
import types
from collections import deque
from collections.abc import Mapping
from typing import Any

import numpy as np

from .values import (
    FUNCTION,
    MISSING_TEXT,
    NOTHING,
    SECONDS_A_DAY,
    Block,
    Group,
    Other,
    Value,
    block,
    named,
)

_SCALARS = (numbers.Number, np.generic, str, datetime.date, types.NoneType)
_DEEPEST = 40


def value(x: Any, within: tuple[int, ...] = ()) -> Value:
    """`within` identifies the containers that hold x, since one may hold itself."""
    if x is None:
        return NOTHING
    if id(x) in within or len(within) > _DEEPEST:
        return Other("a container that holds itself")
    within = (*within, id(x))
    if type(x).__module__.split(".")[0] == "matplotlib" or isinstance(x, types.ModuleType | type):
        return FUNCTION
    if hasattr(x, "columns") and hasattr(x, "items"):
        return named(((name, value(column, within)) for name, column in x.items()), is_table=True)
    if fields := _fields(x):
        aliases = _aliases(x) if isinstance(x, Mapping) else {}
        group = named((name, value(item, within)) for name, item in (fields | aliases).items())
        return group._replace(aliases=tuple(aliases))
    if isinstance(x, list | tuple | deque | Mapping):
        return _sequence(list(x), within)
    if isinstance(x, range) or _is_scalar(x) or hasattr(x, "__array__") or hasattr(x, "toarray"):
        return _array(x, within)
    return FUNCTION if callable(x) else Other(f"a {type(x).__name__}")


def _fields(x: Any) -> dict[Any, Any]:
    if isinstance(x, Mapping):
        return dict(x)
    if hasattr(x, "_asdict"):
        return dict(x._asdict())
    if dataclasses.is_dataclass(x):
        return {field.name: getattr(x, field.name) for field in dataclasses.fields(x)}
    if isinstance(x, np.ndarray | np.void) and x.dtype.names:
        return {name: x[name] for name in x.dtype.names}
    return vars(x) if isinstance(x, types.SimpleNamespace) else {}


def _aliases(x: Mapping[Any, Any]) -> dict[str, Any]:
    """Our results have other spellings of some fields, such as ier for error."""
    if not type(x).__module__.startswith("timeslab."):
        return {}
    return {n: x[n] for n in dir(type(x)) if isinstance(getattr(type(x), n), property)}


def _is_scalar(x: Any) -> bool:
    return isinstance(x, _SCALARS) or type(x).__name__ in ("NAType", "Period")


def _sequence(items: list[Any], within: tuple[int, ...]) -> Value:
    one_of_each_type = {type(item): item for item in items}.values()
    if all(map(_is_scalar, one_of_each_type)) and (uniform := _uniform(items)) is not None:
        return uniform
    parts = [value(item, within) for item in items]
    only_figures = all(part is FUNCTION for part in parts)
    return FUNCTION if only_figures else Group(parts)


def _array(x: Any, within: tuple[int, ...]) -> Value:
    array = np.asarray(x.toarray() if hasattr(x, "toarray") else x)
    if hasattr(x, "recordmask"):
        array = np.where(np.ma.getmaskarray(x), np.nan, array)
    if array.dtype.kind == "M":
        array = (array - np.datetime64(0, "s")) / np.timedelta64(1, "D")
    elif array.dtype.kind == "m":
        array = array / np.timedelta64(1, "D")
    elif array.dtype.kind not in "biufcU":
        flat = _sequence(array.ravel(order="F").tolist(), within)
        if not isinstance(flat, Block):
            return flat
        array = flat.array.reshape(array.shape, order="F")
    pandas = sys.modules.get("pandas")
    labelled = pandas and isinstance(x, pandas.Series) and x.index.inferred_type == "string"
    return block(array, x.index if labelled else ())


def _uniform(items: list[Any]) -> Block | None:
    """Scalars as one array, unless they mix text with numbers."""
    if (array := np.array(items)).dtype.kind in "biufc":
        return block(array)
    plain = [_plain(item) for item in items]
    if not any(isinstance(item, str) for item in plain):
        return block(plain)
    if all(isinstance(item, str) or item != item for item in plain):
        return block([item if isinstance(item, str) else MISSING_TEXT for item in plain])
    return None


def _plain(item: Any) -> str | complex:
    if item is None or type(item).__name__ in ("NAType", "NaTType"):
        return np.nan
    if isinstance(item, str | bytes):
        return item if isinstance(item, str) else item.decode(errors="replace")
    if isinstance(item := getattr(item, "start_time", item), datetime.date | np.datetime64):
        if getattr(item, "tzinfo", None):
            return float(item.timestamp()) / SECONDS_A_DAY  # type: ignore[union-attr]
        return float((np.datetime64(item) - np.datetime64(0, "s")) / np.timedelta64(1, "D"))
    return complex(item) if np.iscomplexobj(item) else float(item)
