"""Exercise C3.9: the weights of exponential smoothing.

The observation j steps back has the weight α (1 - α)^(j-1). These are also the smoother's
response to a single pulse.
"""

import matplotlib.pyplot as plt
import numpy as np

import timeslab as ts
from timeslab.textbook import page


def weights(alpha: float, n: int) -> np.ndarray:
    return alpha * (1 - alpha) ** np.arange(n)


figure, ax = plt.subplots(figsize=(7.5, 3.8), layout="constrained")
for alpha in (0.1, 0.3, 0.7):
    pulse_response = ts.diffeq([alpha - 1], 20, [alpha])
    page.identity(f"α = {alpha}: weights are the response", pulse_response, weights(alpha, 20))
    ax.plot(np.arange(1, 21), weights(alpha, 20), ".-", label=f"α = {alpha}")
page.note("Each weight is 1 - α times the one before, so they decay slowest for α near 0.")
ax.set(xlabel="j", ylabel="weight", title="Smoothing weights", xticks=[1, 5, 10, 15, 20])
ax.legend()
page.figure(figure, "A small α remembers long.")
