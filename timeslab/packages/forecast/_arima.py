"""ARIMA models with a drift or a Box-Cox transformation, and their reuse on other data."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ... import stats
from ..._core import inputs as check
from ..._core import labels, r_layout
from ..._core.argument_text import argument_text
from ..._core.calls import checked_allowing_nan, fail, require, warn
from ..._core.r_numbers import written
from ..._core.series import is_timed, times
from ..._core.types import Array, Labelled
from ...stats import _specification as specification
from ...stats._arima import ArimaFit, arima
from ...stats._prediction import Prediction
from ...stats._specification import Orders
from ._accuracy import with_training_errors
from ._box_cox import BoxCox, InvBoxCox, chosen_power
from ._roots import plot_Arima


class ForecastArima(ArimaFit):
    """What `Arima` and `auto_arima` return: an `ArimaFit`, with the data and fitted values."""

    __module__ = "timeslab.packages.forecast"
    _in_r = (
        "coef sigma2 var.coef mask loglik aic arma residuals call series code n.cond nobs model "
        "aicc bic xreg? lambda? x fitted"
    )
    _class_in_r = "forecast_ARIMA ARIMA Arima"

    series: str
    xreg: Any  # a DataFrame, with the drift if there is one; or None
    lambda_: Any
    x: Labelled  # as it was given; `_x` is transformed
    fitted: Labelled
    _biasadj: bool
    _is_chosen: bool = False

    @classmethod
    def _around(
        cls, fit: ArimaFit, data: Data, xreg: Any, n: int, sigma2: float | None = None
    ) -> ForecastArima:
        """`n` is the number of observations, for the variance and the criteria."""
        if sigma2 is None:
            sigma2 = float(np.nansum(np.square(np.asarray(fit.residuals))) / (n - fit.mask.sum()))
        aicc, bic = _criteria(fit, n)
        own = {
            "sigma2": sigma2, "aicc": aicc, "bic": bic, "series": data.name,
            "xreg": xreg, "lambda_": data.lambda_, "x": data.x,
            "fitted": None, "_biasadj": data.biasadj,
        }  # fmt: skip
        return cls(**fit.__getstate__() | own)._with_fitted()

    def _with_fitted(self) -> ForecastArima:
        """With the fitted values that its residuals imply."""
        values = np.ravel(np.asarray(self._x, float)) - np.asarray(self.residuals)
        if self.lambda_ is not None:
            values = np.asarray(InvBoxCox(values, self.lambda_, self._biasadj, self.sigma2))
        return self._replace(fitted=labels.in_time(self.x, values, always=True))

    @property
    def _order_in_r(self) -> str:
        """auto.arima adds the last fields in an order of its own."""
        last = "xreg bic aicc" if self._has_drift else "bic aicc xreg?"
        chosen = self._in_r.replace("aicc bic xreg? lambda? x", f"{last} x lambda?")
        return chosen if self._is_chosen else self._in_r

    @property
    def _has_drift(self) -> bool:
        return self.xreg is not None and self.xreg.columns[0] == "drift"

    @property
    def _regressors(self) -> list[str]:
        """The names of those that the user gave."""
        return [] if self.xreg is None else list(self.xreg.columns[int(self._has_drift) :])

    @property
    def _title(self) -> str:
        has_constant = self._has_drift or self._trend == 0
        orders = Orders(*self.arma.tolist())
        return title(orders, has_constant, bool(self._regressors), self._has_drift)

    def _from_the_start(self, values: Labelled) -> Labelled:
        """With the gaps before the first observation, which `auto_arima` leaves out."""
        gaps = np.full(len(self.x) - len(values), np.nan)
        return labels.in_time(self.x, np.append(gaps, values), always=True)

    def _ahead(self, h: int, xreg: object = None) -> Prediction:
        """Forecasts on the transformed scale, with the drift carried on."""
        future = specification.future_regressors(xreg, self._regressors, self._columns, h)[:h]
        if self._has_drift:
            future = np.column_stack([len(self._noise) + np.arange(1.0, h + 1), future])
        return stats.predict(self, h, future if future.size else None)

    def __repr__(self) -> str:
        lines = [f"Series: {self.series} ", f"{self._title} "]
        if self.lambda_ is not None:
            lines.append(f"Box Cox transformation: lambda= {number(self.lambda_)} ")
        if len(self.coef):
            lines += ["", "Coefficients:", self._table()]
        height = number(round(self.loglik, 2))
        lines += ["", f"sigma^2 = {number(self.sigma2, 4)}:  log likelihood = {height}"]
        if self._method != "CSS":
            # Here alone, R counts the gaps between observations as if they were observed.
            span = int(np.ptp(np.flatnonzero(~np.isnan(np.asarray(self.residuals))))) + 1
            criteria = self.aic, *_criteria(self, span - Orders(*self.arma.tolist()).lost)
            aic, aicc, bic = (number(round(value, 2)) for value in criteria)
            lines.append(f"AIC={aic}   AICc={aicc}   BIC={bic}")
        return "\n".join(lines) + self._footer

    def summary(self) -> ForecastArima:
        """The same fit, which prints its `accuracy` too."""
        return with_training_errors(self)

    _draw = plot_Arima

    def _table(self) -> str:
        if not self.var_coef.size:
            return r_layout.named(list(self.coef.index), written(np.round(self.coef, 4), 7))
        se = np.zeros(len(self.coef))
        with np.errstate(invalid="ignore"):
            se[self.mask] = np.sqrt(self.var_coef.diagonal()[: self.mask.sum()])
        renamed = {"intercept": "mean"} if self.xreg is None else {}
        columns = [
            [f" {cell}" for cell in (renamed.get(name, name), *written(np.round(pair, 4), 7))]
            for name, *pair in zip(self.coef.index, self.coef, se, strict=True)
        ]
        return r_layout.table(["", "s.e."], columns)


setattr(ForecastArima, "lambda", property(lambda fit: fit.lambda_))  # R's name, for fit["lambda"]


class Data:
    """A series as it was given, and as it is modelled."""

    def __init__(self, y: ArrayLike, lambda_: float | str | None, biasadj: bool) -> None:
        self.name, self.biasadj = argument_text(y) or "y", check.flag("biasadj", biasadj)
        self.values = check.vector("y", y, gaps_ok=True).copy()
        self.x = labels.in_time(if_in_time(y), self.values.copy(), always=True)
        self.lambda_ = None if lambda_ is None else chosen_power(self.x, lambda_)
        if self.lambda_ is not None:
            self.values = np.asarray(BoxCox(self.values, self.lambda_))
            require(
                not np.isinf(self.values).any(),
                f"y has a zero, which lambda_ = {self.lambda_:g} makes infinite",
            )
        self.modelled = labels.in_time(self.x, self.values, always=True)


def if_in_time(y: Any) -> Any:
    """None for pandas data whose labels are words or row numbers, which R would not call times."""
    index = labels.own_index(y)
    return None if hasattr(y, "iloc") and (index is None or index.inferred_type == "string") else y


def _criteria(fit: ArimaFit, n: int) -> tuple[float, float]:
    """AICc and BIC."""
    k = fit.mask.sum() + 1
    with np.errstate(divide="ignore"):
        return float(fit.aic + 2 * k * (k + 1) / (n - k - 1)), float(fit.aic + k * (np.log(n) - 2))


def number(value: float, digits: int = 7) -> str:
    return written([value], digits)[0]


def title(orders: Orders, has_constant: bool, has_regressors: bool, has_drift: bool) -> str:
    if has_regressors:
        return f"Regression with {orders} errors"
    if has_drift:
        return f"{orders} with drift"
    return str(orders) if orders.lost else f"{orders} with {'non-' * has_constant}zero mean"


def regressor_table(design: Array, names: list[str], drift: Array | None) -> Any:
    import pandas as pd

    if drift is not None:
        design, names = np.column_stack([drift, design]), ["drift", *names]
    return pd.DataFrame(design, columns=names) if names else None


@checked_allowing_nan
def Arima(
    y: ArrayLike,
    order: ArrayLike = (0, 0, 0),
    seasonal: ArrayLike | Mapping[str, Any] | None = None,
    xreg: ArrayLike | None = None,
    include_mean: bool = True,
    include_drift: bool = False,
    include_constant: bool | None = None,
    lambda_: float | str | None = None,
    biasadj: bool = False,
    method: str = "CSS-ML",
    model: ArimaFit | None = None,
    **others: Any,
) -> ForecastArima:
    """Fit as `stats.arima` does, with a drift or after a Box-Cox transformation if asked.

    Parameters
    ----------
    y, order, seasonal, xreg, include_mean, method, **others
        As in `stats.arima`. Seasonal orders are ignored if y has no seasons and no period is given.
    include_drift : bool
        Whether to regress on 1, 2, ..., n. It is left out after two differences or more.
    include_constant : bool, optional
        Sets both: a mean for a model with no difference, and a drift for one with one.
    lambda_ : float or "auto", optional
        The model is for ``BoxCox(y, lambda_)``.
    biasadj : bool
        Whether fitted values and forecasts are transformed back to means, and not medians.
    model : ArimaFit, optional
        An earlier fit, to apply to y with nothing estimated again.

    Returns
    -------
    ForecastArima
        The fields of `stats.arima`, and ``x``, ``fitted``, ``xreg`` and ``lambda_``. Its
        ``sigma2`` divides by the number of observations less the number of coefficients.

    Examples
    --------
    >>> usage = stats.data("WWWusage")
    >>> Arima(usage, (1, 1, 0), include_drift=True).coef.round(2).to_dict()
    {'ar1': 0.79, 'drift': 1.02}
    """
    if model is not None and not isinstance(model, ArimaFit):
        fail(f"model must come from Arima or arima, got {type(model).__name__}", TypeError)
    data = Data(y, getattr(model, "lambda_", None) if lambda_ is None else lambda_, biasadj)
    n = len(data.values)
    design, names = specification.regressors(xreg, y, n, "xreg")
    if model is not None:
        return _applied(model, data, design, method)
    if not isinstance(seasonal, Mapping) and (labels.seasons_in_a_year(y) or 1) == 1:
        seasonal = None
    orders = specification.orders(data.x, order, seasonal)
    if include_constant is not None:
        include_mean = check.flag("include_constant", include_constant)
        include_drift = include_mean and (include_drift or orders.d + orders.D == 1)
    if check.flag("include_drift", include_drift) and orders.d + orders.D > 1:
        warn("no drift is fitted, since the model has two differences or more")
        include_drift = False
    table = regressor_table(design, names, np.arange(1.0, n + 1) if include_drift else None)
    fit = arima(data.modelled, order, seasonal, table, include_mean, method=method, **others)
    fit = fit._replace(_columns=specification.column_labels(xreg))
    return ForecastArima._around(fit, data, table, fit.nobs)


def _applied(model: ArimaFit, data: Data, design: Array, method: str) -> ForecastArima:
    p, q, P, Q, period, d, D = model.arma.tolist()
    names = list(model.coef.index[p + q + P + Q + (model._trend == 0) :])
    drift = _drift_for(model, data.x) if names[:1] == ["drift"] else None
    names = names[drift is not None :]
    require(
        design.shape[1] == len(names),
        f"xreg must have a column for each of the model's regressors {names}, "
        f"got {design.shape[1]}",
    )
    table = regressor_table(design, names, drift)
    fit = arima(
        data.modelled, (p, d, q), {"order": (P, D, Q), "period": period}, table,
        model._trend == 0, fixed=model.coef.to_numpy(), method=method,
    )  # fmt: skip
    fit = fit._replace(_columns=model._columns, var_coef=np.zeros((len(fit.coef),) * 2))
    return ForecastArima._around(fit, data, table, fit.nobs, model.sigma2)


def _drift_for(model: ArimaFit, x: Any) -> Array:
    """The new times, counted in steps from the start of the series that was fitted."""
    old: Any = model._x
    if is_timed(old) and is_timed(x):
        return np.asarray(1 + (times(x) - old.tsp.start) * old.tsp.frequency)
    return np.arange(1.0, len(x) + 1)
