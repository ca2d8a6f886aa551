"""Example 3.2 and figure 3.1: differencing the airline data.

Logarithms steady the variance, the twelfth difference removes the season, and the first
difference removes what is left of the trend.
"""

import matplotlib.pyplot as plt
import numpy as np

import timeslab as ts
from timeslab.textbook import page

air = ts.datasets().air
yearly = ts.diff(np.log(air), lag=12)
both = ts.diff(yearly)
page.published("Values left, and values lost", "131 13", [len(both), len(air) - len(both)])
page.identity("The two differences commute", ts.diff(ts.diff(np.log(air)), 12), both)
page.erratum(
    "First difference of 112, 118",
    printed="-6",
    right="6",
    computed=ts.diff(air)[0],
    why="Definition 3.1 subtracts the later value from the earlier. Every use of it, and "
    "R's diff, goes the other way.",
)

figure, axes = plt.subplots(2, 2, figsize=(8, 5.5), layout="constrained")
stages = {
    "Raw": air,
    "Logarithm": np.log(air),
    "Twelfth difference": yearly,
    "Then first": both,
}
for ax, (title, series) in zip(axes.flat, stages.items(), strict=True):
    ts.tsplot(series, main=title, ax=ax)
page.figure(figure, "Figure 3.1. The airline data, one transformation at a time.")
