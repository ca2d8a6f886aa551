# How often does the usual interval for a mean cover it, when the data are an AR(1)?
import matplotlib.pyplot as plt
import numpy as np

from timeslab import rnorm
from timeslab.graphics import hist


def simulate(n, phi):
    x = rnorm(n)
    for t in range(1, n):
        x[t] = phi * x[t - 1] + x[t]
    return x


def cover(n, phi, ax, reps=60):
    z = np.zeros(reps)
    for i in range(reps):
        x = simulate(n, phi)
        z[i] = x.mean() / (x.std(ddof=1) / np.sqrt(n))
    inflation = np.sqrt((1 + phi) / (1 - phi))
    ax.hist(z, hist(z, plot=False).breaks, density=True, color="lightgray")
    at = np.linspace(-3, 3, 41) * inflation
    ax.plot(at, np.exp(-((at / inflation) ** 2) / 2) / (inflation * np.sqrt(2 * np.pi)), "k")
    ax.axvline(-1.96, ls="--")
    ax.axvline(1.96, ls="--")
    print(f"phi = {phi}: covered {np.mean(abs(z) < 1.96):.3f}, spread {z.std(ddof=1):.5f}")
    return z


axes = plt.subplots(nrows=2, ncols=2)[1].flat
for phi in [-0.5, 0.3, 0.8]:
    cover(50, phi, next(axes))

x = simulate(120, 0.6)
r = np.correlate(x - x.mean(), x - x.mean(), "full")[119:132] / (120 * x.var())
ax = next(axes)
ax.stem(range(13), r, basefmt="k")
ax.hlines(np.array([-1, 1]) * 1.959963984540054 / np.sqrt(120), xmin=0, xmax=12, ls="--")
print(f"Lag 1: {x[1:] @ x[:-1] / (x @ x):.4f}")
x = simulate(80, -0.4)
print(f"{x.var(ddof=1):.4f}")
