"""Straight lines, legends and text, added to the last panel."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from .._core import inputs as check
from .._core.calls import checked, fail, require
from .._plots import canvas
from .._plots.time_axis import in_years, numbers_on_axis, on_axis
from . import _plotmath
from ._colours import colour
from ._frame import frozen, last_panel, positions, subtitle
from ._par import style
from ._shapes import lettering
from ._style import FONT_POINTS, each, nth

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_CORNERS = {
    "bottomright": "lower right", "bottom": "lower center", "bottomleft": "lower left",
    "left": "center left", "topleft": "upper left", "top": "upper center",
    "topright": "upper right", "right": "center right", "center": "center",
}  # fmt: skip
_LINE_POINTS = 12.0


@checked
def expression(*text: str) -> str | Any:
    r"""Mark text as mathematics, in R's notation or matplotlib's; several give a list.

    ``"hat(rho)[v]"`` is R's. Text that has ``$`` signs of its own is mathematics only
    between them.

    >>> g.plot([1, 2], ylab=g.expression(r"\hat\rho_v")).get_ylabel()
    '$\\hat\\rho_v$'
    """
    from matplotlib.mathtext import MathTextParser

    require(text and all(isinstance(part, str) and part for part in text), "give it some text")
    marked = [
        canvas.Mathematics(_plotmath.from_r(part) or (part if "$" in part else f"${part}$"))
        for part in text
    ]
    for part in marked:
        try:
            MathTextParser("path").parse(part)
        except ValueError as error:  # or else it would come when the figure is saved
            fail(f"matplotlib cannot read {part}: {str(error).splitlines()[-1]}")
    return marked[0] if len(marked) == 1 else marked


@checked
def abline(
    a: Any = None,
    b: float | None = None,
    h: Any = None,
    v: Any = None,
    reg: Any = None,
    coef: Any = None,
    untf: bool = False,
    *,
    ax: Axes | None = None,
    **parameters: Any,
) -> Axes:
    """Add the line a + b x, or horizontal lines at ``h``, or vertical ones at ``v``.

    ``a`` alone may be the pair (a, b), or a fit by `lm` or `lsfit`. On a log scale the line is
    straight as drawn, unless ``untf``.

    >>> _ = g.plot([1, 2])
    >>> len(g.abline(h=[1.2, 1.8], lty="dashed").lines)
    3
    """
    look = style(parameters)
    fitted = next((given for given in (reg, coef, a) if given is not None), None)
    require(b is None or fitted is not None, "give a and b, or h, or v")
    line = None if fitted is None else _intercept_and_slope(fitted, b)
    heights = check.vector("h", () if h is None else h, at_least=0, nan_ok=True)
    places = positions("v", () if v is None else v)
    ax = frozen(ax)
    if line and check.flag("untf", untf) and "log" in (ax.get_xscale(), ax.get_yscale()):
        x = (np.geomspace if ax.get_xscale() == "log" else np.linspace)(*ax.get_xlim(), 101)
        ax.plot(x, line[0] + line[1] * x, **look.line())
    elif line:
        across = np.array(ax.get_xlim() if ax.xaxis.have_units() else [0, 1])
        ends = np.column_stack([across, line[0] + line[1] * in_years(ax, across)])
        first, second = ax.transScale.inverted().transform(ends)
        ax.axline(tuple(first), tuple(second), **look.line())
    for draw, values in ((ax.axhline, heights), (ax.axvline, on_axis(ax, places))):
        for i, value in enumerate(values):
            draw(value, **look.line(i))
    return ax


@checked
def legend(
    x: Any,
    y: Any = None,
    legend: Any = None,
    fill: Any = None,
    *,
    title: object = None,
    bty: str = "o",
    ncol: int = 1,
    horiz: bool = False,
    text_col: Any = "black",
    pt_bg: Any = None,
    xjust: float = 0,
    yjust: float = 1,
    plot: bool = True,
    ax: Axes | None = None,
    **parameters: Any,
) -> Axes:
    """Add a legend, at a position such as "topright", or with its top left corner at (x, y).

    An entry has a line if ``lty`` or ``lwd`` is given, a symbol for ``pch``, and a box for
    ``fill``. ``bty="n"`` leaves out the frame.

    >>> _ = g.plot([1, 2])
    >>> g.legend("topleft", ["data", "fit"], lty=[1, 2]).get_legend().texts[1].get_text()
    'fit'
    """
    from matplotlib.lines import Line2D
    from matplotlib.patches import Patch

    if legend is None:
        y, legend = None, y
    require(legend is not None, "legend, the text of the entries, is missing")
    texts = each("legend", legend, lambda _, text: lettering(text))
    look, inks = style(parameters | {"bg": pt_bg}, "legend"), each("text_col", text_col, colour)
    has = {name for name, value in parameters.items() if value is not None}
    unwanted: dict[str, Any] = {} if has & {"lty", "lwd"} else {"ls": "None"}
    handles: list[Any] = [
        Line2D([], [], **look.line(i) | unwanted, **look.point(i) if "pch" in has else {})
        for i in range(len(texts))
    ]
    if fill is not None:
        fills = each("fill", fill, colour)
        boxes = [Patch(fc=nth(fills, i), ec="black") for i in range(len(texts))]
        handles = list(zip(boxes, handles, strict=True)) if has & {"lty", "lwd", "pch"} else boxes
    options: dict[str, Any] = {
        "ncols": len(texts) if check.flag("horiz", horiz) else check.integer("ncol", ncol, 1),
        "frameon": check.choice("bty", bty, ["o", "n"]) == "o",
        "fontsize": FONT_POINTS * look.cex[0],
    }
    ax = frozen(ax)
    options |= _place(
        ax, x, y, check.number("xjust", xjust, 0, 1), check.number("yjust", yjust, 0, 1)
    )
    if "bg" in has:
        options |= {"facecolor": colour("bg", parameters["bg"]), "framealpha": None}
    if not check.flag("plot", plot):
        return ax
    if earlier := ax.get_legend():
        ax.add_artist(earlier)
    # The text goes in afterwards, since matplotlib hides a label that starts with "_".
    drawn = ax.legend(handles, ["entry"] * len(texts), title=title and "title", **options)
    drawn.set_in_layout(False)
    for i, (entry, text) in enumerate(zip(drawn.get_texts(), texts, strict=True)):
        canvas.write(_setter(entry), text, color=nth(inks, i))
    if title:
        canvas.write(_setter(drawn.get_title()), title)
    return ax


@checked
def title(
    main: object = None,
    sub: object = None,
    xlab: object = None,
    ylab: object = None,
    line: float | None = None,
    outer: bool = False,
    *,
    ax: Axes | None = None,
    **parameters: Any,
) -> Axes:
    """Label the last panel, or with ``outer`` its whole figure.

    >>> _ = g.plot([1, 2])
    >>> g.title("From $1 to $2").get_title()
    'From $1 to $2'
    """
    style(parameters)
    outer, ax = check.flag("outer", outer), last_panel(ax)
    for side, text in ((3, main), (1, xlab), (2, ylab)):
        if text is not None and outer:
            _write_outside(ax, side, text)
        elif text is not None:
            canvas.write((ax.set_xlabel, ax.set_ylabel, ax.set_title)[side - 1], text)
    if sub is not None and outer:
        _write_outside(ax, 1, sub)
    elif sub is not None:
        subtitle(ax, sub)
    return ax


@checked
def mtext(
    text: object,
    side: int = 3,
    line: float = 0,
    outer: bool = False,
    at: Any = None,
    adj: float = 0.5,
    *,
    ax: Axes | None = None,
    **parameters: Any,
) -> Axes:
    """Write in a margin of the last panel, or with ``outer`` of its whole figure.

    ``side`` is 1 to 4: below, left, above, right. ``line`` counts lines outward from the panel.
    ``at`` is a position along the axis, and ``adj`` runs from 0 (left) to 1 (right).

    >>> _ = g.plot([1, 2])
    >>> g.mtext("All of them", outer=True).figure.get_suptitle()
    'All of them'
    """
    look, side = style(parameters, "mtext"), check.integer("side", side, 1, 4)
    line, adj = check.number("line", line), check.number("adj", adj)
    places = None if at is None else positions("at", at)
    outer, ax = check.flag("outer", outer), last_panel(ax)
    font = {"color": look.col[0], "size": FONT_POINTS * look.cex[0]}
    if outer:
        _write_outside(ax, side, text, **font | {"size": 1.2 * FONT_POINTS * look.cex[0]})
        return ax
    upright, far = side % 2 == 0, side > 2
    flip = slice(None, None, -1 if upright else 1)
    away = (3 + _LINE_POINTS * line) * (1 if far else -1)
    texts = [text] if places is None else each("text", text, lambda _, item: item)
    for i, place in enumerate(
        [adj] if places is None else places if upright else on_axis(ax, places)
    ):
        canvas.write(
            ax.annotate, nth(texts, i), (place, int(far))[flip], (0, away)[flip],
            xycoords=("axes fraction" if places is None else "data", "axes fraction")[flip],
            textcoords="offset points", rotation=90 * upright, rotation_mode="anchor",
            ha="left" if adj < 0.25 else "right" if adj > 0.75 else "center",
            va="bottom" if side in (2, 3) else "top", **font,
        )  # fmt: skip
    if side == 3 and 0 <= line < 1.5:  # R's title stands clear of these lines
        ax.set_title(ax.get_title(), pad=away + _LINE_POINTS + 3)
    return ax


def _intercept_and_slope(a: Any, b: float | None) -> tuple[float, float]:
    if b is not None:
        return check.number("a", a), check.number("b", b)
    if isinstance(a, Mapping) and "coef" in a:
        pair = check.vector("a", a["coef"])
        return (0.0, pair[0]) if len(pair) == 1 else (pair[0], pair[1])
    pair = check.vector("a", a)
    require(len(pair) == 2, f"without b, a must be an intercept and a slope, got {pair}")
    return pair[0], pair[1]


def _place(ax: Axes, x: Any, y: Any, xjust: float, yjust: float) -> dict[str, Any]:
    if isinstance(x, str):
        return {"loc": _CORNERS[check.abbreviated("x", x, list(_CORNERS))]}
    if isinstance(x, Mapping) and y is None:
        x, y = x.get("x"), x.get("y")
    require(y is not None, 'give a position such as "topright", or both x and y')
    left = numbers_on_axis(ax, positions("x", x)).min()
    corner = left, check.vector("y", y).max()
    height = ("lower", "center", "upper")[round(2 * yjust)]
    loc = f"{height} {('left', 'center', 'right')[round(2 * xjust)]}"
    return {
        "loc": loc.replace("center center", "center"), "bbox_to_anchor": corner,
        "bbox_transform": ax.transData,
        "borderaxespad": 0,
    }  # fmt: skip


def _setter(artist: Any) -> Any:
    return lambda text, **properties: artist.set(text=text, **properties)


def _write_outside(ax: Axes, side: int, text: object, **font: Any) -> None:
    """A second text on one side goes on a new line."""
    figure = ax.figure
    if side == 4:
        canvas.write(ax.annotate, text, (1, 0.5), xycoords="figure fraction", rotation=90,
                     ha="right", va="center", **font).set_in_layout(False)  # fmt: skip
        figure.figure.get_layout_engine().set(rect=(0, 0, 0.97, 1))  # type: ignore[union-attr, call-arg]
        return
    name = ("supxlabel", "supylabel", "suptitle")[side - 1]
    lines = [getattr(figure, f"get_{name}")(), canvas.escaped(text)]
    if lines[0]:
        before = next(t for t in figure.texts if t.get_text() == lines[0])
        lines[0] = lines[0] if before.get_parse_math() else canvas.escaped(lines[0])
        text = canvas.Mathematics("\n".join(lines))
    canvas.write(getattr(figure, name), text, **font)
