"""R counts a date in days from 1970, and a difference of dates in days."""

from __future__ import annotations

from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

T = TypeVar("T")


def kind_of(x: Any) -> str:
    """NumPy's "M" for dates, its "m" for their differences, and nothing for anything else."""
    kind = getattr(getattr(x, "dtype", None), "kind", "")
    return kind if kind in ("M", "m") else ""


def counted(x: T) -> T | NDArray[Any]:
    """Dates or their differences as numbers. Anything else stays as it is."""
    if not kind_of(x):
        return x
    values = np.asarray(x)
    days: NDArray[Any] = (values - np.zeros((), values.dtype)) / np.timedelta64(1, "D")
    return days


def dated(days: NDArray[Any], kind: str) -> NDArray[Any]:
    """The inverse of `counted`."""
    if kind not in ("M", "m"):
        return days
    days = np.where(np.isfinite(days), days, np.nan)
    is_whole = not np.nan_to_num(days % 1).any()
    steps = days.astype("m8[D]") if is_whole else np.round(days * 86_400e6).astype("m8[us]")
    return (steps + np.datetime64(0, "D") if kind == "M" else steps)[()]
