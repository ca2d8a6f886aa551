"""Histograms and box plots."""

from __future__ import annotations

import contextlib
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core.argument_text import argument_text
from .._core.calls import checked, require
from .._core.results import Result
from .._core.types import Array, IntArray
from .._numerics import bins
from .._plots import canvas
from ._colours import colour
from ._frame import Frame, frozen, require_drawing_options
from ._par import style
from ._parameters import OF_A_NEW_PLOT, OWN_LOOKS
from ._shapes import painter, text
from ._style import each, nth

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_BARS = 2000  # beyond which they are too thin to tell apart, and are drawn as one shape
_STURGES = check.Default("Sturges")
_RULES = ("sturges", "scott", "fd", "freedman-diaconis")
_MOST_CLASSES = 10**6


class Histogram(Result):
    __module__ = "timeslab.graphics"

    breaks: Array
    counts: IntArray
    density: Array
    mids: Array

    def _draw(
        self, freq: bool | None = None, *, col: Any = "lightgray", border: Any = "black",
        labels: Any = False, add: bool = False, ax: Axes | None = None, **given: Any,
    ) -> Axes:  # fmt: skip
        widths = np.diff(self.breaks)
        is_equal = bool(np.ptp(widths) < 1e-7 * np.ptp(self.breaks))
        freq = is_equal if freq is None else check.flag("freq", freq)
        words = (
            given.pop("main", "Histogram"),
            *(given.pop(n, None) for n in ("sub", "xlab", "ylab")),
        )
        frame = Frame.of(words, given.pop("xlim", None), given.pop("ylim", None), "", given)
        paint, heights = (
            painter(col, border, given, "hist", also=OF_A_NEW_PLOT),
            self.counts if freq else self.density,
        )
        panel = frame.panel(ax, "", "Frequency" if freq else "Density")
        with contextlib.nullcontext(frozen(ax)) if check.flag("add", add) else panel as ax:
            if len(heights) > _MOST_BARS:
                ax.stairs(heights, self.breaks, fill=True).set(**paint(0))
            else:
                for i, bar in enumerate(ax.bar(self.breaks[:-1], heights, widths, align="edge")):
                    bar.set(**paint(i))
        if labels is not False:
            text(self.mids, heights, heights.round(3) if labels is True else labels, pos=3, ax=ax)
        return ax


@checked
def hist(
    x: ArrayLike,
    breaks: ArrayLike | str = _STURGES,
    freq: bool | None = None,
    probability: bool | None = None,
    include_lowest: bool = True,
    right: bool = True,
    *,
    prob: bool | None = None,
    nclass: int | None = None,
    fuzz: float = 1e-7,
    col: Any = "lightgray",
    border: Any = "black",
    main: object = None,
    sub: object = None,
    xlim: Any = None,
    ylim: Any = None,
    xlab: object = None,
    ylab: object = None,
    plot: bool = True,
    add: bool = False,
    ax: Axes | None = None,
    **parameters: Any,
) -> Histogram:
    """Draw a histogram with R's classes, which are closed on the right.

    Parameters
    ----------
    x : array_like
        Values that are not finite are left out.
    breaks : {"Sturges", "Scott", "FD"}, int or array_like
        A rule or a number only suggests how many classes there are: the breaks are round numbers.
    freq : bool, optional
        Counts or densities; counts by default, if the classes are equal. ``probability``, or
        ``prob``, is its opposite.

    Returns
    -------
    breaks, counts, density, mids

    Examples
    --------
    >>> g.hist(ts.datasets().buffsnow).counts
    array([ 3, 11, 18, 16, 11,  4])
    """
    values = check.array("x", x, nan_ok=True).ravel()
    values = values[np.isfinite(values)]
    require(values.size, "x is empty, but needs at least 1 finite value")
    edges = _breaks(values, nclass if nclass is not None and breaks is _STURGES else breaks)
    closed = check.flag("right", right), check.flag("include_lowest", include_lowest)
    counts, widths = (
        bins.tally(values, edges, *closed, check.number("fuzz", fuzz, 0)),
        np.diff(edges),
    )
    require(
        counts.sum() == len(values),
        f"breaks run from {edges[0]:g} to {edges[-1]:g}, which leaves out some of x, "
        f"from {values.min():g} to {values.max():g}",
    )
    result = Histogram(edges, counts, counts / (len(values) * widths), edges[:-1] + widths / 2)
    opposite = check.spelt_either_way("probability", probability, "prob", prob)
    if freq is None and opposite is not None:
        freq = not check.flag("probability", opposite)
    if check.flag("plot", plot):
        name = argument_text(x)
        words = {
            "main": "Histogram" + f" of {name}" * bool(name) if main is None else main,
            "xlab": name if xlab is None else xlab,
        }
        result._draw(
            freq,
            col=col,
            border=border,
            sub=sub,
            ylab=ylab,
            xlim=xlim,
            ylim=ylim,
            add=add,
            ax=ax,
            **words,
            **parameters,
        )
    else:
        require_drawing_options(parameters, f"labels {OWN_LOOKS['hist']}")
    return result


@checked
def boxplot(
    x: Any,
    *more: ArrayLike,
    range: float = 1.5,
    names: Any = None,
    width: ArrayLike | None = None,
    varwidth: bool = False,
    notch: bool = False,
    outline: bool = True,
    plot: bool = True,
    add: bool = False,
    col: Any = "lightgray",
    border: Any = "black",
    horizontal: bool = False,
    at: ArrayLike | None = None,
    log: str = "",
    main: object = None,
    sub: object = None,
    xlim: Any = None,
    ylim: Any = None,
    xlab: object = None,
    ylab: object = None,
    ax: Axes | None = None,
    **parameters: Any,
) -> Axes | Any:
    """Draw a box for each vector given, each column of a matrix, or each item of a dict.

    A box runs between Tukey's hinges, as in R. The whiskers reach the furthest values within
    ``range`` box lengths of it, or with ``range=0`` the extremes. NaN is left out. With
    ``plot=False`` it returns R's stats, n, conf, out, group and names.

    >>> [tick.get_text() for tick in g.boxplot({"a": [1, 2], "b": [3]}).get_xticklabels()]
    ['a', 'b']
    """
    groups, titles = _groups(x, more)
    titles = titles if names is None else each("names", names, lambda _, name: name)
    places = np.arange(1, len(groups) + 1) if at is None else check.vector("at", at)
    for name, count in (("names", len(titles)), ("at", len(places))):
        require(count == len(groups), f"{name} has {count} values for {len(groups)} boxes")
    reach, look = (
        check.number("range", range, 0) or np.inf,
        style(parameters, "boxplot", OF_A_NEW_PLOT),
    )
    fills, inks = each("col", col, colour), each("border", border, colour)
    if not check.flag("plot", plot):
        return _numbers(groups, reach, titles)
    sizes = np.sqrt(list(map(len, groups))) ** check.flag("varwidth", varwidth)
    sizes = sizes if width is None else np.resize(check.vector("width", width), len(groups))
    if check.flag("horizontal", horizontal):  # in R, ylim is still the data's
        xlim, ylim = ylim, xlim
    panel = Frame.of((main, sub, xlab, ylab), xlim, ylim, log, parameters).panel(ax)
    with contextlib.nullcontext(frozen(ax)) if check.flag("add", add) else panel as ax:
        for i, (values, place) in enumerate(zip(groups, places, strict=True)):
            if values.size:
                line = {"color": nth(inks, i), "lw": look.lwd[0]}
                ax.bxp(
                    [_box(values, reach)], [place], widths=0.7 * sizes[i] / sizes.max(),
                    patch_artist=True, shownotches=check.flag("notch", notch),
                    showfliers=outline, manage_ticks=False,
                    boxprops={"fc": nth(fills, i), "ec": nth(inks, i)},
                    medianprops=line | {"lw": 2.5}, whiskerprops=line | {"ls": "--"},
                    capprops=line, flierprops=look.point(i), **_lying(horizontal),
                )  # fmt: skip
        if add:
            return ax
        axis = ax.yaxis if horizontal else ax.xaxis
        axis.set_ticks(places, [canvas.escaped(name) for name in titles])
        (ax.set_ylim if horizontal else ax.set_xlim)(places.min() - 0.5, places.max() + 0.5)
    return ax


def _breaks(values: Array, breaks: object) -> Array:
    if isinstance(breaks, str):
        count = bins.classes(values, check.abbreviated("breaks", breaks.lower(), _RULES))
    elif len(edges := np.sort(check.vector("breaks", breaks))) > 1:
        require(np.diff(edges).all(), "breaks must all differ")
        return edges
    else:
        count = int(check.number("breaks", breaks, 1))
    return bins.pretty(values.min(), values.max(), min(count, _MOST_CLASSES))


def _groups(x: Any, more: tuple[ArrayLike, ...]) -> tuple[list[Array], list[Any]]:
    if isinstance(x, Mapping) or hasattr(x, "columns"):
        titles, parts = list(x.keys()), [part for _, part in x.items()]
    else:
        is_list = isinstance(x, list | tuple) and any(np.ndim(item) for item in x)
        parts = list(x) if is_list else list(check.columns("x", x, gaps_ok=True).T)
        titles = []
    groups = [check.vector("x", part, at_least=0, gaps_ok=True) for part in (*parts, *more)]
    titles += [str(i + 1) if len(groups) > 1 else "" for i in np.arange(len(titles), len(groups))]
    groups = [values[~np.isnan(values)] for values in groups]
    require(any(map(len, groups)), "x is empty, but needs at least 1 value")
    return groups, titles


def _box(values: Array, reach: float) -> dict[str, Any]:
    low, median, high = bins.hinges(values)
    fence = reach * (high - low) if reach < np.inf else np.inf
    near = (low - fence <= values) & (values <= high + fence)
    ends = {"whislo": values[near].min(initial=median), "whishi": values[near].max(initial=median)}
    notches = median + np.array([-1.58, 1.58]) * (high - low) / np.sqrt(len(values))
    ends |= dict(zip(("cilo", "cihi"), notches, strict=True))
    return {"q1": low, "med": median, "q3": high, "fliers": values[~near], **ends}


def _numbers(groups: list[Array], reach: float, titles: list[Any]) -> dict[str, Any]:
    boxes = [_box(values if values.size else np.full(1, np.nan), reach) for values in groups]
    outliers = [box["fliers"][~np.isnan(box["fliers"])] for box in boxes]
    return {
        "stats": np.array(
            [[box[k] for box in boxes] for k in ("whislo", "q1", "med", "q3", "whishi")]
        ),
        "n": np.array(list(map(len, groups))),
        "conf": np.array([[box[k] for box in boxes] for k in ("cilo", "cihi")]),
        "out": np.concatenate(outliers),
        "group": np.repeat(np.arange(1, len(groups) + 1), list(map(len, outliers))),
        "names": [str(title) or "1" for title in titles],
    }


def _lying(horizontal: bool) -> dict[str, Any]:
    """matplotlib 3.10 renamed this option."""
    import matplotlib

    if matplotlib.__version_info__ < (3, 10):
        return {"vert": not horizontal}
    return {"orientation": "horizontal" if horizontal else "vertical"}
