import matplotlib.pyplot as plt
import numpy as np
from timeslab import rnorm, set_seed
from timeslab.base import add, cor, cov, matmul, matrix, put, solve
from timeslab.graphics import matplot, plot
from timeslab.stats import ccf, lag_plot, ts

set_seed(11)
A = matrix(np.array([0.5, 0.1, 0.4, 0.5]), 2, ncol=2, byrow=True)
X = np.zeros((200, 2))
for i in range(2, 201):
    X = put(X, i, ..., add(matmul(A, X[i - 2, :]), rnorm(2)))
x1 = X[:, 0]
x2 = X[:, 1]
matplot(X, type="l", lty=1)
ccf(x1, x2, lag_max=12)
print(cov(X))
print(cor(x1, x2))
Ahat = solve(X[:-1, :].T @ X[:-1, :], X[:-1, :].T @ X[1:, :]).T
print(Ahat)
both = ts(X, names=["a", "b"])
plot(both)
lag_plot(x1, 4, do_lines=False)

plt.show()
