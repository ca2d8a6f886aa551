# Prepare the covariances of the gas furnace pair, and solve for its predictors.
import matplotlib.pyplot as plt
import numpy as np

from timeslab import PredCoef


def covariance(z, k):
    # Cov(z(t), z(t - k)), for a lag of either sign.
    return covariance(z, -k).T if k < 0 else z[k:].T @ z[: len(z) - k] / len(z)


z = np.loadtxt("furnace.dat")
n, m = z.shape
K = 4
z = z - z.mean(axis=0)

r0 = covariance(z, 0)
r = np.zeros((m, m, K))
for k in range(1, K + 1):
    r[:, :, k - 1] = covariance(z, k)

# The normal equations, and then the coefficients as PredCoef lays them out.
G = np.zeros((m * K, m * K))
for i in range(1, K + 1):
    for j in range(1, K + 1):
        G[(i - 1) * m : i * m, (j - 1) * m : j * m] = covariance(z, j - i)
B = np.linalg.solve(G.T, r.reshape(m, m * K, order="F").T).T
phi = PredCoef(r0, r, 0, 0, m, 0, K).phi
result = {"variance": r0 - B @ r.reshape(m, m * K, order="F").T}
result["next"] = B @ z[: -K - 1 : -1].T.ravel(order="F")

plt.figure()
plt.plot(range(K + 1), phi[1, 0, :], "o-")
plt.title("The weight of past gas in the output's filter")
plt.show()
