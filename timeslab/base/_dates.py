"""R's dates, held as NumPy's ``datetime64[D]``, and their differences as ``timedelta64[D]``."""

from __future__ import annotations

import datetime
import re
from typing import Any

import numpy as np

from .._core import days
from .._core.calls import checked_allowing_nan, fail, require, warn
from .._plots import time_axis
from . import _values as v
from ._coercion import numbers, one
from ._values import Values

_USUAL_FORMATS = ("%Y-%m-%d", "%Y/%m/%d")
_MONTHS = "january february march april may june july august september october november december"
_WEEKDAYS = "monday tuesday wednesday thursday friday saturday sunday"
# R writes %D with the month first, but reads it with the year first.
_COMPOUND = {"%F": "%Y-%m-%d", "%D": "%y/%m/%d", "%T": "%H:%M:%S", "%R": "%H:%M"}
# The most digits that each field takes, and its greatest value.
_NUMBERS = {
    "Y": (4, 9999), "y": (2, 99), "m": (2, 12), "d": (2, 31), "e": (2, 31), "j": (3, 366),
    "H": (2, 24), "I": (2, 12), "M": (2, 59), "S": (2, 61),
}  # fmt: skip
_STEPS = {"days": (1, 0), "weeks": (7, 0), "months": (0, 1), "quarters": (0, 3), "years": (0, 12)}


@checked_allowing_nan
def as_Date(x: Any, format: str | None = None, *, origin: Any = "1970-01-01") -> Any:
    """Read text as dates, or count days from ``origin``. Text after a date is passed over.

    Text that does not fit the format is missing, with a warning. If none fits, that is an error.

    >>> base.as_Date("3 Feb 2001", "%d %b %Y")
    np.datetime64('2001-02-03')
    """
    if (values := v.flat(x)).dtype.kind == "M":
        found = values.astype("M8[D]")
    elif v.mode(values) == v.TEXT:
        found = _read(values.tolist(), None if format is None else str(one(format)))
    else:
        found = days.dated(numbers(values) + numbers(as_Date(origin)), "M")
    return found[0] if np.ndim(x) == 0 else found


def _read(texts: list[Any], form: str | None) -> Values:
    given = [text for text in texts if isinstance(text, str) and text]
    if form is None:
        fitting = (each for each in _USUAL_FORMATS if not given or _date(given[0], each))
        if (form := next(fitting, None)) is None:
            fail(f"{given[0]!r} is not written as 2001-02-03 or 2001/02/03, so give a format")
        if given and re.match(r"\s*\d\d?\D", given[0]):
            warn(f"as in R, {given[0]!r} is read with its year first; give a format if it is not")
    dates = {text: _date(text, form) for text in set(given)}
    if unfit := [text for text in given if dates[text] is None]:
        why = f"{unfit[0]!r} does not fit the format {form!r}, or is not a whole date"
        require(len(unfit) < len(given), why)
        warn(f"{why}; {len(unfit)} of the {len(texts)} dates are missing, as in R")
    return np.array([dates.get(text) for text in texts], "M8[D]")


def _date(text: str, form: str) -> datetime.date | None:
    if (fields := _fields(text, form)) is None:
        return None
    today = datetime.date.today()  # which supplies what the format lacks, as in R
    year = fields.get("Y", today.year)
    if "y" in fields:
        year = fields["y"] + (2000 if fields["y"] < 69 else 1900)
    day = fields.get("d", fields.get("e", 0 if "m" in fields else today.day))
    try:
        if "j" in fields:
            found = datetime.date(year, 1, 1) + datetime.timedelta(fields["j"] - 1)
            return found if found.year == year else None
        return datetime.date(year, fields.get("m", today.month), day)
    except (ValueError, OverflowError):
        return None


def _fields(text: str, form: str) -> dict[str, int] | None:
    """None if the text does not fit."""
    found, rest = {}, text.lower()
    for piece in re.findall(r"%.|.", re.sub("%[FDTR]", lambda m: _COMPOUND[m[0]], form), re.S):
        code = piece[1:]
        if not (match := re.match(_pattern(piece), rest)):
            return None
        if code in _NUMBERS:
            found[code] = int(match[0])
            if found[code] > _NUMBERS[code][1]:
                return None
        elif code in ("b", "B", "h"):
            found["m"] = [month[:3] for month in _MONTHS.split()].index(match[0][:3]) + 1
        rest = rest[match.end() :]
    return found


def _pattern(piece: str) -> str:
    if (code := piece[1:]) in ("", "%"):
        return r"\s*" if piece.isspace() else re.escape(piece[0].lower())
    if code in _NUMBERS:
        return f" *[0-9]{{1,{_NUMBERS[code][0]}}}"
    require(code in "aAbBhp", f"{piece} is not among the formats that can be read here")
    names = ("am pm" if code == "p" else _WEEKDAYS if code in "aA" else _MONTHS).split()
    return "|".join([*names, *(name[:3] for name in names)])


def written(dates: Values, form: str) -> Values:
    """With English names, as in R's C locale."""
    listed = dates.astype("M8[D]").tolist()
    return np.array([v.NA if day is None else day.strftime(form) for day in listed], object)


def sequence(first: Any, last: Any, by: Any, count: Any) -> Values:
    """R's ``seq`` of dates. A month after January 31 is in March."""
    if [last is None, by is None, count is None].count(True) != 1:
        raise ValueError("seq of dates needs two of to, by and length_out")
    start, size = numbers(first)[0], 0 if count is None else int(np.ceil(one(count)))
    if by is None:
        return days.dated(np.linspace(start, numbers(last)[0], size), "M")
    length, months = _step(one(by))
    if last is not None:
        span = numbers(last)[0] - start
        if not span * (length or months) >= 0:
            raise ValueError(f"by = {one(by)!r} does not lead from {one(first)} to {one(last)}")
        size = int(span / (length or 28 * months)) + 2
    if months:
        month = (day := v.flat(first).astype("M8[D]")[0]).astype("M8[M]")
        found = numbers((month + months * np.arange(size)).astype("M8[D]") + (day - month))
    else:
        found = start + length * np.arange(size)
    if last is not None:
        found = found[(found - start - span) * (length or months) <= 0]
    return days.dated(found, "M")


def _step(by: Any) -> tuple[float, int]:
    """In days and in months, one of which is 0."""
    if not isinstance(by, str):
        step = float(numbers(by)[0]), 0
    else:
        count, _, unit = by.rpartition(" ")
        units = [each for each in _STEPS if unit and each.startswith(unit)]
        if len(units) != 1 or not re.fullmatch(r"([-+]?\d+)?", count):
            raise ValueError(f"by must be days, or such as 'week' or '3 months', got {by!r}")
        length, months = _STEPS[units[0]]
        step = int(count or 1) * length, int(count or 1) * months
    if not any(step):
        raise ValueError("by cannot be 0")
    return step


def dates_as_days(on: bool = True) -> None:
    """From now on, let a date and its count of days from 1970 stand for each other in plots.

    So they do in R. Otherwise a number on an axis of dates is a year, and a line that was fitted
    to the dates would miss them.

    >>> base.dates_as_days()
    >>> _ = g.plot(base.as_Date((0, 100)), [1, 2], xaxs="i")
    >>> g.par("usr")[:2]
    (0.0, 100.0)
    >>> base.dates_as_days(False)
    """
    time_axis.counts_days = bool(on)
