"""The final exam: six estimators compared by simulation.

An AR(3) is fitted by Yule-Walker, least squares, likelihood and Burg's method, and an MA(3) by
exact and conditional likelihood. Both have the coefficients (-0.3, 0, 0.8), whose roots lie near
the unit circle. In long series all six approach the standard errors that coeffcsd gives.
"""

import warnings

import numpy as np

import timeslab as ts
from timeslab import graphics as g
from timeslab import stats
from timeslab.textbook import page

true, sizes, reps = np.array([-0.3, 0, 0.8]), [50, 150, 500], 60
methods = ["yule-walker", "ols", "mle", "burg", "ML", "CSS"]
errors = np.zeros((len(sizes), reps, len(methods), 3))
ts.set_seed(1)
with warnings.catch_warnings(action="ignore"):  # a short series can peak on the unit circle
    for i, n in enumerate(sizes):
        for rep in range(reps):
            x, y = ts.ardt(true, n).x, ts.madt(true, n)
            alphas = [-stats.ar(x, False, 3, method).ar for method in methods[:4]]
            betas = [
                stats.arima(y, (0, 0, 3), include_mean=False, method=m).coef for m in methods[4:]
            ]
            errors[i, rep] = np.array([*alphas, *betas]) - true

rmse = np.sqrt(np.mean(errors**2, axis=(1, 3)))
limit = np.sqrt([np.mean(ts.coeffcsd(true, [], n).sd ** 2) for n in sizes])
page.identity(
    "The AR and the MA have one set of s.e.",
    ts.coeffcsd(true, [], 50).sd,
    ts.coeffcsd([], true, 50).sd,
)
for method, ratio in zip(methods, rmse[-1] / limit[-1], strict=True):
    page.identity(f"{method}, n = 500: error over coeffcsd's", 1, ratio, within=0.3)
page.note(
    f"At n = 50, the root mean squared error of the AR is {rmse[0, 0]:.3f} by Yule-Walker and "
    f"{rmse[0, 3]:.3f} by Burg; that of the MA is {rmse[0, 4]:.3f} by the exact likelihood and "
    f"{rmse[0, 5]:.3f} by the conditional one."
)

g.par(mfrow=(1, 2))
for title, chosen in [("Autoregression", range(4)), ("Moving average", range(4, 6))]:
    g.plot(
        sizes,
        limit,
        "l",
        ylim=(0, 0.18),
        lty=2,
        main=title,
        xlab="n",
        ylab="root mean squared error",
    )
    for j in chosen:
        g.lines(sizes, rmse[:, j], "b", col=j + 1, pch=j)
    ax = g.legend("topright", [methods[j] for j in chosen], col=np.add(chosen, 1), pch=chosen)
g.par(mfrow=(1, 1))
page.figure(ax, f"{reps} series of each length. The dashed line is from coeffcsd.")
