"""R's ``na.action``."""

from __future__ import annotations

from typing import Any

import numpy as np

from .._core import inputs as check
from .._core import series
from .._core.calls import require
from .._core.types import Array


def with_gaps(name: str, x: Any, na_action: object) -> tuple[Any, Array]:
    """x and its values in columns, both less the gaps at its ends if those are to be left out."""
    action = na_action.removeprefix("na.") if isinstance(na_action, str) else na_action
    action = check.choice("na_action", action, ("fail", "pass", "omit"))
    table = check.columns(name, x, gaps_ok=action != "fail")
    if action != "omit":
        return x, table
    seen = np.flatnonzero(~np.isnan(table).any(axis=1))
    require(
        seen.size and np.ptp(seen) < len(seen),
        f"{name} has a gap between values, which 'omit' cannot close",
    )
    kept = slice(seen[0], seen[-1] + 1)
    if series.is_timed(x):
        return series.retimed(x, x[kept], seen[0]), table[kept]
    return x.iloc[kept] if hasattr(x, "iloc") else table[kept], table[kept]
