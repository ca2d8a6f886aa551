"""The 24 series of Newton (1988), *TIMESLAB*, and of Newton and Harvill, *Timeslab in R*."""

from __future__ import annotations

import numpy as np

from .. import _inputs as check
from .._calls import checked
from .._results import Result
from .._types import TimeSeries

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
    air: TimeSeries
    artif: TimeSeries
    bev: TimeSeries
    buffsnow: TimeSeries
    calfem: TimeSeries
    cos4: TimeSeries
    cradfq: TimeSeries
    cradfqsun: TimeSeries
    eriel: TimeSeries
    gasfurnin: TimeSeries
    gasfurnout: TimeSeries
    lh1: TimeSeries
    lh2: TimeSeries
    lynx: TimeSeries
    mlco2: TimeSeries
    normwn: TimeSeries
    nycb: TimeSeries
    nyct: TimeSeries
    raineast: TimeSeries
    rw: TimeSeries
    sales: TimeSeries
    star: TimeSeries
    waves: TimeSeries
    wolfer: TimeSeries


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


def _load(name: str, dated: bool) -> TimeSeries:
    from importlib.resources import files

    text = files("timeslab").joinpath("_data", f"{name}.txt").read_text(encoding="ascii")
    values = np.array(text.split(), dtype=float)
    if not dated:
        return values
    import pandas as pd

    start = _STARTS.get(name)
    index = pd.period_range(pd.Period(start), periods=len(values)) if start else None
    return pd.Series(values, index=index, name=name)
