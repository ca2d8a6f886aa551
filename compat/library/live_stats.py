"""Live comparisons of `timeslab.stats` with the R functions of the same names."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product
from typing import Any

import numpy as np

import timeslab as ts
from timeslab import stats

from .comparison import Outcome
from .live_r import Comparisons, check, models, r, series

comparison = Comparisons()
outcomes = comparison.outcomes


def fields(call: str, names: str, **variables: Any) -> dict[str, Any]:
    """Some fields of an R list, without the axes of length 1 that R gives one series."""
    r(f"assign('.f', suppressWarnings({call}), globalenv()); 0", **variables)
    return {name: r(f".f${name}").squeeze() for name in names.split()}


def agree(name: str, ours: Any, theirs: dict[str, Any], tolerance: float = 1e-10) -> Outcome:
    got = {field: np.squeeze(np.asarray(ours[field])) for field in theirs}
    return check(f"stats.{name}", name.replace("_", "."), got, theirs, tolerance)


@comparison
def arima_at_given_coefficients() -> Iterator[Outcome]:
    """With R's diffuse prior widened and nothing to optimise, the two should be the same."""
    air = np.log(ts.datasets().air)
    gappy, t = air.copy(), np.arange(1.0, 151)
    gappy[[1, 4, 30, 31, 32, 77, 143]] = np.nan
    cases = [
        ((1, 0, 1), (1, 0, 0), [0.6, 0.3, 0.5, 5, 0.01]),
        ((0, 1, 1), (0, 1, 1), [-0.4, -0.6, 0.01]),
        ((2, 2, 0), (0, 0, 1), [-0.4, 0.2, 0.5, 0.01]),
    ]
    for (order, seasonal, fixed), x, method in product(cases, (air, gappy), ("ML", "CSS")):
        if method == "CSS" and x is gappy:
            continue
        model = {"order": seasonal, "period": 12}
        fit = stats.arima(x - 5, order, model, np.sqrt(t[:144]), fixed=fixed, method=method)
        call = (
            "do.call(arima, list(ts(x, frequency = 12), o, s, sqrt(1:144), fixed = k, kappa = 1e8, "
            f"transform.pars = FALSE, method = '{method}', SSinit = 'Rossignol2011'))"
        )
        given = {"x": x - 5, "o": order, "s": seasonal, "k": fixed}
        theirs = fields(call, "loglik sigma2 nobs arma residuals", **given)
        # The residuals that come from the prior are ten times as large at R's usual kappa.
        wide = theirs["residuals"]
        usual = fields(call.replace("1e8", "1e6"), "residuals", **given)["residuals"]
        is_from_prior = np.abs(usual) > 5 * np.abs(np.nan_to_num(wide))
        theirs["residuals"] = np.where(is_from_prior, usual, wide)
        yield agree("arima", fit, theirs, 1e-5)
        ahead = fields(f"predict({call}, 6, sqrt(145:150))", "pred se", **given)
        yield agree("predict", stats.predict(fit, 6, np.sqrt(t[144:])), ahead, 1e-5)


@comparison
def arima_fits() -> Iterator[Outcome]:
    """Untransformed, because R differentiates its transformation only to three digits."""
    data, nan = ts.datasets(), np.nan
    lynx, gappy = np.log10(data.lynx), np.where(np.arange(215) % 40 == 9, nan, data.wolfer)
    for x, order, fixed, method in [
        (lynx, (3, 0, 0), [nan, nan, 0, nan], "CSS-ML"),
        (lynx, (2, 0, 2), [nan, nan, 0, nan, 2.9], "ML"),
        (lynx, (2, 0, 1), [nan] * 4, "CSS"),
        (gappy, (2, 0, 0), [nan] * 3, "CSS"),
        (gappy, (2, 1, 1), [nan] * 3, "ML"),
    ]:
        call = (
            f"arima(x, o, fixed = k, method = '{method}', transform.pars = FALSE, "
            "init = round(i, 1), "
            "optim.control = list(reltol = 1e-14, ndeps = rep(1e-4, sum(is.na(k)))))"
        )
        fit = stats.arima(x, order, fixed=fixed, method=method)
        given = {"x": x, "o": order, "k": fixed, "i": fit.coef}
        theirs = fields(call, "coef sigma2 var.coef loglik aic residuals", **given)
        yield agree("arima", fit, theirs, 1e-3)


@comparison
def autoregressions() -> Iterator[Outcome]:
    data, names = ts.datasets(), "order ar var.pred x.mean aic resid"
    real = [np.log10(data.lynx), data.wolfer, data.calfem, data.buffsnow, data.gasfurnout]
    for x, method, (aic, most), demean in product(
        real, ("yule-walker", "burg", "ols"), [(True, None), (False, 3)], (True, False)
    ):
        fit = stats.ar(x, aic, most, method, demean)
        call = f"ar(x, {aic:d} > 0, {most or 'NULL'}, '{method}', demean = {demean:d} > 0)"
        more = " x.intercept" * demean if method == "ols" else " partialacf"
        yield agree("ar", fit, fields(call, names + more, x=x), 1e-8)
        ahead = fields(f"predict({call}, x[1:40], 5)", "pred se", x=x)
        yield agree("predict", stats.predict(fit, x[:40], 5), ahead, 1e-8)
    for x in real[:4]:
        theirs = fields("ar(x, FALSE, 2, 'mle')", "order ar var.pred x.mean", x=x)
        yield agree("ar", stats.ar(x, False, 2, "mle"), theirs, 5e-3)
    for x in real[:2]:
        theirs = fields("ar(x, method = 'mle')", "order aic var.pred", x=x)
        yield agree("ar", stats.ar(x, method="mle"), theirs, 5e-3)
    gas = np.column_stack([data.gasfurnin, data.gasfurnout])
    three = np.column_stack([data.nycb, data.nyct, data.eriel[:168]])
    for x, demean in product((gas, three), (True, False)):
        fit, call = stats.ar(x, demean=demean), f"ar(ts(x), demean = {demean:d} > 0)"
        yield agree("ar", fit, fields(call, names + " partialacf", x=x), 1e-8)
        ahead = fields(f"list(pred = predict({call}, ts(x), 5, se.fit = FALSE))", "pred", x=x)
        yield agree("predict", stats.predict(fit, n_ahead=5), ahead, 1e-8)


@comparison
def simulations() -> Iterator[Outcome]:
    options: list[tuple[str, dict[str, Any]]] = [
        ("", {}),
        (", sd = 3, n.start = 12", {"sd": 3, "n_start": 12}),
        (", innov = 1:30", {"innov": range(1, 31)}),
        (", n.start = 10, start.innov = 1:20", {"n_start": 10, "start_innov": range(1, 21)}),
    ]
    for (seed, model), (in_r, extra) in product(enumerate(models()), options):
        order = len(model.phi), seed % 3, len(model.theta)
        ts.set_seed(seed)
        path = stats.arima_sim({"ar": model.phi, "ma": model.theta, "order": order}, 25, **extra)
        code = f"set.seed(s); c(arima.sim(list(ar = a, ma = m, order = o), 25{in_r}), runif(1))"
        want = r(code, s=seed, a=model.phi, m=model.theta, o=order)
        yield check("stats.arima_sim", "arima.sim", np.append(path, ts.runif(1)), want)


@comparison
def correlations_and_tests() -> Iterator[Outcome]:
    for whole, gaps in product(series()[::4], (False, True)):
        x = np.where(gaps & (np.arange(len(whole)) % 17 == 3), np.nan, whole)
        y, tail = np.roll(x, 2) ** 2, "plot = FALSE, na.action = na.pass"
        both = np.column_stack([x, y])
        for z, kind, demean in product((x, both), ("correlation", "covariance"), (True, False)):
            call = f"acf(z, type = '{kind}', demean = {demean:d} > 0, {tail})"
            ours = stats.acf(z, None, kind, False, "pass", demean)
            yield agree("acf", ours, fields(call, "acf lag", z=z))
        ours = stats.ccf(x, y, plot=False, na_action="pass")
        yield agree("ccf", ours, fields(f"ccf(x, y, {tail})", "acf lag", x=x, y=y))
        for z in () if gaps else (x, both):
            ours = stats.pacf(z, plot=False)
            yield agree("pacf", ours, fields(f"pacf(z, {tail})", "acf lag", z=z), 1e-8)
        for kind in ("Box", "Ljung"):
            theirs = fields(f"Box.test(x, 8, '{kind}', 2)", "statistic parameter p.value", x=x)
            test = dict(stats.Box_test(x, 8, kind, 2))
            # R takes the p-value from 1, which leaves it an absolute accuracy.
            test["p.value"], theirs["p.value"] = 1 - test["p_value"], 1 - theirs["p.value"]
            yield agree("Box_test", test, theirs)


@comparison
def stats_filters() -> Iterator[Outcome]:
    rng = np.random.default_rng(6)
    table = rng.standard_normal((40, 2))
    table[25, 0] = np.nan
    for x, p in product((table[:, 0], table[:, 1], table), (1, 2, 5)):
        f, init = rng.standard_normal(p) / p, rng.standard_normal((p, *x.shape[1:]))
        for sides, circular in product((1, 2), (False, True)):
            want = r(f"filter(x, f, 'c', {sides}, {circular:d} > 0)", x=x, f=f)
            yield check("stats.filter", "filter", stats.filter(x, f, "c", sides, circular), want)
        want = r("filter(x, f, 'r', init = i)", x=x, f=f, i=init)
        yield check("stats.filter", "filter", stats.filter(x, f, "r", init=init), want)
        xi = rng.standard_normal((3 * p, *x.shape[1:]))
        want = r("diffinv(x, p, 3, xi)", x=x, p=p, xi=xi)
        yield check("stats.diffinv", "diffinv", stats.diffinv(x, p, 3, xi), want)


@comparison
def stats_models() -> Iterator[Outcome]:
    for model in models():
        given = {"ar": model.phi, "ma": model.theta}
        for lags, pacf in product((None, 20), (False, True)):
            most = "" if lags is None else f", {lags}"
            want = r(f"ARMAacf(ar, ma{most}, pacf = {pacf:d} > 0)", **given)
            ours = stats.ARMAacf(model.phi, model.theta, lags, pacf)
            yield check("stats.ARMAacf", "ARMAacf", ours, want, 1e-8)
        ours = stats.ARMAtoMA(model.phi, model.theta, 20)
        yield check("stats.ARMAtoMA", "ARMAtoMA", ours, r("ARMAtoMA(ar, ma, 20)", **given))
    rng = np.random.default_rng(7)
    for degree, imaginary in product([*range(1, 13)] * 3, (0, 1)):
        z = rng.standard_normal(degree + 1) + 1j * imaginary * rng.standard_normal(degree + 1)
        code = "z <- polyroot(complex(real = a, imaginary = b)); cbind(Re(z), Im(z))"
        want = r(code, a=z.real, b=z.imag) @ [1, 1j]
        yield check("stats.polyroot", "polyroot", stats.polyroot(z), want, 1e-8)
