"""Choosing the orders of an ARIMA model by an information criterion."""

from __future__ import annotations

from itertools import product
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core import labels
from .._core.calls import checked_allowing_nan, fail, require, warn
from .._core.progress import progress
from .._core.results import Result
from .._core.types import Array
from .._numerics import roots
from .._numerics.likelihood.family import require_few
from .._numerics.likelihood.sample import Constant
from ._arima import ArimaFit
from ._estimation import Estimation, Model
from ._specification import Orders

if TYPE_CHECKING:
    import pandas as pd

_CRITERIA = ("aicc", "aic", "bic")
# Both are the forecast package's.
LEAST_MODULUS = 1.01
_TOO_SHORT = 3  # for AICc, whose correction is then infinite


class Selection(Result):
    """What `select_arima` returns."""

    __module__ = "timeslab.stats"

    order: tuple[int, int, int]
    fit: ArimaFit
    table: pd.DataFrame

    def __repr__(self) -> str:
        return f"The best of {len(self.table)} models:\n{self.fit!r}"


@checked_allowing_nan
def select_arima(
    x: ArrayLike, d: int = 0, max_p: int = 5, max_q: int = 5, max_order: int = 5, ic: str = "aicc"
) -> Selection:
    """Fit every ARIMA(p, d, q) within the limits, and keep the one with the least criterion.

    This is the forecast package's ``auto.arima(x, d, seasonal = FALSE, stepwise = FALSE,
    approximation = FALSE)``. Each order is tried with and without a mean, or for d = 1 a drift,
    and a fit with a root of modulus under 1.01 is dropped.

    Parameters
    ----------
    x : array_like
    d : int
    max_p, max_q, max_order : int
        Limits on p, q and p + q. Neither order goes above a third of the length.
    ic : {"aicc", "aic", "bic"}

    Returns
    -------
    order : (p, d, q)
    fit : ArimaFit
        `predict` continues its drift, if it has one, with no ``newxreg``. Its ``sigma2`` is
        `arima`'s, and is not corrected for degrees of freedom as that package's is.
    table : DataFrame
        Every model tried, best first: p, d, q, constant, loglik, the criteria, and a ``status``
        that is "ok" or else says why it was dropped.

    Examples
    --------
    >>> stats.select_arima(ts.datasets().wolfer, max_order=2).order
    (2, 0, 0)
    """
    import pandas as pd

    values, d = check.vector("x", x, gaps_ok=True), check.integer("d", d, 0)
    require(not np.isnan(values).all(), f"all {len(values)} values of x are missing")
    check.require_length("x", values, d + 2, f"d = {d} needs")
    limits = {"max_p": max_p, "max_q": max_q}
    ps, qs = (range(min(check.integer(*i, 0), len(values) // 3) + 1) for i in limits.items())
    max_order, ic = check.integer("max_order", max_order, 0), check.choice("ic", ic, _CRITERIA)
    require_few(min(ps[-1] + qs[-1], max_order))
    if len(values) <= _TOO_SHORT and ic == "aicc":
        ic = "aic"
    period = labels.seasons_in_a_year(x) or 1
    models = [
        _model(Orders(p, q, 0, 0, period, d, 0), constant, len(values))
        for p, q, constant in product(ps, qs, range(2 if d < 2 else 1))
        if p + q <= max_order
    ]
    rows, best = [], None
    with progress("select_arima", "models", len(models)) as advance:
        for model in models:
            p, q = model.orders[:2]
            row = {"p": p, "d": d, "q": q, "constant": len(model.names) > p + q}
            try:
                fit = ArimaFit._of(Estimation(x, values, model, "CSS-ML", lambda: advance(0)))
            except Constant:
                return _exact(x, values, model)
            except ValueError as failure:
                rows.append(row | {"status": str(failure).removeprefix("select_arima: ")})
            else:
                status = _objection(fit) or "ok"
                rows.append(row | {c: fit[c] for c in ("loglik", *_CRITERIA)} | {"status": status})
                if status == "ok" and (best is None or fit[ic] < best[ic]):
                    best = fit
            advance()
    if best is None:
        fail(f"no model could be fitted; for the simplest, {rows[0]['status']}")
    if len(rows) > 1 and sum(row["status"] == "ok" and np.isfinite(row[ic]) for row in rows) < 2:
        warn(f"x leaves too few models with a finite {ic} to choose among; see the table")
    if best.code:
        warn("the climb did not converge for the best model (code 1)")
    table = pd.DataFrame(rows, columns=["p", "d", "q", "constant", "loglik", *_CRITERIA, "status"])
    ranked = table.iloc[np.lexsort((table[ic], table["status"] != "ok"))].reset_index(drop=True)
    return Selection((int(best.arma[0]), d, int(best.arma[1])), best, ranked)


def _exact(x: ArrayLike, values: Array, model: Model) -> Selection:
    """The simplest model that leaves no error at all."""
    import pandas as pd

    seen, d, count = np.flatnonzero(~np.isnan(values)), model.orders.d, len(model.names)
    coef = (
        np.polyfit(seen + 1.0, values[seen] - values[seen[0]] * d, d)[:1] if d else values[seen[:1]]
    )
    fit = exact_fit(x, values, model, coef[:count])
    row = {"p": 0, "d": d, "q": 0, "constant": bool(count)} | {
        c: fit[c] for c in ("loglik", *_CRITERIA)
    }
    return Selection((0, d, 0), fit, pd.DataFrame([row | {"status": "ok"}]))


def exact_fit(x: ArrayLike, values: Array, model: Model, coef: Array) -> ArimaFit:
    """Of a model with no term but its regression, which leaves no error."""
    import pandas as pd

    warn("x is constant once differenced, so sigma2 is 0 and the forecasts only continue it")
    count, nobs = len(coef), int(np.count_nonzero(~np.isnan(values))) - model.orders.lost
    return ArimaFit(
        pd.Series(coef, model.names, dtype=float), 0.0, np.zeros((count, count)), np.inf,
        -np.inf, -np.inf, -np.inf, np.array(model.orders),
        labels.in_time(x, 0 * values, always=True), nobs, 0, np.ones(count, bool), "CSS-ML",
        labels.in_time(x, values.copy()), values - model.design @ coef, model.trend, (),
    )  # fmt: skip


def _model(orders: Orders, constant: int, n: int) -> Model:
    design: Array = np.arange(1.0, n + 1)[:, None][:, :constant] ** orders.d
    names = orders.names + ["drift" if orders.d else "intercept"] * constant
    unset = np.full(len(names), np.nan)
    trend = orders.d if constant else None
    return Model(orders, design, names, unset, unset, trend, wants_highest=True)


def _objection(fit: ArimaFit) -> str:
    p, q, coef = *fit.arma[:2], fit.coef.to_numpy()
    sides = np.append(1, -coef[:p]), np.append(1, coef[p : p + q])
    if max(np.abs(roots.reciprocal_zeros(s)).max(initial=0) for s in sides) > 1 / LEAST_MODULUS:
        return f"a root has modulus under {LEAST_MODULUS}"
    return "the information matrix is singular" if np.isnan(fit.var_coef).any() else ""
