"""ARIMA models with a constant, fitted and forecast in one call each."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
import scipy
from numpy.typing import ArrayLike

from ... import stats
from ..._core import inputs as check
from ..._core import r_layout as layout
from ..._core.argument_text import argument_text
from ..._core.calls import checked_allowing_nan, require
from ..._core.results import Result
from ...base._values import labelled
from ...stats._specification import Orders, is_idle_control
from ._correlograms import one_series
from ._diagnostics import draw_forecasts, draw_residuals
from ._look import is_drawn, label

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure

_TOLERANCE = 2.0**-26  # R's, the square root of the machine's precision
_NO_PERIOD = -1


class Sarima(Result):
    """What `sarima` returns."""

    __module__ = "timeslab.packages.astsa"
    _in_r = "fit sigma2 degrees_of_freedom t.table ICs"

    fit: stats.ArimaFit
    sigma2: float
    degrees_of_freedom: int
    t_table: pd.DataFrame
    ICs: pd.Series[float]
    figure: Figure | Any

    def _report(self) -> str:
        table, lines = self.t_table, ["<>" * 14, " "]
        if len(table):
            columns = [[name, *layout.cells(table[name].to_numpy())] for name in table.columns]
            lines += ["Coefficients: ", layout.table(list(table.index), columns), ""]
        variance = f"sigma^2 estimated as {_shown(self.sigma2)}"
        criteria = "  ".join(f"{name} = {_shown(value)}" for name, value in self.ICs.items())
        freedom = f"on {self.degrees_of_freedom} degrees of freedom"
        return "\n".join([*lines, f"{variance} {freedom} ", " ", f"{criteria} ", " "])


@checked_allowing_nan
def sarima(
    xdata: ArrayLike,
    p: int = 0,
    d: int = 0,
    q: int = 0,
    P: int = 0,
    D: int = 0,
    Q: int = 0,
    S: int = _NO_PERIOD,
    details: bool = True,
    xreg: ArrayLike | None = None,
    Model: bool = True,
    fixed: ArrayLike | None = None,
    tol: float = _TOLERANCE,
    no_constant: bool = False,
    col: Any = 1,
    **parameters: Any,
) -> Sarima:
    """Fit ARIMA(p,d,q)(P,D,Q) of period S by `stats.arima`, print a report, and draw diagnostics.

    Parameters
    ----------
    details : bool
        Whether to draw. R's optimiser also prints its steps then, and ours does not.
    xreg, fixed
        As for `stats.arima`.
    Model : bool
        Whether the figure gives the orders.
    tol : float
        R's or less; our climb goes further in any case.
    no_constant : bool
        Without this or ``xreg``, an undifferenced model has a mean, "xmean", and a model with
        one difference has a drift per step, "constant".

    Returns
    -------
    fit : ArimaFit
    sigma2 : float
    degrees_of_freedom : int
        n - k, for k estimated coefficients and n values after differencing.
    t_table : DataFrame
        Each of the k with its standard error, t and two-sided p-value, to 4 decimals.
    ICs : Series
        AIC, AIC + 2k(k + 1) / (n - k - 1) and BIC, each divided by n.
    figure : Figure or None

    Examples
    --------
    >>> sarima(stats.data("lh"), 1, 0, 0).ICs.round(3).tolist()  # doctest: +ELLIPSIS
    <><><>...
    ar1     0.5739 0.116...
    [1.349, 1.355, 1.466]
    """
    orders = _orders(p, d, q, P, D, Q, S)
    draws, has_model = is_drawn(details, parameters, "details"), check.flag("Model", Model)
    fit = _fitted(xdata, orders, xreg, fixed, tol, _constant(orders, xreg, no_constant))
    if orders.period == _NO_PERIOD:
        fit.arma[4] = _NO_PERIOD  # as R reports it
    n, k = fit.nobs, int(fit.mask.sum())
    correction = np.divide(2 * k * (k + 1), n - k - 1)
    criteria = np.array([fit.aic, fit.aic + correction, fit.bic]) / n
    ICs = labelled(criteria, [["AIC", "AICc", "BIC"]])
    result = Sarima(fit, fit.sigma2, n - k, _t_table(fit, n - k), ICs, None)
    print(result._report())
    if not draws:
        return result
    # astsa takes one off for each fixed coefficient, though it be the mean or a regressor's.
    lost = max(sum(orders[:4]) - (len(fit.mask) - k), 0)
    model = f"Model: {str(orders).removeprefix('ARIMA')}" * has_model
    figure = draw_residuals(fit, model, orders.period, lost, col=col, **parameters)
    return result._replace(figure=figure)


@checked_allowing_nan
def sarima_for(
    xdata: ArrayLike,
    n_ahead: int,
    p: int = 0,
    d: int = 0,
    q: int = 0,
    P: int = 0,
    D: int = 0,
    Q: int = 0,
    S: int = _NO_PERIOD,
    tol: float = _TOLERANCE,
    no_constant: bool = False,
    plot: bool = True,
    plot_all: bool = False,
    ylab: object = None,
    xreg: ArrayLike | None = None,
    newxreg: ArrayLike | None = None,
    fixed: ArrayLike | None = None,
    pcol: Any = 2,
    pch: Any = 1,
    **parameters: Any,
) -> stats.Prediction:
    """Forecast from `sarima`'s model, and draw bands of one and two standard errors.

    The plot starts 100 steps before the end of the series, unless ``plot_all``. The forecasts
    have the colour ``pcol``. ``newxreg`` holds the regressors at each step ahead.

    >>> sarima_for(stats.data("lh"), 2, 1, 0, 0).pred[:].round(3)
    array([2.693, 2.574])
    """
    orders, h = _orders(p, d, q, P, D, Q, S), check.size("n_ahead", n_ahead, 1)
    draws, shows_all = is_drawn(plot, parameters), check.flag("plot_all", plot_all)
    require((xreg is None) == (newxreg is None), "xreg and newxreg must be given together")
    constant, x = _constant(orders, xreg, no_constant), one_series("xdata", xdata)
    fit = _fitted(xdata, orders, xreg, fixed, tol, constant)
    ahead = stats.predict(fit, h, _column(constant, len(x), h) if constant else newxreg)
    if draws:
        ylab = label(ylab, argument_text(xdata))
        draw_forecasts(x, ahead, shows_all, pcol, pch, ylab=ylab, **parameters)
    return ahead


def _orders(p: int, d: int, q: int, P: int, D: int, Q: int, S: int) -> Orders:
    given = {"p": p, "q": q, "P": P, "Q": Q, "d": d, "D": D}
    counts = {name: check.integer(name, value, 0) for name, value in given.items()}
    orders = Orders(**counts, period=check.integer("S", S, _NO_PERIOD))
    is_seasonal = orders.P or orders.D or orders.Q
    require(orders.period >= 0 or not is_seasonal, "a seasonal model needs its period, S")
    return orders


def _constant(orders: Orders, xreg: object, no_constant: bool) -> str:
    """The name of the term that astsa adds, if it adds one."""
    if check.flag("no_constant", no_constant) or xreg is not None:
        return ""
    return {0: "xmean", 1: "constant"}.get(orders.d + orders.D, "")


def _column(constant: str, before: int, count: int) -> ArrayLike:
    """That term's regressor at `count` times, of which `before` have gone before."""
    return np.ones(count) if constant == "xmean" else before + np.arange(1.0, count + 1)


def _fitted(
    xdata: ArrayLike, orders: Orders, xreg: Any, fixed: Any, tol: float, constant: str
) -> stats.ArimaFit:
    n = len(check.observed("xdata", xdata))
    is_usual = is_idle_control("reltol", check.positive("tol", tol))
    require(is_usual, f"tol must be at most {_TOLERANCE:.3g}, since our climb does not stop early")
    return stats.arima(
        xdata,
        (orders.p, orders.d, orders.q),
        {"order": (orders.P, orders.D, orders.Q), "period": abs(orders.period)},
        xreg=_column(constant, 0, n) if constant else xreg,
        include_mean=xreg is not None,
        transform_pars=fixed is None,
        fixed=fixed,
        xreg_name=constant or "xreg",
    )


def _t_table(fit: stats.ArimaFit, freedom: int) -> Any:
    coef, se = fit.coef[fit.mask], np.sqrt(fit.var_coef.diagonal())
    t = coef.to_numpy() / se
    table = np.column_stack([coef, se, t, 2 * scipy.special.stdtr(freedom, -np.abs(t))])
    return labelled(table.round(4), [list(coef.index), ["Estimate", "SE", "t.value", "p.value"]])


def _shown(value: float) -> str:
    return layout.cells(np.array([value]))[0]
