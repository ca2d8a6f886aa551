"""Text, with numbers written as R writes them."""

from __future__ import annotations

import itertools
import re
from typing import Any

import numpy as np

from .._core import days
from .._core.r_numbers import written
from . import _dates, printing
from . import _values as v
from ._coercion import as_vector, one
from ._plain import NUMBERS

_SPECIFICATION = re.compile(r"%([-+ 0#]*\d*(?:\.\d*)?)([difeEgGs%])|%")


def cat(*parts: Any, sep: str = " ", fill: bool = False) -> None:
    """Print values one after another, numbers to 7 digits, with no new line unless ``fill``.

    >>> base.cat("third:", 1 / 3, True)
    third: 0.3333333 TRUE
    """
    if type(sep) is str and all(type(x) is str or type(x) in NUMBERS for x in parts):
        print(sep.join([v.text_of(x, 7) for x in parts]), end="\n" if fill or "\n" in sep else "")
        return
    if any(hasattr(x, "codes") for x in parts):
        parts = tuple(x.codes + 1 if hasattr(x, "codes") else x for x in parts)
    pieces = (each for x in parts for each in (v.items(x) if v.is_list(x) else [x]))
    words = [v.text_of(value, 7) for piece in pieces for value in as_vector(v.flat(piece)).tolist()]
    print(str(one(sep)).join(words), end="\n" if fill or "\n" in sep else "")


def show(x: Any, digits: int | None = None, quote: bool = True) -> Any:
    """Print a value in R's layout unless it is None, and give it back, as R's ``print`` does.

    >>> base.show(None)
    """
    if x is not None:
        printing.print(x, digits=digits, quote=quote)
    return x


def paste(*parts: Any, sep: str = " ", collapse: str | None = None) -> Any:
    """Join values as text, recycling them. One result is a str, and several an array.

    >>> base.paste("n =", 1e5)
    'n = 1e+05'
    """
    columns = [[v.text_of(value, 15) for value in v.flat(x).tolist()] for x in parts]
    rows = [str(one(sep)).join(row) for row in _recycled([each or [""] for each in columns])] * any(
        columns
    )
    return _texts(rows) if collapse is None else str(one(collapse)).join(rows)


def paste0(*parts: Any, collapse: str | None = None) -> Any:
    """Call `paste` with nothing between the values.

    >>> base.paste0("x", (1, 2), collapse="+")
    'x1+x2'
    """
    return paste(*parts, sep="", collapse=collapse)


def sprintf(fmt: Any, *values: Any) -> Any:
    """Fill in C's formats d, i, f, e, g and s, recycling the values.

    >>> base.sprintf("%5.1f%% of %d", 12.345, 3.0)
    ' 12.3% of 3'
    """
    given = (days.counted(x) if days.kind_of(x) == "m" else x for x in (fmt, *values))
    rows = _recycled([v.flat(x).tolist() for x in given])
    return _texts([_filled(form, iter(rest)) for form, *rest in rows])


def format_(
    x: Any,
    digits: Any = 7,
    nsmall: int = 0,
    *,
    trim: bool = False,
    width: int = 0,
    scientific: bool | None = None,
    big_mark: str = "",
    format: str = "%Y-%m-%d",
) -> Any:
    """Write values to one width, numbers with the decimals that give each its ``digits``.

    Dates are written by ``format``, which may come second. A frame is written column by column.

    >>> base.format_((1, 10.5), nsmall=2).tolist()
    [' 1.00', '10.50']
    """
    if v.is_frame(x):
        rest: Any = {"trim": trim, "width": width, "scientific": scientific, "big_mark": big_mark}
        columns = [format_(each, digits, nsmall, format=format, **rest) for each in v.items(x)]
        return v.like(x, np.column_stack(columns))
    values = v.flat(x)
    if values.dtype.kind == "m":
        return paste(format_(days.counted(x), digits, nsmall), "days")
    if values.dtype.kind == "M":
        texts = _dates.written(values, digits if isinstance(digits, str) else format).tolist()
    elif values.dtype.kind == "c" or v.is_list(x):
        raise TypeError("format_ is for real numbers, dates, truth values and text")
    else:
        if v.mode(values) == v.NUMBER:
            texts = _numerals(values, int(one(digits)), int(one(nsmall)), scientific)
            texts = [_marked(text, big_mark) for text in texts]
        else:
            texts = [v.text_of(value, 7) for value in values.tolist()]
        is_text = v.mode(values) == v.TEXT
        least = max([int(one(width)), *map(len, () if trim and not is_text else texts)])
        texts = [text.ljust(least) if is_text else text.rjust(least) for text in texts]
    return v.untimed_like(x, np.array(texts, object))


def _numerals(values: v.Values, digits: int, least: int, scientific: bool | None) -> list[str]:
    if values.dtype.kind == "i":
        return written(values.tolist(), digits, 99)
    texts = written(values.tolist(), digits, {None: 0, False: 100, True: -100}[scientific])
    if not least or any("e" in text for text in texts):
        return texts
    decimals = max(least, *(len(text.partition(".")[2]) for text in texts))
    pairs = zip(values.tolist(), texts, strict=True)
    return [f"{n:.{decimals}f}" if np.isfinite(n) else text for n, text in pairs]


def _marked(text: str, mark: str) -> str:
    """1234567.1234 as 1,234,567.1234."""
    whole, point, rest = text.partition(".")
    return re.sub(r"(?<=\d)(?=(\d{3})+$)", lambda _: mark, whole) + point + rest


def _filled(form: str, values: Any) -> str:
    def piece(match: re.Match[str]) -> str:
        flags, kind = match.groups()
        if kind == "%":
            return "%"
        if kind is None or (value := next(values, None)) is None:
            raise ValueError(f"sprintf: {form!r} has an unknown format, or too few values")
        if kind == "s":
            return str(f"%{flags}s" % v.text_of(value, 15))
        if isinstance(value, str) or (kind in "di" and np.isfinite(value) and value % 1):
            raise TypeError(f"sprintf: %{kind} cannot take {value!r}")
        if not np.isfinite(value):
            return str(
                f"%{re.sub(r'^([-]?)[+ 0#]*|[.].*', lambda m: m[1] or '', flags)}s"
                % v.text_of(value, 15)
            )
        return str(f"%{flags}{kind}" % value)

    return _SPECIFICATION.sub(piece, form)


def _recycled(columns: list[list[Any]]) -> list[tuple[Any, ...]]:
    count = max(map(len, columns), default=0)
    return list(itertools.islice(zip(*map(itertools.cycle, columns), strict=False), count))


def _texts(rows: list[str]) -> Any:
    return rows[0] if len(rows) == 1 else np.array(rows, object)
