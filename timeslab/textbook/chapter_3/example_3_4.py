"""Example 3.4 and figure 3.7: smoothing the levels of Lake Erie.

A moving average of six months is the linear filter whose six weights are all 1/6.
"""

import matplotlib.pyplot as plt
import numpy as np

import timeslab as ts
from timeslab.textbook import page

erie = ts.datasets().eriel
smooth = ts.filt(np.full(5, 1 / 6), 1 / 6, erie)
means = [erie[t : t + 6].mean() for t in range(595)]
page.identity("Each value is the mean of six months", means, smooth)

year = 1921 + np.arange(600) / 12
figure, ax = plt.subplots(figsize=(8, 3.8), layout="constrained")
ax.plot(year, erie, "k.", ms=3)
ax.plot(year[:595] + 2.5 / 12, smooth, lw=1)
ax.set(xlabel="year", ylabel="level (rescaled)", title="Lake Erie, and its moving average")
page.figure(figure, "Figure 3.7. Each average is drawn midway through its six months.")
