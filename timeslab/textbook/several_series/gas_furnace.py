"""The gas furnace: its delay, from the phase.

If y follows x by d steps, the phase of their cross-spectrum falls by 2πd for each unit of
frequency. It can be trusted only where the coherence is high. Here the spectra are estimated
twice: through Parzen's window, and from a bivariate autoregression whose order CAT chooses.
"""

import numpy as np

import timeslab as ts
from timeslab import graphics as g
from timeslab.textbook import page

data, frequencies = ts.datasets(), ts.freqs(256)
gas, co2 = data.gasfurnin, data.gasfurnout
model = ts.dtar2(gas, co2, -20)
estimates = {"autoregression": ts.arsp2(model.A, model.Sigma), "window": ts.crossp(gas, co2, 40)}
fitted, windowed = estimates.values()
trusted = np.logical_and.accumulate(fitted.coherence > 0.8)

correlations = ts.corr2(gas, co2, 20)
strongest = correlations.lags[abs(correlations.cross_corr).argmax()]
for name, estimate in estimates.items():
    start, slope = ts.lsfit(frequencies[trusted], np.unwrap(estimate.phase[trusted])).coef
    page.identity(f"The {name}'s delay is the strongest lag", strongest, -slope / (2 * np.pi), 0.5)
    page.identity("Its phase starts at π: more gas, less CO2", np.pi, abs(start), 0.2)

# A window weighs lag 5 less than lag 0, and so understates coherence until the delay is taken out.
aligned = ts.crossp(gas[:-strongest], co2[strongest:], 40)
page.identity(
    "Aligned, the window's coherence is the model's",
    fitted.coherence[trusted],
    aligned.coherence[trusted],
    0.1,
)

covariances = ts.arcorr2(model.A, model.Sigma, model.p)
phi = ts.PredCoef(covariances.r0, covariances.r, 0, 0, 2, 0, model.p).phi
page.identity("arcorr2 and then PredCoef return the model", model.A, phi[:, :, 1:], 1e-8)
page.note(f"CAT chooses order {model.p}. A step is 9 seconds, so the delay is about 45 seconds.")
page.figure(
    fitted.plot(), "The spectra of the autoregression. Its phase falls along a line at first."
)

g.plot(
    frequencies, windowed.coherence, "l", ylim=(0, 1), xlab="frequency", ylab="squared coherence"
)
g.lines(frequencies, aligned.coherence, lty="dashed")
g.lines(frequencies, fitted.coherence, col=4, lwd=2)
names = ["Parzen window, M = 40", "the same, aligned", f"autoregression of order {model.p}"]
ax = g.legend("topright", names, col=[1, 1, 4], lty=[1, 2, 1], lwd=[1, 1, 2])
page.figure(ax, "The delay pulls the windowed coherence down. Aligning the series restores it.")
