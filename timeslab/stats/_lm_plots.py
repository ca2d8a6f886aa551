"""The diagnostic plots of a linear model, as R numbers them."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core.types import Array
from .._numerics.lowess import lowess
from ..graphics import abline, lines, plot, text
from ..graphics._parameters import with_defaults
from ._diagnostics import qqline, qqnorm

_MARKED = 3  # the most extreme cases get their numbers
_CONTOURS = (0.5, 1)  # of Cook's distance


class View(NamedTuple):
    fitted: Array
    residuals: Array
    scaled: Array
    leverages: Array
    rank: int
    cases: Any  # their names

    @property
    def distances(self) -> Array:
        return self.scaled**2 * self.leverages / (self.rank * (1 - self.leverages))


def draw(view: View, which: ArrayLike, parameters: dict[str, Any]) -> Any:
    numbers = sorted({check.integer("which", k, 1, 5) for k in check.vector("which", which)})
    return [_PLOTS[k - 1](view, parameters) for k in numbers][-1]


def _residuals(view: View, parameters: dict[str, Any]) -> Any:
    words = {"main": "Residuals vs Fitted", "xlab": "Fitted values", "ylab": "Residuals"}
    _smoothed(view, view.fitted, view.residuals, view.residuals, words | parameters)
    return abline(h=0, lty=3, col="gray")


def _quantiles(view: View, parameters: dict[str, Any]) -> Any:
    points = qqnorm(
        view.scaled,
        **with_defaults(parameters, {"main": "Normal Q-Q", "ylab": "Standardized residuals"}),
    )
    _mark(view, points["x"], points["y"], view.scaled)
    return qqline(view.scaled, lty=3, col="gray50")


def _scale(view: View, parameters: dict[str, Any]) -> Any:
    words = {"main": "Scale-Location", "xlab": "Fitted values", "ylab": "√|Standardized residuals|"}
    return _smoothed(
        view, view.fitted, np.sqrt(np.abs(view.scaled)), view.scaled, words | parameters
    )


def _cooks(view: View, parameters: dict[str, Any]) -> Any:
    words: dict[str, Any] = {
        "main": "Cook's distance",
        "xlab": "Obs. number",
        "ylab": "Cook's distance",
    }
    plot(view.distances, type="h", **words | parameters)
    return _mark(view, np.arange(1.0, len(view.scaled) + 1), view.distances, view.distances)


def _leverage(view: View, parameters: dict[str, Any]) -> Any:
    words = {"main": "Residuals vs Leverage", "xlab": "Leverage", "ylab": "Standardized residuals"}
    most = view.leverages.max()
    _smoothed(
        view, view.leverages, view.scaled, view.distances, words | {"xlim": (0, most)} | parameters
    )
    ax = abline(h=0, v=0, lty=3, col="gray")
    h = np.linspace(min(view.leverages.min(), most / 100), ax.get_xlim()[1], 101)
    for distance in _CONTOURS:
        for sign in (1, -1):
            lines(h, sign * np.sqrt(distance * view.rank * (1 - h) / h), lty=2, col=8)
    return ax


def _smoothed(view: View, x: Array, y: Array, extremity: Array, parameters: dict[str, Any]) -> Any:
    plot(x, y, **parameters)
    drawn = np.isfinite(x + y)
    lines(*lowess(x[drawn], y[drawn]), col=2)
    return _mark(view, x, y, extremity)


def _mark(view: View, x: Array, y: Array, extremity: Array) -> Any:
    cases = np.argsort(-np.abs(extremity))[:_MARKED]
    return text(x[cases], y[cases], view.cases[cases], pos=4, cex=0.75)


_PLOTS = (_residuals, _quantiles, _scale, _cooks, _leverage)
