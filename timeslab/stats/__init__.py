"""R's own time series functions, with R's names, defaults and numbers.

Signs here are R's, and so the opposite of Timeslab's on the autoregressive side:

    x[t] = φ1 x[t-1] + ... + φp x[t-p] + e[t] + θ1 e[t-1] + ... + θq e[t-q].

A dot in a name becomes an underscore, a list is a dict, and NA is NaN. An option may be cut
short as R allows. Examples assume ``from timeslab import stats``.
"""

from ._ar import ArFit, ar
from ._arima import ArimaFit, arima
from ._correlation import Acf, Box_test, BoxTest, acf, ccf, pacf
from ._filters import diffinv
from ._filters import filter as filter
from ._models import ARMAacf, ARMAtoMA, arima_sim, polyroot
from ._predict import predict
from ._prediction import Prediction
from ._select import Selection, select_arima

# Not `filter`: a star import would hide the builtin.
__all__ = [
    "ARMAacf", "ARMAtoMA", "Acf", "ArFit", "ArimaFit", "BoxTest", "Box_test", "Prediction",
    "Selection", "acf", "ar", "arima", "arima_sim", "ccf", "diffinv", "pacf", "polyroot", "predict",
    "select_arima",
]  # fmt: skip
