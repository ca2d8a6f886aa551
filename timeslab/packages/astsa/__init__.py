"""R's astsa package, which goes with Shumway and Stoffer's books, as of its version 2.5.

In these functions a colour's number means that package's palette, and ``gg=True`` gives a grey
panel. Other keywords are the graphical parameters of `timeslab.graphics.plot`.
"""

from ._correlograms import acf1, acf2
from ._lag_plots import lag1_plot, lag2_plot
from ._sarima import Sarima, sarima, sarima_for
from ._spectrum import ArmaSpectrum, arma_spec
from ._tsplot import tsplot

__all__ = [
    "ArmaSpectrum", "Sarima", "acf1", "acf2", "arma_spec", "lag1_plot", "lag2_plot", "sarima",
    "sarima_for", "tsplot",
]  # fmt: skip
