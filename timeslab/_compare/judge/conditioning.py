"""How many digits R's regressions lost, as their own factorisations show."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from ..._core.types import EPS
from ..values import Block, Group, Value

REGRESSIONS = {"lm", "lsfit", "lstsq", "polyfit", "OLS", "ols"}  # as a port may spell one

_GROWTH = 256  # from the factors to a t value or its probability
_MOST = 1e-6  # R drops a term before it loses more


def lost(values: Iterable[Value]) -> float:
    """The relative error that the worst regression among the values could have in its results."""
    groups = (x for x in values if isinstance(x, Group))
    return max((_lost_by(x) if "qraux" in x.names else lost(x.items) for x in groups), default=0)


def _lost_by(qr: Group) -> float:
    """A column's length over the part of it that is new is how much cancels in fitting it."""
    fields = dict(zip(qr.names, qr.items, strict=True))
    match fields.get("qr"), fields.get("rank"):
        case Block(factors), Block(rank) if factors.ndim == 2 and factors.dtype.kind == "f":
            r = np.triu(factors[: int(rank.sum()), : int(rank.sum())])
            with np.errstate(all="ignore"):
                cancelled = np.linalg.norm(r, axis=0)[: len(r)] / np.abs(r.diagonal())
            return min(_GROWTH * EPS * float(np.nan_to_num(cancelled).max(initial=0)), _MOST)
    return 0
