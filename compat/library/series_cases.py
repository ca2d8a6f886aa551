# ruff: noqa: E501
"""Calls around R's ``ts``, each as R and as Python, for ``timeslab compare`` to judge.

``python -m compat.library.series_cases`` records R's values in data/series.RData.
"""

from __future__ import annotations

import re
import subprocess
from pathlib import Path

from .. import engines

RECORDED = Path(__file__).parents[1] / "data" / "series.RData"
SERIES = {
    "ts(LakeHuron[1:40], 1875)": 'ts(data("LakeHuron")[:40], 1875)',
    "window(UKgas, c(1975, 3))": 'window(data("UKgas"), (1975, 3))',
    "window(ldeaths, c(1974, 7))": 'window(data("ldeaths"), (1974, 7))',
}
START_R = "t <- seq_along(x); both <- ts.intersect(a = x, b = lag(sqrt(x), -2)); last <- tsp(x)[2]"
START_PYTHON = (
    "t = np.arange(1, len(x) + 1); both = ts_intersect(a=x, b=lag(np.sqrt(x), -2)); last = x.tsp[1]"
)
# Where there is one text, it is Python once its dots and TRUE and FALSE are respelt.
VALUES = """
time(x) | cycle(x) | start(both) | end(x) | frequency(both) | lag(both, 3) | diff(both, 2)
x - lag(x, -1) | window(both, last - 3, last - 1.1) | window(x, last - 1, last + 1, extend = TRUE)
window(x, deltat = 2) | ts.union(a = x, b = lag(x, 2)) | embed(both, 3) | diffinv(x, 2)
aggregate(both, 0.5, mean) => aggregate(both, 0.5, np.mean) | aggregate(x) | filter(x, 0.5, "r")
ts(t, end = c(2000, 2), frequency = 4) => ts(t, end=(2000, 2), frequency=4) | ts(t, 3, 99, deltat = 2)
acf(x, 7.5, plot = FALSE) | pacf(x, plot = FALSE) | ccf(x, lag(x, 2), plot = FALSE) | Box.test(x, 4.5)
acf(both, plot = FALSE) | spec.pgram(x, plot = FALSE) | spec.ar(x, 20, plot = FALSE)
spectrum(both, c(3, 5), taper = 0.2, pad = 0.5, plot = FALSE) => spectrum(both, (3, 5), taper=0.2, pad=0.5, plot=False)
spec.pgram(x, 4, fast = FALSE, detrend = FALSE, demean = TRUE, plot = FALSE) | qqnorm(x, plot.it = FALSE)
ar.yw(x) | ar.burg(x, FALSE, 2) | ar.ols(diff(x), FALSE, 2, demean = FALSE, intercept = TRUE)
predict(ar(x), n.ahead = 3) | predict(ar(x), n.ahead = 3, se.fit = FALSE)
ar(filter(x, c(1, 1, 1)), na.action = na.omit) => ar(filter(x, (1, 1, 1)), na_action="omit")
m <- lm(x ~ t + I(t^2)) => m = lm(x, {"t": t, "I(t^2)": t**2})
summary(m) => m.summary() | coef(m) | resid(m) | fitted(m) | vcov(m) | logLik(m) | AIC(m) | BIC(m)
confint(m, 2, 0.9) | predict(m, list(t = 0), TRUE, interval = "p") => predict(m, {"t": 0, "I(t^2)": 0}, True, "p")
summary(lm(x ~ 0 + t + factor(t %% 3))) => lm(x, {"t": t, "factor(t%%3)": factor(t % 3)}, False).summary()
lm(x ~ t + I(2 * t) + I(t > 9)) => lm(x, {"t": t, "I(2 * t)": 2 * t, "I(t > 9)": t > 9})
boxplot(x, t, plot = FALSE) | hist(c(0 * t, t[1:9]), "FD", plot = FALSE) => hist(np.r_[0 * t, t[:9]], "FD", plot=False)
"""
SEASONAL = """
decompose(x) | decompose(x, "mult")
"""
FITS = """
a <- arima(x, c(1, 0, 0), c(0, 1, 0)) => a = arima(x, (1, 0, 0), (0, 1, 0))
predict(a, 5) | residuals(a) | vcov(a) | AIC(a) | BIC(a) | confint(a) | logLik(a) | ar.mle(x, FALSE, 1)
arima(x, c(1, 0, 0), method = "CSS", n.cond = 4) => arima(x, (1, 0, 0), method="CSS", n_cond=4)
"""
PICTURES = """
plot(x) | lines(predict(a, 5)$pred) => lines(predict(a, 5).pred) | abline(m) | plot(both) | plot.ts(t)
ts.plot(x, lag(x, 3)) | plot(x, lag(x, 1)) | lag.plot(x, 2) | tsdiag(a) | cpgram(x) | qqnorm(x) | qqline(x)
acf(x, ci = 0.9, ci.type = "ma") | plot(pacf(x, plot = FALSE)) | acf(both) | spectrum(x, 3) | spec.ar(x)
spectrum(both, log = "dB") | plot(m) | plot(m, 4) | matplot(t, both[1:2, ][t %% 2 + 1, ]) => matplot(t, both[t % 2])
curve(sin, 0, 3) => curve(np.sin, 0, 3) | curve(cos, add = TRUE) => curve(np.cos, add=True)
segments(t, 0, t + 1, 2) | arrows(1, 2, t, t) | rect(1, 2, 3, t + 2) | polygon(t, x) | barplot(t)
barplot(embed(t, 3)) | barplot(embed(t, 2), beside = TRUE, horiz = TRUE) | plot(hist(x, plot = FALSE))
plot(t, t, log = "xy") | abline(1, 2, untf = FALSE)
"""
DRAWS = """
sample(20) | sample(1e5, 30) | sample(3e7, 5) | sample(7, 50, TRUE) | rexp(300, 2) | rt(300, 2.5)
sample(c(-1, 1), 40, TRUE, c(.5, .5)) => sample([-1, 1], 40, True, [.5, .5])
sample(9, 6, FALSE, 1:9 %% 3 + 1) => sample(9, 6, False, np.arange(1, 10) % 3 + 1)
rchisq(3000, c(0.4, 2, 5, 20, 90)) => rchisq(3000, [0.4, 2, 5, 20, 90])
rpois(3000, c(0, 0.3, 9.9, 10, 45, 1e4)) => rpois(3000, [0, 0.3, 9.9, 10, 45, 1e4])
rbinom(3000, c(0, 1, 20, 100, 5000), c(.1, .5, .93)) => rbinom(3000, [0, 1, 20, 100, 5000], [.1, .5, .93])
arima.sim(list(ar = 0.5), 9, mean = 2) => arima_sim({"ar": 0.5}, 9, mean=2)
arima.sim(list(order = c(0, 1, 0)), 9, rand.gen = rt, df = 4) => arima_sim({"order": (0, 1, 0)}, 9, rand_gen=rt, df=4)
runif(1)
"""
_IMPORTS = """import numpy as np
from timeslab import diff, rbinom, rchisq, rexp, rpois, rt, runif, sample, set_seed
from timeslab.graphics import *
from timeslab.stats import *
from timeslab.stats import filter, ts
set_seed(1)
"""


def scripts(which: int, *tables: str) -> tuple[str, str]:
    """Both scripts, on one of `SERIES`. Every value is kept, but those of `PICTURES`."""
    first, second = list(SERIES.items())[which]
    r, python = (
        [f"set.seed(1); x <- {first}; {START_R}"],
        [f"{_IMPORTS}x = {second}; {START_PYTHON}"],
    )
    for table in tables:
        for case in re.split(r" \| |\n", table.strip()):
            theirs, _, ours = case.partition(" => ")
            ours = ours or re.sub(r"(?<=[A-Za-z])\.(?=[a-z])", "_", theirs)
            ours = ours.replace("TRUE", "True").replace("FALSE", "False")
            name = "" if "<-" in theirs or table is PICTURES else f"v{which}_{len(r)} = "
            r.append(f"invisible({theirs})" if table is PICTURES else name + theirs)
            python.append(name + ours)
    return "\n".join(r), "\n".join(python)


def recorded_scripts() -> tuple[str, str]:
    parts = [scripts(0, VALUES, DRAWS), *(scripts(k, VALUES, SEASONAL) for k in (1, 2))]
    return "\n".join(r for r, _ in parts), "\n".join(python for _, python in parts)


if __name__ == "__main__":
    code = f"{recorded_scripts()[0]}\nsave.image('{RECORDED.name}', compress = 'xz')"
    subprocess.run([*engines.RSCRIPT, "-"], input=code, text=True, cwd=RECORDED.parent, check=True)
