"""Brockwell and Davis, examples 3.3.1 and 3.3.2: an autocovariance three ways.

The model X[t] - X[t-1] + X[t-2]/4 = Z[t] + Z[t-1] has a double root, so both ψ and γ are a
straight line times 2^-t. The figures are as quoted in Wignes's note, Autocovariance and
Innovations.
"""

import numpy as np

import timeslab.prediction as tp
from timeslab.textbook import page

model, t = tp.ARMA(phi=[1, -0.25], theta=[1]), np.arange(30)
psi, gamma = model.psi_formula(), model.autocovariance_formula()
page.published(f"Constants of ψ = {psi}", "1 3", psi.terms[0].coefficients)
page.published(f"Constants of γ = {gamma}", "10.667 8", gamma.terms[0].coefficients)
for method in ("psi_sum", "difference_equation", "linear_system"):
    found = model.autocovariance(29, method)
    page.published(f"γ(0), γ(1), γ(2) by {method}", "10.667 9.3333 6.6667", found[:3])
    page.identity(f"(32/3 + 8t) 2^-t by {method}", (32 / 3 + 8 * t) / 2.0**t, found)
page.erratum(
    "β10 and β11",
    printed="8 10.667",
    right="10.667 8",
    computed=gamma.terms[0].coefficients,
    why="One line of the note swaps the two constants; its formula has them in their places.",
)
