"""A linear model's summary and its predictions, and how they print."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
import scipy

from .._core import r_layout
from .._core.r_numbers import written
from .._core.results import Result
from .._core.types import EPS, Array

if TYPE_CHECKING:
    import pandas as pd

    from ._lm import LmFit

_STARS = {0.001: "***", 0.01: "**", 0.05: "*", 0.1: "."}


class LmSummary(Result):
    """What `LmFit.summary` returns."""

    __module__ = "timeslab.stats"

    coefficients: pd.DataFrame
    residuals: Array
    sigma: float
    df: Array
    r_squared: float
    adj_r_squared: float
    fstatistic: pd.Series[float] | Any
    cov_unscaled: Array
    _fit: LmFit | None = None

    @property
    def weights(self) -> Array | None:
        return None if self._fit is None else self._fit.weights

    def __repr__(self) -> str:
        fit, errors = self._fit, np.asarray(self.residuals)
        names = self.coefficients.index if fit is None else fit.coefficients.index
        five = np.quantile(errors, [0, 0.25, 0.5, 0.75, 1])
        five[np.abs(five) < 1e-5 * np.abs(five).max()] = 0
        kind = "Weighted " if self.weights is not None else ""
        lost = len(names) - len(self.coefficients)
        lines = [
            f"{heading(fit._formula if fit else '')}{kind}Residuals:",
            f"{beneath(['Min', '1Q', 'Median', '3Q', 'Max'], five)}\n",
            "Coefficients:" + f" ({lost} not defined because of singularities)" * bool(lost),
            *_tests(self.coefficients.reindex(names)),
            f"\nResidual standard error: {self.sigma:.4g} on {self.df[1]:.0f} degrees of freedom",
        ]
        if fit and fit._rows and (gaps := len(fit._rows) - len(errors)):
            lines.append(f"  ({gaps} observation{'s' * (gaps > 1)} deleted due to missingness)")
        if self.fstatistic is not None:
            value, above, below = self.fstatistic
            lines += [
                f"Multiple R-squared: {self.r_squared:.4g}, "
                f"Adjusted R-squared: {self.adj_r_squared:.4g}",
                f"F-statistic: {value:.4g} on {above:.0f} and {below:.0f} DF, "
                f"p-value: {_chance(float(scipy.special.fdtrc(above, below, value)), 4)}",
            ]
        return "\n".join(lines)


class LmPrediction(Result):
    """What `predict` returns for an `lm` fit, with ``se_fit``."""

    __module__ = "timeslab.stats"

    fit: Any
    se_fit: Any
    df: int
    residual_scale: float

    def __repr__(self) -> str:
        import pandas as pd

        table = pd.DataFrame(self.fit if np.ndim(self.fit) == 2 else {"fit": self.fit})
        table = table.assign(**{"se.fit": self.se_fit})
        if table.index.dtype.kind == "i":
            table.index += 1
        rest = f"df: {self.df}, residual.scale: {self.residual_scale:.7g}"
        return f"{table.to_string(float_format='{:.7g}'.format)}\n{rest}"


def as_matrix(columns: dict[str, Any]) -> pd.DataFrame:
    """Marked, so that `timeslab.base` indexes it as R does a matrix."""
    import pandas as pd

    table = pd.DataFrame(columns)
    table.attrs["matrix"] = True
    return table


def beneath(names: Any, values: Any) -> str:
    return r_layout.named(list(names), written(values, 4)) if len(values) else "none"


def heading(formula: str) -> str:
    return f"Formula: {formula}\n\n" if formula else ""


def _tests(table: pd.DataFrame) -> list[str]:
    estimate, se, t, p = table.to_numpy().T
    cells = [written(estimate, 4), written(se, 4), [f"{x:.3f}".replace("nan", "NA") for x in t]]
    cells.append([_chance(x, 3) for x in p])
    columns = [[name, *own] for name, own in zip(table.columns, cells, strict=True)]
    return starred(r_layout.table(list(table.index), columns).splitlines(), p)


def starred(rows: list[str], p: Array) -> list[str]:
    """The lines of a table of tests, with their marks of significance and the key to those."""
    stars = ["", *(next((s for most, s in _STARS.items() if x <= most), "") for x in p)]
    ends = [""] * (len(rows) - len(stars)) + stars  # a table that is folded ends with the p-values
    lines = [f"{row} {end}".rstrip() for row, end in zip(rows, ends, strict=True)]
    key = " ".join(f"'{s}' {most}" for most, s in _STARS.items())
    return lines + ["---", f"Signif. codes:  0 {key} ' ' 1"] * any(stars)


def _chance(p: float, digits: int) -> str:
    return "< 2.2e-16" if p < EPS else written([p], digits)[0]
