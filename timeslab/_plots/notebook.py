"""A figure that a notebook shows once."""

import matplotlib
import matplotlib.pyplot as plt
from matplotlib.figure import Figure


class FigureShownOnce(Figure):
    def _repr_html_(self) -> str | None:
        """A notebook shows a cell's value, and then every figure that is still open."""
        if "inline" in matplotlib.get_backend():
            plt.close(self)
        return super()._repr_html_()
