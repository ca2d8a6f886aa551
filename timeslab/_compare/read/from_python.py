"""Python's objects, as values. Nothing that is read shares memory with the script."""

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

from ..._core import calendar, series
from ..._core.decoding import Unreadable
from ..._core.r_format import MISSING_TEXT, require_room
from ..values import (
    FIGURE,
    FUNCTION,
    NOTHING,
    SECONDS_A_DAY,
    SETTINGS,
    TEXT,
    Block,
    Group,
    Index,
    Other,
    Value,
    block,
    named,
)

_TIMES = (datetime.date, datetime.timedelta, np.datetime64, np.timedelta64)
_SCALARS = (numbers.Number, np.generic, str, types.NoneType, *_TIMES)
_SOURCE = ("series", "data_name")  # fields of source text, which is in another language than R's
_DEEPEST = 40
_DAY = np.timedelta64(1, "D")


def value(x: Any) -> Value:
    try:
        return _value(x, ())
    except (Unreadable, MemoryError):
        raise
    except Exception:  # the user's own classes can fail in any way
        return Other(f"a {type(x).__name__}")


def _value(x: Any, within: tuple[int, ...]) -> Value:
    """`within` identifies the containers that hold x, since one may hold itself."""
    if x is None:
        return NOTHING
    if isinstance(x, float | int):
        return Block(np.array(float(x)))
    if id(x) in within or len(within) > _DEEPEST:
        return Other("a container that holds itself")
    within, home = (*within, id(x)), type(x).__module__
    if isinstance(x, types.ModuleType | type):
        return FUNCTION
    if home.startswith(("matplotlib", "mpl_toolkits", "timeslab._plots.notebook")):
        return FIGURE
    if home == "timeslab.graphics._parameters":
        return SETTINGS
    if hasattr(x, "columns") and hasattr(x, "items"):
        return named(((name, _value(c, within)) for name, c in x.items()), is_table=True)
    if fields := _fields(x):
        is_ours = isinstance(x, Mapping) and home.startswith("timeslab.")
        aliases = _aliases(x) if is_ours else {}
        kept = (each for each in (fields | aliases).items() if not (is_ours and each[0] in _SOURCE))
        group = named((name, _value(item, within)) for name, item in kept)
        return group._replace(aliases=tuple(aliases), is_result=is_ours)
    if isinstance(x, list | tuple | deque | Mapping):
        return _sequence(list(x), within)
    if isinstance(x, range) or _is_scalar(x) or hasattr(x, "__array__") or hasattr(x, "toarray"):
        return _labelled(x, _array(x, within))
    if isinstance(x, types.BuiltinMethodType | types.MethodType):
        return Other("a method or function that was never called", is_inert=True)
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
    names = (name for name in dir(type(x)) if name[0] != "_")
    return {name: x[name] for name in names if isinstance(getattr(type(x), name), property)}


def _is_scalar(x: Any) -> bool:
    return isinstance(x, _SCALARS) or type(x).__name__ in ("NAType", "Period")


def _sequence(items: list[Any], within: tuple[int, ...]) -> Value:
    one_of_each_type = {type(item): item for item in items}.values()
    if all(map(_is_scalar, one_of_each_type)):
        if all(isinstance(item, numbers.Real | np.bool_) for item in one_of_each_type):
            return block(np.array(items, float))
        if (uniform := _uniform(items)) is not None:
            is_time = any(isinstance(i, _TIMES) or hasattr(i, "freq") for i in one_of_each_type)
            return uniform._replace(days=uniform.array) if is_time else uniform
    parts = [_value(item, within) for item in items]
    return parts[0] if all(part is FIGURE or part is FUNCTION for part in parts) else Group(parts)


def _array(x: Any, within: tuple[int, ...]) -> Value:
    require_room(len(x) if isinstance(x, range) else np.prod(getattr(x, "shape", ()), dtype=float))
    if isinstance(x, range):
        return block(np.arange(x.start, x.stop, x.step))
    array = np.asarray(
        x.toarray() if hasattr(x, "toarray") else x, TEXT if type(x) is str else None
    )
    if hasattr(x, "recordmask"):
        array = np.where(np.ma.getmaskarray(x), np.nan, array)
    if array.dtype.kind in "Mm":
        days = (array - np.datetime64(0, "s") if array.dtype.kind == "M" else array) / _DAY
        return Block(np.asarray(days), days=np.asarray(days))
    if array.dtype.kind in "biufcUT":
        return block(array if array.dtype.kind in "biuf" else array.copy())
    flat = _sequence(array.ravel(order="F").tolist(), within)
    if not isinstance(flat, Block):
        return flat._replace(shape=array.shape) if isinstance(flat, Group) else flat
    shaped = flat.array.reshape(array.shape, order="F")
    return Block(shaped, days=None if flat.days is None else shaped)


def _labelled(x: Any, found: Value) -> Value:
    pandas = sys.modules.get("pandas")
    if isinstance(found, Block) and series.is_timed(x):
        return found._replace(names=x.names, times=Index(series.times(x), "ts"))
    if not (isinstance(found, Block) and pandas and isinstance(x, pandas.Series)):
        return found
    index = x.index
    if index.dtype == "category":
        index = index.astype(index.categories.dtype)
    if index.inferred_type in ("string", "boolean"):
        return found._replace(names=tuple(map(str, index)))
    if (years := calendar.years(index)) is not None:
        return found._replace(times=Index(years, "years"))
    is_range = isinstance(index, pandas.RangeIndex)
    if index.dtype.kind not in "iuf" or (is_range and index.equals(pandas.RangeIndex(len(x)))):
        return found
    return found._replace(times=Index(index.to_numpy(float), "range" if is_range else "numbers"))


def _uniform(items: list[Any]) -> Block | None:
    """Scalars as one array, unless they mix text with numbers."""
    plain = [_plain(item) for item in items]
    if not any(isinstance(item, str) for item in plain):
        return block(plain)
    if all(isinstance(item, str) or item != item for item in plain):
        return block(np.array([i if isinstance(i, str) else MISSING_TEXT for i in plain], TEXT))
    return None


def _plain(item: Any) -> str | complex:
    if item is None or type(item).__name__ in ("NAType", "NaTType"):
        return np.nan
    if isinstance(item, str | bytes):
        return str(item) if isinstance(item, str) else item.decode(errors="replace")
    if isinstance(item, datetime.timedelta | np.timedelta64):
        return float(np.timedelta64(item) / _DAY)
    if isinstance(item := getattr(item, "start_time", item), datetime.date | np.datetime64):
        if getattr(item, "tzinfo", None):
            return float(item.timestamp()) / SECONDS_A_DAY  # type: ignore[union-attr]
        return float((np.datetime64(item) - np.datetime64(0, "s")) / _DAY)
    return complex(item) if np.iscomplexobj(item) else float(item)
