"""R's own time series functions, with R's names, defaults and numbers.

Signs here are R's, and so the opposite of Timeslab's on the autoregressive side:

    x[t] = φ1 x[t-1] + ... + φp x[t-p] + e[t] + θ1 e[t-1] + ... + θq e[t-q].

A dot in a name becomes an underscore, a list is a dict, and NA is NaN. An option may be cut
short as R allows. Examples assume ``from timeslab import stats``.
"""

from .._core.series import TimeSeries
from ._anova import anova
from ._ar import ArFit, ar, ar_burg, ar_mle, ar_ols, ar_yw
from ._arima import ArimaFit, arima
from ._correlation import Acf, Box_test, BoxTest, acf, ccf, pacf
from ._data import data
from ._decompose import Decomposition, decompose
from ._density import KernelDensity, density
from ._diagnostics import lag_plot, qqline, qqnorm, ts_plot, tsdiag
from ._filters import diffinv
from ._filters import filter as filter
from ._generics import AIC, BIC, coef, confint, fitted, logLik, resid, residuals, vcov
from ._holt_winters import HoltWinters, HoltWintersFit
from ._htest import HTest
from ._influence import rstandard, rstudent
from ._kernels import Kernel, bandwidth_kernel, df_kernel, kernapply, kernel
from ._lm import LmFit, lm
from ._lm_results import LmPrediction, LmSummary
from ._models import ARMAacf, ARMAtoMA, arima_sim, polyroot
from ._poly import poly as poly
from ._predict import predict
from ._prediction import Prediction
from ._select import Selection, select_arima
from ._smoothers import lowess
from ._spectrum import Spectrum, cpgram, nextn, spec_ar, spec_pgram, spectrum
from ._stl import Stl, stl
from ._terms import factor, variables
from ._tests import cor_test, shapiro_test, t_test
from ._time import (
    aggregate,
    cycle,
    deltat,
    embed,
    end,
    frequency,
    lag,
    start,
    ts_intersect,
    ts_union,
    window,
)
from ._time import time as time
from ._time import ts as ts

# Not `filter`, `poly` or `ts`: a star import would hide the builtin, Timeslab's, or our usual name.
__all__ = [
    "AIC", "BIC", "ARMAacf", "ARMAtoMA", "Acf", "ArFit", "ArimaFit", "BoxTest", "Box_test",
    "Decomposition", "HTest", "HoltWinters", "HoltWintersFit", "Kernel", "KernelDensity", "LmFit",
    "LmPrediction", "LmSummary", "Prediction", "Selection", "Spectrum", "Stl", "TimeSeries", "acf",
    "aggregate", "anova", "ar", "ar_burg", "ar_mle", "ar_ols", "ar_yw", "arima", "arima_sim",
    "bandwidth_kernel", "ccf", "coef", "confint", "cor_test", "cpgram", "cycle", "data",
    "decompose", "deltat", "density", "df_kernel", "diffinv", "embed", "end", "factor", "fitted",
    "frequency", "kernapply", "kernel", "lag", "lag_plot", "lm", "logLik", "lowess", "nextn",
    "pacf", "polyroot", "predict", "qqline", "qqnorm", "resid", "residuals", "rstandard",
    "rstudent", "select_arima", "shapiro_test", "spec_ar", "spec_pgram", "spectrum", "start", "stl",
    "t_test", "time", "ts_intersect", "ts_plot", "ts_union", "tsdiag", "variables", "vcov",
    "window",
]  # fmt: skip
