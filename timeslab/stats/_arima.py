"""Seasonal ARIMA models with regressors (Brockwell and Davis, sections 9.1 and 9.6)."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core.calls import checked_allowing_nan, warn
from .._core.progress import progress
from .._core.r_numbers import written
from .._core.results import Deferring
from .._core.types import Array, IntArray, Labelled
from .._numerics.likelihood.family import Family
from . import _specification as specification
from ._estimation import Estimation, Model
from ._printing import table_of
from ._specification import Orders

if TYPE_CHECKING:
    import pandas as pd

_METHODS = ("CSS-ML", "ML", "CSS")


class ArimaFit(Deferring):
    """What `arima` returns."""

    __module__ = "timeslab.stats"

    coef: pd.Series[float]
    sigma2: float
    var_coef: Array
    loglik: float
    aic: float
    aicc: float
    bic: float
    arma: IntArray
    residuals: Labelled
    nobs: int
    code: int
    mask: Any
    _method: str
    _x: Labelled
    _noise: Array  # x less its regression
    _trend: int | None  # the power of t that is its first regressor, if any is
    _columns: tuple[object, ...]  # the labels of xreg, where they are not text
    _footer = ""  # what a summary prints after it

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update({"_columns": ()} | state)

    @classmethod
    def _of(cls, work: Estimation) -> ArimaFit:
        return cls._deferred(work.finders(), **work.ready())

    def _polynomials(self) -> tuple[Array, Array]:
        """φ(z) Φ(z^s) and θ(z) Θ(z^s), multiplied out."""
        orders = Orders(*self.arma.tolist())
        coef = self.coef.to_numpy()[: len(orders.signs)] * orders.signs
        (ar,), (ma,) = Family(orders[:4], period=orders.period).polynomials(coef[None])
        return ar, ma

    def __repr__(self) -> str:
        se = np.zeros(len(self.coef))
        se[self.mask] = np.sqrt(self.var_coef.diagonal())
        table = table_of(
            list(self.coef.index), {"": np.asarray(self.coef, dtype=np.float64), "s.e.": se}
        )
        quality = f"log likelihood = {round(self.loglik, 2):.12g}"
        if self._method == "CSS":
            quality = f"part {quality}"
        else:
            quality += f",  aic = {round(self.aic, 2):.12g}"
        return (
            f"{Orders(*self.arma)} by {self._method}{' (not converged)' * self.code}\n\n"
            + f"Coefficients:\n{table}\n\n" * bool(len(se))
            + f"sigma^2 estimated as {written([self.sigma2], 4)[0]}:  {quality}{self._footer}"
        )


@checked_allowing_nan
def arima(
    x: ArrayLike,
    order: ArrayLike = (0, 0, 0),
    seasonal: ArrayLike | Mapping[str, Any] | None = None,
    xreg: ArrayLike | None = None,
    include_mean: bool = True,
    transform_pars: bool = True,
    fixed: ArrayLike | None = None,
    init: ArrayLike | None = None,
    method: str = "CSS-ML",
    *,
    n_cond: int = 0,
    optim_control: Mapping[str, Any] | None = None,
    xreg_name: str = "xreg",
) -> ArimaFit:
    """Fit a regression with seasonal ARIMA errors, as R's ``arima`` does.

    With y = x - xreg β, the model is φ(B) Φ(B^s) (1 - B)^d (1 - B^s)^D y = θ(B) Θ(B^s) e, where
    φ(z) = 1 - φ1 z - ... and θ(z) = 1 + θ1 z + .... It takes R's route to a peak;
    `timeslab.prediction.fit_arma` looks for higher ones.

    Parameters
    ----------
    x : array_like
        NaN is a gap, and is handled exactly.
    order : (p, d, q)
    seasonal : (P, D, Q), or dict(order=(P, D, Q), period=s)
        A TimeSeries, or a monthly or quarterly Series, supplies the period. Another key is
        ignored, with a warning.
    xreg : array_like, optional
        One regressor a column. A row with NaN is a gap.
    include_mean : bool
        Has no effect on a differenced model.
    transform_pars : bool
        Whether to climb in partial autocorrelations, and report an invertible moving average.
    fixed, init : array_like, optional
        A value for each of ``coef``, to hold or to start from; NaN for none. A Series is
        read by its labels.
    method : {"CSS-ML", "ML", "CSS"}
        The exact likelihood, from the conditional least squares estimates or from zero; or
        those estimates themselves. With gaps, "CSS-ML" is "ML".
    n_cond : int
        For "CSS", how many values to condition on, if more than the autoregression needs.
    optim_control : dict, optional
        ``maxit`` limits the steps of a climb, and ``reltol`` may be R's or less. R's other
        controls are refused.
    xreg_name : str
        What ``coef`` calls regressors whose columns have no names. R uses the argument's text.

    Returns
    -------
    coef : Series
        ar1 ..., ma1 ..., sar1 ..., sma1 ..., intercept, and the regressors. Index it as
        ``coef["ar1"]`` or ``coef.iloc[0]``.
    sigma2 : float
    var_coef, mask : ndarray
        The covariance of the coefficients that were not fixed, and which those are.
    loglik, aic, aicc, bic : float
        Of the differenced series. The criteria are NaN for "CSS".
    arma : ndarray
        p, q, P, Q, s, d, D.
    residuals : TimeSeries or Series
        Prediction errors scaled to the variance σ². The first d + Ds are R's, which
        come from its prior variance of 10⁶ σ² for the values before the start.
    nobs : int
        The number of observed values, less d + Ds.
    code : int
        1, with a warning, if the climb did not converge.

    Examples
    --------
    >>> stats.arima(np.log(ts.datasets(dated=True).air), (0, 1, 1), (0, 1, 1))
    ARIMA(0,1,1)(0,1,1)[12] by CSS-ML
    <BLANKLINE>
    Coefficients:
              ma1     sma1
          -0.4018  -0.5569
    s.e.   0.0896   0.0731
    <BLANKLINE>
    sigma^2 estimated as 0.001348:  log likelihood = 244.7,  aic = -483.39
    """
    values, orders = check.observed("x", x), specification.orders(x, order, seasonal)
    design, names = specification.regressors(xreg, x, len(values), str(xreg_name))
    with_mean = check.flag("include_mean", include_mean) and not orders.lost
    model = Model(
        orders,
        np.hstack([np.ones((len(values), 1)), design]) if with_mean else design,
        names := [*orders.names, *["intercept"] * with_mean, *names],
        specification.per_coefficient("fixed", fixed, names),
        specification.per_coefficient("init", init, names),
        0 if with_mean else None,
        check.flag("transform_pars", transform_pars),
        specification.column_labels(xreg),
        check.integer("n_cond", n_cond, 0),
        specification.most_steps(optim_control),
    )
    with progress("arima", "evaluations") as tick:
        work = Estimation(x, values, model, check.abbreviated("method", method, _METHODS), tick)
    if work.code:
        warn(
            "the climb did not converge (code 1); the model may have too many terms or a unit root"
        )
    elif work.is_singular:
        warn("the information matrix is singular, so var_coef is NaN")
    if work.vanishing.any():
        warn(
            "differencing removes xreg, so its coefficient is only the least squares fit to x, "
            "as in R, and has no standard error; a drift needs xreg=1, 2, ..., n"
        )
    return ArimaFit._of(work)
