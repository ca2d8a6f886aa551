"""R's base graphics, so that a script's drawing moves over as typed.

These functions translate R's arguments, and matplotlib draws. `par` divides a figure into cells,
which Timeslab's plots and `timeslab.stats.acf` fill too. Nothing here calls ``show()``: end a
script with ``plt.show()`` or ``plt.savefig(...)``.

An argument that changes what a picture says is obeyed or refused. Those that only change its looks,
such as ``mar`` and ``las``, are accepted and left to matplotlib; the reference page lists them.
Text is plain unless it is an `expression`. Every function that draws one panel also takes ``ax=``.
Examples assume ``from timeslab import graphics as g``.
"""

from ._annotations import abline, expression, legend, mtext, title
from ._axes import axis, box, grid
from ._bars import barplot
from ._colours import gray, rgb
from ._devices import dev_new, dev_off, jpeg, pdf, png
from ._distributions import Histogram, boxplot, hist
from ._methods import pairs, plot_new, plot_table
from ._par import layout, par
from ._several import curve, matlines, matplot
from ._shapes import arrows, polygon, rect, segments, text
from ._xy import lines, plot, plot_ts, points

__all__ = [
    "Histogram", "abline", "arrows", "axis", "barplot", "box", "boxplot", "curve", "dev_new",
    "dev_off", "expression", "gray", "grid", "hist", "jpeg", "layout", "legend", "lines",
    "matlines", "matplot", "mtext", "pairs", "par", "pdf", "plot", "plot_new", "plot_table",
    "plot_ts", "png", "points", "polygon", "rect", "rgb", "segments", "text", "title",
]  # fmt: skip
