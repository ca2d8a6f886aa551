import matplotlib.pyplot as plt
import numpy as np
from timeslab.base import diag, round_
from timeslab.graphics import plot


# Durbin-Levinson, as in the notes
def DL(gamma):
    m = len(gamma) - 1
    phi = np.zeros((m, m))
    v = np.full(m + 1, np.nan)
    v[0] = gamma[0]
    phi[0, 0] = gamma[1] / gamma[0]
    v[1] = v[0] * (1 - phi[0, 0] ** 2)
    for n in range(2, m + 1):
        phi[n - 1, n - 1] = (gamma[n] - np.sum(phi[n - 2, : n - 1] * gamma[np.arange(n, 1,
                -1) - 1])) / v[n - 1]
        phi[n - 1, : n - 1] = phi[n - 2, : n - 1] - phi[n - 1, n - 1] * phi[n - 2, np.arange(n - 1,
                0, -1) - 1]
        v[n] = v[n - 1] * (1 - phi[n - 1, n - 1] ** 2)
    return {"phi": phi, "v": v, "pacf": diag(phi)}

out = DL(np.array([1.25, 0.5, 0, 0, 0, 0]))
print(out["pacf"])
print(round_(out["phi"], 3))
plot(np.arange(6), out["v"], type="b")

plt.show()
