# A function of one's own that fits an autoregression, checks it, and returns a list.
import numpy as np

from timeslab import diff
from timeslab.graphics import abline, par, plot
from timeslab.stats import ARMAtoMA, Box_test, ar, arima_sim, diffinv, polyroot, predict


def fit_and_check(x, p, h=5):
    fit = ar(x, aic=False, order_max=p, method="burg")
    e = fit.resid[p:]
    ahead = predict(fit, newdata=x, n_ahead=h)
    roots = polyroot(np.r_[1, -fit.ar])
    return {
        "phi": fit.ar,
        "noise_var": fit.var_pred,
        "stationary": all(abs(roots) > 1),
        "psi": ARMAtoMA(ar=fit.ar, lag_max=20),
        "check": {"p_value": Box_test(e, 12, "Ljung", p).p_value, "sd": e.std(ddof=1)},
        "forecast": ahead.pred,
        "se": ahead.se,
    }


steps = arima_sim({"ar": [1.2, -0.6], "ma": 0.4}, 300, sd=2)
level = diffinv(steps, xi=100)
x = diff(level)

results = []
p_values = np.array([])
for p in range(1, 6):
    results.append(fit_and_check(x, p))
    p_values = np.append(p_values, results[p - 1]["check"]["p_value"])
chosen = np.flatnonzero(p_values > 0.05)[0] + 1
final = results[chosen - 1]
path = level[-1] + np.cumsum(final["forecast"])

old = par(mfrow=(1, 2))
plot(p_values, pch=np.where(p_values > 0.05, 16, 4), xlab="order", ylab="p-value")
abline(h=0.05, lty="dotted")
plot(
    range(21), np.r_[1, final["psi"]], type="o", xlab="lag", ylab="weight", main="Impulse response"
)
par(old)
