"""``python -m compat.library.recorded_stats``: our fits beside R's recorded ones, counted.

Two optimisers need not reach the same peak, so these are judged as a body, not one by one.
"""

from __future__ import annotations

import csv
import functools
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

import timeslab as ts
from timeslab import stats

from .comparison import Outcome

SAME_PEAK = 0.01  # in log-likelihood


class Agreement(NamedTuple):
    """Ours less R's. All but `loglik` are the worst of their kind, in R's standard errors."""

    case: str
    loglik: float
    coef: float
    se: float
    pred: float
    pred_se: float


def table(name: str) -> list[dict[str, str]]:
    with (Path(__file__).parents[1] / "data" / f"{name}.csv").open() as file:
        return list(csv.DictReader(file))


@functools.cache
def series() -> dict[str, Any]:
    return dict(ts.datasets()) | {row["series"]: _numbers(row["values"]) for row in table("series")}


@functools.cache
def agreements() -> list[Agreement]:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ts.TimeslabWarning)
        return [_agreement(row) for row in table("stats_arima")]


@functools.cache
def same_orders() -> dict[str, bool]:
    found = {}
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ts.TimeslabWarning)
        for row in table("auto_arima"):
            order = int(row["p"]), int(row["d"]), int(row["q"])
            found[row["series"]] = (
                stats.select_arima(series()[row["series"]], order[1]).order == order
            )
    return found


def heights(rows: list[dict[str, str]]) -> Iterator[tuple[dict[str, str], float]]:
    """Our log-likelihood less R's, for rows of peaks.csv."""
    for row in rows:
        seasonal = {"order": _numbers(row["seasonal"]), "period": 12}
        with warnings.catch_warnings(action="ignore", category=ts.TimeslabWarning):
            fit = stats.arima(
                series()[row["series"]], _numbers(row["order"]), seasonal, method=row["method"]
            )
        yield row, fit.loglik - float(row["loglik"])


def peaks(step: int = 1) -> dict[str, Any]:
    found: dict[str, list[float]] = {"p + q under 4": [], "p + q from 4 to 6": []}
    for row, height in heights(table("peaks")[::step]):
        list(found.values())[int(_numbers(row["order"])[::2].sum() > 3)].append(height)
    return {name: np.array(part) for name, part in found.items()}


def counts() -> dict[str, tuple[int, int]]:
    """For each statement, how many cases it holds for, and out of how many."""
    fits = agreements()
    peak = [fit for fit in fits if abs(fit.loglik) <= SAME_PEAK]
    judged = [fit for fit in peak if not np.isnan(fit.se)]  # R's own variances can be negative
    return {
        "log-likelihood within 0.01 of R's": (len(peak), len(fits)),
        "more than 0.01 above R's": (sum(f.loglik > SAME_PEAK for f in fits), len(fits)),
        "more than 0.01 below R's": (sum(f.loglik < -SAME_PEAK for f in fits), len(fits)),
        "at R's peak, coefficients within 0.05 s.e.": (
            sum(f.coef <= 0.05 for f in judged),
            len(judged),
        ),
        "at R's peak, standard errors within 5%": (sum(f.se <= 0.05 for f in judged), len(judged)),
        "at R's peak, forecasts within 0.01 s.e., and their s.e. within 1%": (
            sum(max(f.pred, f.pred_se) <= 0.01 for f in peak),
            len(peak),
        ),
    }


def outcomes() -> Iterator[Outcome]:
    (near, total), _, (below, _), *_ = counts().values()
    good = near >= 0.95 * total and below <= 0.01 * total
    remark = f"{near} of {total} log-likelihoods within 0.01, and {below} further below"
    yield Outcome("stats.arima", "base R (recorded)", "ok" if good else "MISMATCH", None, remark)
    same, total = sum(same_orders().values()), len(same_orders())
    verdict, remark = "ok" if same >= 0.9 * total else "MISMATCH", f"{same} of {total} orders"
    yield Outcome("stats.select_arima", "R's forecast package (recorded)", verdict, None, remark)


def _agreement(row: dict[str, str]) -> Agreement:
    x = series()[row["series"]]
    t = np.arange(1.0, len(x) + 4)
    columns = {"": 0, "trend": 1, "cycle": 3}[row["xreg"]]
    design = np.column_stack([t, np.cos(t * np.pi / 6), np.sin(t * np.pi / 6)])[:, :columns]
    xreg, newxreg = np.split(design, [len(x)]) if columns else (None, None)
    seasonal = {"order": _numbers(row["seasonal"]), "period": int(row["period"])}
    fit = stats.arima(x, _numbers(row["order"]), seasonal, xreg, method=row["method"])
    ahead = stats.predict(fit, 3, newxreg)
    coef, se, pred, pred_se = (_numbers(row[name]) for name in ("coef", "se", "pred", "pred_se"))
    ours = np.nan_to_num(np.sqrt(fit.var_coef.diagonal()), nan=np.inf)
    return Agreement(
        " ".join(f"({row[k]})" if " " in row[k] else row[k] for k in list(row)[:6] if row[k]),
        fit.loglik - float(row["loglik"]),
        np.abs((fit.coef.to_numpy() - coef) / se).max(),
        np.abs(ours / se - 1).max(),
        np.abs((ahead.pred - pred) / pred_se).max(),
        np.abs(ahead.se / pred_se - 1).max(),
    )


def _numbers(text: str) -> Any:
    return np.array(text.replace("NaN", "NA").replace("NA", "nan").split(), dtype=float)


if __name__ == "__main__":
    for statement, (count, out_of) in counts().items():
        print(f"{count:4} of {out_of}: {statement}")
    print(f"{sum(same_orders().values()):4} of {len(same_orders())}: auto.arima's order")
    for name, part in peaks().items():
        above, below = (part > SAME_PEAK).sum(), (part < -SAME_PEAK).sum()
        print(f"Of {len(part)} random models with {name}, {above} are above R's, and {below} below")
    print("\nThe fits that differ, as ours less R's:")
    for fit in sorted(agreements(), key=lambda fit: fit.loglik):
        if abs(fit.loglik) > SAME_PEAK or max(fit.coef, fit.se) > 0.05:
            print(f"{fit.case:58} loglik {fit.loglik:+8.3f}, coef {fit.coef:.3f}, se {fit.se:.1%}")
