# Correlograms of many realisations of an MA(2), with Bartlett's bands.
import numpy as np
from scipy.stats import norm

from timeslab import rnorm
from timeslab.graphics import abline, expression, legend, lines, par, plot, points, rgb, title
from timeslab.stats import ARMAacf, acf, filter

theta = [0.8, -0.4]
n = 150
m = 15
reps = 200
lags = np.arange(1, m + 1)
rho = ARMAacf(ma=theta, lag_max=m)[1:]

r = np.empty((0, m))
for i in range(1, reps + 1):  # noqa: B007
    e = rnorm(n + 2)
    x = filter(e, np.r_[1, theta], sides=1)[2:]
    r = np.vstack([r, acf(x, lag_max=m, plot=False).acf[1:]])

centre = r.mean(axis=0)
limits = np.quantile(r, [0.025, 0.975], axis=0)
band = norm.ppf(0.975) * np.sqrt((1 + 2 * sum(rho**2)) / n)
outside = np.mean(abs(r[:, 2:m]) > band)
print("Beyond lag 2,", 100 * outside, "per cent fall outside the band")

par(mfcol=(2, 1))
plot(lags, rho, type="n", ylim=(-0.6, 0.6), xlab="lag", ylab=expression(r"\hat\rho_v"))
for i in range(1, 41):
    lines(lags, r[i - 1, :], col=rgb(0, 0, 1, 0.15))
points(lags, rho, pch=19, col=2)
abline(h=[-band, 0, band], lty=[2, 1, 2])
title("Forty correlograms")

plot(lags, centre, type="b", ylim=(-0.6, 0.6), xlab="lag", ylab="", main="All of them")
lines(lags, limits[0, :], type="s", col="darkgreen")
lines(lags, limits[1, :], type="s", col="darkgreen")
legend(10, 0.6, ["mean", "middle 95%"], col=["black", "darkgreen"], lty=1, pch=[1, None])
