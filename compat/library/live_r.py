"""Live comparisons with R's own routines, through rpy2."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

import timeslab as ts
import timeslab.prediction as tp

from .comparison import Outcome, compare

Comparison = Callable[[], Iterator[Outcome]]


class Comparisons(list[Comparison]):
    """A module's comparisons. Used as a decorator, it adds one."""

    def __call__(self, function: Comparison) -> Comparison:
        self.append(function)
        return function

    def outcomes(self) -> Iterator[Outcome]:
        return (outcome for function in self for outcome in function())


comparison = Comparisons()
outcomes = comparison.outcomes


def r(code: str, **variables: Any) -> Any:
    """The value of R code as an array, with `variables` in scope."""
    from rpy2 import robjects

    def to_r(value: Any) -> Any:
        vector = robjects.FloatVector(np.ravel(value, order="F").tolist())
        return robjects.r["matrix"](vector, len(value)) if np.ndim(value) == 2 else vector

    function = robjects.r(f"function({', '.join(variables)}) {{ {code} }}")
    result = function(*map(to_r, variables.values()))
    shape = robjects.r("function(v) if (is.null(dim(v))) length(v) else dim(v)")(result)
    return np.array(list(robjects.r["as.double"](result))).reshape(list(shape), order="F")


def check(function: str, routine: str, got: Any, want: Any, tolerance: float = 1e-10) -> Outcome:
    return compare(function, f"R {routine} (live)", got, want, tolerance)


def series() -> list[Any]:
    rng = np.random.default_rng(1)
    return [*ts.datasets().values(), *(rng.standard_normal(n).cumsum() for n in (41, 1000, 6000))]


def models() -> Iterator[tp.ARMA]:
    for seed, (p, q) in enumerate([(1, 0), (0, 2), (1, 1), (2, 1), (2, 3), (4, 2), (5, 5)], 1):
        yield tp.ARMA.from_timeslab(ts.simcfs(p, seed), ts.simcfs(q))


@comparison
def random_stream() -> Iterator[Outcome]:
    for seed in (0, 1, -5, 2**31 - 1):
        ts.set_seed(seed)
        ours = ts.rnorm(50_001), ts.runif(50_001), ts.rnorm(7, [1, 2], [3, 0, 1]), ts.runif(3, 2, 5)
        want = r("set.seed(s); rnorm(50001)", s=seed)
        yield check("rnorm", "set.seed, rnorm", ours[0], want, 1e-14)
        yield check("runif", "set.seed, runif", ours[1], r("runif(50001)"), 0)
        yield check("rnorm", "set.seed, rnorm", ours[2], r("rnorm(7, 1:2, c(3, 0, 1))"), 1e-14)
        yield check("runif", "set.seed, runif", ours[3], r("runif(3, 2, 5)"), 1e-15)


@comparison
def filters() -> Iterator[Outcome]:
    rng = np.random.default_rng(2)
    for seed, x in enumerate(series(), 1):
        alpha, weights = ts.simcfs(3, seed), rng.standard_normal(7)
        want = r("c(x[1:3], filter(x[-(1:3)], -a, 'recursive', init = x[3:1]))", x=x, a=alpha)
        yield check("diffeq", "filter", ts.diffeq(alpha, len(x), x), want)
        want = r("filter(x, w, sides = 1)[-(1:6)]", x=x, w=weights)
        yield check("filt", "filter", ts.filt(weights[1:], weights[0], x), want)
        yield check("diff", "diff", ts.diff(x, 4, 2), r("diff(x, 4, 2)", x=x))


@comparison
def regression() -> Iterator[Outcome]:
    rng = np.random.default_rng(3)
    for y in series():
        x, w = np.column_stack([np.arange(len(y)), rng.standard_normal(len(y))]), rng.random(len(y))
        want = {f: r(f"lsfit(x, y, w)${f}", x=x, y=y, w=w) for f in ("coefficients", "residuals")}
        yield check("lsfit", "lsfit", ts.lsfit(x, y, w), want)


@comparison
def polynomial_roots() -> Iterator[Outcome]:
    rng = np.random.default_rng(4)
    for degree in range(1, 13):
        coeffs = rng.standard_normal(degree)
        want = r("z <- polyroot(c(1, k)); cbind(Re(z), Im(z))", k=coeffs) @ [1, 1j]
        ours = ts.polyrt(coeffs).roots
        nearest = ours[np.abs(want[:, None] - ours).argmin(axis=1)]
        yield check("polyrt", "polyroot", nearest, want, 1e-8)


@comparison
def model_correlations() -> Iterator[Outcome]:
    for model in models():
        given, alpha, beta = {"ar": model.phi, "ma": model.theta}, model.alpha, model.beta
        psi, rho = r("ARMAtoMA(ar, ma, 30)", **given), r("ARMAacf(ar, ma, 30)", **given)
        yield check("divpoly", "ARMAtoMA", ts.divpoly(beta, alpha, 30), psi)
        yield check("ARMA.psi", "ARMAtoMA", model.psi(31)[1:], psi)
        yield check("armacorr", "ARMAacf", ts.armacorr(alpha, beta, 30).corr, rho[1:])
        partials = r("ARMAacf(ar, ma, 30, pacf = TRUE)", **given)
        yield check("armapart", "ARMAacf", ts.armapart(alpha, beta, m=30).theta, partials, 1e-8)
        for method in ("psi_sum", "difference_equation", "linear_system"):
            gamma = model.autocovariance(30, method)
            yield check("ARMA.autocovariance", "ARMAacf", gamma / gamma[0], rho)


@comparison
def sample_correlations() -> Iterator[Outcome]:
    for x in series():
        y = np.roll(x, 3) ** 2
        yield check("corr", "acf", ts.corr(x, 30).corr, r("acf(x, 30, plot = FALSE)$acf[-1]", x=x))
        want = r("c(pacf(x, 12, plot = FALSE)$acf)", x=x)
        yield check("parcorr", "pacf", ts.parcorr(x, 12), want)
        want = r("c(ccf(y, x, 9, plot = FALSE)$acf)", x=x, y=y)
        yield check("corr2", "ccf", ts.corr2(x, y, 9).cross_corr, want)
        code = (
            "spec.pgram(x, taper = 0, fast = FALSE, demean = TRUE, detrend = FALSE, plot = FALSE)"
        )
        yield check("perdgm", "spec.pgram", ts.perdgm(x)[1:], r(f"{code}$spec", x=x))


@comparison
def exponential_smoothing() -> Iterator[Outcome]:
    for x in series():
        fit = ts.expsm(x, 0.05, 0.95, 10, start="first", plot=False)
        code = "sapply(a, function(a) HoltWinters(x, a, FALSE, FALSE)$SSE)"
        yield check("expsm", "HoltWinters", fit.all_SS, r(code, x=x, a=fit.avalues))
        want = r("c(HoltWinters(x, a, FALSE, FALSE)$fitted[, 1])", x=x, a=fit.alpha)
        yield check("expsm", "HoltWinters", fit.xhat[1:], want)


@comparison
def yule_walker() -> Iterator[Outcome]:
    for x in series():
        fit = ts.dtar(x, -10)
        yield check("dtar", "ar.yw", -fit.alpha[: fit.p], r("c(ar.yw(x, TRUE, 10)$ar)", x=x))
    data, noise = ts.datasets(), np.random.default_rng(5).standard_normal((300, 4))
    gas = np.column_stack([data.gasfurnin, data.gasfurnout])
    for x in (gas, np.column_stack([data.nycb, data.nyct]), noise + np.roll(noise, 5)):
        (n, m), K = x.shape, 6
        found = ts.PredCoef(*ts.matlab.lagged_covariances(x, K), m, 0, K)
        theirs = {
            field: r(f"ar.yw(ts(x), FALSE, K)${field}", x=x, K=K)
            for field in ("ar", "partialacf", "var.pred")
        }
        ours = {
            "ar": -np.moveaxis(found.phi, -1, 0)[1:],
            "partialacf": -np.moveaxis(found.phikk, -1, 0)[1:],
            "var.pred": found.ivs[:, :, K] * n / (n - m * (K + 1)),  # R corrects for the fit
        }
        yield check("PredCoef", "ar.yw", ours, theirs, 1e-9)


@comparison
def likelihood_and_forecasts() -> Iterator[Outcome]:
    for model in models():
        x, p, q = model.simulate(150, seed=9), len(model.phi), len(model.theta)
        given = {"x": x, "k": np.append(model.phi, model.theta)}
        call = (
            f"arima(x, c({p}, 0, {q}), include.mean = FALSE, fixed = k, transform.pars = FALSE, "
            "SSinit = 'Rossignol2011', method = '%s')"
        )
        loglik, sigma2 = r(f"f <- {call % 'ML'}; c(f$loglik, f$sigma2)", **given)
        fitted = tp.ARMA(model.phi, model.theta, sigma2)
        yield check("ARMA.loglik", "arima", fitted.loglik(x), loglik, 1e-9)
        want = r(f"c({call % 'CSS'}$residuals)", **given)[p:]
        conditional = -(len(want) * np.log(2 * np.pi) + want @ want) / 2
        yield check("ARMA.loglik", "arima", model.loglik(x, "conditional"), conditional)
        mean, se = r(f"f <- predict({call % 'ML'}, 12); rbind(c(f$pred), c(f$se))", **given)
        want = {"mean": mean, "mspe": se**2}
        yield check("ARMA.forecast", "predict", fitted.forecast(x, 12), want, 1e-9)
        ours = ts.armapred(x, model.alpha, model.beta, sigma2, 150, 150, 1, 12)
        yield check("armapred", "predict", ours, {"xp": mean, "se": se}, 1e-9)


@comparison
def fits() -> Iterator[Outcome]:
    data = ts.datasets()
    simulated = tp.ARMA([0.7], [0.4], 2, 10).simulate(1000, seed=1)
    for x, p, q in [(np.log10(data.lynx), 2, 1), (data.wolfer, 2, 0), (simulated, 1, 1)]:
        for method, in_r in (("exact", "CSS-ML"), ("conditional", "CSS")):
            fit = tp.fit_arma(x, p, q, method)
            call = (
                f"arima(x, c({p}, 0, {q}), method = '{in_r}', optim.control = list(reltol = 1e-14))"
            )
            ours = {
                "coef[1:(p + q)]": np.append(fit.model.phi, fit.model.theta),
                "coef[p + q + 1]": [fit.model.mean],
                "sigma2": [fit.model.sigma2],
                "residuals": fit.residuals,
            }
            theirs = {field: r(f"c({call}${field})", x=x, p=p, q=q) for field in ours}
            # R's derivatives are differences with a step of 1e-3, which limits both comparisons.
            yield check("fit_arma", "arima", ours, theirs, 1e-4)
            if method == "exact":
                want = r(f"sqrt(diag({call}$var.coef))", x=x)
                yield check("fit_arma, standard errors", "arima", fit.se / want, want / want, 1e-2)
