"""What the benchmark times: our code and a peer's, on the same series."""

from __future__ import annotations

from collections.abc import Callable
from itertools import product
from typing import Any, NamedTuple

import numpy as np

import timeslab as ts
import timeslab.prediction as tp

REAL = ["lynx", "wolfer", "bev", "eriel", "sales", "calfem", "nycb", "raineast", "gasfurnout"]
ORDERS = list(product(range(3), repeat=2))[1:]


class Case(NamedTuple):
    x: Any
    p: int = 1
    q: int = 1


def arma(n: int, columns: int = 1) -> list[Case]:
    return [Case(tp.ARMA([0.7], [0.4]).simulate(n * columns, seed=1).reshape(columns, n).T)]


def ar2(n: int) -> list[Case]:
    return [Case(tp.ARMA([1.2, -0.6]).simulate(n, seed=1))]


def real(_: int) -> list[Case]:
    data = ts.datasets()
    return [Case(data[name], p, q) for name in REAL for p, q in ORDERS]


def each_real(_: int) -> list[Case]:
    return [Case(ts.datasets()[name]) for name in REAL]


def airline(_: int) -> list[Case]:
    return [Case(np.log(ts.datasets().air))]


def gappy(missing: Callable[[Any], Any]) -> Callable[[int], list[Case]]:
    return lambda n: [Case(np.where(missing(np.arange(n)), np.nan, arma(n)[0].x.ravel()))]


def short(n: int) -> list[Case]:
    return [Case(x) for x in arma(n, 20)[0].x.T]


class Job(NamedTuple):
    """`ours` and `theirs` are code in x, n, p and q. A job whose n is 0 has one size only."""

    name: str
    n: int
    target: float | None
    ours: str
    peer: str
    theirs: str
    cases: Callable[[int], list[Case]] = arma


_ARIMA = "try(suppressWarnings(arima(x, c(p, 0, q))), silent = TRUE)"
_STATSMODELS = "statsmodels ARIMA", "ARIMA(x, order=(p, 0, q)).fit()"

# fmt: off
JOBS = [
    Job("stats.arima, real series", 0, 1, "ts.stats.arima(x, (p, 0, q))", "R arima", _ARIMA, real),
    Job("stats.arima, airline model", 0, 1,
        "ts.stats.arima(x, (0, 1, 1), dict(order=(0, 1, 1), period=12))", "R arima",
        "arima(x, c(0, 1, 1), list(order = c(0, 1, 1), period = 12))", airline),
    Job("stats.arima, weekends missing", 2000, 0.5, "ts.stats.arima(x, (p, 0, q))",
        "R arima", _ARIMA, gappy(lambda t: t % 7 > 4)),
    Job("stats.arima, a tenth missing", 10**4, 0.5, "ts.stats.arima(x, (p, 0, q))",
        "R arima", _ARIMA, gappy(lambda t: np.random.default_rng(1).random(len(t)) < 0.1)),
    Job("stats.arima, an outage of 3,000", 20_000, 0.5, "ts.stats.arima(x, (p, 0, q))",
        "R arima", _ARIMA, gappy(lambda t: (t >= 8000) & (t < 11_000))),
    *(
        Job(f"stats.arima (1,1), n = 100, coef by {method}", 100, 0.8,
            f"ts.stats.arima(x, (p, 0, q), include_mean=False, method='{method}').coef", "R arima",
            f"arima(x, c(p, 0, q), include.mean = FALSE, method = '{method}')$coef", short)
        for method in ("CSS-ML", "ML", "CSS")
    ),
    Job("auto_arima, real series", 0, 1, "forecast.auto_arima(x)",
        "R auto.arima", "forecast::auto.arima(x)", each_real),
    Job("auto_arima, airline passengers", 0, 1,
        "forecast.auto_arima(ts.stats.ts(x, frequency=12))",
        "R auto.arima", "forecast::auto.arima(ts(x, frequency = 12))", airline),
    Job("fit_arma, real series", 0, 0.5, "tp.fit_arma(x, p, q)", "R arima", _ARIMA, real),
    Job("fit_arma (1,1), misspecified", 10**5, 2, "tp.fit_arma(x, p, q)", "R arima", _ARIMA, ar2),
    Job("fit_arma (1,1), misspecified", 1000, 10, "tp.fit_arma(x, p, q)", *_STATSMODELS, ar2),
    Job("fit_arma (2,2), overfitted", 1000, None, "tp.fit_arma(x, 2, 2)",
        "R arima", "suppressWarnings(arima(x, c(2, 0, 2)))"),
    Job("ardt, p = 2", 200, 1, "ts.ardt([-0.5, 0.3], n)",
        "R arima.sim", "arima.sim(list(ar = c(0.5, -0.3)), n)"),
    Job("corr, 20 lags", 200, 1, "ts.corr(x, 20)", "R acf", "acf(x, 20, plot = FALSE)"),
    Job("fit_arma (1,1), true model", 10**5, 2, "tp.fit_arma(x, p, q)", "R arima", _ARIMA),
    Job("fit_arma (1,1), true model", 1000, 10, "tp.fit_arma(x, p, q)", *_STATSMODELS),
    Job("diffeq, p = 2", 10**6, 5, "ts.diffeq([-0.5, 0.3], n, x)",
        "R filter", "filter(x, c(0.5, -0.3), 'recursive')"),
    Job("filt, 51 weights", 10**6, 10, "ts.filt(np.full(50, 1 / 51), 1 / 51, x)",
        "R filter", "filter(x, rep(1 / 51, 51), sides = 1)"),
    Job("ardt, p = 2", 10**6, 3, "ts.ardt([-0.5, 0.3], n)",
        "R arima.sim", "arima.sim(list(ar = c(0.5, -0.3)), n)"),
    Job("expsm, 101 values", 10**5, 30, "ts.expsm(x, plot=False)",
        "R loop over filter",
        "for (a in 0:100 / 100) sum((x - c(0, filter(a * x[-n], 1 - a, 'recursive')))^2)"),
    Job("corr and parcorr, 100 lags", 10**6, 5, "ts.corr(x, 100), ts.parcorr(x, 100)",
        "R acf, pacf", "acf(x, 100, plot = FALSE); pacf(x, 100, plot = FALSE)"),
    Job("mle_study, AR(1), 5000 times", 1000, 10,
        "tp.mle_study(tp.ARMA([0.9], sigma2=0.49), n, 5000)",
        "R arima.sim, arima (CSS)",
        "for (i in 1:5000) arima(arima.sim(list(ar = 0.9), n, sd = 0.7), c(1, 0, 0), "
        "include.mean = FALSE, method = 'CSS')"),
    Job("PredCoef from data, m = 4, K = 50", 10**4, 5,
        "ts.PredCoef(*ts.matlab.lagged_covariances(x, 50), 4, 0, 50)",
        "R ar.yw", "ar.yw(x, FALSE, 50)", lambda n: arma(n, 4)),
]
# fmt: on


class Start(NamedTuple):
    """A whole new process: ours, beside one that only imports what we cannot do without."""

    name: str
    target: float
    ours: str
    theirs: str


STARTS = [
    Start(
        "new process: ardt, corr, perdgm, dtar",
        0.8,
        "import timeslab as ts; x = ts.ardt([-0.5, 0.3], 200).x; "
        "ts.corr(x, 20); ts.perdgm(x); ts.dtar(x, 2)",
        "import scipy.linalg, scipy.special",
    ),
    Start("new process: import timeslab", 0.5, "import timeslab", "import numpy"),
]
