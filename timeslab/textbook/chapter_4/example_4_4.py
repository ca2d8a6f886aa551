"""Example 4.4 and figure 4.5: eigenvalues and the spectrum.

The eigenvalues of a long series's covariance matrix are nearly its spectrum at the frequencies
j/n. At n = 40 the match is close everywhere but at this model's sharp peak.
"""

import numpy as np

import timeslab as ts
from timeslab import graphics as g
from timeslab.textbook import page

alpha = [0.3, 0.9]
result = ts.ar_eigen(alpha, 40)
values, spectrum = result.eigenvals, result.sorted_f
page.published(
    "Eigenvalues 1, 2, 3 and 40",
    "60.7497879 60.5895712 21.6894598 0.2077289",
    values[[0, 1, 2, -1]],
)
page.published(
    "Sorted spectrum, 1 to 4 and 40",
    "102.4277369 102.4277369 10.9301519 10.9301519 0.2066116",
    spectrum[[0, 1, 2, 3, -1]],
)
page.identity("The mean eigenvalue is the variance", ts.arcorr(alpha).var, values.mean())
longer = ts.ar_eigen(alpha, 600)
page.identity(
    "At n = 600 the two differ by a median 1%",
    0,
    np.median(abs(longer.eigenvals / longer.sorted_f - 1)),
    0.01,
)

g.plot(spectrum, type="l", log="y", xlab="rank", ylab="value", main="α = (0.3, 0.9), n = 40")
g.points(values, col=4)
ax = g.legend("topright", ["spectrum", "eigenvalues"], lty=[1, 0], pch=[None, 1], col=[1, 4])
page.figure(ax, "Figure 4.5. Both are sorted from the largest down.")
