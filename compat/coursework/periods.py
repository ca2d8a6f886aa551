# Read a series from a file, remove its trend, and find its periods.
import numpy as np
import pandas as pd
from numpy import cos, pi, sin

from timeslab.graphics import abline, lines, par, plot
from timeslab.stats import filter, lm

table = pd.read_csv("co2.dat", sep=r"\s+")
x = table["co2"].to_numpy()
n = len(x)
t = np.arange(1, n + 1)

trend = lm(x, {"t": t})
slope = 12 * trend.coef["t"]
e = trend.residuals
size = e.std(ddof=1)

half = np.arange(2, n // 2 + 2)
amplitude = 2 * abs(np.fft.fft(e))[half - 1] / n
period = n / (half - 1)
top = np.argsort(-amplitude)[:3] + 1
found = pd.DataFrame({"period": period[top - 1], "amplitude": amplitude[top - 1]})
print(found)

waves = np.c_[cos(2 * pi * t / 12), sin(2 * pi * t / 12), cos(2 * pi * t / 6), sin(2 * pi * t / 6)]
cycle = lm(e, {"waves": waves})
left = cycle.residuals
yearly = filter(x, np.repeat(1 / 12, 12))

par(mfrow=(3, 1))
plot(t, x, pch=20, cex=0.6, xlab="month", ylab="ppm above 300", main="Carbon dioxide")
abline(trend, col="red")
lines(t, yearly, col="blue", lwd=2)
plot(
    period,
    amplitude,
    type="h",
    log="x",
    xlab="period",
    ylab="amplitude",
    main="What the line leaves",
)
abline(v=[6, 12], col="gray", lty=3)
plot(t, left, type="l", xlab="month", ylab="ppm", main="What the cycles leave")
