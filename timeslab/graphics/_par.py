"""`par` and `layout`: where the next plot goes, and the defaults that it is drawn with."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, TypeGuard

import numpy as np
from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core.calls import checked, checked_allowing_nan, fail, require
from .._plots import layout as page
from .._plots.time_axis import in_years, on_axis
from ._parameters import FRAME, IDLE, LOOKS, PLACE, STYLE, Saved, require_known
from ._style import DEFAULTS, Style

_MOST_CELLS = 200  # in a row or a column, as in R

# R's values at the start. They are only given out, since matplotlib settles the looks.
_UNSET: dict[str, Any] = {
    "mar": (5.1, 4.1, 4.1, 2.1), "mai": (1.02, 0.82, 0.82, 0.42), "oma": (0, 0, 0, 0),
    "omi": (0, 0, 0, 0), "mgp": (3, 1, 0), "las": 0, "pty": "m", "ask": False, "adj": 0.5,
    "tcl": -0.5, "cex_axis": 1, "cex_lab": 1, "cex_main": 1.2, "fg": "black", "font": 1,
    "cex": 1, "xpd": False, "ann": True, "bty": "o", "xaxs": "r", "yaxs": "r", "xaxt": "s",
    "yaxt": "s", "bg": "transparent",
}  # fmt: skip

settings: dict[str, Any] = dict(DEFAULTS)


@checked_allowing_nan
def par(*args: Iterable[str] | Mapping[str, Any], no_readonly: bool = False, **given: Any) -> Any:
    """Set graphical parameters, above all the grid that later plots fill.

    ``mfrow=(r, c)`` fills r × c cells by rows, and ``mfcol`` by columns; a full grid starts a new
    figure. ``mfg`` picks the next cell, and ``fig`` a part of the figure. ``new=True`` draws the
    next plot over the last. ``usr`` gives the last panel new coordinates. The rest become the
    defaults of this module's functions.

    Returns
    -------
    dict
        The former values of what was set, so that ``par(old)`` restores them; with no arguments,
        all that has a value. ``par("mfrow")`` gives one value.

    Examples
    --------
    >>> old = g.par(mfrow=(1, 2))
    >>> ts.tsplot([1, 3, 2]).figure is g.plot([1, 3, 2]).figure
    True
    >>> g.par(old)
    {'mfrow': (1, 2)}
    """
    flat = [each for arg in args for each in (arg if _is_a_vector(arg) else [arg])]
    asked = [arg.replace(".", "_") for arg in flat if isinstance(arg, str)]
    for arg in flat:
        if isinstance(arg, Mapping):
            given = {str(key).replace(".", "_"): v for key, v in arg.items()} | given
        elif not isinstance(arg, str):
            fail(f"give parameters by name, as in par(mfrow=(2, 2)); got {arg!r}", TypeError)
    require_known(given, STYLE | FRAME | PLACE)
    require_known(asked, STYLE | FRAME | PLACE | {"xlog", "ylog"})
    shape = page.current.rows, page.current.columns
    now = {"mfrow": shape, "mfcol": shape, "new": page.current.overlay}
    now |= {name: v for name, v in _UNSET.items() if name in LOOKS or name in asked}
    now |= {name: v for name, v in settings.items() if v is not None or name not in now}
    now |= {name: tuple(v) for name, v in now.items() if name in LOOKS and isinstance(v, list)}
    if {"usr", "xlog", "ylog"} & {*asked, *(name for name in given if given[name] is not None)}:
        now |= _coordinates()
    _apply({name: v for name, v in given.items() if v is not None or name not in PLACE})
    if len(asked) == 1 and not given:
        return now.get(asked[0])
    if asked or given:
        found = {name: now.get(name) for name in (*asked, *given)}
        return found if asked else Saved(found)
    del now["mfrow" if page.current.by_column else "mfcol"]
    return Saved(now)


@checked
def layout(
    mat: ArrayLike, widths: ArrayLike = 1, heights: ArrayLike = 1, respect: bool = False
) -> int:
    """Divide each figure as a matrix shows: plot k takes the cells that hold k, and 0 is blank.

    ``widths`` and ``heights`` are relative, and with ``respect`` on one scale.

    >>> g.layout([[1, 1], [2, 3]])
    3
    """
    table = check.array("mat", mat)
    table = table.reshape(-1, 1) if table.ndim < 2 else table
    count = int(table.max(initial=0))
    is_whole = set(table.flat) - {0} == set(range(1, count + 1))
    require(
        table.ndim == 2 and count and is_whole, "mat must be a matrix that holds 1, 2, ... and 0"
    )
    require(
        max(table.shape) <= _MOST_CELLS, f"mat must have at most {_MOST_CELLS} rows and columns"
    )
    cells = [
        tuple(slice(at.min(), at.max() + 1) for at in np.nonzero(table == k + 1))
        for k in range(count)
    ]
    rows, columns = (
        [check.positive(name, v) for v in np.resize(check.vector(name, sizes), length)]
        for name, sizes, length in zip(
            ("heights", "widths"), (heights, widths), table.shape, strict=True
        )
    )
    page.current.arrange(cells, rows, columns, check.flag("respect", respect))
    return count


def style(given: Mapping[str, Any], function: str = "", also: Iterable[str] = IDLE) -> Style:
    """The look that a call's graphical parameters ask for, over the defaults that `par` holds."""
    require_known(given, STYLE.union(also), function)
    chosen = {name: value for name, value in given.items() if value is not None}
    return Style.of(settings | {"cex": 1, "bg": None} | chosen)


def _is_a_vector(x: Any) -> TypeGuard[Iterable[Any]]:
    return isinstance(x, list | tuple | np.ndarray) and all(isinstance(k, str) for k in x)


def _coordinates() -> dict[str, Any]:
    """As in R, those of a log scale are logarithms."""
    if not page.current.has_panel():
        return {"usr": (0.0, 1.0, 0.0, 1.0), "xlog": False, "ylog": False}
    ax = page.current.last_panel()
    logs = ax.get_xscale() == "log", ax.get_yscale() == "log"
    ends = np.array([in_years(ax, np.array(ax.get_xlim())), ax.get_ylim()])
    ends[list(logs)] = np.log10(ends[list(logs)])
    return {"usr": tuple(ends.ravel().tolist()), "xlog": logs[0], "ylog": logs[1]}


def _apply(given: Mapping[str, Any]) -> None:
    """Check everything before changing anything."""
    grids = {name: _pair(name, v) for name, v in given.items() if name in ("mfrow", "mfcol")}
    overlay = check.flag("new", given.get("new", page.current.overlay and not grids))
    boxes = {name: _box(name, given[name]) for name in ("usr", "fig") if name in given}
    style(given, also=FRAME | PLACE)
    if "usr" in boxes:
        _set_coordinates(boxes["usr"])
    for name, (rows, columns) in grids.items():
        page.current.divide(rows, columns, by_column=name == "mfcol")
    if "mfg" in given:
        row, column = _pair("mfg", check.vector("mfg", given["mfg"])[:2])
        page.current.go_to(row - 1, column - 1)
    if "fig" in boxes:
        page.current.confine(*boxes["fig"])
    page.current.overlay = overlay
    for name in given.keys() - PLACE:
        settings[name] = DEFAULTS.get(name) if given[name] is None else given[name]


def _set_coordinates(box: list[float]) -> None:
    """What is drawn stays where it is, so the new coordinates are a panel over the old."""
    old, now = page.current.last_panel(), _coordinates()
    if np.allclose(box, now["usr"], rtol=1e-12, atol=0):
        return
    ax = page.current.remember(page.current.over(old))
    ax.set(frame_on=False, xticks=[], yticks=[])
    for axis, ends in (("x", np.array(box[:2])), ("y", np.array(box[2:]))):
        if now[f"{axis}log"]:
            ends = 10**ends
            ax.set(**{f"{axis}scale": "log"})
        ax.set(**{f"{axis}lim": on_axis(ax, ends)})


def _box(name: str, value: object) -> list[float]:
    ends = check.vector(name, value).tolist()
    is_box = len(ends) == 4 and ends[0] != ends[1] and ends[2] != ends[3]
    require(is_box, f"{name} must be (left, right, bottom, top), got {value!r}")
    is_inside = name == "usr" or (0 <= ends[0] < ends[1] <= 1 and 0 <= ends[2] < ends[3] <= 1)
    require(is_inside, f"{name} must rise within 0 to 1, got {value!r}")
    return list(ends)


def _pair(name: str, value: object) -> tuple[int, int]:
    shape = check.vector(name, value)
    require(len(shape) == 2, f"{name} must be (rows, columns), got {value!r}")
    rows, columns = (int(check.number(name, size, 1, _MOST_CELLS)) for size in shape)
    return rows, columns
