"""Section 3.2: four simple forecasts.

The section gives formulas for inverse differencing, regression, the moving average and
exponential smoothing. Here each function is held against its formula, on Series V.
"""

import numpy as np

import timeslab as ts
import timeslab.prediction as tp
from timeslab.textbook import page

x, h = ts.datasets().artif, np.arange(1, 21)
drift = ts.extend(x, 20, 1)[100:]
page.identity("Inverse differencing: x[n] + h z̄", x[-1] + h * ts.diff(x).mean(), drift)

regression = tp.regression_forecast(x, 20, periods=[10], sines=False)
b0, b1, b2 = regression.coefficients
formula = b0 + b1 * (100 + h) + b2 * np.cos(2 * np.pi * (99 + h) / 10)
page.identity("Regression: the fitted curve at n + h", formula, regression.forecast)

average = tp.sma_forecast(x, 20, m=3).forecast
page.identity("Moving average: the second step", (average[0] + x[-1] + x[-2]) / 3, average[1])

smoothing = tp.expsm_forecast(x, 20, alpha=0.3, start="zero", method="recursive").forecast
page.identity("Smoothing: the weighted sum", 0.3 * 0.7 ** np.arange(100) @ x[::-1], smoothing[0])
page.identity("Smoothing: later steps", 0.3 * x[-1] + 0.7 * smoothing[:-1], smoothing[1:])
page.note(
    "The book's formula for those later steps has n + h + 1 on its right-hand side. "
    "It must be n + h - 1, or each forecast would need the next."
)

ax = ts.tsplot(x, main="Series V, forecast four ways")
ax.plot(100 + h, drift, label="inverse differencing")
ax.plot(100 + h, regression.forecast, label="regression")
ax.plot(100 + h, average, label="moving average")
ax.plot(100 + h, smoothing, "--", label="exponential smoothing")
ax.legend()
page.figure(ax, "Only the regression knows about the cycle.")
