"""R's col, lty, lwd, pch and cex, in matplotlib's terms."""

from __future__ import annotations

import functools
import re
import sys
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple, TypeVar

import numpy as np

from .._core import inputs as check
from .._core.calls import require
from ._colours import NONE, colour

T = TypeVar("T")

DEFAULTS: dict[str, Any] = {"col": "black", "lty": "solid", "lwd": 1, "pch": 1}

FONT_POINTS, _MARKER_POINTS, _LETTER_POINTS = 10.0, 5.0, 8.0
_DASHES = {
    "blank": "None", "solid": "-", "dashed": "--", "dotted": ":", "dotdash": "-.",
    "longdash": (0, (7, 3)), "twodash": (0, (2, 2, 6, 2)),
}  # fmt: skip
# Symbols 0 to 25. Those that overlay two shapes get the nearest that matplotlib has.
_SYMBOLS = [*"so^+xDvX", (8, 2, 0), *"dP*PXs", *"so^Do.", *"osD^v"]
_SOLID, _FILLED_WITH_BG = range(15, 21), range(21, 26)


class Symbol(NamedTuple):
    marker: Any
    fill: str  # the parameter that colours its inside: "col", "bg" or none
    is_letter: bool = False


class Style(NamedTuple):
    """Each is a list, which R recycles over the things drawn."""

    col: list[str]
    bg: list[str]
    lty: list[Any]
    lwd: list[float]
    pch: list[Symbol]
    cex: list[float]
    clip: bool

    @classmethod
    def of(cls, given: Mapping[str, Any]) -> Style:
        return cls(
            each("col", given["col"], colour),
            each("bg", given.get("bg"), colour),
            each("lty", given["lty"], _dashes),
            each("lwd", given["lwd"], _size),
            each("pch", given["pch"], _symbol),
            each("cex", given["cex"], _size),
            not given.get("xpd"),
        )

    def line(self, i: int = 0) -> dict[str, Any]:
        return {"color": nth(self.col, i), "ls": nth(self.lty, i), "lw": nth(self.lwd, i)}

    def only(self, i: int) -> Style:
        """For the i-th of several curves."""
        lists: list[Any] = [[nth(getattr(self, name), i)] for name in self._fields[:-1]]
        return self._replace(**dict(zip(self._fields, lists, strict=False)))

    def point(self, i: int = 0) -> dict[str, Any]:
        marker, fill, is_letter = nth(self.pch, i)
        return {
            "marker": marker,
            "ms": (_LETTER_POINTS if is_letter else _MARKER_POINTS) * nth(self.cex, i),
            "mec": nth(self.col, i),
            "mfc": nth(getattr(self, fill), i) if fill else NONE,
            "mew": 0 if is_letter else 0.8 * nth(self.lwd, i),
        }

    @property
    def points_differ(self) -> bool:
        return max(len(self.col), len(self.bg), len(self.pch), len(self.cex)) > 1


def nth(values: list[T], i: int) -> T:
    return values[i % len(values)]


def each(name: str, value: object, translate: Callable[[str, Any], T]) -> list[T]:
    if isinstance(value, str | int | float):
        return [translate(name, value)]
    if name in ("col", "bg", "pch", "lty") and hasattr(value, "categories"):  # R takes its codes
        value = [code + 1 if code >= 0 else None for code in getattr(value, "codes", ())]
    items = np.asarray(value, dtype=object).ravel().tolist()
    require(items, f"{name} is empty, but needs at least 1 value")
    return [translate(name, item) for item in items]


def _is_missing(value: object) -> bool:
    return value is None or (isinstance(value, float) and np.isnan(value))


def _size(name: str, value: object) -> float:
    if isinstance(value, str) and re.fullmatch(r"\d*\.?\d+", value.strip()):
        value = float(value)  # R reads lwd = "2" as a number
    return 0.0 if _is_missing(value) else check.number(name, _counted(value), 0)


def _counted(value: object) -> object:
    return int(value) if isinstance(value, bool | np.bool_) else value


def _dashes(name: str, value: object) -> Any:
    if _is_missing(value):
        return _DASHES["blank"]
    if not isinstance(value, str):
        number = int(check.number(name, _counted(value), 0))
        return list(_DASHES.values())[number and (number - 1) % 6 + 1]
    if re.fullmatch(r"([1-9a-fA-F]{2}){1,4}", value):  # lengths on and off, in hexadecimal
        return 0, tuple(int(digit, 16) for digit in value)
    return _DASHES[check.abbreviated(name, value, list(_DASHES))]


def _symbol(name: str, value: object) -> Symbol:
    if _is_missing(value):
        return Symbol("", "")
    if not isinstance(value, str):
        number = int(check.number(name, _counted(value), -sys.maxunicode, 255))
        if 0 <= number < len(_SYMBOLS):
            fill = "col" if number in _SOLID else "bg" if number in _FILLED_WITH_BG else ""
            return Symbol(_SYMBOLS[number], fill)
        # A negative one is a code point of Unicode. R draws nothing for 26 to 31.
        value = chr(abs(number)) if chr(abs(number)).isprintable() else ""
    if value[:1] in ("", " ", "."):
        return Symbol(value[:1].strip().replace(".", ","), "col")
    return Symbol(_glyph(value[0]), "col", is_letter=True)


@functools.cache  # so that the points with one letter are drawn together
def _glyph(character: str) -> Any:
    from matplotlib.textpath import TextPath
    from matplotlib.transforms import Affine2D

    path = TextPath((0, 0), character.replace("$", r"\$"))
    return path.transformed(Affine2D().translate(*-path.get_extents().get_points().mean(axis=0)))
