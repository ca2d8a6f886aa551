"""The arguments of `arima` that say what the model is: its orders and its regressors."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from .._core import inputs as check
from .._core import labels
from .._core.calls import require, warn
from .._core.limits import require_order
from .._core.series import is_timed
from .._core.types import Array
from .._numerics.likelihood.search import ITERATIONS

MODEL_KEYS, SEASONAL_KEYS = ("ar", "ma", "order"), ("order", "period")
_R_TOLERANCE = 1.5e-8  # optim's reltol; our climb goes further than that in any case


class Orders(NamedTuple):
    """In the order of R's ``arma`` field."""

    p: int
    q: int
    P: int
    Q: int
    period: int
    d: int
    D: int

    @property
    def lost(self) -> int:
        """How many values the differences use up."""
        return self.d + self.D * self.period

    @property
    def names(self) -> list[str]:
        counts = zip(("ar", "ma", "sar", "sma"), self[:4], strict=True)
        return [f"{stem}{j}" for stem, count in counts for j in range(1, count + 1)]

    @property
    def signs(self) -> Array:
        """What turns R's coefficients into those of the polynomials, and back."""
        return np.array([-1.0] * self.p + [1.0] * self.q + [-1.0] * self.P + [1.0] * self.Q)

    def __str__(self) -> str:
        seasonal = f"({self.P},{self.D},{self.Q})[{self.period}]" * any((self.P, self.D, self.Q))
        return f"ARIMA({self.p},{self.d},{self.q}){seasonal}"


def items_read(name: str, given: Mapping[Any, Any], keys: tuple[str, ...]) -> dict[str, Any]:
    """As R reads a list: each key's own item, or else the only one whose name starts with it."""
    sources = {}
    for key in keys:
        longer = [each for each in given if str(each).startswith(key)]
        if key in given or len(longer) == 1:
            sources[key] = key if key in given else longer[0]
    if unread := [each for each in given if each not in sources.values()]:
        warn(f"{name} has {unread}, which R ignores too; its keys are {', '.join(keys)}")
    return {key: given[source] for key, source in sources.items()}


def orders(x: object, order: object, seasonal: object) -> Orders:
    period: Any = None
    if isinstance(seasonal, Mapping):
        require(
            any(str(key).startswith("order") for key in seasonal),
            f"seasonal must have the key 'order', and may have 'period', got {list(seasonal)}",
        )
        read = items_read("seasonal", seasonal, SEASONAL_KEYS)
        seasonal, period = read.get("order"), read.get("period")
    p, d, q = triple("order", order)
    P, D, Q = (0, 0, 0) if seasonal is None else triple("seasonal", seasonal)
    if period is None or np.array_equal(period, 0) or not np.array_equal(period, period):
        period = labels.seasons_in_a_year(x)
    if period is None and (P or D or Q):
        advice = f"pass seasonal=dict(order=({P}, {D}, {Q}), period=...)"
        require(
            not (is_timed(x) or hasattr(x, "iloc")),
            f"seasonal needs a period, since x has no frequency: {advice}",
        )
        warn(f"x has no frequency, so the seasonal period is 1, as in R; {advice}")
    s = 1 if period is None else check.integer("the period of seasonal", period, 1)
    require_order("order", max(p + P * s, q + Q * s, d + D * s))
    return Orders(p, q, P, Q, s, d, D)


def triple(name: str, value: object) -> tuple[int, int, int]:
    if isinstance(value, tuple | list) and list(map(type, value)) == [int] * 3 and min(value) >= 0:
        return value[0], value[1], value[2]
    numbers = check.vector(name, value).tolist()
    require(
        len(numbers) == 3 and all(v >= 0 and v.is_integer() for v in numbers),
        f"{name} must be three whole numbers, none negative, got {numbers[:7]}",
    )
    return int(numbers[0]), int(numbers[1]), int(numbers[2])


def regressors(xreg: Any, x: object, n: int, stem: str) -> tuple[Array, list[str]]:
    """A column for each, and their names."""
    if xreg is None:
        return np.zeros((n, 0)), []
    table = check.columns("xreg", xreg, gaps_ok=True)
    require(len(table) == n, f"xreg must have a row for each of the {n} values, got {len(table)}")
    require(
        labels.are_aligned(x, xreg),
        "xreg is misaligned: its index is not that of x; reindex it, or pass xreg.to_numpy()",
    )
    given = column_labels(xreg) or [getattr(xreg, "name", None) if stem == "xreg" else None]
    if all(isinstance(name, str) for name in given):
        return table, list(map(str, given))
    count = table.shape[1]
    return table, [stem] if count == 1 else [f"{stem}{j}" for j in range(1, count + 1)]


def most_steps(control: Mapping[str, Any] | None) -> int:
    given = {key: v for key, v in dict(control or {}).items() if not is_idle_control(key, v)}
    require(given.keys() <= {"maxit"}, f"optim_control may have only maxit, got {list(given)}")
    return check.integer("maxit", given["maxit"], 0) if given else ITERATIONS


def is_idle_control(name: str | None, value: object) -> bool:
    """Whether R's optim would do with it what we do anyway."""
    most = {"trace": 0, "reltol": _R_TOLERANCE}.get(name or "", -1)
    return isinstance(value, int | float) and 0 <= value <= most


def column_labels(xreg: Any) -> tuple[object, ...]:
    return tuple(getattr(xreg, "columns", getattr(xreg, "names", ())))


def future_regressors(newxreg: Any, names: list[str], columns: tuple[object, ...], h: int) -> Array:
    """`columns` are the labels that xreg had, if it was a DataFrame."""
    if not names:
        require(newxreg is None, "newxreg was given, but the model has no xreg")
        return np.zeros((h, 0))
    wanted = f"a row for each of the {h} steps, and a column for each of {', '.join(names)}"
    require(newxreg is not None, f"the model has xreg, so newxreg is needed: {wanted}")
    own = list(columns) or names
    if given := [] if isinstance(newxreg, Mapping) else list(column_labels(newxreg)):
        table = newxreg if hasattr(newxreg, "iloc") else np.asarray(newxreg)
        if given != own and len(set(own)) == len(own) and set(given) >= set(own):
            if len(given) == len(own):
                warn(f"the columns of newxreg are put in the order {own}; R would not do that")
            newxreg = getattr(table, "iloc", table)[:, [given.index(name) for name in own]]
        elif columns and given not in (own, list(range(len(own)))):
            warn(f"newxreg has the columns {given}, which are taken in order for {own}, as in R")
    elif hasattr(newxreg, "keys") and (len(own) > 1 or isinstance(newxreg, Mapping)):
        newxreg = np.transpose(_by_label("newxreg", newxreg, own))
    table = check.array("newxreg", newxreg)
    if table.ndim < 2 or len(names) == 1 == len(table):
        table = table.reshape((-1, 1) if len(names) == 1 else (1, -1))
    fits = table.shape[1:] == (len(names),) and len(table) >= h
    require(fits, f"newxreg must have {wanted}, got shape {table.shape}")
    if len(table) > h:
        warn(f"newxreg has {len(table)} rows, but n_ahead is {h}; as in R, forecasts are recycled")
    return table


def per_coefficient(name: str, value: object, names: list[str]) -> Array:
    """`fixed` or `init`, with NaN where it says nothing."""
    if value is None:
        return np.full(len(names), np.nan)
    if hasattr(value, "keys") and not hasattr(value, "columns"):
        value = _by_label(name, value, list(names))
    values = check.vector(name, value, at_least=0, gaps_ok=True)
    require(
        len(values) == len(names),
        f"{name} has the wrong length: {len(values)}, but the model has {len(names)} "
        f"coefficients ({', '.join(names)})",
    )
    return values


def _by_label(name: str, values: Any, wanted: list[Any]) -> list[Any]:
    """The items of a Series or dict in the order wanted. An index that only counts is no label."""
    given = list(values.keys())
    if len(given) == len(wanted) and set(given) == set(wanted):
        return [values[label] for label in wanted]
    require(
        given == list(range(len(given))),
        f"{name} is labelled {given}, but its labels must be {wanted}, in any order",
    )
    return [values[label] for label in given]
