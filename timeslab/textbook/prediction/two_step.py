"""Example 7.2: the two-step predictor of an ARMA(3,3).

Dividing the moving-average polynomial by the autoregressive one for k steps leaves a quotient
a, which shapes the error, and a remainder b, which makes the prediction. The source gives
neither its data nor its noise variance, so the series here is simulated.
"""

import matplotlib.pyplot as plt
import numpy as np

import timeslab as ts
import timeslab.prediction as tp
from timeslab.textbook import page

model = tp.ARMA.from_polynomials([1, -2, 1.68, -0.576], [1, -1.4, 0.59, -0.07], sigma2=0.025)
one, two = model.predictor(1), model.predictor(2)
page.published("b for one step", "0.6 -1.09 0.506", one.b)
page.published("a for two steps", "1 0.6", two.a)
page.published("b for two steps", "0.11 -0.502 0.3456", two.b)

y = model.simulate(20_000, seed=1)
predicted = two.apply(y)
page.identity("The error variance is 1.36 σ²", 1.36 * 0.025, two.variance)
page.identity("So is that of 20,000 errors, to 3 s.e.", 0.034, ts.tsvar(y - predicted), 0.0012)
page.note(
    "The source's variances, 0.0341 observed and 0.0361 expected, cannot be reproduced "
    "without its data. We chose σ² = 0.025 to give a like scale."
)

figure, (top, bottom) = plt.subplots(2, figsize=(8, 5.5), layout="constrained")
top.plot(np.arange(1, 401), y[:400], color="C1", lw=0.8)
ts.tsplot(predicted[:400], ylab="output", main="Simulated series and its prediction", ax=top)
ts.tsplot((y - predicted)[:400], ylab="residual", main="Two-step residuals", ax=bottom)
page.figure(figure, "Simulated data (orange), its two-step prediction (black), and the residuals.")
