"""Exercise T3.6: a cosine solves a difference equation.

The indicial roots of z[t] - 2 cos ω z[t-1] + z[t-2] = 0 are exp(±iω), so the solution is a
sinusoid of frequency ω. Starting from 1 and cos ω makes it cos tω.
"""

import numpy as np

import timeslab as ts
import timeslab.prediction as tp
from timeslab.textbook import page

omega = 0.7
alpha, cosine = [-2 * np.cos(omega), 1], np.cos(omega * np.arange(200))
page.identity("The recursion gives cos tω", cosine, ts.diffeq(alpha, 200, [1, np.cos(omega)]))

formula = tp.solve_diffeq(alpha, cosine[1:3])
root = formula.terms[-1].root
page.identity("The root has modulus 1 and angle ω", [1, omega], [abs(root), np.angle(root)])
page.note(f"For ω = {omega}, solve_diffeq gives z[t] = {formula}.")
