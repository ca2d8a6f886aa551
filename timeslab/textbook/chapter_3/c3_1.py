"""Exercise C3.1: a two-sided filter.

filt only looks backward, but a two-sided filter is a one-sided one that arrives k steps late.
So give it the weights from ρ^k up to 1 and down again, and shift the result back by k.
"""

import matplotlib.pyplot as plt
import numpy as np

import timeslab as ts
from timeslab.textbook import page


def smooth(x: np.ndarray, rho: float, k: int) -> np.ndarray:
    weights = rho ** np.abs(np.arange(-k, k + 1.0))
    return ts.filt(weights[1:], weights[0], x) / float(weights.sum())


noise, n = ts.wn(56, seed=1), 50
figure, axes = plt.subplots(3, 2, figsize=(8, 6.5), layout="constrained")
for column, rho in enumerate([0.8, 0.5]):
    for k in (1, 2, 3):
        y, lags = smooth(noise[3 - k : 53 + k], rho, k), range(-k, k + 1)
        total = sum(rho ** abs(j) * noise[3 - j : 53 - j] for j in lags)
        page.identity(f"ρ = {rho}, k = {k}", total / sum(rho ** abs(j) for j in lags), y)
        ax = ts.tsplot(noise[3:53], main=f"ρ = {rho}, k = {k}", ax=axes[k - 1, column])
        ax.plot(np.arange(1, n + 1), y, lw=2)
page.note("The output is smoother for the larger ρ and for the larger k.")
page.figure(figure, "White noise (black), and the filtered series (blue) lined up with it.")
