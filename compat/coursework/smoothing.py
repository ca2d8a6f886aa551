# Smooth a noisy wave three ways, and score each on what it leaves.
import matplotlib.pyplot as plt
import numpy as np

from timeslab import rnorm
from timeslab.stats import arima, predict


def wave(n, period):
    t = np.arange(1, n + 1)
    return 3 * np.cos(2 * np.pi * t / period) + 0.02 * t


def smooth(x, a):
    s = x.copy()
    for t in range(1, len(x)):
        s[t] = a * x[t - 1] + (1 - a) * s[t - 1]
    return s


def show(x, a):
    n = len(x)
    s = smooth(x, a)
    e = (x - s)[1:]
    left, right = plt.subplots(ncols=2)[1]
    left.scatter(np.arange(1, n + 1), x)
    left.plot(np.arange(1, n + 1), s, "r")
    power = abs(np.fft.fft(e))[1:30] ** 2 / (n - 1)
    right.vlines(np.arange(1, 30) / (n - 1), 0, np.log(power))
    right.axhline(np.log(np.mean(e**2)))
    print(f"mean square {e @ e / (n - 2):.5f}, worst {abs(e).max():.5f}")


def forecast(x):
    fit = arima(x, order=(2, 1, 0))
    ahead = predict(fit, n_ahead=6)
    plt.figure()
    plt.errorbar(np.arange(91, 97), ahead.pred, 2 * ahead.se, fmt="o-")
    print(f"AIC {fit.aic:.2f}")


def main():
    x = wave(90, 18) + rnorm(90, sd=0.7)
    for a in (0.2, 0.5, 0.9):
        show(x, a)
    forecast(x)


if __name__ == "__main__":
    main()
