"""Exercise C5.2: moving averages that share their autocovariances.

Replacing a root of the polynomial by its reciprocal changes the autocovariances only by a factor.
So two roots give four models with the autocovariances 1.3125, 0.625 and 0.25. corrma gives the
invertible one, whose roots are both outside the unit circle.
"""

import numpy as np

import timeslab as ts
from timeslab.textbook import page

gamma = np.array([1.3125, 0.625, 0.25])
found = ts.corrma(gamma[1:] / gamma[0], gamma[0], 2)
page.published("corrma's β and variance", "0.50 0.25 1.00", [*found.beta, found.rvar])

first, second = ts.polyrt(found.beta).roots
real = []
for a in (first, 1 / first.conjugate()):
    for b in (second, 1 / second.conjugate()):
        beta = np.array([-1 / a - 1 / b, 1 / (a * b)])
        if np.allclose(beta.imag, 0):
            real.append(beta.real)
page.erratum(
    "Models with real coefficients",
    printed="4",
    right="2",
    computed=len(real),
    why="The exercise asks for four, but these roots are a complex pair. Replacing only one of "
    "them gives complex coefficients.",
)
for beta in real:
    rvar = gamma[0] / (1 + beta @ beta)
    model = ts.macorr(beta, 2, rvar)
    name = f"β = ({beta[0]:.2f}, {beta[1]:.2f}) with variance {rvar:.4f}"
    page.identity(name, gamma, model.var * np.append(1, model.corr))
