import numpy as np
from timeslab import rnorm, set_seed
from timeslab.base import (
    add,
    c,
    cat,
    colon,
    greater,
    length,
    multiply,
    put,
    rbind,
    round_,
    sapply,
    take,
)
from timeslab.stats import ts

# Vectors that grow, and functions that are given several shapes.
set_seed(3)

def recur(phi, e):
    p = length(phi)
    x = None
    x = put(x, colon(1, p), take(e, colon(1, p)))
    for t in colon(p + 1, length(e)):
        x = put(x, t, np.sum(multiply(phi, take(x, colon(t - 1, t - p)))) + take(e, t))
    return x

def waves(size, omega, n):
    x = 0
    for j in colon(1, length(size)):
        x = add(x,
                multiply(take(size, j), np.cos(multiply(2 * np.pi * take(omega, j), np.arange(n)))))
    return x

e = rnorm(12)
one = recur(0.5, e)
two = recur(np.array([0.5, -0.3]), ts(e, start=2000))
single = waves(2, 0.1, 8)
double = waves(c(a=2, b=1), np.array([0.1, 0.25]), 8)
m = None
for i in range(1, 4):
    m = rbind(m, sapply(np.arange(1, 5), lambda k: k / 2 + i), labels=["m", ""])
m = put(m, greater(m, 4), 0)
m = put(m, -1, 2, np.array([7, 8]))
cat("last:", round_(take(two, len(two)), 3), "\n")
