"""R counts a factor's levels from 1, where pandas counts from 0 and has -1 for a missing value."""

from __future__ import annotations

from typing import Any

import numpy as np

from .types import Array


def from_one(codes: Any) -> Array:
    return np.where(codes < 0, np.nan, codes + 1.0)
