"""`par`, and the names of R's graphical parameters."""

from __future__ import annotations

import difflib
from collections.abc import Iterable, Mapping
from typing import Any

from .. import _inputs as check
from .._calls import checked_allowing_nan, fail, require
from .._plots import layout
from ._style import DEFAULTS, Style

_NAMES = """
xlog ylog adj ann ask bg bty cex cex_axis cex_lab cex_main cex_sub cin col col_axis col_lab col_main
col_sub cra crt csi cxy din err family fg fig fin font font_axis font_lab font_main font_sub lab las
lend lheight ljoin lmitre lty lwd mai mar mex mfcol mfg mfrow mgp mkh new oma omd omi page pch pin
plt ps pty smo srt tck tcl usr xaxp xaxs xaxt xpd yaxp yaxs yaxt ylbias
"""
_MOST_CELLS = 200  # in a row or a column, as in R

_settings: dict[str, Any] = dict(DEFAULTS)


@checked_allowing_nan
def par(*args: str | Mapping[str, Any], no_readonly: bool = False, **settings: Any) -> Any:
    """Set graphical parameters, above all the grid that later plots fill.

    ``mfrow=(r, c)`` fills r × c cells by rows, and ``mfcol`` by columns; a full grid starts a new
    figure. ``new=True`` draws the next plot over the last. ``col``, ``lty``, ``lwd`` and ``pch``
    become the defaults of this module's functions.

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
    asked = [arg.replace(".", "_") for arg in args if isinstance(arg, str)]
    for arg in args:
        if isinstance(arg, Mapping):
            settings = {str(key).replace(".", "_"): v for key, v in arg.items()} | settings
        elif not isinstance(arg, str):
            fail(f"give parameters by name, as in par(mfrow=(2, 2)); got {arg!r}", TypeError)
    require_known([*asked, *settings])
    shape = layout.current.rows, layout.current.columns
    now = {"mfrow": shape, "mfcol": shape, "new": layout.current.overlay} | _settings
    if "usr" in asked:
        now["usr"] = tuple(map(float, layout.current.last_panel().axis()))
    _apply(settings)
    if len(asked) == 1 and not settings:
        return now.get(asked[0])
    if asked or settings:
        return {name: now.get(name) for name in (*asked, *settings)}
    del now["mfrow" if layout.current.by_column else "mfcol"]
    return now


def require_known(names: Iterable[str], also: str = "") -> None:
    """`also` lists the function's own arguments in R that are accepted and have no effect."""
    known = f"{_NAMES} {also}".split()
    for name in names:
        if name not in known:
            near = difflib.get_close_matches(name, [*known, "main", "xlab", "ylab", "xlim", "ylim"])
            guess = f"; did you mean {near[0]}?" if near else ""
            fail(f"{name} is not one of R's graphical parameters here{guess}", TypeError)


def style(given: Mapping[str, Any], also: str = "") -> Style:
    """The look that a call's graphical parameters ask for, over the defaults that `par` holds."""
    require_known(given, also)
    chosen = {name: value for name, value in given.items() if value is not None}
    return Style.of(_settings | {"cex": 1} | chosen)


def _apply(settings: Mapping[str, Any]) -> None:
    """Check everything before changing anything."""
    grids = {name: _grid(name, v) for name, v in settings.items() if name in ("mfrow", "mfcol")}
    overlay = check.flag("new", settings.get("new", layout.current.overlay and not grids))
    style(settings)
    for name, (rows, columns) in grids.items():
        layout.current.divide(rows, columns, by_column=name == "mfcol")
    layout.current.overlay = overlay
    for name in settings.keys() - {"mfrow", "mfcol", "new"}:
        _settings[name] = DEFAULTS.get(name) if settings[name] is None else settings[name]


def _grid(name: str, value: object) -> tuple[int, int]:
    shape = check.vector(name, value)
    require(len(shape) == 2, f"{name} must be (rows, columns), got {value!r}")
    return check.integer(name, shape[0], 1, _MOST_CELLS), check.integer(
        name, shape[1], 1, _MOST_CELLS
    )
