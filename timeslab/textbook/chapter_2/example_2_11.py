"""Example 2.11 and exercise C2.15: testing for white noise.

wntest asks whether the correlogram and the cumulative periodogram stay inside their bands.
A faint cosine is hard to see in the series and makes one step in the cumulative periodogram,
which the test does not always catch. The book's noise was not seeded, so this is our own.
"""

import numpy as np

import timeslab as ts
from timeslab.textbook import page

n, cosine = 100, 0.5 * np.cos(2 * np.pi * np.arange(100) / 4)
ts.set_seed(1)
samples = ts.rnorm(1000 * n).reshape(1000, n)
alone, added = (
    np.mean([ts.wntest(x, plot=False).corr_rejects for x in table])
    for table in (samples, samples + cosine)
)
page.identity("Noise is rejected at most 5% of the time", 0.025, alone, within=0.025)
page.note(f"The correlogram rejects {alone:.0%} of 1000 noises, and {added:.0%} with the cosine.")
strongest = np.median([ts.freqs(n)[ts.perdgm(x + cosine).argmax()] for x in samples])
page.identity("With the cosine, the highest peak is usually at 1/4", 0.25, strongest)
typical = samples[np.argsort([ts.perdgm(x + cosine)[25] for x in samples])[500]]
page.figure(ts.wntest(typical).figure, "100 normal values.")
page.figure(
    ts.wntest(typical + cosine).figure, "The same plus the cosine: a step of median size at 0.25."
)

erie = ts.datasets().eriel
for name, x in [("first 23 years", erie[: 23 * 12]), ("last 22 years", erie[-22 * 12 :])]:
    test = ts.wntest(x, 36)
    page.identity(f"Lake Erie, {name}: Bartlett's p-value", 0, test.pval, within=1e-6)
    page.figure(test.figure, f"Lake Erie's {name}: slow swings, and a step at one cycle a year.")
