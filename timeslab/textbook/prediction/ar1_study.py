"""Problem 3.1: how well is an AR(1) estimated?

Simulate 1000 values of X[t] = 0.9 X[t-1] + Z[t] with sd 0.7, fit by conditional likelihood,
and repeat 100 and then 5000 times. Zhou's notes print no results, so the checks are against
large-sample theory.
"""

import numpy as np

import timeslab.prediction as tp
from timeslab.textbook import page

model = tp.ARMA(phi=[0.9], sigma2=0.7**2)
x = model.simulate(1000, seed=1)
fit = tp.fit_arma(x, 1, 0, "conditional", include_mean=False)
page.identity("One fit is the regression slope", x[1:] @ x[:-1] / (x[:-1] @ x[:-1]), fit.model.phi)

sd = np.sqrt((1 - 0.9**2) / 1000)
for reps in (100, 5000):
    study = tp.mle_study(model, 1000, reps, seed=1)
    table, error = study.summary(), 3 * sd / np.sqrt(reps)
    page.identity(f"{reps} fits: mean φ - 2φ/n, to 3 s.e.", 0.8982, table["mean"]["phi1"], error)
    for name, row in table.iterrows():
        page.note(
            f"{reps} fits of {name}: with 95% confidence the mean is in "
            f"[{row.mean_lower:.4f}, {row.mean_upper:.4f}]; "
            f"95% of the estimates are in [{row.lower:.3f}, {row.upper:.3f}]."
        )
    page.figure(study.plot(), f"The estimates from {reps} simulated series.")
page.identity("Their sd is √((1 - φ²)/n), to 6%", sd, table["sd"]["phi1"], 0.06 * sd)
page.note(
    "More replications narrow the first interval but not the second. With 5000, the first "
    "is narrow enough to exclude 0.9: the estimator is slightly biased."
)
