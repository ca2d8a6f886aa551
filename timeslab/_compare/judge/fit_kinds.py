"""Each kind of fit: its name, what its fields are to it, and its coefficients' standard errors."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..._core.types import Array
from ..shown import Fit, When
from . import fit_gaps as roles
from .fit_gaps import Gap, Role, Scales, distances, standard_errors

_NONE = np.zeros(0)
_UNKNOWN_ERROR = 0.01  # stands for a standard error that neither side could find


class Kind(NamedTuple):
    """`errors` are those of the fields that are estimates, end to end."""

    name: Callable[..., str]
    fields: dict[str, Role]
    errors: Callable[[Fit], Array]


def arima_fit(fields: dict[str, Array], x: Array | None, xreg: Array, when: When) -> Fit:
    p, q, P, Q, period, d, D = map(int, fields["arma"])
    model = p, q, P, Q, period if P or Q or D else 1, d, D, *map(int, fields["mask"])
    return Fit("CSS" if np.isnan(fields["aic"]).any() else "ML", model, x, xreg, fields, when)


def gaps(a: Fit, b: Fit) -> dict[str, Gap]:
    """For two fits of one model to the same data, each field that both have."""
    found, against = {}, scales(a, b)
    for name, role in KINDS[a.kind].fields.items():
        first, second = a.fields.get(name, _NONE), b.fields.get(name, _NONE)
        if first.size and first.size == second.size:
            found[name] = role.measure(first, second, against)
    return found


def scales(a: Fit, b: Fit) -> Scales:
    first, second = (_all_of(fit, roles.ESTIMATE) for fit in (a, b))
    moved, farthest = np.inf, None
    if first.size == second.size:
        with np.errstate(all="ignore"):
            known = [se for se in map(KINDS[a.kind].errors, (a, b)) if se.size == first.size]
        errors = np.fmax.reduce([np.zeros(first.size), *known])
        apart = distances(first, second, np.where(errors > 0, errors, _UNKNOWN_ERROR))
        moved = float(apart.max(initial=0))
        farthest = (first[apart.argmax()], second[apart.argmax()]) if moved else None
    sigma = float(np.sqrt(np.abs(_all_of(a, roles.VARIANCE).sum())))
    theirs, ours = (float(_all_of(fit, roles.LOGLIK).sum()) for fit in (a, b))
    fall = 0.0 if ours == theirs else ours - theirs  # an exact fit's is infinite
    return Scales(np.asarray(b.x).size, sigma, moved, farthest, fall)


def _all_of(fit: Fit, wanted: Role) -> Array:
    names = (name for name, role in KINDS[fit.kind].fields.items() if role is wanted)
    return np.concatenate([_NONE, *(fit.fields.get(name, _NONE) for name in names)])


def _arima_name(p: int, q: int, P: int, Q: int, period: int, d: int, D: int, *_: int) -> str:
    return f"ARIMA({p},{d},{q})" + f"({P},{D},{Q})[{period}]" * bool(P or D or Q)


def _holt_winters_name(has_slope: int, has_seasons: int, is_product: int, *_: int) -> str:
    seasons = "multiplicative seasons" if is_product else "additive seasons"
    parts = ["level", *["slope"] * has_slope, *[seasons] * has_seasons]
    return f"HoltWinters({', '.join(parts)})"


def _arima_errors(fit: Fit) -> Array:
    errors, free = np.zeros(len(fit.model[7:])), np.flatnonzero(fit.model[7:])
    if (found := standard_errors(fit.fields["var_coef"])).size == free.size:
        errors[free] = found
    return errors


def _ar_errors(fit: Fit) -> Array:
    fields = fit.fields
    of_mean = np.sqrt(fields["var_pred"] / len(fields["resid"])) / (1 - fields["ar"].sum())
    return np.append(standard_errors(fields.get("asy_var_coef", _NONE)), of_mean)


def _usual_errors(fit: Fit) -> Array:
    """dtarma gives none. This is that of a lone coefficient near zero."""
    return np.full(sum(fit.model), np.asarray(fit.x).size ** -0.5)


_ARIMA = Kind(
    _arima_name,
    {
        "loglik": roles.LOGLIK, "coef": roles.ESTIMATE, "var_coef": roles.COVARIANCE,
        "sigma2": roles.VARIANCE, "aic": roles.CRITERION, "residuals": roles.RESIDUALS,
        "code": roles.CODE,
    },
    _arima_errors,
)  # fmt: skip
KINDS = {
    "ML": _ARIMA,
    "CSS": _ARIMA,
    "ar": Kind(
        "AR({})".format,
        {
            "ar": roles.ESTIMATE, "x_mean": roles.ESTIMATE, "asy_var_coef": roles.COVARIANCE,
            "var_pred": roles.VARIANCE, "aic": roles.CRITERIA, "resid": roles.RESIDUALS,
        },
        _ar_errors,
    ),
    "HoltWinters": Kind(
        _holt_winters_name,
        {"SSE": roles.SQUARES, "smoothing": roles.ESTIMATE},
        lambda fit: _NONE,
    ),
    "dtarma": Kind(
        "ARMA({},{})".format,
        {
            "m2ll": roles.DEVIANCE, "alpha": roles.ESTIMATE, "beta": roles.ESTIMATE,
            "rvar": roles.VARIANCE, "var": roles.REMAINDER, "error": roles.FLAG,
        },
        _usual_errors,
    ),
    "seasest": Kind(
        "seasest({},{},{},{},{})".format,
        {
            "coeffs": roles.ESTIMATE, "se": roles.ERRORS, "rv": roles.VARIANCE,
            "e": roles.RESIDUALS, "error": roles.FLAG,
        },
        lambda fit: fit.fields.get("se", _NONE),
    ),
}  # fmt: skip
