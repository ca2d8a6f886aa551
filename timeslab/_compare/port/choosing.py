"""The original's model, for a port whose search among orders chose another."""

from __future__ import annotations

import warnings

import numpy as np

from ...packages.forecast import ForecastArima
from ...packages.forecast._arima import regressor_table
from ...stats._arima import arima
from ..judge import choices
from ..shown import Fit


def with_model_of(theirs: Fit, own: ForecastArima) -> ForecastArima:
    """On the port's data, at the original's estimates."""
    (p, q, P, Q, _, d, D), fields = theirs.model[:7], theirs.fields
    names, n = own._regressors, len(own._noise)
    added = choices.constant(theirs, len(names))
    design = np.asarray(own.xreg)[:, -len(names) :] if names else np.zeros((n, 0))
    table = regressor_table(design, names, np.arange(1.0, n + 1) if added == "drift" else None)
    with warnings.catch_warnings(action="ignore"):
        fit = arima(
            own._x, (p, d, q), {"order": (P, D, Q), "period": int(fields["arma"][4])}, table,
            added == "mean", fixed=fields["coef"], method=own._method,
        )  # fmt: skip
    residuals, count = fit.residuals.copy(), len(fit.coef)
    residuals[:] = fields["residuals"]
    taken = {name: fields[name].item() for name in ("sigma2", "loglik", "aic", "aicc", "bic")} | {
        "var_coef": np.resize(fields["var_coef"], (count, count)), "mask": fields["mask"] > 0,
        "residuals": residuals, "code": int(fields["code"].item()), "xreg": table,
        "_columns": own._columns,
    }  # fmt: skip
    return own._replace(**fit.__getstate__() | taken)._with_fitted()
