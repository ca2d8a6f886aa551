"""The table of `anova`, in a file of its own because it needs pandas."""

from __future__ import annotations

import pandas as pd

from .._core import r_layout
from .._core.r_numbers import written, zapped
from .._core.types import Array
from ._lm_results import starred
from ._printing import chances


class AnovaTable(pd.DataFrame):
    """A DataFrame that prints as R's does. Any part of it is a plain one."""

    def __repr__(self) -> str:
        return self._text()

    def _text(self, digits: int = 5) -> str:
        if not (len(self.columns) and str(self.columns[-1]).startswith("Pr(")):  # it was changed
            return super().__repr__()
        columns = [
            [str(name), *_cells(str(name), x.to_numpy(), digits)] for name, x in self.items()
        ]
        names = self.index + 1 if self.index.dtype.kind == "i" else self.index
        rows = r_layout.table(list(map(str, names)), columns).splitlines()
        heading = f"Analysis of Variance Table\n\n{self.attrs.get('heading', '')}"
        return "\n".join([heading, *starred(rows, self.iloc[:, -1].to_numpy())])


def _cells(name: str, x: Array, digits: int) -> list[str]:
    places = max(1, min(5, digits - 1))
    if name.startswith("Pr("):
        texts = chances(x, places)
    elif name.startswith("F"):
        texts = written(x.round(places), digits)
    else:
        texts = written(zapped(x, digits) if name.endswith("Sq") else x, digits)
    return ["" if text == "NA" else text for text in texts]
