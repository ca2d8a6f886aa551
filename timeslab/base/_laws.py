"""R's laws of probability and special functions. The values are SciPy's.

This adds R's arguments, its recycling, and the limits of the parameters, where SciPy has NaN.
"""

from __future__ import annotations

from collections.abc import Callable
from inspect import Parameter, Signature
from typing import Any

import numpy as np
import scipy

from ._arithmetic import in_parallel, mapped
from ._coercion import one
from ._values import Values

_NEEDED = Parameter.empty


def _as_in(family: str, method: str, x: Values, *parameters: Any, **named: Any) -> Values:
    law = getattr(scipy.stats, family)
    if is_discrete := hasattr(law, "pmf"):
        method = method.replace("pdf", "pmf")
    if is_discrete and method.endswith(("cdf", "sf")) and method != "isf":
        x = x + 1e-7  # R's allowance for a count that falls just short
    found = getattr(law, method)(x, *parameters, **named)
    if method in ("ppf", "isf"):
        return np.asarray(np.maximum(found, 0) if is_discrete else found)
    if method.endswith(("pdf", "pmf")) and np.isinf(x).any():
        is_proper = ~np.isnan(law.support(*parameters, **named)[0])
        return np.where(np.isinf(x) & is_proper, -np.inf if "log" in method else 0, found)
    return np.asarray(found)


def _at_a_point(method: str, x: Values, point: Any, low: Any, high: Any) -> Values:
    """The limit of laws from `low` to `high` that close in on one point."""
    if method in ("ppf", "isf"):
        p = x if method == "ppf" else 1 - x
        ends = np.where(p == 0, low, np.where(p == 1, high, np.nan))
        return np.where((p > 0) & (p < 1), point, ends)
    if method.endswith("pdf"):
        found = np.where(x == point, np.inf, 0)
    else:  # R has no mass at the lower end itself, if there is more above it
        has_passed = (x > point) | ((x == point) & ((point > low) | (low == high)))
        found = 1.0 * (has_passed == method.endswith("cdf"))
    return np.where(np.isnan(x + point), np.nan, np.log(found) if "log" in method else found)


def _normal(method: str, x: Values, mean: Values, sd: Values) -> Values:
    found = _as_in("norm", method, x, mean, sd)
    if not sd.all():
        found = np.where(sd == 0, _at_a_point(method, x, mean, -np.inf, np.inf), found)
    return found


def _gamma(method: str, x: Values, shape: Any, rate: Any, scale: Any = None) -> Values:
    found = _as_in("gamma", method, x, shape, scale=1 / rate if scale is None else scale)
    is_limit = (shape == 0) | ((rate == 0) & (x == 0) & (method == "ppf"))
    return np.where(is_limit, _at_a_point(method, x, 0, 0, np.inf), found)


def _beta(method: str, x: Values, a: Values, b: Values) -> Values:
    found = _as_in("beta", method, x, a, b)
    if not (is_limit := ((a == 0) | (b == 0) | np.isinf(a + b)) & (a >= 0) & (b >= 0)).any():
        return found
    limit = _at_a_point(method, x, np.where(a == b, 0.5, 1.0 * (a > b)), 0, 1)
    if method in ("ppf", "isf"):  # with both shapes 0, half of the mass is at each end
        halves = (1 + np.sign(x - 0.5) * (1 if method == "ppf" else -1)) / 2
        halves = np.where((x >= 0) & (x <= 1), halves, np.nan)
    else:
        at_ends = (_at_a_point(method.removeprefix("log"), x, end, 0, 1) for end in (0, 1))
        halves = np.log(sum(at_ends) / 2) if "log" in method else sum(at_ends) / 2
    return np.where(is_limit, np.where(a + b == 0, halves, limit), found)


def _fisher(method: str, x: Values, df1: Values, df2: Values) -> Values:
    found = _as_in("f", method, x, df1, df2)
    if np.isinf(df1 + df2).any():
        found = np.where(df2 == np.inf, _gamma(method, x, df1 / 2, df1 / 2), found)
        inverse = _as_in("invgamma", method, x, df2 / 2, scale=df2 / 2)
        found = np.where(df1 == np.inf, inverse, found)
        found = np.where(np.isinf(df1) & np.isinf(df2), _at_a_point(method, x, 1, 0, np.inf), found)
    return found


def _uniform(method: str, x: Values, low: Values, high: Values) -> Values:
    is_point = (low == high) & (not method.endswith("pdf"))
    found = _as_in("uniform", method, x, low, high - low)
    return np.where(is_point, _at_a_point(method, x, low, low, low), found)


def _cauchy(method: str, x: Values, location: Values, scale: Values) -> Values:
    is_point = (scale == 0) & (method in ("ppf", "isf"))
    found = _as_in("cauchy", method, x, location, scale)
    return np.where(is_point, _at_a_point(method, x, location, location, location), found)


def _counts(family: str) -> Callable[..., Values]:
    """A law whose mean is 0 has its quantiles there, though R ends a binomial law at its size."""

    def find(method: str, x: Values, *parameters: Values) -> Values:
        is_point = (np.prod(parameters, axis=0) == 0) & (method in ("ppf", "isf"))
        found = _as_in(family, method, x, *parameters)
        return np.where(is_point, _at_a_point(method, x, 0, 0, parameters[0]), found)

    return find


def _functions(name: str, title: str, find: Callable[..., Values], **parameters: Any) -> Any:
    """The density, the distribution function and the quantile function."""
    tail = {"lower_tail": True}
    kinds = [
        ("d", "density", "x", {"log": False}),
        ("p", "distribution function", "q", tail | {"log_p": False}),
        ("q", "quantiles", "p", tail),
    ]
    return [
        _function(kind + name, f"the {what} of {title}", find, {x: _NEEDED, **parameters}, options)
        for kind, what, x, options in kinds
    ]


def _function(
    name: str,
    what: str,
    find: Callable[..., Values],
    values: dict[str, Any],
    options: dict[str, Any],
) -> Callable[..., Any]:
    signature = Signature(
        [Parameter(k, Parameter.POSITIONAL_OR_KEYWORD, default=d) for k, d in values.items()]
        + [Parameter(k, Parameter.KEYWORD_ONLY, default=d) for k, d in options.items()]
    )

    def function(*unnamed: Any, **named: Any) -> Any:
        given = values | options | signature.bind(*unnamed, **named).arguments
        lower, upper = {"d": ("pdf", ""), "p": ("cdf", "sf"), "q": ("ppf", "isf")}[name[0]]
        method = lower if one(given.get("lower_tail", True)) else upper
        method = f"log{method}" if one(given.get("log", given.get("log_p", False))) else method
        parts = [given[k] for k in values if given[k] is not None or values[k] is not None]
        return in_parallel(lambda *arrays: find(method, *arrays), *parts)

    function.__name__ = function.__qualname__ = name
    function.__doc__ = f"Find {what}, as R's ``{name}``."
    vars(function)["__signature__"] = signature
    return function


dnorm, pnorm, qnorm = _functions("norm", "the normal law", _normal, mean=0, sd=1)
dt, pt, qt = _functions("t", "Student's t", lambda *given: _as_in("t", *given), df=_NEEDED)
dchisq, pchisq, qchisq = _functions(
    "chisq", "chi-squared", lambda method, x, df: _gamma(method, x, df / 2, 0.5), df=_NEEDED
)
df, pf, qf = _functions("f", "Fisher's F", _fisher, df1=_NEEDED, df2=_NEEDED)
dexp, pexp, qexp = _functions(
    "exp", "the exponential law", lambda method, x, rate: _gamma(method, x, 1, rate), rate=1
)
dgamma, pgamma, qgamma = _functions(
    "gamma", "the gamma law", _gamma, shape=_NEEDED, rate=1, scale=None
)
dbeta, pbeta, qbeta = _functions("beta", "the beta law", _beta, shape1=_NEEDED, shape2=_NEEDED)
dunif, punif, qunif = _functions("unif", "the uniform law", _uniform, min=0, max=1)
dcauchy, pcauchy, qcauchy = _functions("cauchy", "Cauchy's law", _cauchy, location=0, scale=1)
dbinom, pbinom, qbinom = _functions(
    "binom", "the binomial law", _counts("binom"), size=_NEEDED, prob=_NEEDED
)
dpois, ppois, qpois = _functions("pois", "Poisson's law", _counts("poisson"), lambda_=_NEEDED)


def gamma(x: Any) -> Any:
    """Find the gamma function, which is NaN at its poles.

    >>> base.gamma((0, 5))
    array([nan, 24.])
    """
    return mapped(lambda z: np.where(z == 0, np.nan, scipy.special.gamma(z)), x)


def digamma(x: Any) -> Any:
    """Find the derivative of the logarithm of `gamma`.

    >>> base.digamma((0, 1)).round(4)
    array([    nan, -0.5772])
    """
    return mapped(lambda z: np.where(z == 0, np.nan, scipy.special.digamma(z)), x)
