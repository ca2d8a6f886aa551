"""Writing tables, and sending what is printed to a file."""

from __future__ import annotations

import io
import os
import sys
from pathlib import Path
from typing import Any, TextIO

import numpy as np

from .._core import series
from . import _values as v
from ._binding import as_data_frame, data_frame
from ._fields import File, require_own

_QUOTE_WITHIN = {"escape": '\\"', "double": '""'}


def write_table(
    x: Any,
    file: File = "",
    *,
    append: bool = False,
    quote: Any = True,
    sep: str = " ",
    eol: str = "\n",
    na: str = "NA",
    dec: str = ".",
    row_names: Any = True,
    col_names: Any = True,
    qmethod: str = "escape",
    fileEncoding: str = "",
) -> None:
    """Write a frame, matrix or vector as R does, with numbers to 15 digits. No file means print.

    The options are R's. ``col_names=base.NA`` puts an empty heading over the rows' names.

    >>> base.write_table(base.data_frame(x=(0.5, 1e5), s="a"))
    "x" "s"
    "1" 0.5 "a"
    "2" 1e+05 "a"
    """
    if qmethod not in _QUOTE_WITHIN:
        raise ValueError(f'write_table: qmethod must be "escape" or "double", got {qmethod!r}')
    if len(dec) != 1:
        raise ValueError(f"write_table: dec must be one character, got {dec!r}")
    frame, chosen = data_frame(x) if v.is_list(x) else as_data_frame(x), v.flat(quote)
    is_matrix = getattr(x, "ndim", 1) == 2 and not v.is_frame(x)
    is_flag = v.mode(chosen) == v.LOGICAL
    quotes_labels = bool(chosen.all()) if is_flag else chosen.size > 0

    def quoted(text: str, is_wanted: bool = quotes_labels) -> str:
        return '"' + text.replace('"', _QUOTE_WITHIN[qmethod]) + '"' if is_wanted else text

    def cells(position: int, column: Any) -> list[str]:
        values = v.bare(column)
        is_text = v.mode(values) == v.TEXT
        # R makes text of dates and of a frame's series, after choosing what to quote.
        is_made_text = values.dtype.kind == "M" or (series.is_timed(column) and not is_matrix)
        is_quoted = is_text and quotes_labels if is_flag else position in chosen
        is_quoted &= is_text or is_made_text
        texts = v.as_mode(values, v.TEXT).tolist()
        point = "." if is_text or is_made_text else dec
        return [na if t != t else quoted(t.replace(".", point), is_quoted) for t in texts]

    table = [cells(j, column) for j, column in enumerate(v.items(frame), 1)]
    own_rows = v.labels(x if is_matrix else frame)[0] or [str(k + 1) for k in frame.index]
    rows = _names("row_names", row_names, own_rows)
    has_corner = np.ndim(col_names) == 0 and col_names != col_names
    if has_corner and rows is None:
        raise ValueError("write_table: col_names=NA needs the rows to have names")
    heading = _names("col_names", has_corner or col_names, list(map(str, frame.columns)))
    if rows is not None:
        table.insert(0, list(map(quoted, rows)))
    lines = [] if heading is None else [map(quoted, [""] * has_corner + heading)]
    text = "".join(sep.join(line) + eol for line in (*lines, *zip(*table, strict=True)))
    if os.fspath(file):
        text.encode(fileEncoding or "utf-8")  # any error comes before the old file is lost
        with _opened(file, append, fileEncoding) as opened:
            opened.write(text)
    else:
        print(text, end="")


def write_csv(x: Any, file: File = "", *, row_names: Any = True, **options: Any) -> None:
    """Call `write_table` for a file with commas, and a heading over every column.

    >>> base.write_csv((1.5, 2), row_names=False)
    "x"
    1.5
    2
    """
    _write_separated(x, file, row_names, sep=",", dec=".", **options)


def write_csv2(x: Any, file: File = "", *, row_names: Any = True, **options: Any) -> None:
    """Call `write_table` for a file with semicolons and decimal commas."""
    _write_separated(x, file, row_names, sep=";", dec=",", **options)


def _write_separated(x: Any, file: File, row_names: Any, **options: Any) -> None:
    col_names = True if _flag(row_names) is False else v.NA
    write_table(x, file, row_names=row_names, col_names=col_names, qmethod="double", **options)


def _flag(given: Any) -> bool | None:
    values = v.flat(given)
    return bool(values[0]) if values.size == 1 and v.mode(values) == v.LOGICAL else None


def _names(argument: str, given: Any, own: list[str]) -> list[str] | None:
    if (flag := _flag(given)) is not None:
        return own if flag else None
    if len(names := v.flat(given)) != len(own):
        raise ValueError(f"write_table: {argument} has {len(names)} names, and not {len(own)}")
    return [v.text_of(name, 15) for name in names.tolist()]


def _opened(file: File, append: bool, encoding: str = "") -> TextIO:
    require_own(path := Path(file).expanduser())
    return path.open("a" if append else "w", encoding=encoding or "utf-8")


class Diversion(io.TextIOBase):
    """The standard output during a `sink`. `under` is what it was before."""

    def __init__(self, file: File, append: bool, split: bool) -> None:
        self.file, self.under, self._split = _opened(file, append), sys.stdout, split
        self.path = Path(file).expanduser().resolve()

    def write(self, text: str) -> int:
        self.file.write(text)
        self.file.flush()  # a script may never end its sink
        return self.under.write(text) if self._split else len(text)


def sink(file: File | None = None, append: bool = False, *, split: bool = False) -> None:
    """Print to a file, and with ``split`` to the screen too, until ``sink()``."""
    if file is not None:
        sys.stdout = Diversion(file, append, split)
    elif isinstance(diversion := sys.stdout, Diversion):
        sys.stdout = diversion.under
        diversion.file.close()
