"""Brockwell and Davis, example 5.3.4: the innovations algorithm.

Ten values of an ARMA(2,3) are predicted one after another. The weights settle on θ, and the
mean squared error on σ². The figures are those of Wignes's note, Autocovariance and Innovations.
"""

import timeslab.prediction as tp
from timeslab.textbook import page

X = [1.704, 0.527, 1.041, 0.942, 0.555, -1.002, -0.585, 0.010, -0.638, 0.525]

model = tp.ARMA(phi=[1, -0.24], theta=[0.4, 0.2, 0.1])
predictors = []
for method in ("psi_sum", "difference_equation", "linear_system"):
    gamma = model.autocovariance(10, method)
    page.published(f"γ(0), γ(1), γ(2) by {method}", "7.17133 6.44139 5.06027", gamma[:3])
    predictors.append(tp.best_linear_predictor(gamma, X).value)
page.erratum(
    "γ by the second method",
    printed="7.419 6.6412 4.8602",
    right="7.17133 6.44139 5.06027",
    computed=model.autocovariance_formula()([0, 1, 2]),
    why="The note fits the general solution to lags 0 and 1, but here it holds only from "
    "lag 2. The earlier lags are unknowns of their own.",
)

table = model.innovations(X)
r, theta = table.r, table.theta
page.published("r1 ... r6", "1.3856 1.0057 1.0019 1.0016 1.0005 1.0000", r[1:7])
page.published("θ11 ... θ61", "0.8982 1.3685 0.4008 0.3998 0.3992 0.4000", theta[1:7, 0])
page.published(
    "θ22 ... θ72 but θ52", "0.7056 0.1806 0.2020 0.1997 0.2000", theta[[2, 3, 4, 6, 7], 1]
)
page.published("θ33 ... θ93", "0.0139 0.0722 0.0994 0.0998 0.0998 0.0999 0.1000", theta[3:10, 2])
page.published("Row 10: r and θ", "1.0000 0.4000 0.2000 0.1000", [r[10], *theta[10]])
page.published("Predictors 1 to 6", "0.000 1.531 -0.171 1.243 0.744 0.314", table.xhat[:6])
page.published("Predictors 7 to 11", "-1.729 -0.169 0.319 -0.873 1.063792", table.xhat[6:])
page.erratum(
    "r0 and θ52",
    printed="7.1711 0.1996",
    right="7.1713 0.1995",
    computed=[r[0], theta[5, 1]],
    why="The note's table starts from γ(0) = 7.1711, which is off in its last digit.",
)
page.erratum(
    "Last predictor, by each method",
    printed="1.063792 1.081 1.06513",
    right="1.063792 1.063792 1.063792",
    computed=predictors,
    why="Three routes to one γ must give one predictor. It predicts X[11], not X[10], and the "
    "0 beside it in the note's table is no observation.",
)
