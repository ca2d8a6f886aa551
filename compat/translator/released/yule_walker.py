import matplotlib.pyplot as plt
import numpy as np
from scipy.linalg import cholesky, toeplitz
from timeslab.base import (
    add,
    as_numeric,
    c,
    cbind,
    diag,
    eigen,
    mapped,
    matmul,
    multiply,
    solve,
    subtract,
    t,
)
from timeslab.stats import acf, ar_yw, data, polyroot

x = data("LakeHuron") - np.mean(data("LakeHuron"))
g = acf(x, type="covariance", plot=False).acf
p = 2
Gamma = toeplitz(g[:p])
phi_hat = solve(Gamma, g[1 : p + 1])
print(phi_hat)
sigma2_hat = g[0] - matmul(t(phi_hat), g[1 : p + 1])
print(sigma2_hat)
V = multiply(as_numeric(sigma2_hat), solve(Gamma)) / len(x)
print(cbind(lower=subtract(phi_hat, 1.96 * np.sqrt(diag(V))),
            upper=add(phi_hat, 1.96 * np.sqrt(diag(V)))))
yw = ar_yw(x, aic=False, order_max=2)
print(yw.ar)
print(mapped(np.sqrt, diag(yw.asy_var_coef)))
print(np.abs(polyroot(c(1, -phi_hat))))
print(eigen(Gamma)["values"])
print(np.linalg.det(Gamma))
print(cholesky(Gamma))

plt.show()
