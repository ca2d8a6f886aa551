"""Reading tables and numbers from text files."""

from __future__ import annotations

import csv
import re
import sys
from pathlib import Path, PureWindowsPath
from typing import Any

import numpy as np

from .._core.calls import warn
from .._core.decoding import text_of
from . import _values as v
from ._binding import valid_names
from ._coercion import read_number
from ._values import Values

_WORD = re.compile(r"""#.*|"([^"]*)"|'([^']*)'|([^\s#]+)""")
_INTEGER = re.compile(r"\s*[-+]?[0-9]+\s*")
_TRUTHS = {"T": True, "TRUE": True, "true": True, "F": False, "FALSE": False, "false": False}


def read_table(file: str, header: bool | None = None, sep: str = "", skip: int = 0) -> Any:
    """Read a DataFrame, whose columns are split by white space or by ``sep``.

    If the first line is one field short, it is a header, and the first column names the rows.
    """
    import pandas as pd

    rows = _rows(file, sep, skip)
    width = max(map(len, rows[:5]), default=0)
    has_names = header is not False and bool(rows) and len(rows[0]) == width - 1
    names = valid_names(rows.pop(0)) if header or has_names else [f"V{j + 1}" for j in range(width)]
    if sep == ",":  # as read.csv does
        rows = [row + [""] * (width - len(row)) for row in rows]
    if odd := [row for row in rows if len(row) != width]:
        raise ValueError(f"{file}: a line has {len(odd[0])} fields, and not {width}")
    columns = [[row[j] for row in rows] for j in range(width)]
    index = columns.pop(0) if has_names else None
    return pd.DataFrame(dict(zip(names, map(_typed, columns), strict=True)), index)


def read_csv(file: str, header: bool = True, sep: str = ",", skip: int = 0) -> Any:
    """Call `read_table` for a file with commas and a header."""
    return read_table(file, header, sep, skip)


def scan(file: str, sep: str = "", skip: int = 0) -> Values:
    """Read all of a file's numbers, line by line, into a vector."""
    values = _typed([word for row in _rows(file, sep, skip) for word in row])
    if v.mode(values) == v.TEXT:
        raise ValueError(f"{file} holds text that is not a number")
    return values.astype(float)


def _rows(file: str, sep: str, skip: int) -> list[list[str]]:
    if "://" in file:
        raise ValueError(f"{file} is on the web; save it beside the script, and give its name")
    lines = [line for line in text_of(_located(file)).split("\n")[int(skip) :] if line.strip()]
    if sep:
        return list(csv.reader(lines, delimiter=sep))
    rows = ([m[m.lastindex] for m in _WORD.finditer(line) if m.lastindex] for line in lines)
    return [row for row in rows if row]


def _located(file: str) -> Path:
    """A path may be from another machine, with the file now beside the script."""
    path, name = Path(file).expanduser(), PureWindowsPath(file).name
    script = Path(getattr(sys.modules["__main__"], "__file__", None) or "script")
    twins = (each for each in (script.parent / name, Path(name)) if each.is_file())
    if path.exists() or not name or (twin := next(twins, None)) is None:
        return path
    warn(f"{file} is missing, so {twin} was read", name="read")
    return twin


def _typed(words: list[str]) -> Values:
    gaps = np.array([word.strip() in ("", "NA") for word in words], bool)
    known = [word.strip() for word, is_gap in zip(words, gaps, strict=True) if not is_gap]
    if all(word in _TRUTHS for word in known):
        return v.truths(np.array([_TRUTHS.get(word.strip(), False) for word in words], bool), gaps)
    values = np.array([read_number(word) for word in words], float)
    if all(word == "NaN" or not np.isnan(read_number(word)) for word in known):
        is_whole = all(map(_INTEGER.fullmatch, words)) and np.abs(values).max() < 2**31
        return values.astype(int) if is_whole else values
    return np.array([np.nan if word == "NA" else word for word in words], object)
