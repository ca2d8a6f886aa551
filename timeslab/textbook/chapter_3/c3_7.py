"""Exercise C3.7: trend, cosine and noise in three mixtures.

Whichever part dominates the picture, regression on the true terms removes the trend and the
cosine completely. With the same draws of noise, the residuals differ only in scale.
"""

import matplotlib.pyplot as plt
import numpy as np

import timeslab as ts
from timeslab.textbook import page

T = np.arange(1, 201)
MIXTURES = {
    "The line dominates": (0, 0.5, 1, 20, 1),
    "The cosine dominates": (0, 0.01, 10, 20, 1),
    "The noise dominates": (0, 0.01, 1, 20, 25),
}


def experiment(a: float, b: float, amp: float, per: float, sig2: float) -> np.ndarray:
    """Two rows: a simulated series, and its residuals."""
    cosine = np.cos(2 * np.pi * (T - 1) / per)
    x = a + b * T + amp * cosine + np.sqrt(sig2) * ts.wn(len(T), seed=1)
    return np.array([x, ts.lsfit(np.column_stack([T, cosine]), x).residuals])


_, of_noise_alone = experiment(0, 0, 0, 20, 1)
figure, axes = plt.subplots(3, figsize=(7.5, 6), layout="constrained")
for ax, (name, (a, b, amp, per, sig2)) in zip(axes, MIXTURES.items(), strict=True):
    x, residuals = experiment(a, b, amp, per, sig2)
    page.identity(f"{name}: only noise is left", np.sqrt(sig2) * of_noise_alone, residuals)
    page.note(f"{name}: Bartlett's p-value is {ts.wntest(residuals, plot=False).pval:.2f}.")
    ts.tsplot(x, main=f"{name}: b = {b}, amp = {amp}, sig2 = {sig2}", ax=ax)
page.figure(figure, "Three mixtures of the same parts.")
page.figure(ts.wntest(of_noise_alone).figure, "The test of the residuals, the same for all three.")
