"""R's classical tests: of normality, of means and of correlation. Each leaves out NaN."""

from __future__ import annotations

from typing import Any

import numpy as np
import scipy
from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core.argument_text import argument_text
from .._core.calls import checked_allowing_nan, require, warn
from .._core.types import EPS, Array
from .._numerics import order_tests
from ._htest import HTest, p_value, side

# The longest samples for which R does not use the limiting law.
_MOST_EXACT = {"kendall": 49, "spearman": 1290}


@checked_allowing_nan
def shapiro_test(x: ArrayLike) -> HTest:
    """Test from 3 to 5000 values for normality, by Shapiro and Wilk's W.

    >>> round(stats.shapiro_test(stats.data("lh")).p_value, 4)
    0.2714
    """
    values = check.varying("x", _present("x", x))
    require(3 <= len(values) <= 5000, f"x must have from 3 to 5000 values, got {len(values)}")
    w, p = order_tests.shapiro_wilk(values)
    method = "Shapiro-Wilk normality test"
    return HTest._of(statistic={"W": w}, p_value=p, method=method, data_name=argument_text(x))


@checked_allowing_nan
def t_test(
    x: ArrayLike,
    y: ArrayLike | None = None,
    alternative: str = "two.sided",
    mu: float = 0,
    paired: bool = False,
    var_equal: bool = False,
    conf_level: float = 0.95,
) -> HTest:
    """Test that a mean, or the difference of two, is ``mu``. Two samples get Welch's test.

    ``alternative`` is "two.sided", "less" or "greater". ``var_equal`` pools the variances.

    >>> stats.t_test([1, 2, 6]).conf_int
    array([-3.57241,  9.57241])
    """
    alternative, mu = side(alternative), check.number("mu", mu)
    level, pools = check.probability("conf_level", conf_level), check.flag("var_equal", var_equal)
    if check.flag("paired", paired):
        require(y is not None, "a paired test needs y")
        samples = {"mean difference": np.subtract(*_pairs(x, y))}
        method, claim = "Paired t-test", "mean difference"
    elif y is None:
        samples, method, claim = {"mean of x": _present("x", x)}, "One Sample t-test", "mean"
    else:
        samples = {"mean of x": _present("x", x), "mean of y": _present("y", y)}
        method, claim = "Welch" * (not pools) + " Two Sample t-test", "difference in means"
    sizes = np.array([len(each) for each in samples.values()])
    is_enough = sizes.min() > (not pools) and sizes.sum() > len(sizes)
    require(is_enough, f"there are too few values to find a variance: {sizes.min()}")
    means = np.array([each.mean() for each in samples.values()])
    squares = np.array([each.var() for each in samples.values()]) * sizes
    shares = (squares.sum() / (sizes - 1).sum() if pools else squares / (sizes - 1)) / sizes
    se, centre = float(np.sqrt(shares.sum())), means[0] - means[1:].sum()
    require(se > 10 * EPS * np.abs(means).max(), "the data are constant")
    df = (sizes - 1).sum()
    if len(sizes) == 2 and not pools:
        df = 1 / np.sum((shares / shares.sum()) ** 2 / (sizes - 1))
    t = (centre - mu) / se
    ends = centre + se * scipy.special.stdtrit(df, _covered(alternative, level)) * np.array([-1, 1])
    return HTest._of(
        level, statistic={"t": t}, parameter={"df": df},
        p_value=p_value(alternative, *_student(t, df)), conf_int=_one_sided(alternative, ends),
        estimate=dict(zip(samples, means, strict=True)),
        null_value={claim: mu}, stderr=se, alternative=alternative, method=method,
        data_name=argument_text(x) if y is None else _names(x, y),
    )  # fmt: skip


@checked_allowing_nan
def cor_test(
    x: ArrayLike,
    y: ArrayLike,
    alternative: str = "two.sided",
    method: str = "pearson",
    exact: bool | None = None,
    conf_level: float = 0.95,
) -> HTest:
    """Test that paired values are uncorrelated, by "pearson", "kendall" or "spearman".

    ``exact=False`` gives the last two their limiting laws, as ties do.

    >>> round(stats.cor_test([1, 2, 3], [1, 3, 2]).p_value, 4)
    0.6667
    """
    alternative, level = side(alternative), check.probability("conf_level", conf_level)
    kind = check.abbreviated("method", method, ("pearson", "kendall", "spearman"))
    first, second = map(check.varying, "xy", _pairs(x, y))
    n, more = len(first), dict[str, Any]()
    is_exact = kind != "pearson" and (
        n <= _MOST_EXACT[kind] if exact is None else check.flag("exact", exact)
    )
    if is_exact and min(len(np.unique(first)), len(np.unique(second))) < n:
        warn("Cannot compute exact p-value with ties")
        is_exact = False
    if kind == "pearson":
        check.require_length("x", first, 3, "the test needs")
        name, claim, title = "cor", "correlation", "Pearson's product-moment correlation"
        r = float(np.corrcoef(first, second)[0, 1])
        statistic, tails = {"t": (t := _t_of(r, n))}, _student(t, n - 2)
        if n > 3:  # by Fisher's transformation
            reach = scipy.special.ndtri(_covered(alternative, level)) / np.sqrt(n - 3)
            ends = np.arctanh(r) + np.array([-reach, reach])
            more["conf_int"] = np.tanh(_one_sided(alternative, ends))
    elif kind == "kendall":
        name, claim, title = "tau", "tau", "Kendall's rank correlation tau"
        r, statistic, tails = _kendall(first, second, is_exact)
    else:
        name, claim, title = "rho", "rho", "Spearman's rank correlation rho"
        r, statistic, tails = _spearman(first, second, is_exact)
    return HTest._of(
        level, statistic=statistic, parameter={"df": n - 2} if kind == "pearson" else None,
        p_value=p_value(alternative, *tails), estimate={name: r}, null_value={claim: 0},
        alternative=alternative, method=title, data_name=_names(x, y), **more,
    )  # fmt: skip


_Found = tuple[float, dict[str, float], tuple[float, float]]  # estimate, statistic and its tails


def _spearman(x: Array, y: Array, is_exact: bool) -> _Found:
    n, rho = len(x), float(np.corrcoef(scipy.stats.rankdata(x), scipy.stats.rankdata(y))[0, 1])
    s = (n**3 - n) * (1 - rho) / 6
    if is_exact and n <= _MOST_EXACT["spearman"]:
        above, below = order_tests.spearman_tails(round(s), n)
        return rho, {"S": s}, (below, above)
    return rho, {"S": s}, _student(_t_of(rho, n), n - 2)


def _kendall(x: Array, y: Array, is_exact: bool) -> _Found:
    n, found = len(x), scipy.stats.kendalltau(x, y)
    tau = float(found.statistic)
    if is_exact:
        agreeing = round((tau + 1) * n * (n - 1) / 4)
        return tau, {"T": agreeing}, order_tests.kendall_tails(agreeing, n)
    t, u = (np.unique(each, return_counts=True)[1].astype(float) for each in (x, y))
    pairs, (t2, u2) = n * (n - 1), (k @ (k - 1) for k in (t, u))
    t3, u3 = (k * (k - 1) @ (k - 2) for k in (t, u))
    variance = (pairs * (2 * n + 5) - 2 * (t3 + u3) - 9 * (t2 + u2)) / 18
    variance += t2 * u2 / (2 * pairs) + t3 * u3 / (9 * pairs * max(n - 2, 1))
    z = tau * np.sqrt((pairs - t2) * (pairs - u2) / variance) / 2
    return tau, {"z": z}, (scipy.special.ndtr(z), scipy.special.ndtr(-z))


def _t_of(r: float, n: int) -> float:
    return float(r * np.sqrt(np.divide(n - 2, 1 - r**2)))


def _student(t: float, df: float) -> tuple[float, float]:
    return float(scipy.special.stdtr(df, t)), float(scipy.special.stdtr(df, -t))


def _covered(alternative: str, level: float) -> float:
    return (1 + level) / 2 if alternative == "two.sided" else level


def _one_sided(alternative: str, ends: Array) -> Array:
    return np.where([alternative == "less", alternative == "greater"], [-np.inf, np.inf], ends)


def _present(name: str, x: object) -> Array:
    values = check.vector(name, x, gaps_ok=True)
    return values[~np.isnan(values)]


def _pairs(x: object, y: object) -> tuple[Array, Array]:
    first, second = check.vector("x", x, gaps_ok=True), check.vector("y", y, gaps_ok=True)
    check.require_same_length("x", first, "y", second)
    kept = ~(np.isnan(first) | np.isnan(second))
    return first[kept], second[kept]


def _names(x: object, y: object) -> str:
    names = argument_text(x), argument_text(y)
    return " and ".join(names) * all(names)
