"""Reading tables and numbers from text files."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from typing import Any

import numpy as np

from .._core.calls import warn
from . import _values as v
from ._columns import Converter
from ._dates import as_Date
from ._fields import File, Sheet, contents
from ._names import make_names

_HEAD = 5  # R counts the columns in so many lines
_DECLARED = ("numeric", "integer", "logical")
_CLASSES = (*_DECLARED, "character", "factor", "Date", "NULL")


def read_table(
    file: File = "",
    header: bool | None = None,
    sep: str = "",
    skip: int = 0,
    *,
    quote: str | None = "\"'",
    dec: str = ".",
    row_names: Any = ...,
    col_names: Any = None,
    as_is: Any = None,
    na_strings: Any = "NA",
    colClasses: Any = None,
    nrows: int = -1,
    check_names: bool = True,
    fill: bool | None = None,
    strip_white: bool = False,
    blank_lines_skip: bool = True,
    comment_char: str = "#",
    stringsAsFactors: bool = False,
    fileEncoding: str = "",
    encoding: str = "unknown",
    text: Any = None,
) -> Any:
    """Read a DataFrame, whose columns are split by white space or by ``sep``.

    The options are R's. If the first line is one field short, it is a header, and the first
    column names the rows; ``row_names=None`` numbers them instead. A file that is not UTF-8 is
    read in the likeliest encoding, with a warning, unless ``fileEncoding`` names one.

    >>> base.read_table(text=["year rain", "1990 3,5", "1991 -"], header=True, dec=",",
    ...                 na_strings="-")
       year  rain
    0  1990   3.5
    1  1991   NaN
    """
    import pandas as pd

    source = contents(file, text, fileEncoding, encoding)
    sheet = Sheet(*source, skip, sep, quote or "", comment_char)
    nrows = int(nrows) if nrows < len(sheet.lines) else -1
    filled = (k for k, line in enumerate(sheet.lines) if line or not blank_lines_skip)
    head = list(itertools.islice(filled, min(nrows + bool(header), _HEAD) if nrows > 0 else _HEAD))
    names, start, has_labels = _heading(sheet, head, header, col_names, blank_lines_skip)
    names = ["row.names"] * has_labels + (make_names(names) if check_names else names)
    fill = not blank_lines_skip if fill is None else fill
    classes = _classes(sheet.name, colClasses, names)
    if has_labels and classes[0] in (None, "factor"):
        classes[0] = "character"
    strip = strip_white or classes[0] in _DECLARED
    cells, lines = _rows(sheet, start, len(names), nrows, fill, blank_lines_skip, strip)

    as_is = _chosen(sheet.name, not stringsAsFactors if as_is is None else as_is, names)
    convert, columns = Converter(sheet, dec, na_strings, strip_white), []
    for j, (name, kind) in enumerate(zip(names, classes, strict=True)):
        if kind != "NULL":
            columns.append((name, _column(convert, cells[j :: len(names)], lines, kind, as_is[j])))
    if row_names is ...:
        row_names = 1 if has_labels else None
    index = pd.RangeIndex(len(lines))
    labels = None if row_names is None else _labels(sheet, row_names, columns, lines)
    table = pd.DataFrame(
        dict(enumerate(x for _, x in columns)), index if labels is None else labels
    )
    table.columns = pd.Index([name for name, _ in columns])
    return table


def read_csv(
    file: File = "", header: bool = True, sep: str = ",", skip: int = 0, **options: Any
) -> Any:
    """Call `read_table` for a file with commas and a header. Short lines are filled out."""
    usual: dict[str, Any] = {"quote": '"', "fill": True, "comment_char": ""}
    return read_table(file, header, sep, skip, **usual | options)


def read_csv2(file: File = "", header: bool = True, sep: str = ";", **options: Any) -> Any:
    """Call `read_csv` for a file with semicolons and decimal commas."""
    return read_csv(file, header, sep, **{"dec": ",", **options})


def read_delim(file: File = "", header: bool = True, sep: str = "\t", **options: Any) -> Any:
    """Call `read_csv` for a file with tabs."""
    return read_csv(file, header, sep, **options)


def read_delim2(file: File = "", header: bool = True, sep: str = "\t", **options: Any) -> Any:
    """Call `read_csv` for a file with tabs and decimal commas."""
    return read_csv2(file, header, sep, **options)


def _heading(
    sheet: Sheet, head: list[int], header: bool | None, given: Any, skips_blanks: bool
) -> tuple[list[str], int, bool]:
    """The columns' names, the line where the data begin, and whether the rows have names."""
    if not head and given is not None:
        return _texts(given), len(sheet.lines), False
    if not any(sheet.lines[k] for k in head):
        raise ValueError(f"{sheet.name} has no lines to read")
    first = list(sheet.unmasked(sheet.fields(head[0]), strip=True))
    if first in ([], [""]):
        first = [] if skips_blanks else [""]
    names = first if given is None else _texts(given)
    counts = {k: len(sheet.fields(k)) for k in head[1:]}
    width = max([len(names), *counts.values()])
    has_labels = width == len(names) + 1 and (header is None or bool(header))
    if not (header or has_labels) and given is None:
        names = [f"V{j + 1}" for j in range(width)]
    if not width:
        raise sheet.error(head[0], "the file begins with empty lines")
    if width > len(names) + has_labels:
        why = f"it has {width} fields, but there are names for {len(names)}; check sep and skip"
        raise sheet.error(max(counts, key=counts.__getitem__), why)
    return names, head[0] + bool(header or has_labels), has_labels


def _rows(
    sheet: Sheet, start: int, width: int, most: int, fill: bool, skips_blanks: bool, strip: bool
) -> tuple[list[str], list[int]]:
    """The fields, `width` to a row and end to end, and the line that each row is from."""
    cells, lines, overlong = list[str](), list[int](), []
    for k in range(start, len(sheet.lines)):
        if 0 < most <= len(lines):
            break
        fields = sheet.fields(k) or [""]
        if len(fields) == width > 1:
            cells += fields
            lines.append(k)
            continue
        if (len(fields) - 1) % width == 0 and sheet.is_blank(k, fields[-1], skips_blanks, strip):
            fields.pop()
        if len(fields) > width:
            overlong.append(k)
        if len(fields) % width and not fill:
            why = f"it has {len(fields)} fields, and not {width}"
            if not sheet.is_unfinished(k) or k < start + _HEAD - 1:
                raise sheet.error(k, f"{why}; check sep, or give fill=True")
            warn(f"{sheet.place(k)}: {why}", name="read")  # R fills out an unfinished last line
        fields += [""] * (-len(fields) % width)
        cells += fields
        lines += [k] * (len(fields) // width)
    if overlong:
        why = f"it has more than {width} fields, and the rest begin a new row, as in R"
        warn(f"{sheet.place(overlong[0])}: {why}", name="read")
    return cells, lines


def _texts(x: Any) -> list[Any]:
    return list(v.as_mode(v.flat(x), v.TEXT))


def _classes(file: str, given: Any, names: list[str]) -> list[str | None]:
    """`colClasses` for each column: by name, or recycled."""
    kinds = [each if isinstance(each, str) else None for each in _texts(given)] or [None]
    kinds = ["numeric" if each in ("double", "real") else each for each in kinds]
    if odd := [each for each in kinds if each and each not in _CLASSES]:
        raise ValueError(f"{file}: colClasses can be {', '.join(_CLASSES)} or NA, got {odd[0]}")
    if keys := v.labels(given)[0]:
        return list(map(dict(zip(keys, kinds, strict=True)).get, names))
    if len(kinds) > len(names):
        raise ValueError(f"{file} has {len(names)} columns, but colClasses has {len(kinds)}")
    return [kinds[j % len(kinds)] for j in range(len(names))]


def _chosen(file: str, given: Any, names: list[str]) -> list[bool]:
    """`as_is` for each column: from truth values, positions or names."""
    values = v.flat(given)
    if v.mode(values) == v.LOGICAL:
        return list(np.resize(values, len(names)))
    keys = names if v.mode(values) == v.TEXT else range(1, len(names) + 1)
    if odd := [each for each in values if each not in keys]:
        raise ValueError(f"{file} has no column {odd[0]}, which as_is names")
    return [key in values for key in keys]


def _column(
    convert: Converter, fields: list[str], lines: list[int], kind: str | None, as_is: bool
) -> Any:
    if kind and kind in _DECLARED:
        return convert.declared(fields, lines, kind)
    if kind == "Date":
        return as_Date(convert.text(fields))
    values = convert.text(fields) if kind else convert.guessed(fields, lines)
    if kind == "factor" or not (kind or as_is or v.mode(values) != v.TEXT):
        from ..stats import factor

        return factor(values)
    return values


def _labels(
    sheet: Sheet, given: Any, columns: list[tuple[str, Any]], lines: Sequence[int]
) -> list[str]:
    """The rows' names. If they are one of the `columns`, it is taken out."""
    values = v.flat(given)
    if len(values) == 1:
        keys = [name for name, _ in columns], list(range(1, len(columns) + 1))
        choices: list[Any] = keys[v.mode(values) != v.TEXT]
        if choices.count(values[0]) != 1:
            raise ValueError(f"{sheet.name} has no one column {values[0]} to name the rows")
        values = columns.pop(choices.index(values[0]))[1]
    if len(labels := _texts(values)) != len(lines):
        raise ValueError(f"{sheet.name} has {len(lines)} rows, but row_names has {len(labels)}")
    seen = set()
    for k, label in zip(lines, labels, strict=True):
        if label != label or label in seen:
            why = "is missing" if label != label else f"{label!r} is used twice"
            raise sheet.error(k, f"the row's name {why}; row_names=None numbers the rows")
        seen.add(label)
    return labels


def scan(
    file: File = "",
    sep: str = "",
    skip: int = 0,
    *,
    what: Any = 0.0,
    nmax: int = -1,
    n: int = -1,
    quote: str | None = "\"'",
    dec: str = ".",
    nlines: int = 0,
    na_strings: Any = "NA",
    strip_white: bool = False,
    blank_lines_skip: bool = True,
    comment_char: str = "",
    fileEncoding: str = "",
    encoding: str = "unknown",
    text: Any = None,
) -> Any:
    """Read a file's numbers, line by line, into a vector.

    The options are R's. ``what=""`` reads text, and a list or dict of such examples reads
    records, and gives a vector for each field.

    >>> base.scan(text="1 2 NA 4", n=3)
    array([ 1.,  2., nan])
    """
    if n > 0 and nmax > 0:
        raise ValueError(f"scan of {file or 'text'} takes n or nmax, but not both")
    is_record = v.is_list(what)
    modes = [v.mode(v.flat(each)) for each in (v.items(what) if is_record else [what])]
    quote = quote if quote and v.TEXT in modes else ""
    sheet = Sheet(*contents(file, text, fileEncoding, encoding), skip, sep, quote, comment_char)
    width, fields, lines = len(modes), list[str](), list[int]()
    most = int(nmax) * width if nmax > 0 else int(n) if n > 0 else None
    strip = strip_white or modes[0] != v.TEXT
    for k in range(len(sheet.lines))[: int(nlines) if nlines > 0 else None]:
        if most and len(fields) >= most:
            break
        row = sheet.fields(k) or [""]
        may_be_blank = (len(fields) + len(row) - 1) % width == 0 if is_record else len(row) == 1
        if may_be_blank and sheet.is_blank(k, row[-1], blank_lines_skip, strip):
            row.pop()
        fields += row
        lines += [k] * len(row)
    if is_record and most and len(fields) > most:
        raise sheet.error(lines[most], "n or nmax ends the records in the middle of this line")
    fields = fields[:most]
    convert, parts = Converter(sheet, dec, na_strings, strip_white), []
    for j, mode in enumerate(modes):
        if mode == v.TEXT:
            parts.append(convert.text(fields[j::width]))
        else:
            kind = "numeric" if mode == v.NUMBER else "logical"
            parts.append(convert.declared(fields[j::width], lines[j::width], kind))
    if cut := len(fields) % width:
        warn(f"{sheet.name}: the last record has {cut} of its {width} fields", name="scan")
        parts[cut:] = [v.joined([part, v.bare(v.NA)]) for part in parts[cut:]]
    return v.listed(parts, v.labels(what)[0]) if is_record else parts[0]
