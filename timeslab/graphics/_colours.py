"""R's colours: by name, by number in the palette, or as #RRGGBB."""

from __future__ import annotations

import functools
import re
from importlib import resources
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core.calls import checked, fail, require

NONE = "none"
_PALETTE = ("#000000", "#DF536B", "#61D04F", "#2297E6", "#28E2E5", "#CD0BBC", "#F5C710", "#9E9E9E")


@checked
def rgb(
    red: ArrayLike,
    green: ArrayLike,
    blue: ArrayLike,
    alpha: ArrayLike | None = None,
    *,
    maxColorValue: float = 1,
) -> str | Any:
    """Name a colour by its intensities, from 0 to ``maxColorValue``; vectors give a list.

    >>> g.rgb(1, 0, 0, 0.5)
    '#FF000080'
    """
    top = check.positive("maxColorValue", maxColorValue)
    given = {"red": red, "green": green, "blue": blue} | ({} if alpha is None else {"alpha": alpha})
    channels = [check.vector(name, value) for name, value in given.items()]
    for name, channel in zip(given, channels, strict=True):
        for value in (channel.min(), channel.max()):
            check.number(name, value, 0, top)
    table = np.column_stack([np.resize(c, max(map(len, channels))) for c in channels])
    levels = table if top == 255 else 255 * table / top + 0.5  # R truncates whole intensities
    names = ["#" + bytes(row).hex().upper() for row in levels.astype(np.uint8)]
    return names[0] if len(names) == 1 else names


@checked
def gray(level: ArrayLike, alpha: ArrayLike | None = None) -> str | Any:
    """Name a grey by its level, from 0 for black to 1 for white; vectors give a list.

    >>> g.gray(0.5, alpha=0.3)
    '#8080804D'
    """
    for value in check.vector("level", level):
        check.number("level", value, 0, 1)
    return rgb(level, level, level, alpha)


def colour(name: str, value: object, palette: tuple[str, ...] = _PALETTE) -> str:
    """One of R's colours, for matplotlib."""
    if isinstance(value, str) and not value.isdecimal():
        key = value.lower().replace(" ", "").replace("grey", "gray")
        if key in ("transparent", "na"):
            return NONE
        if re.fullmatch(r"#([0-9a-f]{2}){3,4}", key):
            return key
        return _named().get(key) or fail(f"{name} must be one of R's colours, got {value!r}")
    number = np.nan if value is None else check.array(name, _digits(value), gaps_ok=True).item()
    require(not number < 0, f"{name} must be a colour or a number from 0, got {number:g}")
    return palette[(int(number) - 1) % len(palette)] if number >= 1 else NONE


def _digits(value: object) -> object:
    return int(value) if isinstance(value, str) else value


@functools.cache
def _named() -> dict[str, str]:
    """What R's col2rgb gives for each of colors(). Some differ from the web's colours."""
    table = resources.files(__package__).joinpath("colours.csv").read_text("ascii")
    return {name: f"#{code}" for name, code in (row.split(",") for row in table.split()[1:])}
