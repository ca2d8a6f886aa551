"""Figure 3.4: a moving average uncovers a cycle.

A cosine of period 40 is hard to see under unit noise. Averaging 11 neighbours divides the
noise variance by 11 and keeps most of the cosine. The noise here is our own.
"""

import matplotlib.pyplot as plt
import numpy as np

import timeslab as ts
from timeslab.textbook import page

t, weights = np.arange(1, 101), np.full(11, 1 / 11)
cosine = np.cos(2 * np.pi * (t - 1) / 40)
x = cosine + ts.wn(100, seed=2)
smooth = ts.filt(weights[1:], weights[0], x)
centres = np.arange(len(smooth)) + 6
page.published("First and last time of the smoothed line", "6 95", centres[[0, -1]])

gain = np.sin(11 * np.pi / 40) / (11 * np.sin(np.pi / 40))
smoothed_cosine = ts.filt(weights[1:], weights[0], cosine)
page.identity(f"The cosine is scaled by {gain:.3f}", gain * cosine[5:-5], smoothed_cosine)

figure, ax = plt.subplots(figsize=(7.5, 3.8), layout="constrained")
ax.plot(t, x, "k.")
ax.plot(centres, smooth)
ax.set(xlabel="t", ylabel="x", title="Cosine plus noise, and its moving average")
page.figure(figure, "Figure 3.4. Each average is drawn at the centre of its window.")
