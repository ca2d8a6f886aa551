"""What R's plot draws of a table of counts, a factor and a data frame."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from .._core import factors
from .._core import inputs as check
from .._core.argument_text import argument_text
from .._core.calls import checked, require
from .._plots import canvas
from ._bars import barplot
from ._distributions import boxplot
from ._frame import last_panel
from ._parameters import with_defaults
from ._xy import plot

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_COLUMNS = 20  # beyond which the panels are too small to read
_CELL = 1.8  # inches


@checked
def plot_table(x: Any, type: str = "h", **parameters: Any) -> Axes:
    """Draw a Series of counts as spikes: at its labels if those are numbers, or else in turn.

    >>> g.plot_table(ts.base.table((2, 5, 5))).get_xticks()
    array([2., 5.])
    """
    counts = check.vector("x", x)
    require(hasattr(x, "iloc"), "x must be a Series of counts, as base.table gives")
    try:
        places = np.array(x.index, float)
    except ValueError:
        places = np.arange(1.0, len(counts) + 1)
    usual = {"lwd": 2, "ylim": (0, counts.max()), "xlab": "", "ylab": argument_text(x)}
    ax = plot(places, counts, type, **with_defaults(parameters, usual))
    ax.set_xticks(places, [canvas.escaped(name) for name in x.index])
    return ax


@checked
def plot_new() -> Axes:
    """Leave the next cell blank. Text or a legend may go in it, at 0 to 1 each way.

    >>> g.plot_new().axison
    False
    """
    ax = plot(None, xlim=(0, 1), ylim=(0, 1), ann=False)
    ax.set_axis_off()
    return ax


def of_factor(x: Any, y: Any, **given: Any) -> Axes:
    """A bar for each level's count, or a box for its values of y."""
    members = {str(level): x.codes == k for k, level in enumerate(x.categories)}
    given.pop("type", None)
    if y is None:
        barplot([each.sum() for each in members.values()], names_arg=list(members), **given)
        return last_panel(given.get("ax"))
    values = check.vector("y", y, gaps_ok=True)
    check.require_same_length("x", x.codes, "y", values)
    usual = {"xlab": argument_text(x), "ylab": argument_text(y)}
    groups = {level: values[each] for level, each in members.items()}
    return boxplot(groups, **with_defaults(given, usual))


@checked
def pairs(x: Any, labels: Any = None, *, main: object = None, **parameters: Any) -> Axes:
    """Draw each column of a frame or matrix against every other. Text counts as a factor.

    ``labels`` are written on the diagonal, in place of the columns' names.

    >>> len(g.pairs([[1, 2], [3, 5], [4, 4]]).figure.axes)
    4
    """
    require(np.ndim(x) == 2 and np.shape(x)[1] > 1, "x must have at least two columns")
    count = np.shape(x)[1]
    require(count <= _MOST_COLUMNS, f"x has {count} columns, too many for a panel for each pair")
    require(
        "ax" not in parameters, "several columns need a figure of their own, so ax cannot be used"
    )
    if hasattr(x, "columns"):
        columns = [_numbers(column) for _, column in x.items()]
    else:
        columns = list(np.asarray(check.array("x", x, nan_ok=True)).T)
    if labels is None:
        labels = getattr(x, "columns", getattr(x, "names", range(count)))
    require(np.size(labels) == count, f"labels must have one for each of the {count} columns")
    names = [name if isinstance(name, str) else f"var {j}" for j, name in enumerate(labels, 1)]
    figure, axes = canvas.grid(count, count, _CELL)
    figure.set_size_inches(_CELL * count + 1, _CELL * count)
    for j, i in np.ndindex(count, count):
        ax = axes[i * count + j]
        if i == j:
            canvas.write(lambda name, ax=ax, **more: ax.text(0.5, 0.5, name, **more),
                         names[i], ha="center", va="center")  # fmt: skip
            ax.set(xticks=[], yticks=[])
        else:
            plot(columns[j], columns[i], **parameters | {"xlab": "", "ylab": ""}, ax=ax)
    if main is not None:
        canvas.write(figure.suptitle, main)
    return axes[-1]


def _numbers(column: Any) -> Any:
    if column.dtype.kind in "biufMm":
        return column.to_numpy()
    codes = column.astype("category").cat.codes.to_numpy()
    return factors.from_one(codes)
