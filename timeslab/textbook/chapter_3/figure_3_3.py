"""Figure 3.3: a random walk can pass for a trend.

One path of a random walk often seems to climb. A fitted line leaves structure behind, whereas
differencing leaves pure noise, and other paths show that what grows is the variance. The
book's paths were not seeded, so these are our own.
"""

import matplotlib.pyplot as plt
import numpy as np

import timeslab as ts
from timeslab.textbook import page

ts.set_seed(1)
walks, t = np.array([ts.rw(100) for _ in range(2000)]), np.arange(1, 101)
x = walks[0]
page.identity("The differences are the noise", ts.wn(100, seed=1)[1:], ts.diff(x))
page.identity("Variance of 2000 paths at t = 100, to 3 s.e.", 100, walks[:, -1].var(), 9.5)

figure, axes = plt.subplots(2, 2, figsize=(8, 5.5), layout="constrained")
ts.tsplot(x, main="One path", ax=axes[0, 0])
ts.tsplot(ts.lsfit(t, x).residuals, ylab="residual", main="Less a line", ax=axes[0, 1])
ts.tsplot(ts.diff(x), ylab="difference", main="Differenced", ax=axes[1, 0])
axes[1, 1].plot(t, walks[1:20].T, color="C0", lw=0.6)
ts.tsplot(x, main="Among 19 others", ax=axes[1, 1])
page.figure(figure, "Figure 3.3. The apparent trend belongs to this path alone.")
