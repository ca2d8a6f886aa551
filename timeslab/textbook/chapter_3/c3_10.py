"""Exercise C3.10: Gram-Schmidt, Cholesky and the sweep.

All three are one elimination. Gram-Schmidt does it to the columns of X, and the other two to
Y = X'X.
"""

import numpy as np

import timeslab as ts
from timeslab.textbook import page

x = ts.wn(40, seed=1).reshape(10, 4, order="F")  # R fills a matrix by columns
y = x.T @ x
gram, cholesky = ts.gram_schmidt(x), ts.mchol(y)
q, r = gram["Q"], gram["R"]
page.identity("(b) X = QR", x, q @ r)
page.identity("(b) Q'Q is diagonal", 0, np.triu(q.T @ q, 1))
page.identity("(c) L = R'", r.T, cholesky["L"])
page.identity("(c) D = Q'Q", q.T @ q, cholesky["D"])

swept = y
for k in range(1, 4):
    swept = ts.swp(swept, k, k)["A"]
    page.identity(f"(d) Sweep {k} gives row {k} of R", r[k - 1, k:], swept[k - 1, k:])
swept = ts.swp(swept, 4, 4)["A"]
page.identity("(d) Sweep 4 gives the inverse", np.linalg.inv(y), swept)
page.identity("(d) The inverse times Y", np.eye(4), swept @ y)
page.note(
    "After sweep k, row k holds R's row to the right of the diagonal, and column k holds "
    "minus L's column below it."
)
