"""The models among which `auto_arima` chooses: their fits, and their criteria."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..._core.calls import require
from ..._core.types import Array
from ..._numerics import roots
from ..._numerics.likelihood import retrace
from ..._numerics.likelihood.family import Family
from ..._numerics.likelihood.optimise import Minimum
from ..._numerics.likelihood.sample import Constant
from ..._numerics.likelihood.surface import Surface, Tick
from ...stats._arima import ArimaFit
from ...stats._estimation import Estimation, Model
from ...stats._select import LEAST_MODULUS, exact_fit
from ...stats._specification import Orders
from ._arima import number, title
from ._differences import differenced
from ._order_search import Terms


class _Retraced(Estimation):
    """An estimation that stops where R's does."""

    def _climb(self, tick: Tick) -> tuple[Surface, Minimum]:
        family = Family(self.model.orders[:4], period=self.model.orders.period)
        surfaces = []
        if "CSS" in self.method:
            surfaces.append(Surface(self.sample, family, exact=False))
            require(surfaces[0].n > 0, "y is too short for conditional sums of squares")
        if "ML" in self.method:
            surfaces.append(Surface(self.sample, family.bounded("ar"), exact=True))
        return surfaces[-1], retrace.end(surfaces)

    @property
    def objection(self) -> str:
        orders = self.model.orders
        values, first = self.coef[: len(self.signs)] * self.signs, 0
        for count, spacing in zip(orders[:4], (1, 1, orders.period, orders.period), strict=True):
            factor, first = np.append(1, values[first : first + count]), first + count
            largest = max(abs(roots.reciprocal_zeros(factor)), default=0) if count else 0
            if largest > LEAST_MODULUS**-spacing:
                return f"a root has modulus under {LEAST_MODULUS}"
        design = self.model.design[:, self.free[first:]]
        is_singular = self.is_singular or retrace.loses_a_variance(self.surface, self.top, design)
        return "it has no standard errors" * is_singular


@dataclass
class Candidates:
    """`x` is the series as it is modelled, and `empty` has its differences and no other term."""

    x: Any
    empty: Orders
    design: Array
    names: list[str]
    ic: str
    report: Callable[[str], None]
    objection: str = "y is too short for the criterion"  # to the last model that was passed over
    _done: dict[tuple[Terms, str], _Retraced] = field(default_factory=dict)

    @property
    def n(self) -> int:
        """As in R, an observation counts even if a regressor is missing there."""
        return int(np.count_nonzero(~np.isnan(np.asarray(self.x)))) - self.empty.lost

    def score(self, terms: Terms, method: str, offset: float = 0, is_shown: bool = True) -> float:
        """The criterion; infinite for a model that cannot be fitted, or is not to be trusted."""
        found = math.inf
        try:
            work = self._estimation(terms, method)
            if not (objection := work.objection):
                found = self._criterion(ArimaFit._of(work), offset)
        except ValueError as failure:
            objection = str(failure).removeprefix("auto_arima: ")
        self.objection = objection or self.objection
        self.report(f"\n {self.label(terms)} : {number(found)}" * is_shown)
        return found

    def offset(self) -> float:
        """What brings a conditional criterion near the exact one, judged by the empty model."""
        try:
            fit = ArimaFit._of(self._estimation(Terms(0, 0, 0, 0, not self.empty.lost), "ML"))
        except ValueError:
            return 0.0
        return -2 * fit.loglik - (self.n + self.empty.lost) * math.log(fit.sigma2)

    def fit(self, terms: Terms, method: str) -> ArimaFit:
        try:
            return ArimaFit._of(self._estimation(terms, method))
        except Constant:
            model, values = self._model(terms), np.asarray(self.x)
            rows = differenced(np.vstack([model.design.T, values]), self.empty)
            rows = rows[:, ~np.isnan(rows).any(axis=0)]
            fit = exact_fit(self.x, values, model, np.linalg.lstsq(rows[:-1].T, rows[-1])[0])
            if self.names:
                return fit
            return fit._replace(mask=~fit.mask, var_coef=np.zeros((0, 0)))  # R holds its constant

    def label(self, terms: Terms) -> str:
        orders = Orders(*terms[:4], *self.empty[4:])
        has_drift = terms.has_constant and bool(orders.lost)
        text = title(orders, terms.has_constant, bool(self.names), has_drift)
        width = len(str(orders._replace(P=1) if orders.period > 1 else orders))
        text = text.replace(str(orders), str(orders).ljust(width))
        return text if self.names else text.ljust(width + len(" with non-zero mean"))

    def _model(self, terms: Terms) -> Model:
        orders, n = Orders(*terms[:4], *self.empty[4:]), len(self.design)
        design, names = self.design, self.names
        if terms.has_constant:
            design = np.column_stack([np.arange(1.0, n + 1) if orders.lost else np.ones(n), design])
            names = ["drift" if orders.lost else "intercept", *names]
        unset = np.full(len(names := orders.names + names), np.nan)
        trend = 0 if terms.has_constant and not orders.lost else None
        return Model(orders, design, names, unset, unset, trend)

    def _estimation(self, terms: Terms, method: str) -> _Retraced:
        if (terms, method) not in self._done:
            work = _Retraced(self.x, np.asarray(self.x), self._model(terms), method, lambda: None)
            self._done[terms, method] = work
        return self._done[terms, method]

    def _criterion(self, fit: ArimaFit, offset: float) -> float:
        n, count = self.n, len(fit.mask) + 1
        deviance = offset + n * math.log(fit.sigma2) if fit._method == "CSS" else -2 * fit.loglik
        if self.ic == "aicc":
            return deviance + 2 * count * n / (n - count - 1) if n != count + 1 else math.inf
        return deviance + count * (2 if self.ic == "aic" else math.log(n))
