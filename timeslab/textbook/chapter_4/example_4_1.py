"""Example 4.1, figure 4.2, exercises C4.2 and C4.3: the periodogram never settles.

A longer series gives a correlogram nearer the truth. It gives a periodogram with more
frequencies, each as variable as before. Only averaging brings that near the spectrum.
"""

import numpy as np

import timeslab as ts
from timeslab import graphics as g
from timeslab.textbook import page

few = ts.perdave(200, [0.3, 0.9], seed=1)
many = ts.perdave(200, [0.3, 0.9], nsamps=2000, seed=1, plot=False)
model = ts.arcorr([0.3, 0.9], 199)
expected = ts.windowf(model.corr, model.var, 200, 2, 199, 200).f
page.identity(
    "Mean of 2000 periodograms over its expectation", 1, (many.averagef / expected)[1:-1], 0.1
)
page.note("That expectation is the spectrum seen through Bartlett's window, which blunts the peak.")
page.figure(few.figure, "Figure 4.2. The mean of 20 periodograms is near the spectrum; one is not.")

ts.set_seed(1)
g.par(mfcol=(2, 3))
for n in (30, 75, 250):
    noises = [ts.wn(n) for _ in range(200)]
    correlograms = np.array([ts.corr(x, 10).corr for x in noises])
    periodograms = np.array([ts.perdgm(x) for x in noises])
    page.identity(
        f"n = {n}: the correlogram's sd, times √n", 1, correlograms.std() * np.sqrt(n), 0.15
    )
    page.identity(f"n = {n}: the periodogram's sd", 1, periodograms[:, 1:-1].std(), 0.1)
    ts.plotcorr(correlograms[0], main=f"20 correlograms, n = {n}")
    for row in correlograms[1:20]:
        g.lines(row, lwd=0.4)
    ax = ts.plotsp(periodograms[0], n, 1, main=f"20 periodograms, n = {n}")
    for row in periodograms[1:20]:
        g.lines(ts.freqs(n)[1:], np.log(row[1:]), lwd=0.3)
g.par(mfrow=(1, 1))
page.figure(ax, "White noise. The correlograms close in on 0, and the periodograms do not.")
