"""PredCoef on the gas furnace data.

Methane goes into a furnace and carbon dioxide comes out. PredCoef predicts the pair from its
past, and also the output from past input alone. Its documentation prints no numbers, so the
checks are against the normal equations, solved directly.
"""

import matplotlib.pyplot as plt
import numpy as np

import timeslab as ts
from timeslab.textbook import page

data, K = ts.datasets(), 8
both = np.column_stack([data.gasfurnin, data.gasfurnout])
r0, r, _, _ = ts.matlab.lagged_covariances(both, K)
phi, ivs, *_ = ts.PredCoef(r0, r, 0, 0, 2, 0, K)

gamma = {0: r0} | {k + 1: r[:, :, k] for k in range(K)} | {-k - 1: r[:, :, k].T for k in range(K)}
past = np.block([[gamma[j - i] for j in range(K)] for i in range(K)])
present = np.hstack([gamma[k] for k in range(1, K + 1)])
regression = np.linalg.solve(past, present.T).T
found = np.hstack([phi[:, :, k] for k in range(1, K + 1)])
page.identity("phi is minus the regression coefficients", -regression, found)
page.identity("ivs is the variance left", r0 - regression @ present.T, ivs[:, :, K])

r0, r, s0, s = ts.matlab.lagged_covariances(data.gasfurnin, K, y=data.gasfurnout)
result = ts.PredCoef(r0, r, s0, s, 1, 1, K)
transfer = np.linalg.solve(ts.toepl(r[0, 0], r0[0, 0], K), s[0, 0])
page.identity("psi is minus them too", -transfer, result.psi[0, 0, 1:])

figure, ax = plt.subplots(figsize=(7.5, 3.8), layout="constrained")
ax.semilogy(result.pvs[0, 0], ".-", label="from past input (pvs)")
ax.semilogy(ivs[1, 1], ".-", label="from past input and output (ivs)")
ax.set(xlabel="order", ylabel="error variance", title="Predicting the carbon dioxide")
ax.legend()
page.figure(figure, "The output's own past is worth far more than the input alone.")
