"""Section 3.2.5: solving a difference equation.

The equation z[t] - z[t-1] + z[t-2] - z[t-3] = 0 has the indicial roots 1 and ±i, so by
theorem 3.1 its solution is a constant plus a cycle of period four.
"""

import numpy as np

import timeslab as ts
import timeslab.prediction as tp
from timeslab.textbook import page

alpha, start, t = [-1, 1, -1], [1, -1, 1], np.arange(1, 41)
z, formula = ts.diffeq(alpha, 40, start), tp.solve_diffeq(alpha, start)
page.published("z[4] to z[7]", "3 1 -1 1", z[3:7])
page.identity("The book's 1 - 2 cos(πt/2 + π)", 1 - 2 * np.cos(np.pi * t / 2 + np.pi), z)
page.identity(f"Our closed form, {formula}", z, formula(t))

double = tp.solve_diffeq(ts.multpoly([1, 0.5], [1, 0.5]), [1, 0, 0, 0]).terms[-1]
page.erratum(
    "Highest power of t for a double complex root",
    printed="2",
    right="1",
    computed=len(double.coefficients) - 1,
    why="Theorem 3.1 lets a pair repeated m times reach t^m, but m constants stop at t^(m-1).",
)
page.erratum(
    "Angle of the root -0.5 + 0.5i",
    printed="-0.7854",
    right="2.3562",
    computed=np.angle(double.root),
    why="Its arctan(b/a) loses the quadrant when a < 0; the two-argument arctangent does not.",
)
