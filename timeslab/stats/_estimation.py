"""The work behind an `ArimaFit`: the climb now, and all else when it is asked for."""

from __future__ import annotations

import functools
import math
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from .._core import labels
from .._core.calls import fail, on_behalf_of, require
from .._core.series import is_timed
from .._core.types import Array, IntArray
from .._numerics.likelihood import route, search, sequential
from .._numerics.likelihood.family import Family
from .._numerics.likelihood.optimise import Minimum
from .._numerics.likelihood.sample import Collinear, Sample
from .._numerics.likelihood.surface import Estimate, Surface, Tick
from .._numerics.recursions import applied, differencing
from ._specification import Orders

if TYPE_CHECKING:
    import pandas as pd

_R_PRIOR = 1e6
_MOST_PRIOR = 1000  # values lost to differencing; R's residuals for more would cost their cube
_SUSPECT = 1e-12  # a share of variance left, below which the fit may prove to have no maximum


class Model(NamedTuple):
    orders: Orders
    design: Array
    names: list[str]
    fixed: Array
    init: Array
    trend: int | None
    transformed: bool = True
    columns: tuple[object, ...] = ()
    n_cond: int = 0
    steps: int = search.ITERATIONS
    wants_highest: bool = False  # and not R's, of several peaks


class Estimation:
    def __init__(self, source: object, x: Array, model: Model, method: str, tick: Tick) -> None:
        self.model = _with_vanishing_held(x, model)
        self.x, self.free = x.copy(), np.isnan(self.model.fixed)
        self.vanishing, model = np.isnan(model.fixed) & ~self.free, self.model
        self.mask = self.free | self.vanishing
        self.series = labels.in_time(source, self.x)
        self.signs = model.orders.signs
        self.sample = self._sample()
        self.method = "ML" if self.sample.gaps and method == "CSS-ML" else method
        self.surface, self.top = self._climb(tick)
        self.surface.tick = None
        self.code = int(not self.surface.has_converged(self.top, search.CONVERGED))
        self.is_singular = math.isnan(self.top.least_bend)
        k, n = len(self.signs), self.surface.n
        self.coef = model.fixed + 0.0
        left = math.exp(min(self.top.value / n, 700)) / n
        is_tame = left > _SUSPECT and 1e-140 < abs(self.sample.scale) < 1e140
        if self.sample.regressors or self.code or not is_tame:  # so that a failure comes now
            self.coef[k:][self.free[k:]] = self.found.slopes
        self.coef[:k] = self.surface.family.coefficients(self.top.point[None])[0] * self.signs + 0.0
        self.noise = x - model.design @ self.coef[k:]

    @functools.cached_property
    def found(self) -> Estimate:
        return self.surface.estimate(self.top)

    def ready(self) -> dict[str, Any]:
        return {
            "arma": self._arma(), "nobs": self.sample.n - self.sample.gaps,
            "code": self.code, "mask": self.mask, "_method": self.method, "_x": self.series,
            "_noise": self.noise, "_trend": self.model.trend, "_columns": self.model.columns,
        }  # fmt: skip

    def finders(self) -> dict[str, Callable[[], dict[str, Any]]]:
        heights = dict.fromkeys(("sigma2", "loglik", "aic", "aicc", "bic"), self._heights)
        return heights | {
            "coef": self._coef,
            "var_coef": self._covariance,
            "residuals": self._residuals,
        }

    def _arma(self) -> IntArray:
        """Where no term uses the period, R's is the whole part of the frequency: 0 for a census."""
        orders = self.model.orders
        if is_timed(self.series) and orders.period == 1 and not (orders.P or orders.D or orders.Q):
            orders = orders._replace(period=min(int(self.series.tsp.frequency), 1))
        return np.array(orders)

    def _sample(self) -> Sample:
        model, k, x = self.model, len(self.signs), self.x
        orders, design, free = model.orders, model.design, self.free[k:]
        if design.shape[1]:
            x = x - design @ np.where(free, 0, model.fixed[k:])  # NaN wherever a regressor is
            design = design[:, free]
        left = len(x) - np.count_nonzero(np.isnan(x)) - orders.lost
        if left < (needed := np.count_nonzero(self.free) + 1):
            fail(
                f"x is too short{' after differencing' * bool(orders.lost)}: it has {max(left, 0)} "
                f"usable values, but this {orders} fit needs at least {needed}"
            )
        try:
            return Sample(x, design, differencing(orders.d, orders.D, orders.period))
        except Collinear as collinear:
            name = np.array(model.names[k:])[free][collinear.column]
            cause = "once differenced, is zero or " if orders.lost else "is "
            fail(f"xreg is collinear: '{name}' {cause}a combination of the regressors before it")

    def _climb(self, tick: Tick) -> tuple[Surface, Minimum]:
        model, sample, k = self.model, self.sample, len(self.signs)
        fixed, init = ((values[:k] * self.signs).tolist() for values in (model.fixed, model.init))
        held = tuple(None if math.isnan(value) else value for value in fixed)
        given = zip(held, init, strict=True)
        first = np.array([[(0.0 if math.isnan(b) else b) if a is None else a for a, b in given]])
        squares, plain = None, _family(model.orders, "", held)
        skipped = max(model.n_cond - plain.degrees[0], 0)
        if sample.n > plain.degrees[0] + skipped and (self.method == "CSS" or not sample.gaps):
            squares = Surface(sample, plain, exact=False, tick=tick, skipped=skipped)
            squares = squares if squares.n > plain.size + sample.regressors else None
        if self.method == "CSS":
            if not squares:
                fail("x has too few values in a row for method 'CSS'; use 'ML'")
            return squares, route.conditional_peak(squares, first, model.steps)
        exact = Surface(
            sample, _family(model.orders, "ar" * model.transformed, held), exact=True, tick=tick
        )
        from_zero = self.method == "ML"
        squares = None if from_zero and first.any() else squares
        is_usual = plain.size == k and not first.any() and np.isnan(model.init[k:]).all()
        may_retrace = bool(is_usual) and not model.wants_highest
        top = route.exact_peak(exact, squares, first, from_zero, model.steps, may_retrace)
        require(
            math.isfinite(top.value),
            "the autoregressive part is not stationary at the values of fixed and init",
        )
        return exact, top

    def _coef(self) -> dict[str, Any]:
        import pandas as pd

        return {"coef": pd.Series(self.coef, _index(*self.model.names).view(), copy=False)}

    @on_behalf_of("arima")
    def _heights(self) -> dict[str, Any]:
        nobs, count = self.sample.n - self.sample.gaps, int(self.mask.sum()) + 1
        loglik = self.found.loglik
        aic = 2 * (count - loglik)
        if self.method == "CSS":  # R reports it as if it had every observation
            loglik, aic = loglik * nobs / self.surface.n, np.nan
        correction = 2 * count * (count + 1) / (nobs - count - 1) if nobs > count + 1 else np.inf
        return {
            "sigma2": self.found.variance, "loglik": loglik, "aic": aic, "aicc": aic + correction,
            "bic": aic + count * (math.log(nobs) - 2),
        }  # fmt: skip

    @on_behalf_of("arima")
    def _covariance(self) -> dict[str, Any]:
        free, k, regressors = self.free, len(self.signs), self.sample.regressors
        whole, known = np.full((self.mask.sum(),) * 2, np.nan), free[self.mask]
        if (covariance := self.surface.covariance(self.top)) is None:
            return {"var_coef": whole}
        kept = np.append(free[:k], np.ones(regressors, dtype=bool))
        signs = np.append(self.signs[free[:k]], np.ones(regressors))
        # R's conditional standard errors, too, count every observation.
        share = self.surface.n / (self.sample.n - self.sample.gaps)
        whole[np.ix_(known, known)] = covariance[kept][:, kept] * np.outer(signs, signs) * share
        return {"var_coef": whole}

    @on_behalf_of("arima")
    def _residuals(self) -> dict[str, Any]:
        sample, found, usable = self.sample, self.found, self.surface.usable
        model = found.ar, found.ma, sample.delta
        if self.surface.exact and sample.gaps:
            residuals = sequential.filtered(self.noise, *model).errors
        else:
            errors = found.errors if usable is None else np.where(usable, found.errors, np.nan)
            residuals = np.concatenate([np.zeros(len(self.x) - len(errors)), errors])
        if self.surface.exact and (
            used := list(sequential.starting_values(sample.missing, sample.delta))
        ):
            residuals[used] = 0
            if len(used) <= _MOST_PRIOR:
                start = sequential.filtered(self.noise[: used[-1] + 1], *model, prior=_R_PRIOR)
                residuals[used] = start.errors[used]
        residuals[sample.missing] = np.nan
        return {"residuals": labels.in_time(self.series, residuals, always=True)}


def _with_vanishing_held(x: Array, model: Model) -> Model:
    """The likelihood is flat in a lone regressor that differencing removes.

    R leaves its coefficient where it starts it: at the least squares fit to the levels.
    """
    orders, design = model.orders, model.design
    if not (orders.lost and design.shape[1] == 1 and np.isnan(model.fixed[-1])):
        return model
    changes = applied(differencing(orders.d, orders.D, orders.period), design[:, 0])[orders.lost :]
    seen = ~np.isnan(x + design[:, 0])
    if np.nan_to_num(changes).any() or not design[seen].any():
        return model
    slope = model.init[-1:]
    if np.isnan(slope[0]):
        slope = np.linalg.lstsq(design[seen], x[seen], rcond=None)[0].astype(float)
    return model._replace(fixed=np.append(model.fixed[:-1], slope))


@functools.lru_cache(maxsize=64)
def _family(orders: Orders, bounded: str, held: tuple[float | None, ...]) -> Family:
    return Family(orders[:4], bounded=bounded, period=orders.period, fixed=np.array(held, float))


@functools.lru_cache(maxsize=64)
def _index(*names: str) -> pd.Index[str]:
    import pandas as pd

    return pd.Index(names, dtype=str)
