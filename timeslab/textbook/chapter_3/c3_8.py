"""Exercise C3.8: two straight-line forecasts of wheat prices.

Inverse differencing at lag 1 continues the chord from the first price to the last. Regression
continues the line that is closest to all the prices.
"""

import matplotlib.pyplot as plt
import numpy as np

import timeslab as ts
from timeslab.textbook import page

bev, year = ts.datasets().bev, np.arange(1500, 1990)
chord = ts.extend(bev, 120, 1)
intercept, slope = ts.lsfit(year[:370], bev).coef
step = (bev[-1] - bev[0]) / 369
page.identity("The extension has the chord's slope", step, ts.diff(chord[369:]))
page.identity("The regression slope", np.polyfit(year[:370], bev, 1)[0], slope)
page.note(
    f"The slopes are alike, {step:.3f} and {slope:.3f} a year, and the forecasts for 1989 are "
    f"{chord[-1]:.0f} and {intercept + slope * 1989:.0f}. But the first rests on just two "
    "prices, and would move with either."
)

figure, (left, right) = plt.subplots(1, 2, figsize=(8, 3.6), layout="constrained")
for ax, title in [(left, "Inverse differencing"), (right, "Regression")]:
    ax.plot(year[:370], bev, "k", lw=0.7)
    ax.set(xlabel="year", ylabel="price index", title=title, ylim=(0, 500))
left.plot(year[369:], chord[369:])
right.plot(year, intercept + slope * year)
page.figure(figure, "The Beveridge index, continued for 120 years.")
