"""Judging a search among orders: its choice, and the criteria that it printed on the way.

The fit of a search has the field "trace", which is empty if it printed none.
"""

from __future__ import annotations

import itertools
import re

import numpy as np

from ..shown import Fit
from .fit_gaps import SAME_HEIGHT, Gap, distances, relative
from .fit_kinds import KINDS
from .tolerance import RTOL, Tolerance

_CRITERIA = {"aicc": "AICc", "aic": "AIC", "bic": "BIC"}
_SCORED = re.compile(r"(ARIMA\S+) +(.*?) *: (\S+)$", re.MULTILINE)


def are_rivals(a: Fit, b: Fit) -> bool:
    """Whether both are searches on the same data. Either may have added a drift."""
    if "trace" not in a.fields or "trace" not in b.fields or a.x is None or b.x is None:
        return False
    same, size = Tolerance(RTOL, 0).same, int(b.fields["regressors"]) * len(b.x)
    if a.kind != b.kind or len(a.xreg) - size not in (0, len(b.x)) or not same(a.x, b.x):
        return False
    drift, own = np.split(a.xreg, [len(a.xreg) - size])
    is_drift = np.array_equal(drift, np.arange(1, len(drift) + 1))
    return is_drift and (not size or same(own, b.xreg[-size:]))


def constant(fit: Fit, regressors: int) -> str:
    """The coefficient that the search added to the user's regressors, if it added one."""
    if len(fit.fields["coef"]) == sum(fit.model[:4]) + regressors:
        return ""
    return "drift" if any(fit.model[5:7]) else "mean"


def other_choice(a: Fit, b: Fit) -> str:
    """For rivals that chose different models."""
    ic = {"aicc": "aicc", "aic": "aic"}.get(str(b.fields["ic"]), "bic")  # which may be cut short

    def described(fit: Fit) -> str:
        added = constant(fit, int(b.fields["regressors"]))
        name = KINDS[fit.kind].name(*fit.model) + f" with {added}" * bool(added)
        return f"{name}, whose {_CRITERIA[ic]} is {fit.fields[ic].item():.2f}"

    return (
        f"the original chooses {described(a)}, and the port {described(b)}; "
        "the check went on with the original's model, but run alone the port keeps its own"
    )


def trace_gap(a: Fit, b: Fit) -> Gap | None:
    """The same models must be tried in turn, and each criterion be as near as a fit's."""
    theirs, ours = (_scored(str(fit.fields.get("trace", ""))) for fit in (a, b))
    if not (theirs and ours):
        return None
    size = 0.0
    for (model, x), (other, y) in itertools.zip_longest(theirs, ours, fillvalue=("no more", "")):
        if model != other:
            return Gap(np.inf, False, f"the original tries {model}, and the port {other}")
        values = np.array([[x], [y]], float)
        size = max(size, relative(*values).item())
        if distances(*values).item() > 2 * SAME_HEIGHT:
            return Gap(size, False, f"{model} has {x} in the original, and {y} in the port")
    return Gap(size, True, "")


def _scored(trace: str) -> list[tuple[str, str]]:
    """Each model and its criterion. R names one that fails as if it had no regressors."""
    has_regressors = "Regression" in trace
    return [
        (orders if has_regressors else f"{orders} {constant}".strip(), criterion)
        for orders, constant, criterion in _SCORED.findall(trace)
    ]
