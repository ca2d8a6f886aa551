"""The table of `coeftest`, in a file of its own because it needs pandas."""

from __future__ import annotations

import math

import numpy as np
import pandas as pd

from ..._core import r_layout
from ..._core.r_numbers import written
from ...stats._lm_results import starred
from ...stats._printing import chances


class CoefficientTests(pd.DataFrame):
    """A DataFrame that prints as R's does. Any part of it is a plain one."""

    @property
    def _df(self) -> float:
        """Those of the tests, for `stats.confint`."""
        return float(self.attrs["df"]) if self.attrs["df"] > 0 else math.inf

    def __repr__(self) -> str:
        return self._text()

    def _text(self, digits: int = 5) -> str:
        if self.shape[1] != 4:  # it was changed in place
            return super().__repr__()
        values, places = self.to_numpy(), max(1, min(5, digits - 1))
        both = values[:, :2].ravel("F")
        least = np.min(abs(both), where=np.isfinite(both) & (both != 0), initial=1e300)
        pair = written(both.round(max(1, digits - 1 - math.floor(math.log10(least)))), digits)
        pair = [text.rjust(max(map(len, pair))) for text in pair]
        ratios = written(values[:, 2].round(places), digits)
        cells = [pair[: len(self)], pair[len(self) :], ratios, chances(values[:, 3], places)]
        columns = [[name, *own] for name, own in zip(self.columns, cells, strict=True)]
        rows = starred(r_layout.table(list(self.index), columns).splitlines(), values[:, 3])
        return "\n".join([f"\n{self.columns[2][0]} test of coefficients:\n", *rows, ""])
