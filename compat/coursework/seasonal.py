# Identify, fit and forecast the airline passengers.
import numpy as np
from scipy.stats import norm

from timeslab import datasets, diff
from timeslab.graphics import abline, legend, lines, mtext, par, plot, title
from timeslab.stats import Box_test, acf, arima, pacf, predict

y = np.log(datasets().air)
n = len(y)
w = diff(diff(y, lag=12))

par(mfrow=(3, 2))
plot(y, type="l", xlab="month", ylab="log passengers", main="The series")
plot(w, type="l", xlab="month", ylab="", main="Differenced at lags 12 and 1")
abline(h=0, col="grey")
r = acf(w, lag_max=36, main="ACF")
partial = pacf(w, lag_max=36, main="PACF")
large = np.flatnonzero(abs(r.acf[1:]) > 2 / np.sqrt(len(w))) + 1

# Lags 1 and 12 stand out, which suggests one moving-average term at each.
fit = arima(y, order=(0, 1, 1), seasonal={"order": (0, 1, 1), "period": 12})
rival = arima(y, order=(1, 1, 0), seasonal={"order": (0, 1, 1), "period": 12}).aic
se = np.sqrt(np.diag(fit.var_coef))
print(fit)

e = fit.residuals[13:n]
test = Box_test(e, lag=24, type="Ljung", fitdf=2)
plot(e / np.sqrt(fit.sigma2), type="h", ylab="", main="Standardised residuals")
mtext(f"Ljung-Box p = {round(test.p_value, 2)}", side=3, cex=0.7)

ahead = predict(fit, n_ahead=24)
z = norm.ppf(0.975)
upper = np.exp(ahead.pred + z * ahead.se)
lower = np.exp(ahead.pred - z * ahead.se)
future = n + np.arange(1, 25)
plot(np.exp(y), type="l", xlim=(96, n + 24), ylim=(200, 1000), xlab="month", ylab="thousands")
lines(future, np.exp(ahead.pred), col="blue", lwd=2)
lines(future, upper, col="blue", lty=3)
lines(future, lower, col="blue", lty=3)
legend("topleft", ["forecast", "95% limits"], col="blue", lty=[1, 3], bty="n")
title("Two years ahead")
