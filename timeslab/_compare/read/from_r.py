"""R's objects, as values."""

from __future__ import annotations

import contextlib
import datetime
import zoneinfo
from pathlib import Path
from typing import Any

import numpy as np

from ..._core import r_format as r
from ..._core.r_format import MISSING_TEXT, RObject, attribute
from ..values import (
    FIGURE,
    FUNCTION,
    NOTHING,
    SECONDS_A_DAY,
    TEXT,
    UNKNOWABLE,
    Block,
    Group,
    Index,
    Other,
    Value,
    block,
)

_ARRAYS = (r.LOGICAL, r.INTEGER, r.DOUBLE, r.COMPLEX, r.TEXTS, r.RAW)
_FIGURES = {"ggplot", "trellis", "recordedplot"}
_DAYS_IN = {"secs": 1 / SECONDS_A_DAY, "mins": 1 / 1440, "hours": 1 / 24, "days": 1, "weeks": 7}
# Fields that repeat the call or hold R's working. They are compared only if the port has them.
_BOOKKEEPING = {
    "Arima": "call series model n.cond x",
    "ARIMA": "x fitted xreg",
    "acf": "type series snames tsp",
    "bgtest": "coefficients vcov",
    "ar": "call series method frequency n.obs",
    "htest": "method data.name",
    "HoltWinters": "call",
    "forecast": "series",
    "lagwalk": "future method series lambda call",
    "meanf": "bootstrap call",
    "tslm": "data",
    "stl": "call",
    "histogram": "xname equidist",
    "lm": "call terms qr effects assign xlevels model contrasts na.action series x",
    "summary.lm": "call terms aliased na.action",
    "spec": "series snames method kernel taper pad detrend demean orig.n",
    "density": "call data.name has.na",
    "": "qr intercept",  # lsfit's result has no class
}


def variables(saved: RObject, path: Path) -> dict[str, Value]:
    """A workspace's variables, or a saved list's items. Any other object is named as its file."""
    with r.plainly():
        found = value(saved)
    if isinstance(found, Group) and (found.names or not found.items):
        pairs = zip(found.names, found.items, strict=True)
        return {name: item for name, item in pairs if not name.startswith(".")}
    return {} if saved.kind == r.NULL else {path.stem: found}


def value(x: RObject) -> Value:
    classes = set(attribute(x, "class"))
    if x.kind == r.NULL:
        return NOTHING
    if x.kind in (r.CLOSURE, r.SPECIAL, r.BUILTIN):
        return FUNCTION
    if classes & _FIGURES:
        return FIGURE
    if x.kind in (r.CALL, r.SYMBOL, r.EXPRESSION) or "proc_time" in classes:
        return UNKNOWABLE
    if x.kind == r.PAIRLIST:
        return _group([item for _, item in x.content], [name for name, _ in x.content])
    if "POSIXlt" in classes:
        days = _instants(x)
        return Block(days, days=days)
    if x.kind == r.LIST:
        return _list(x, classes)
    return _array(x, classes) if x.kind in _ARRAYS else Other("an R object")


def _list(x: RObject, classes: set[str]) -> Group:
    group = _group(x.content, attribute(x, "names"))
    if "data.frame" in classes:
        labels = attribute(x, "row.names")
        rows = tuple(labels) if getattr(labels, "dtype", None) == TEXT else ()
        columns = [
            c._replace(names=rows) if isinstance(c, Block) and c.array.shape == (len(rows),) else c
            for c in group.items
        ]
        if rows or (len(labels) and not np.isnan(labels[0])):  # the port labels rows, not times
            columns = [c._replace(times=None) if isinstance(c, Block) else c for c in columns]
        return Group(columns, group.names, is_table=True)
    if "ar" in classes and "x.intercept" in group.names:  # ours is 0 where R has none, or NULL
        pairs = zip(group.names, group.items, strict=True)
        kept = {name: item for name, item in pairs if name != "x.intercept" or item is not NOTHING}
        group = Group(list(kept.values()), tuple(kept))
    is_lsfit = group.names == ("coefficients", "residuals", "intercept", "qr")
    spare = " ".join(_BOOKKEEPING.get(name, "") for name in classes or [""] * is_lsfit).split()
    shape = tuple(map(int, attribute(x, "dim")))
    if shape and np.prod(shape) != len(group.items):
        raise ValueError(shape)
    aliases = tuple(name for name in group.names if name in spare)
    return group._replace(aliases=aliases, is_result=bool(classes), shape=shape)


def _group(items: list[RObject], names: Any) -> Group:
    """In a list that has some names, an item without one goes by its position."""
    labels = [str(name) or str(i) for i, name in enumerate(names, 1)] if any(names) else []
    if labels and len(labels) != len(items):
        raise ValueError(labels)
    return Group([value(item) for item in items], tuple(labels))


def _array(x: RObject, classes: set[str]) -> Block:
    array, names, rows = x.content, attribute(x, "names"), ()
    if "factor" in classes:
        levels = np.array([MISSING_TEXT, *attribute(x, "levels")], TEXT)
        array = levels[np.nan_to_num(array).astype(int)]
    if len(shape := attribute(x, "dim")):
        array = array.reshape(shape.astype(int), order="F")
        if len(shape) <= 2 and len(labels := attribute(x, "dimnames")):
            *first, names = (each.content if each.kind == r.TEXTS else () for each in labels)
            rows = tuple(first[0]) if first else ()
    found = block(array, names)._replace(rows=rows)
    if len(names) not in (0, array.shape[-1]) or len(rows) not in (0, len(array)):
        raise ValueError(names)
    if len(tsp := attribute(x, "tsp")):
        found = found._replace(times=Index(tsp[0] + np.arange(len(array)) / tsp[2], "ts"))
    elif "table" in classes and array.ndim == 1:
        with contextlib.suppress(ValueError):
            found = found._replace(times=Index(np.array(list(names), float), "levels"))
    if "POSIXct" in classes:
        found = found._replace(array=found.array / SECONDS_A_DAY)
    return found._replace(days=_days(x, found.array, classes))


def _days(x: RObject, array: Any, classes: set[str]) -> Any:
    if "difftime" in classes:
        return array * _DAYS_IN[attribute(x, "units")[0]]
    if classes & {"yearmon", "yearqtr"}:
        months = np.nan_to_num(np.round((array - 1970) * 12)).astype(int).astype("M8[M]")
        return np.where(np.isnan(array), np.nan, months.astype("M8[D]").astype(float))
    return array if classes & {"Date", "POSIXct"} else None


def _instants(x: RObject) -> Any:
    """A clock with no zone is read as UTC, as a pandas time with none is."""
    zone: datetime.tzinfo = datetime.UTC
    with contextlib.suppress(LookupError, ValueError, OSError):
        zone = zoneinfo.ZoneInfo(attribute(x, "tzone")[0])
    days = []
    for second, *clock in zip(
        *np.broadcast_arrays(*(p.content for p in x.content[:6])), strict=True
    ):
        if np.isnan([second, *clock]).any():
            days.append(np.nan)
            continue
        minute, hour, day, month, year = map(int, clock)
        moment = datetime.datetime(1900 + year + month // 12, month % 12 + 1, 1, tzinfo=zone)
        moment += datetime.timedelta(day - 1, second, minutes=minute, hours=hour)
        days.append(moment.timestamp() / SECONDS_A_DAY)
    return np.array(days)
