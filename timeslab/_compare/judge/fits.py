"""Judging a fit as a fit: by its model, its data, its peak, and its coefficients' errors."""

from __future__ import annotations

import numpy as np

from ..shown import Fit
from . import diagnosis
from .findings import FIT, Row
from .pair import Pair
from .tolerance import RTOL, Tolerance

# R stops climbing up to about this far below a peak, and its prior moves the peak by less.
_SAME_HEIGHT = 0.02
_SAME_PLACE = 0.25  # standard errors: a fall of 0.02 in the log-likelihood is 0.2 of one
_DATA = Tolerance(RTOL, 0)


def judge(pair: Pair) -> None:
    theirs, ours = pair.original.fits, pair.port.fits
    partner = {int(fit.fields["partner"]): fit for fit in ours if "partner" in fit.fields}
    others = iter([fit for fit in ours if "partner" not in fit.fields] * pair.original.was_run)
    for i, a in enumerate(theirs):
        if (b := partner.get(i) or next(others, None)) is None:
            if pair.original.was_run:
                pair.found.totals[FIT] += 1
                pair.lone(pair.original, f"fit {i + 1}", a.when)
            continue
        pair.found.totals[FIT] += 1
        row = pair.row(FIT, f"fit {i + 1}", _name(a), a.when, b.when)
        row.count = 1
        if why := difference(a, b, explained=True):
            row.add_mismatch(row.name, why)
        else:
            _judge_estimates(row, a, b)
    for b in others:
        pair.lone(pair.port, "a fit", b.when)
    if partner:
        pair.found.notes.append(
            "Where both fitted one model to the same data, the port went on from the original's "
            "estimates. Run alone, it keeps its own."
        )


def difference(a: Fit, b: Fit, explained: bool = False) -> str:
    """Why the two are not the same model on the same data; empty if they are."""
    if (a.kind, a.model) != (b.kind, b.model):
        first, second = _described(a), _described(b)
        if first == second:
            return "the two hold other coefficients fixed"
        return f"the original fits {first}, and the port {second}"
    for name, x, y in (("data", a.x, b.x), ("regressors", a.xreg, b.xreg)):
        if a.x is None or x is None or y is None or not len(x) + len(y) or _DATA.same(x, y):
            continue
        return f"the {name} differ: {diagnosis.describe(x, y, _DATA) if explained else ''}"
    if a.kind != "ar":
        held = np.array(a.model[7:]) == 0
        if held.any() and not _DATA.same(a.fields["coef"][held], b.fields["coef"][held]):
            return "the two hold a coefficient at different values"
    return ""


def _judge_estimates(row: Row, a: Fit, b: Fit) -> None:
    if a.kind == "ar":
        moves, variances = (
            a.fields["ar"] - b.fields["ar"],
            a.fields.get("asy_var_coef", np.zeros(0)),
        )
        n, spread = len(a.fields["resid"]), np.sqrt(a.fields["var_pred"])
        mean = (
            (a.fields["x_mean"] - b.fields["x_mean"])
            * np.sqrt(n)
            * (1 - a.fields["ar"].sum())
            / spread
        )
        errors, heights = (
            np.append(moves / np.sqrt(np.diag(np.atleast_2d(variances))[: len(moves)]), mean),
            "",
        )
    else:
        moves = (a.fields["coef"] - b.fields["coef"])[np.array(a.model[7:]) == 1]
        variances = np.fmax(
            *(fit.fields["var_coef"].reshape(len(moves), len(moves)).diagonal() for fit in (a, b))
        )
        with np.errstate(all="ignore"):
            errors = np.where(variances > 0, moves / np.sqrt(variances), moves / 0.01)
        first, second = (fit.fields["loglik"].item() for fit in (a, b))
        heights = f"the log-likelihood is {first:.3f} in the original, and {second:.3f} in the port"
        if not abs(first - second) <= _SAME_HEIGHT:
            return row.add_mismatch(row.name, f"the two reach different peaks: {heights}")
    if not (worst := np.abs(errors).max(initial=0)) <= _SAME_PLACE:
        why = f"a coefficient differs by {worst:.2g} standard errors"
        row.add_mismatch(row.name, f"{why}; {heights}" if heights else why)


def _name(fit: Fit) -> str:
    if fit.kind == "ar":
        return f"AR({fit.model[0]})"
    p, q, P, Q, period, d, D = fit.model[:7]
    return f"ARIMA({p},{d},{q})" + f"({P},{D},{Q})[{period}]" * bool(P or D or Q)


def _described(fit: Fit) -> str:
    if fit.kind == "ar":
        return _name(fit)
    count = len(fit.model) - 7 - sum(fit.model[:4])
    terms = {0: "no mean", 1: "a mean or a regressor"}.get(count, f"{count} regression terms")
    return f"{_name(fit)} by {fit.kind} with {terms}"
