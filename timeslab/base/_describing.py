"""R's ``summary``."""

from __future__ import annotations

from typing import Any

import numpy as np

from .._core.results import Result
from . import _values as v
from ._coercion import numbers
from ._summaries import quantile


def summary(x: Any) -> Any:
    """Summarise a fit, or a vector of numbers by its quartiles and mean.

    >>> base.summary((1, 2, 6)).tolist()
    [1.0, 1.5, 2.0, 3.0, 4.0, 6.0]
    """
    if isinstance(x, Result) and hasattr(x, "summary"):
        return x.summary()
    if v.is_list(x) or (array := v.bare(x)).ndim > 1 or v.mode(array) != v.NUMBER:
        raise TypeError("summary is for an lm fit, or a vector of numbers")
    known, names = (
        numbers(x, True),
        ["Min.", "1st Qu.", "Median", "Mean", "3rd Qu.", "Max.", "NA's"],
    )
    found = [*np.insert(np.asarray(quantile(known)), 3, known.mean()), array.size - known.size]
    count = 6 + (known.size < array.size)
    return v.labelled(np.array(found[:count]), [names[:count]])
