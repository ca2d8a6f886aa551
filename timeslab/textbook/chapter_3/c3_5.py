"""Exercise C3.5: binomial probabilities from a difference equation.

Consecutive probabilities have the ratio (n - x + 1) p / (x (1 - p)). Their logarithms
therefore obey g(x) - g(x-1) = log of that ratio, starting from g(0) = n log(1 - p).
"""

import numpy as np
import scipy.stats

import timeslab as ts
from timeslab.textbook import page


def binomial(n: int, p: float) -> np.ndarray:
    x = np.arange(1, n + 1)
    forcing = np.log((n - x + 1) / x * p / (1 - p))
    g = ts.diffeq([-1], n + 1, np.append(n * np.log(1 - p), forcing))
    probabilities: np.ndarray = np.exp(g)
    return probabilities


f, dbinom = binomial(100, 0.4), scipy.stats.binom.pmf(np.arange(101), 100, 0.4)
page.identity("Ratio to SciPy's binom.pmf, which is R's dbinom", 1, f / dbinom, 1e-11)
page.identity("The probabilities sum to one", 1, f.sum(), 1e-12)
