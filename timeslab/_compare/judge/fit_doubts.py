"""When it is the original's value that is in doubt. Only its own fit is taken as evidence."""

from __future__ import annotations

import re
import warnings

import numpy as np

from ...stats._arima import arima
from ..shown import Fit, Side
from ..values import Group, Value
from .fit_gaps import SAME_HEIGHT, SAME_SPREAD, Gap
from .fit_kinds import KINDS, gaps

_STEP = 1e-3  # optim's, for the differences that make its Hessian
_LONG_STEP = 0.05  # moves the fitted values by this many σ, where the surface is no parabola
_ON_THE_CIRCLE = 0.99  # the modulus of a reciprocal root
_SHOWN_BY_PRINT = ("var_coef", "se", "error")


def unread(original: Side, port: Side) -> frozenset[str]:
    """The fields that differ only where R's is in doubt, and that the script has no use for.

    They are reported with their fits, and do not fail each variable that holds one.
    """
    theirs = {fit.when.order: fit for fit in original.fits}
    excused: dict[str, bool] = {}
    for b in port.fits:
        if (a := theirs.get(int(b.fields.get("partner", -1)))) is None:
            continue
        for name, gap in gaps(a, b).items():
            if not gap.is_near:
                is_doubtful = KINDS[a.kind].fields[name].is_aside and bool(doubt(a, name, gap))
                excused[name] = excused.get(name, True) and is_doubtful
    return frozenset(name for name in excused if excused[name] and not _is_used(name, port))


def _is_used(field: str, port: Side) -> bool:
    if re.search(rf"\b{field.replace('_', '[._]')}\b", port.script.code):
        return True
    printed = (part for line in port.printed for part in line.parts)
    return field in _SHOWN_BY_PRINT and any(_holds(part, field) for part in printed)


def _holds(x: Value | str, field: str) -> bool:
    return isinstance(x, Group) and (field in x.names or any(_holds(i, field) for i in x.items))


def doubt(theirs: Fit, field: str, gap: Gap) -> str:
    """Why this field of R's fit may be the wrong one; empty if nothing says so."""
    fields = theirs.fields
    if theirs.kind == "seasest" and np.isnan(fields.get("coeffs", 0.0)).any():
        return "it found no estimates, as the CRAN release's seasest never does"
    if (theirs.kind, field) == ("ar", "aic") and gap.size <= SAME_SPREAD:
        return "its ar.mle can stop short of the peak at the higher orders"
    if theirs.kind == "ar" and field in ("ar", "x_mean") and _is_below_the_peak(theirs):
        return "its ar.mle stopped short of the peak, where the likelihood is flat"
    if field == "var_coef" and (cause := _against_the_hessian(theirs)):
        return f"its numerical Hessian is unreliable {cause}"
    if fields.get("code", np.zeros(1)).any():
        return "its optimiser stopped before it had converged"
    return ""


def _is_below_the_peak(fit: Fit) -> bool:
    """Whether on R's own data its estimates are further below the peak than optimisers stop."""
    order, start = (*fit.model, 0, 0), np.append(fit.fields["ar"], fit.fields["x_mean"])
    x = np.asarray(fit.x)
    try:
        with warnings.catch_warnings(action="ignore"):
            there = arima(x, order, fixed=start, method="ML")
            top = arima(x, order, include_mean=bool(start[-1]), method="ML")
    except ValueError:
        return False
    return top.loglik - there.loglik > SAME_HEIGHT


def _against_the_hessian(fit: Fit) -> str:
    coef, orders = fit.fields["coef"], fit.model[:4]
    *parts, slopes = np.split(coef, np.cumsum(orders))
    reach = _LONG_STEP * np.sqrt(fit.fields["sigma2"][0]) / _STEP
    if fit.xreg.size and np.sqrt(np.nanmean(fit.xreg**2)) > max(reach, 1):
        return "with badly scaled regressors"
    if slopes.size and reach < 1:
        return "for data on so small a scale"
    for part, sign in zip(parts, (-1, 1, -1, 1), strict=True):
        if np.abs(np.roots([1, *sign * np.nan_to_num(part)])).max(initial=0) > _ON_THE_CIRCLE:
            return "with a root on or near the unit circle"
    variances = fit.fields["var_coef"][:: sum(fit.model[7:]) + 1]
    return "" if (variances > 0).all() else "here, and gives a variance that is not positive"
