"""Problem 2.2: how well is an MA(1) estimated?

The same study for X[t] = Z[t] + 0.5 Z[t-1] with sd 0.5. The errors are now recovered by a
recursion, so each fit needs a search. The checks are against large-sample theory.
"""

import numpy as np

import timeslab.prediction as tp
from timeslab.textbook import page

study = tp.mle_study(tp.ARMA(theta=[0.5], sigma2=0.5**2), 1000, 100, seed=1)
table = study.summary()
theory = {"theta1": np.sqrt((1 - 0.5**2) / 1000), "sigma2": 0.25 * np.sqrt(2 / 1000)}
for name, sd in theory.items():
    row = table.loc[name].to_dict()
    page.identity(f"Mean of {name}, to 3 s.e.", row["true"], row["mean"], 3 * sd / 10)
    page.identity("Its sd, to 3 s.e.", sd, row["sd"], 3 * sd / np.sqrt(200))
    page.note(
        f"The mean of {name} is in [{row['mean_lower']:.4f}, {row['mean_upper']:.4f}] with 95% "
        f"confidence; 95% of the estimates are in [{row['lower']:.3f}, {row['upper']:.3f}]."
    )
page.figure(study.plot(), "The estimates from 100 simulated series.")
