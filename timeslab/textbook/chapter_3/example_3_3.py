"""Example 3.3 and figure 3.6: seasonal means of the airline data.

After a line is fitted to the logarithms, the mean residual of each month says how far that
month usually lies above or below the trend.
"""

import calendar

import matplotlib.pyplot as plt
import numpy as np

import timeslab as ts
from timeslab.textbook import page

air, t = np.log(ts.datasets().air), np.arange(1, 145)
residuals = ts.lsfit(t, air).residuals
means = ts.submns(residuals, 12).xbar
page.published("Mean January residual", "-0.0855", means[0])

figure, (top, bottom) = plt.subplots(2, figsize=(7.5, 6), layout="constrained")
ts.tsplot(air, ylab="log passengers", main="Series and least squares line", ax=top)
top.plot(t, air - residuals)
ts.tsplot(residuals, ylab="residual", main="Residuals and monthly means", ax=bottom)
for month, marker in enumerate("o^sDvP*X<>ph"):
    name = calendar.month_abbr[month + 1]
    bottom.plot(t[month::12], np.full(12, means[month]), marker, ms=4, label=name)
figure.legend(*bottom.get_legend_handles_labels(), loc="outside lower center", ncols=7)
page.figure(figure, "Figure 3.6. July and August lie highest, and November lowest.")
