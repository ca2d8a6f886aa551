"""Maximum likelihood for an ARMA model (Brockwell and Davis, section 8.7)."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core import labels
from .._core.calls import checked, require, warn
from .._core.progress import progress
from .._core.results import Result
from .._core.types import Array, Labelled
from .._numerics.likelihood.search import CONVERGED, highest_peak
from .._numerics.likelihood.surface import Surface
from ._model import ARMA, LIKELIHOODS


class Fit(Result):
    model: ARMA
    se: Array | Any
    loglik: float
    aic: float
    residuals: Labelled
    converged: bool
    _method: str
    _with_mean: bool

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Fit) and self._method == other._method and super().__eq__(other)

    def __repr__(self) -> str:
        model = self.model
        estimates = parameters(model, self._with_mean)
        del estimates["sigma2"]
        errors = ["-"] * len(estimates) if self.se is None else [f"{s:.5g}" for s in self.se]
        rows = zip(estimates.items(), errors, strict=True)
        return "\n".join(
            [
                f"ARMA({len(model.phi)},{len(model.theta)}) by {self._method} maximum likelihood, "
                f"n = {len(self.residuals)}" + ("" if self.converged else " (not converged)"),
                f"{'':8}{'estimate':>13}{'s.e.':>13}",
                *(f"{name:8}{value:13.5g}{error:>13}" for (name, value), error in rows),
                f"sigma2 {model.sigma2:.5g}, log-likelihood {self.loglik:.3f}, AIC {self.aic:.3f}",
            ]
        )


@checked
def fit_arma(x: ArrayLike, p: int, q: int, method: str = "exact", include_mean: bool = True) -> Fit:
    """Fit an ARMA(p, q) model by Gaussian maximum likelihood.

    The likelihood may have several peaks. The search starts from many points, so it can find
    a higher one than R's ``arima`` does. It draws no random numbers.

    Parameters
    ----------
    x : array_like
    p, q : int
    method : {"exact", "conditional"}
        As in `ARMA.loglik`. The exact fit is causal; both keep the moving-average roots on
        or outside the unit circle.
    include_mean : bool

    Returns
    -------
    model : ARMA
    se : ndarray or None
        Of φ, θ and the mean, from the observed information; None, with a warning, if that
        is singular.
    loglik, aic : float
        The AIC counts σ² as a parameter, as R does.
    residuals : ndarray or Series
        As in R: prediction errors scaled to the variance σ², or for the conditional method
        p zeros and then the errors.
    converged : bool
        Whether -2 log L is expected to fall by less than 1e-4 more. It is not where the
        likelihood keeps rising toward a unit autoregressive root.

    Examples
    --------
    >>> tp.fit_arma(np.log10(ts.datasets().lynx), 2, 0)
    ARMA(2,0) by exact maximum likelihood, n = 114
                 estimate         s.e.
    phi1           1.3776     0.061...
    phi2         -0.73991     0.061...
    mean           2.9038       0.058...
    sigma2 0.051062, log-likelihood 6.514, AIC -5.028
    """
    values, p, q = check.varying("x", x), check.integer("p", p, 0), check.integer("q", q, 0)
    exact = check.choice("method", method, LIKELIHOODS) == "exact"
    with_mean = check.flag("include_mean", include_mean)
    require_enough("x", len(values), p, q, exact, with_mean)
    with progress("fit_arma", "evaluations") as tick:
        surface = Surface.of_arma(values, p, q, exact, with_mean, tick)
        top = highest_peak(surface)
    found, covariance = surface.estimate(top), surface.covariance(top)
    se = None if covariance is None else np.sqrt(covariance.diagonal())
    converged = found.remaining <= CONVERGED
    if not converged:
        warn("the search did not converge; the model may have too many terms, or a unit root")
    elif se is None:
        warn("the information matrix is singular, so there are no standard errors")
    return Fit(
        model=ARMA(-found.ar[1:], found.ma[1:], found.variance, found.slopes.sum()),
        se=se,
        loglik=found.loglik,
        aic=2 * (p + q + with_mean + 1 - found.loglik),
        residuals=labels.like(x, np.pad(found.errors, (0 if exact else p, 0))),
        converged=converged,
        _method=method,
        _with_mean=with_mean,
    )


def require_enough(name: str, n: int, p: int, q: int, exact: bool, with_mean: bool) -> None:
    needed = p + q + with_mean + 1 + (0 if exact else p)
    require(
        n >= needed,
        f"{name} is too short: {n} values, but this ARMA({p},{q}) fit needs at least {needed}",
    )


def parameters(model: ARMA, with_mean: bool) -> dict[str, float]:
    return {
        **{f"phi{j}": value for j, value in enumerate(model.phi, 1)},
        **{f"theta{j}": value for j, value in enumerate(model.theta, 1)},
        **({"mean": model.mean} if with_mean else {}),
        "sigma2": model.sigma2,
    }
