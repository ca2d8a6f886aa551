"""The 24 series of Newton (1988), *TIMESLAB*, and of Newton and Harvill, *Timeslab in R*."""

from __future__ import annotations

import numpy as np

from .._core import inputs as check
from .._core.calls import checked
from .._core.results import Result
from .._core.types import Labelled

# The first period of each dated series; its form gives the frequency.
_STARTS = {
    "air": "1949-01",
    "bev": "1500",
    "buffsnow": "1910",
    "calfem": "1959-01-01",
    "cradfq": "1934-05",
    "cradfqsun": "1934-05",
    "eriel": "1921-01",
    "lynx": "1821",
    "nycb": "1946-01",
    "nyct": "1946-01",
    "raineast": "1817",
    "sales": "1965-01",
    "wolfer": "1749",
}


class Datasets(Result):
    air: Labelled
    artif: Labelled
    bev: Labelled
    buffsnow: Labelled
    calfem: Labelled
    cos4: Labelled
    cradfq: Labelled
    cradfqsun: Labelled
    eriel: Labelled
    gasfurnin: Labelled
    gasfurnout: Labelled
    lh1: Labelled
    lh2: Labelled
    lynx: Labelled
    mlco2: Labelled
    normwn: Labelled
    nycb: Labelled
    nyct: Labelled
    raineast: Labelled
    rw: Labelled
    sales: Labelled
    star: Labelled
    waves: Labelled
    wolfer: Labelled


@checked
def datasets(*, dated: bool = False) -> Datasets:
    """Load the book's 24 series, as fresh arrays: ``datasets().bev`` or ``datasets()["bev"]``.

    Parameters
    ----------
    dated : bool
        Give named pandas Series instead, with a period index where the dates are on record.

    Examples
    --------
    >>> ts.datasets().air[:3]
    array([112., 118., 132.])
    >>> ts.datasets(dated=True).air.index[-1]
    Period('1960-12', 'M')
    """
    dated = check.flag("dated", dated)
    return Datasets(**{name: _load(name, dated) for name in Datasets._fields})


def _load(name: str, dated: bool) -> Labelled:
    from importlib.resources import files

    text = files("timeslab").joinpath("_data", f"{name}.txt").read_text(encoding="ascii")
    values = np.array(text.split(), dtype=float)
    if not dated:
        return values
    import pandas as pd

    start = _STARTS.get(name)
    index = pd.period_range(pd.Period(start), periods=len(values)) if start else None
    return pd.Series(values, index=index, name=name)
