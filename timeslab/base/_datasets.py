"""One of R's datasets as a text file, which translate saves beside a port.

After a title, a second comment says what the rows make up. The cells are JSON's, so every number
and word comes back exactly.
"""

from __future__ import annotations

import json
import os
import sys
from pathlib import Path
from typing import Any

import numpy as np

from .._core import decoding, series
from . import _values as v
from ._fields import File

_TYPES: dict[str, Any] = {
    "number": float,
    "integer": int,
    "logical": bool,
    "text": object,
    "date": "M8[D]",
}


def read_data(file: File) -> Any:
    """Read a dataset that ``timeslab translate`` saved: a series, vector, matrix or data frame.

    The file is looked for beside the script that asks for it, and then in the working folder.
    """
    script = Path(sys._getframe(1).f_globals.get("__file__") or "script")
    path = beside if (beside := script.parent / file).exists() else Path(file)
    if not path.exists():
        why = "keep it beside the port, or translate the script again"
        raise FileNotFoundError(f"{os.fspath(file)} is missing; {why}")
    try:
        return from_text(decoding.text_of(path))
    except (ValueError, LookupError, TypeError, ArithmeticError, decoding.Unreadable):
        raise ValueError(f"{path} is damaged, or is not a dataset that translate saved") from None


def to_text(x: Any, title: str) -> str:
    if v.is_frame(x):
        kind, columns = "frame", v.items(x)
    elif v.is_factor(x):
        kind, columns = "vector", [x]
    else:
        array = v.bare(x)
        kind, columns = (
            "matrix" if array.ndim == 2 else "vector",
            [*array.reshape(len(array), -1).T],
        )
    rows, names = [*v.labels(x), None][:2]
    about = {"kind": kind, "rows": len(columns[0]), "columns": [_type(each) for each in columns]}
    cells = list(map(_cells, columns))
    heading = list(names or [""] * len(cells))
    if series.is_timed(x):
        about |= x.tsp._asdict()
        cells, heading = [series.times(x).round(6).tolist(), *cells], ["time", *heading]
    elif rows:
        cells, heading = [rows, *cells], ["name", *heading]
    elif kind == "frame" and (x.index != np.arange(len(x))).any():
        cells, heading = [(x.index + 1).tolist(), *cells], ["row", *heading]
    if kind == "frame" and "times" in x.attrs:
        about["times"] = x.attrs["times"]
    lines = [_json(row)[1:-1] for row in (heading, *zip(*cells, strict=True))]
    return "\n".join([f"# {title}", f"# {_json(about)}", *lines, ""])


def from_text(text: str) -> Any:
    _, second, *lines = text.rstrip("\n").split("\n")
    about = json.loads(second.removeprefix("#"))
    heading, *rows = (json.loads(f"[{line}]") for line in lines)
    if len(rows) != about["rows"]:
        raise ValueError(len(rows))
    cells, count = list(zip(*rows, strict=True)), len(about["columns"])
    columns = [_column(*each) for each in zip(cells[-count:], about["columns"], strict=True)]
    names = heading[-count:] if any(heading[-count:]) else None
    labels = list(cells[0]) if len(cells) > count else None
    if about["kind"] == "frame":
        import pandas as pd

        index = pd.Index(labels, dtype=object) if labels else None
        index = pd.Index(labels) - 1 if labels and heading[0] == "row" else index
        frame = pd.DataFrame(dict(zip(heading[-count:], columns, strict=True)), index)
        for name, times in about.get("times", {}).items():
            frame.attrs.setdefault("times", {})[name] = tuple(times)
        return frame
    values = np.column_stack(columns) if about["kind"] == "matrix" else columns[0]
    if "start" in about:
        start, end = about["start"], about.get("end")
        return series.timed(values, start, about["frequency"], names or (), end=end)
    return v.labelled(values, [labels, names][: values.ndim])


def _json(x: Any) -> str:
    return json.dumps(x, ensure_ascii=False)


def _cells(column: Any) -> list[Any]:
    values = v.bare(column)
    if values.dtype.kind == "M":
        values = values.astype("M8[D]").astype(str)
    return list(values.tolist())


def _type(column: Any) -> str | list[str]:
    """A factor's is its levels."""
    if hasattr(column, "categories"):
        return list(column.categories)
    special = {"i": "integer", "M": "date"}.get(column.dtype.kind)
    return special or ("logical", "number", "text")[v.mode(column)]


def _column(cells: tuple[Any, ...], kind: str | list[str]) -> Any:
    if isinstance(kind, list):
        import pandas as pd

        codes = [kind.index(each) if each == each else -1 for each in cells]
        return pd.Categorical.from_codes(codes, pd.Index(kind))
    if kind == "logical":
        numbers = np.array(cells, float)
        return v.truths(numbers == 1, np.isnan(numbers))
    return np.array(cells, _TYPES[kind])
