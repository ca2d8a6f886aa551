"""The models among which `auto_arima` chooses: their fits, and their criteria."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..._core.types import Array
from ..._numerics import roots
from ...stats._arima import ArimaFit
from ...stats._estimation import Estimation, Model
from ...stats._specification import Orders
from ._arima import number, title
from ._order_search import Terms

_LEAST_MODULUS = 1.01


@dataclass
class Candidates:
    """`x` is the series as it is modelled, and `empty` has its differences and no other term."""

    x: Any
    empty: Orders
    design: Array
    names: list[str]
    ic: str
    report: Callable[[str], None]
    fits: dict[tuple[Terms, str], ArimaFit] = field(default_factory=dict)

    def model(self, terms: Terms) -> Model:
        orders, n = Orders(*terms[:4], *self.empty[4:]), len(self.design)
        design, names = self.design, self.names
        if terms.has_constant:
            constant = np.arange(1.0, n + 1) if orders.lost else np.ones(n)
            design = np.column_stack([constant, design])
            names = ["drift" if orders.lost else "intercept", *names]
        unset = np.full(len(names := orders.names + names), np.nan)
        trend = 0 if terms.has_constant and not orders.lost else None
        return Model(orders, design, names, unset, unset, trend)

    def fit(self, terms: Terms, method: str) -> ArimaFit:
        if (terms, method) not in self.fits:
            work = Estimation(self.x, np.asarray(self.x), self.model(terms), method, lambda: None)
            self.fits[terms, method] = ArimaFit._of(work)
        return self.fits[terms, method]

    def offset(self) -> float:
        """What brings a conditional criterion near the exact one, judged by the empty model."""
        try:
            fit = self.fit(Terms(0, 0, 0, 0, not self.empty.lost), "ML")
        except ValueError:
            return 0.0
        return -2 * fit.loglik - (fit.nobs + self.empty.lost) * math.log(fit.sigma2)

    def score(self, terms: Terms, method: str, offset: float = 0.0) -> float:
        """The criterion; infinite for a model that cannot be fitted, or is not to be trusted."""
        try:
            fit = self.fit(terms, method)
            found = self._criterion(fit, offset) if _is_sound(fit) else math.inf
        except ValueError:
            found = math.inf
        self.report(f"\n {self.label(terms)} : {number(found)}")
        return found

    def _criterion(self, fit: ArimaFit, offset: float) -> float:
        n, count = fit.nobs, len(fit.mask) + 1
        deviance = offset + n * math.log(fit.sigma2) if fit._method == "CSS" else -2 * fit.loglik
        if self.ic == "aicc":
            return deviance + 2 * count * n / (n - count - 1) if n != count + 1 else math.inf
        return deviance + count * (2 if self.ic == "aic" else math.log(n))

    def label(self, terms: Terms) -> str:
        orders = Orders(*terms[:4], *self.empty[4:])
        has_drift = terms.has_constant and bool(orders.lost)
        text = title(orders, terms.has_constant, bool(self.names), has_drift)
        return text.ljust(len(str(orders)) + len(" with non-zero mean"))


def _is_sound(fit: ArimaFit) -> bool:
    orders = Orders(*fit.arma.tolist())
    values = fit.coef.to_numpy()[: len(orders.signs)] * orders.signs
    factors = np.split(values, np.cumsum(orders[:3]))
    for factor, spacing in zip(factors, (1, 1, orders.period, orders.period), strict=True):
        largest = np.abs(roots.reciprocal_zeros(np.append(1, factor))).max(initial=0)
        if largest * _LEAST_MODULUS**spacing > 1:
            return False
    return not np.isnan(fit.var_coef).any()
