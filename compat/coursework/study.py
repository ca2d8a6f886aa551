# How well do four estimators find the coefficient of an AR(1)?
import numpy as np
from scipy.stats import norm

from timeslab.graphics import abline, boxplot, hist, lines, par
from timeslab.stats import ar, arima, arima_sim

phi = 0.7
sizes = np.array([40, 100, 250])
methods = ["yule-walker", "burg", "ols", "arima"]
n_reps = 25

estimates = np.zeros((len(sizes), len(methods), n_reps))
for i in range(len(sizes)):
    for k in range(n_reps):
        x = arima_sim({"ar": phi}, n=sizes[i])
        for j in range(3):
            estimates[i, j, k] = ar(x, aic=False, order_max=1, method=methods[j]).ar[0]
        estimates[i, 3, k] = arima(x, order=(1, 0, 0)).coef["ar1"]

bias = estimates.mean(axis=2) - phi
spread = estimates.std(axis=2, ddof=1)
theory = np.sqrt((1 - phi**2) / sizes)
best = methods[np.argmin(abs(bias[0, :]))]
print(np.round(bias, 3))

par(mfrow=(2, 2))
for i in range(len(sizes)):
    boxplot(estimates[i, :, :].T, names=methods, main=f"n = {sizes[i]}", ylim=(0.2, 1))
    abline(h=phi, col="red", lty=2)
shape = hist(estimates[0, 1, :], prob=True, col="lightblue", main="Burg, n = 40", xlab="estimate")
grid = np.linspace(0.2, 1, 81)
lines(grid, norm.pdf(grid, phi, theory[0]), lwd=2)
