"""R's ``str``."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np

from .._core import days, r_layout, series
from .._core.r_numbers import written
from .._core.results import Result
from . import _results
from . import _values as v

Integer: TypeAlias = bool | Mapping[str, Any] | None

_DIGITS = 3
# How many values R shows.
_OF_ROUND_NUMBERS, _OF_OTHER_NUMBERS, _OF_TRUTHS, _OF_TEXTS, _OF_COMPLEX = 10, 5, 6, 4, 3
_OF_DATES_IN_A_LIST = 2
_ROOM_FOR_LEVELS = 13  # characters
# Results whose every field we hold as R does.
LISTED_IN_FULL = ("Decomposition", "Histogram")


def str_(x: Any, *, integer: Integer = None) -> None:
    """Print the kind, size and first values of x, and of each of its parts, as R's ``str`` does.

    ``integer`` says whether R holds whole numbers as integers; a dict says so of a list's items.
    By default they are, if they are ints, or have times or NA, which ints cannot.

    >>> base.str_({"a": (1.5, 2), "b": "x"})
    List of 2
     $ a: num [1:2] 1.5 2
     $ b: chr "x"
    """
    print("\n".join(_lines(x, integer, " ", is_top=True)))


def _lines(
    x: Any, integer: Integer, indent: str, is_top: bool = False, is_column: bool = False
) -> Iterator[str]:
    """The first goes on from its item's name. The others start with `indent`."""
    if callable(x) or (isinstance(x, Result) and type(x).__name__ not in LISTED_IN_FULL):
        raise TypeError(f"str: R's {type(x).__name__} has parts that ours lacks; ask for a field")
    if x is None:
        yield " NULL"
    elif v.is_list(x) or v.is_frame(x):
        yield from _of_a_list(x, integer, indent)
    elif hasattr(x, "codes"):
        yield _of_a_factor(x)
    else:
        yield _of_an_array(x, integer, is_top, is_column)
        if any(names := v.labels(x)):
            name, value = ("names", names[0]) if len(names) == 1 else ("dimnames", names)
            yield from _attribute(name, _as_vectors(value), indent)


def _as_vectors(names: Any) -> Any:
    if names and isinstance(names[0], str):
        return np.array(names, object)
    return names and list(map(_as_vectors, names))


def _attribute(name: str, value: Any, indent: str) -> Iterator[str]:
    first, *rest = _lines(value, None, f"{indent} ..")
    yield from (f'{indent}- attr(*, "{name}")={first}', *rest)


def _of_a_list(x: Any, integer: Integer, indent: str) -> Iterator[str]:
    parts, is_frame = v.items(x), v.is_frame(x)
    if is_frame:
        noun = "variable" + "s" * (len(parts) != 1) + ":" * bool(parts)
        yield f"'data.frame':\t{len(x)} obs. of  {len(parts)} {noun}"
    else:
        yield f"List of {len(parts)}" if parts else " list()"
    names = v.labels(x)[-1] or [""] * len(parts)
    for name, part in zip(names, parts, strict=True):
        own = integer.get(name) if isinstance(integer, Mapping) else integer
        first, *rest = _lines(part, own, f"{indent} ..", is_column=is_frame)
        yield from (f"{indent}$ {name:{max(map(len, names)) or ''}}:{first}", *rest)
    if isinstance(x, Result):
        yield from _attribute("class", _results.class_of(x), indent)


def _of_a_factor(x: Any) -> str:
    levels = [f'"{v.text_of(level, 15)}"' for level in x.categories]
    ends = np.cumsum([len(level) + 1 for level in levels])
    count = len(levels) if len(levels) < 2 else int((ends <= _ROOM_FOR_LEVELS).sum()) + 1
    listed = ",".join(levels[:count] + [".."] * (count < len(levels)))
    codes = ["NA" if code < 0 else str(code + 1) for code in x.codes[:_OF_ROUND_NUMBERS]]
    noun = "level" if len(levels) == 1 else "levels"
    return f" Factor w/ {len(levels)} {noun} {listed}".rstrip() + f": {_first(codes, len(x))}"


def _of_an_array(x: Any, integer: Integer, is_top: bool, is_column: bool) -> str:
    array = v.bare(x)
    kind, texts = _first_values(v.flat(array), _is_integer(x, integer))
    extents = "[" + ", ".join(f"1:{n}" if n else "0 " for n in array.shape) + "]"
    if kind == "Date":
        shown = _first(texts if is_top else texts[:_OF_DATES_IN_A_LIST], array.size)
        return f" Date{extents * (not is_column)}, format: {shown}"
    if array.shape == (0,):
        return f" {kind}{' ' if is_column else '(0)'} "
    size = "" if array.shape == (1,) else " " if is_column else f" {extents}"
    if series.is_timed(x):
        start, end = (written([time], _DIGITS)[0] for time in x.tsp[:2])
        heading = f" Time-Series{size or ' [1:1]'} from {start} to {end}:"
    else:
        heading = f"{' Named' * (array.ndim == 1 and any(v.labels(x)))} {kind}{size}"
    if kind == "chr" and is_top:  # as many as fit in the line
        texts = r_layout.cells(v.flat(array)[: r_layout.WIDTH], quote=True)
        ends = np.cumsum([len(text) + 1 for text in texts])
        texts = texts[: max(1, int((ends < r_layout.WIDTH - 3 - len(heading)).sum()))]
    return f"{heading} {_first(texts, array.size)}"


def _is_integer(x: Any, told: Integer) -> bool:
    if (array := v.bare(x)).dtype.kind not in "iuf" or told is False:
        return False
    could_not_be_ints = series.is_timed(x) or v.missing(array).any()
    is_likely = told is True or array.dtype.kind != "f" or could_not_be_ints
    known = array[~v.missing(array)]
    return bool(is_likely and np.all(abs(known) < 2**31) and not np.any(known % 1))


def _first_values(values: v.Values, is_integer: bool) -> tuple[str, list[str]]:
    """R's short name for their type, and those that it shows."""
    if kind := days.kind_of(values):
        if kind != "M":
            raise TypeError("str: differences of dates must be made numbers here")
        return "Date", r_layout.cells(v.as_mode(values[:_OF_OTHER_NUMBERS], v.TEXT), quote=True)
    if v.mode(values) == v.TEXT:
        return "chr", r_layout.cells(values[:_OF_TEXTS], quote=True)
    if v.mode(values) == v.LOGICAL:
        return "logi", r_layout.cells(values[:_OF_TRUTHS])
    if np.iscomplexobj(values):
        return "cplx", [r_layout.cells(z, _DIGITS)[0] for z in values[:_OF_COMPLEX, None]]
    first = values[:_OF_ROUND_NUMBERS].astype(float)
    if is_integer:
        return "int", ["NA" if value != value else f"{value:.0f}" for value in first]
    sizes = [abs(value) for value in first if value and value == value]
    are_round = all(1e-10 < s < 1e10 and abs(s - float(f"{s:.2e}")) <= 9e-16 * s for s in sizes)
    texts = written(first if are_round else first[:_OF_OTHER_NUMBERS], _DIGITS)
    return "num", [t.removesuffix("e+00") if "e" in t else _trimmed(t) for t in texts]


def _trimmed(text: str) -> str:
    return text.rstrip("0").rstrip(".") if "." in text else text


def _first(texts: Sequence[str], count: int) -> str:
    return " ".join([*texts, *["..."] * (len(texts) < count)])
