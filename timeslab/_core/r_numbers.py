"""Numbers as R writes them."""

from __future__ import annotations

import math
from collections.abc import Iterable

import numpy as np

from .types import Array


def written(values: Iterable[float], digits: int, penalty: int = 0) -> list[str]:
    """In one notation, with the decimals that give each value up to `digits` significant ones.

    The notation is fixed unless scientific is narrower by more than `penalty`, R's ``scipen``.
    """
    values = [float(value) + 0.0 for value in values]
    parts = [_significant(value, digits) for value in values if math.isfinite(value)]
    decimals = max([0, *(count - power - 1 for count, power in parts)])
    places = max([0, *(count - 1 for count, _ in parts)])
    fixed = max([1, *(power + 1 for _, power in parts)]) + decimals + (decimals > 0)
    scientific = 5 + places + (places > 0) + any(abs(power) > 99 for _, power in parts)
    form = f".{decimals}f" if fixed <= scientific + penalty else f".{places}e"
    special = {"nan": "NA", "inf": "Inf", "-inf": "-Inf"}
    return [special.get(str(value)) or format(value, form) for value in values]


def zapped(x: Array, digits: int) -> Array:
    """Rounded where the largest has so many digits, as by R's ``zapsmall``."""
    largest = np.max(abs(x), where=np.isfinite(x), initial=0)
    return x.round(max(0, round(digits - math.log10(largest)))) if largest else x


def _significant(value: float, digits: int) -> tuple[int, int]:
    """How many digits it needs, and its power of ten."""
    mantissa, _, power = f"{abs(value):.{digits - 1}e}".partition("e")
    return max(len(mantissa.replace(".", "").rstrip("0")), 1), int(power)
