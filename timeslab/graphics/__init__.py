"""R's base graphics, so that a script's drawing moves over as typed.

These functions translate R's arguments, and matplotlib draws. `par` divides a figure into cells,
which Timeslab's plots and `timeslab.stats.acf` fill too. Nothing here calls ``show()``: end a
script with ``plt.show()`` or ``plt.savefig(...)``.

``col``, ``lty``, ``lwd``, ``pch``, ``cex``, ``type``, ``log``, the labels and the limits mean what
they do in R. R's other graphical parameters are accepted and have no effect, and a name that R
lacks is an error. Text is plain unless it is an `expression`. Every function that draws also takes
``ax=``. Examples assume ``from timeslab import graphics as g``.
"""

from ._annotations import abline, expression, legend, mtext, title
from ._colours import rgb
from ._distributions import Histogram, boxplot, hist
from ._par import par
from ._xy import lines, plot, points

__all__ = [
    "Histogram", "abline", "boxplot", "expression", "hist", "legend", "lines", "mtext", "par",
    "plot", "points", "rgb", "title",
]  # fmt: skip
