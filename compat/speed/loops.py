"""The commonest loops of coursework: in R, as one would port them, and in base's helpers.

Each takes its size from N, and leaves its answer in x.
"""

from typing import NamedTuple


class Loop(NamedTuple):
    name: str
    n: int
    in_r: str
    by_hand: str
    in_helpers: str


IMPORTS = """
import numpy as np
from timeslab import rnorm, set_seed
from timeslab.base import *
"""

DRAWING = Loop(
    "rnorm(1) at each step",
    100_000,
    """
x <- numeric(N)
for (t in 2:N) x[t] <- 0.5 * x[t-1] + rnorm(1)
""",
    """
x = np.zeros(N)
for t in range(1, N):
    x[t] = 0.5 * x[t - 1] + rnorm(1)[0]
""",
    """
x = np.zeros(N)
for i in colon(2, N):
    x = put(x, i, add(multiply(0.5, take(x, i - 1)), rnorm(1)))
""",
)

_AUTOREGRESSION = Loop(
    "AR(p) in a function",
    100_000,
    """
recur <- function(phi, e) {
  p <- length(phi)
  x <- numeric(length(e))
  for (t in (p+1):length(e)) x[t] <- sum(phi * x[(t-1):(t-p)]) + e[t]
  x
}
e <- rnorm(N)
x <- recur(0.5, e) + recur(c(0.5, -0.3), e)
""",
    """
def recur(phi, e):
    p, x = len(phi), np.zeros(len(e))
    for t in range(p, len(e)):
        x[t] = np.sum(phi * x[t - p : t][::-1]) + e[t]
    return x
e = rnorm(N)
x = recur(np.array([0.5]), e) + recur(np.array([0.5, -0.3]), e)
""",
    """
def recur(phi, e):
    p, x = length(phi), np.zeros(length(e))
    for i in colon(p + 1, length(e)):
        x = put(x, i, add(np.sum(multiply(phi, take(x, colon(i - 1, i - p)))), take(e, i)))
    return x
e = rnorm(N)
x = add(recur(0.5, e), recur(c(0.5, -0.3), e))
""",
)

_GROWING = Loop(
    "growing from NULL",
    100_000,
    """
e <- rnorm(N)
x <- NULL
x[1] <- e[1]
for (t in 2:N) x[t] <- 0.5 * x[t-1] + e[t]
""",
    """
e = rnorm(N)
x = np.empty(N)
x[0] = e[0]
for t in range(1, N):
    x[t] = 0.5 * x[t - 1] + e[t]
""",
    """
e = rnorm(N)
x = put(None, 1, take(e, 1))
for i in colon(2, N):
    x = put(x, i, add(multiply(0.5, take(x, i - 1)), take(e, i)))
""",
)

_ROWS = Loop(
    "rows by sapply",
    1000,
    """
x <- matrix(0, N, 300)
for (i in 1:N) x[i, ] <- sapply(1:300, function(k) k/2 + i)
""",
    """
x = np.zeros((N, 300))
for i in range(1, N + 1):
    x[i - 1] = [k / 2 + i for k in range(1, 301)]
""",
    """
x = matrix(0, N, 300)
for i in colon(1, N):
    x = put(x, i, ..., sapply(colon(1, 300), lambda k: add(divide(k, 2), i)))
""",
)

_KALMAN = Loop(
    "2 × 2 Kalman filter",
    10_000,
    """
y <- rnorm(N)
A <- matrix(c(1, 0, 1, 1), 2)
H <- matrix(c(1, 0), 1)
Q <- 0.1 * diag(2)
m <- matrix(0, 2, 1)
P <- diag(2)
x <- numeric(N)
for (i in 1:N) {
  m <- A %*% m
  P <- A %*% P %*% t(A) + Q
  K <- P %*% t(H) %*% solve(H %*% P %*% t(H) + 1)
  m <- m + K %*% (y[i] - H %*% m)
  P <- (diag(2) - K %*% H) %*% P
  x[i] <- m[1, 1]
}
""",
    """
y = rnorm(N)
A, H, Q = np.array([[1.0, 1], [0, 1]]), np.array([[1.0, 0]]), 0.1 * np.eye(2)
m, P, x = np.zeros((2, 1)), np.eye(2), np.zeros(N)
for i in range(N):
    m = A @ m
    P = A @ P @ A.T + Q
    K = P @ H.T @ np.linalg.inv(H @ P @ H.T + 1)
    m = m + K @ (y[i] - H @ m)
    P = (np.eye(2) - K @ H) @ P
    x[i] = m[0, 0]
""",
    """
y = rnorm(N)
A, H, Q = matrix(c(1, 0, 1, 1), 2), matrix(c(1, 0), 1), multiply(0.1, diag(2))
m, P, x = matrix(0, 2, 1), diag(2), np.zeros(N)
for i in colon(1, N):
    m = matmul(A, m)
    P = add(matmul(matmul(A, P), t(A)), Q)
    K = matmul(matmul(P, t(H)), solve(add(matmul(matmul(H, P), t(H)), 1)))
    m = add(m, matmul(K, subtract(take(y, i), matmul(H, m))))
    P = matmul(subtract(diag(2), matmul(K, H)), P)
    x = put(x, i, take(m, 1, 1))
""",
)

LOOPS = [DRAWING, _AUTOREGRESSION, _GROWING, _ROWS, _KALMAN]
