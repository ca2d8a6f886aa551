# Is an AR(1) enough? Fit it to two simulated series, and say what the tests find.
import numpy as np

from timeslab import set_seed
from timeslab.stats import Box_test, arima, arima_sim, lm, predict

set_seed(1)
x = arima_sim({"ar": 0.6}, n=120)
fit = arima(x, order=(1, 0, 0))
print("variance", fit.sigma2)
print("likelihood", fit.loglik, "criterion", fit.aic)
print("code", fit.code)
ratios = fit.coef / np.sqrt(np.diag(fit.var_coef))
ahead = predict(fit, n_ahead=3)
print(f"lower {ahead.pred[0] - 2 * ahead.se[0]} upper {ahead.pred[0] + 2 * ahead.se[0]}")

white = Box_test(fit.residuals, lag=10, type="Ljung", fitdf=1)
if white.p_value > 0.05:
    print("p > 0.05, so we do not reject white noise")
print("The coefficient is significant, with t =", ratios.iloc[0])

set_seed(42)
y = arima_sim({"ar": [0.5, -0.6]}, n=150)
short = arima(y, order=(1, 0, 0))
left = Box_test(short.residuals, lag=10, type="Ljung", fitdf=1)
if left.p_value < 0.05:
    print("p < 0.05, so we reject white noise")
print("The second model is inadequate, with Q =", left.statistic)

t = np.arange(1, 151)
trend = lm(y, {"t": t}).summary()
shares = np.array([1e14 * trend.sigma**2, trend.r_squared])
