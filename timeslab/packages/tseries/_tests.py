"""The tests. A p-value from a table is interpolated, and stops at its end with a warning."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import scipy
from numpy.typing import ArrayLike

from ..._core import inputs as check
from ..._core.argument_text import argument_text
from ..._core.calls import checked, checked_allowing_nan, require, warn
from ..._core.types import Array
from ..._numerics import dickey_fuller, unit_roots
from ...stats._htest import HTest, p_value, side

_ALTERNATIVES = ("stationary", "explosive")


@checked
def adf_test(x: ArrayLike, alternative: str = "stationary", k: int | None = None) -> HTest:
    """Test for a unit root, by regressing the change on a trend, the last value and k changes.

    ``alternative`` is "stationary" or "explosive". By default k is ⌊(n - 1)^⅓⌋.

    >>> round(adf_test(stats.data("lh")).p_value, 4)
    0.0462
    """
    values = check.varying("x", x)
    alternative, n = check.abbreviated("alternative", alternative, _ALTERNATIVES), len(values) - 1
    lags = int(n ** (1 / 3)) if k is None else check.integer("k", k, 0)
    check.require_length("x", values, 2 * lags + 5, f"a test with k = {lags} needs")
    statistic = dickey_fuller.augmented(values, lags)
    return HTest._of(
        statistic={"Dickey-Fuller": statistic}, parameter={"Lag order": lags},
        alternative=alternative, p_value=_of_root(statistic, dickey_fuller.T_RATIO, n, alternative),
        method="Augmented Dickey-Fuller Test", data_name=argument_text(x),
    )  # fmt: skip


@checked
def pp_test(
    x: ArrayLike, alternative: str = "stationary", type: str = "Z(alpha)", lshort: bool = True
) -> HTest:
    """Test for a unit root beside a trend, by Phillips and Perron's "Z(alpha)" or "Z(t_alpha)".

    The long-run variance has ⌊4 (n / 100)^¼⌋ lags, or without ``lshort`` ⌊12 (n / 100)^¼⌋.

    >>> round(pp_test(stats.data("lh")).statistic, 3)
    -22.224
    """
    values, kind = (
        check.varying("x", x),
        check.abbreviated("type", type, ("Z(alpha)", "Z(t_alpha)")),
    )
    alternative, n = check.abbreviated("alternative", alternative, _ALTERNATIVES), len(values) - 1
    check.require_length("x", values, 5, "the test needs")
    lags, is_t = _truncation(n, lshort), kind == "Z(t_alpha)"
    statistic = dickey_fuller.phillips_perron(values, lags)[is_t]
    table = dickey_fuller.T_RATIO if is_t else dickey_fuller.SCALED_SLOPE
    return HTest._of(
        statistic={f"Dickey-Fuller {kind}": statistic},
        parameter={"Truncation lag parameter": lags},
        alternative=alternative, p_value=_of_root(statistic, table, n, alternative),
        method="Phillips-Perron Unit Root Test", data_name=argument_text(x),
    )  # fmt: skip


@checked_allowing_nan
def kpss_test(x: ArrayLike, null: str = "Level", lshort: bool = True) -> HTest:
    """Test that x is stationary about a "Level" or a "Trend". ``lshort`` is as in `pp_test`.

    >>> round(kpss_test(stats.data("WWWusage")).statistic, 4)
    0.4542
    """
    values = check.vector("x", x, gaps_ok=True)
    known = check.varying("x", values[values == values])
    kind = check.abbreviated("null", null, ("Level", "Trend"))
    is_line = np.abs(np.diff(known, 2)).max(initial=0) <= 1e-14 * np.abs(known).max()
    require(kind == "Level" or not is_line, "x is a straight line, so there is no test")
    lags = _truncation(len(values), lshort)
    statistic = unit_roots.kpss(values, lags, kind == "Trend")
    return HTest._of(
        statistic={f"KPSS {kind}": statistic}, parameter={"Truncation lag parameter": lags},
        p_value=_looked_up(statistic, unit_roots.PERCENTILES[kind.lower()], unit_roots.LEVELS),
        method=f"KPSS Test for {kind} Stationarity", data_name=argument_text(x),
    )  # fmt: skip


@checked
def jarque_bera_test(x: ArrayLike) -> HTest:
    """Test for normality by n (S² / 6 + (K - 3)² / 24), of the skewness S and the kurtosis K.

    >>> round(jarque_bera_test(stats.data("lh")).p_value, 4)
    0.4155
    """
    values = check.varying("x", x)
    z = (values - values.mean()) / values.std()
    statistic = len(z) * (np.mean(z**3) ** 2 / 6 + (np.mean(z**4) - 3) ** 2 / 24)
    return HTest._of(
        statistic={"X-squared": statistic}, parameter={"df": 2},
        p_value=float(np.exp(-statistic / 2)), method="Jarque Bera Test",
        data_name=argument_text(x),
    )  # fmt: skip


@checked
def runs_test(x: ArrayLike, alternative: str = "two.sided") -> HTest:
    """Test that two kinds of value come in random order. "less" means too few runs.

    >>> round(runs_test(stats.data("lh") > 2.4).statistic, 4)
    -3.0406
    """
    import pandas as pd

    alternative = side(alternative)
    require(np.ndim(np.squeeze(values := np.asarray(x))) == 1, "x must be a factor or a vector")
    codes, kinds = pd.factorize(values.ravel())
    require(codes.min(initial=0) >= 0, "x has a missing value")
    require(len(kinds) == 2, f"x must have 2 kinds of value, got {len(kinds)}")
    n, runs = len(codes), 1 + np.count_nonzero(np.diff(codes))
    require(n > 2, "x has 2 values, but the test needs at least 3")
    changes = 2 * float(np.bincount(codes).prod()) / n  # as many as are expected
    z = (runs - 1 - changes) / np.sqrt(changes * (changes - 1) / (n - 1))
    return HTest._of(
        statistic={"Standard Normal": z}, alternative=alternative,
        p_value=p_value(alternative, *scipy.special.ndtr([z, -z])), method="Runs Test",
        data_name=argument_text(x),
    )  # fmt: skip


def _truncation(n: int, lshort: object) -> int:
    return int((4 if check.flag("lshort", lshort) else 12) * (n / 100) ** 0.25)


def _of_root(statistic: float, table: tuple[tuple[float, ...], ...], n: int, against: str) -> float:
    p = _looked_up(statistic, dickey_fuller.percentiles(table, n), dickey_fuller.LEVELS)
    return p if against == "stationary" else 1 - p


def _looked_up(statistic: float, points: Array | Sequence[float], levels: Sequence[float]) -> float:
    p = float(np.interp(statistic, points, levels))
    if not points[0] <= statistic <= points[-1]:
        warn(f"p-value {'smaller' if p == min(levels) else 'greater'} than printed p-value")
    return p
