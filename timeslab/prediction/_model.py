"""The ARMA model (Brockwell and Davis, chapters 3 and 5)."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._core import inputs as check
from .._core import labels
from .._core.calls import checked, fail, require
from .._core.limits import require_order
from .._core.types import Array
from .._functions.forecasts import interval
from .._numerics import roots, stream
from .._numerics.autocovariance import autocovariance
from .._numerics.autocovariance_methods import by_difference_equation, by_psi_sum
from .._numerics.likelihood.factor import Factor, conditional_errors, gaussian_loglik
from .._numerics.likelihood.long_lags import LongFactor, lean_factor
from .._numerics.likelihood.predictor import ExactPredictor
from .._numerics.recursions import padded, power_series
from . import _notation as notation
from ._closed_form import ClosedForm, closed_form
from ._predictions import Forecast, InnovationsTable, Predictor

LIKELIHOODS = ("exact", "conditional")
_METHODS: dict[str, Callable[[Array, Array, int], Array]] = {
    "psi_sum": by_psi_sum,
    "difference_equation": by_difference_equation,
    "linear_system": autocovariance,
}


@dataclass(frozen=True, init=False, repr=False, eq=False)
class ARMA:
    """An immutable model X[t] - φ1 X[t-1] - ... = Z[t] + θ1 Z[t-1] + ..., about its mean.

    Parameters
    ----------
    phi, theta : array_like
        Signed as in Brockwell and Davis, R's ``arima`` and statsmodels.
    sigma2 : float
        Variance of Z.
    mean : float

    Examples
    --------
    >>> print(tp.ARMA([1, -0.25], [1]))
    X_t - X_{t-1} + 0.25 X_{t-2} = Z_t + Z_{t-1}, Var Z_t = 1
    """

    phi: Array
    theta: Array
    sigma2: float
    mean: float

    @checked
    def __init__(
        self,
        phi: ArrayLike | None = (),
        theta: ArrayLike | None = (),
        sigma2: float = 1.0,
        mean: float = 0.0,
    ) -> None:
        for name, value in (("phi", phi), ("theta", theta)):
            vars(self)[name] = np.frombuffer(check.coefficients(name, value).tobytes())
        vars(self).update(sigma2=check.positive("sigma2", sigma2), mean=check.number("mean", mean))

    @classmethod
    @checked
    def from_timeslab(
        cls, alpha: ArrayLike | None, beta: ArrayLike | None, rvar: float = 1
    ) -> ARMA:
        """Make the model x[t] + α1 x[t-1] + ... = ε[t] + β1 ε[t-1] + ..., so φ = -α.

        Examples
        --------
        >>> tp.ARMA.from_timeslab([-0.5], [0.3]).phi
        array([0.5])
        """
        phi = 0.0 - check.coefficients("alpha", alpha)
        return cls(phi, check.coefficients("beta", beta), check.positive("rvar", rvar))

    @classmethod
    @checked
    def from_polynomials(cls, ar: ArrayLike, ma: ArrayLike, sigma2: float = 1) -> ARMA:
        """Make the model ar(B) X = ma(B) Z, from polynomials that include their leading 1.

        Examples
        --------
        >>> tp.ARMA.from_polynomials([1, -0.5], [1]).phi
        array([0.5])
        """
        left, right = check.vector("ar", ar), check.vector("ma", ma)
        for name, side in (("ar", left), ("ma", right)):
            require(side[0] == 1, f"{name} must start with its leading 1, got {side[0]:g}")
        return cls(0.0 - left[1:], right[1:], sigma2)

    @property
    def alpha(self) -> Array:
        """Timeslab's autoregressive coefficients, -φ."""
        return 0.0 - self.phi

    @property
    def beta(self) -> Array:
        """Timeslab's moving-average coefficients, θ."""
        return self.theta.copy()

    @property
    def is_causal(self) -> bool:
        """Whether every autoregressive root is outside the unit circle."""
        return roots.offending_zero(self._ar) is None

    @property
    def is_invertible(self) -> bool:
        """Whether every moving-average root is outside the unit circle."""
        return roots.offending_zero(self._ma) is None

    @checked
    def psi(self, n: int) -> Array:
        """Find ψ0 ... ψ(n-1), the weights in X[t] = Σ ψj Z[t-j].

        Examples
        --------
        >>> tp.ARMA([1, -0.25], [1]).psi(4)
        array([1.  , 2.  , 1.75, 1.25])
        """
        return power_series(self._ma, self._causal_ar(), check.size("n", n))

    @checked
    def autocovariance(self, max_lag: int, method: str = "linear_system") -> Array:
        """Find γ(0) ... γ(max_lag), by any of Brockwell and Davis's three methods.

        Parameters
        ----------
        max_lag : int
        method : {"psi_sum", "difference_equation", "linear_system"}
            The first sums products of ψ weights, the second works from the roots, and the
            third solves p + 1 equations. Where roots crowd the unit circle so that the first
            two cannot reach 1e-8 of γ(0), they raise; the third switches to higher precision.

        Examples
        --------
        >>> tp.ARMA([1, -0.24], [0.4, 0.2, 0.1]).autocovariance(2, "difference_equation")
        array([7.17133, 6.44139, 5.06027])
        """
        compute = _METHODS[check.choice("method", method, list(_METHODS))]
        return self.sigma2 * compute(self._causal_ar(), self._ma, check.size("max_lag", max_lag))

    @checked
    def psi_formula(self) -> ClosedForm:
        """Find ψ(t) in closed form, valid from t = max(p, q + 1) - p.

        Examples
        --------
        >>> tp.ARMA([1, -0.25], [1]).psi_formula()
        (1 + 3 t) 0.5^t
        """
        return closed_form(self._ar, self.psi(self._boundary), 0)

    @checked
    def autocovariance_formula(self) -> ClosedForm:
        """Find γ(t) in closed form, valid from t = max(p, q + 1) - p.

        Examples
        --------
        >>> tp.ARMA([1, -0.25], [1]).autocovariance_formula()
        (10.6667 + 8 t) 0.5^t
        """
        return closed_form(self._ar, self.autocovariance(self._boundary - 1), 0)

    @checked
    def innovations(self, x: ArrayLike) -> InnovationsTable:
        """Run the innovations algorithm on x, in O(n) time and memory.

        Returns
        -------
        r : ndarray
            Mean squared errors over σ², for n = 0 ... len(x).
        theta : ndarray
            ``theta[n, j-1]`` is θ_nj, for j up to max(p, q).
        xhat : ndarray or Series
            The predictors of X[1] ... X[n+1].

        ``to_frame()`` lays these out as the textbook does.

        Examples
        --------
        >>> tp.ARMA(theta=[0.8]).innovations([3.2020, 1.5625]).r
        array([1.64   , 1.24976, 1.1279 ])
        """
        values = check.vector("x", x)
        n, deviations = len(values), np.append(values - self.mean, 0)
        factor = Factor(self._causal_ar(), self._ma, n + 1)
        sd = factor.diagonal(0, n + 1)
        predictors = self.mean + (deviations - sd * factor.whiten(deviations))
        predictors[0] = self.mean
        theta = factor.coefficients(max(len(self.phi), len(self.theta)))
        return InnovationsTable(sd**2, theta, labels.onward(x, 0, predictors), values.copy())

    @checked
    def forecast(self, x: ArrayLike, h: int, level: float = 0.95) -> Forecast:
        """Forecast 1 ... h steps past the end of x, exactly for the finite sample.

        Returns
        -------
        mean, mspe, lower, upper : ndarray or Series
            The interval is Gaussian, and takes the model as known. ``plot()`` draws it.

        Examples
        --------
        >>> tp.ARMA([0.5]).forecast([1, 4], 2).mean
        array([2., 1.])
        """
        values, h = check.vector("x", x), check.size("h", h, 1)
        level, n = check.probability("level", level), len(values)
        predictor = ExactPredictor(self._causal_ar(), self._ma, np.ones(1), range(n, n + 1), h)
        mean = self.mean + predictor.means(values - self.mean)[0]
        mspe = self.sigma2 * predictor.variances()[0]
        ends = interval(mean, np.sqrt(mspe), level)
        path = labels.onward(x, 0, np.concatenate([values, mean]))
        mean, mspe, lower, upper = (labels.like(path, v) for v in (mean, mspe, *ends))
        return Forecast(mean, mspe, lower, upper, path, level)

    @checked
    def predictor(self, k: int) -> Predictor:
        """Find the polynomial k-step predictor, from ma(B) = a(B) ar(B) + B^k b(B).

        The model must be invertible, but need not be causal.

        Returns
        -------
        a, b : ndarray
            ``a`` has its leading 1.
        variance : float
            Of the prediction error: σ² Σ a².

        ``apply(y)[t]`` is the prediction of ``y[t]`` made k steps before.

        Examples
        --------
        >>> tp.ARMA.from_polynomials([1, -2, 1.68, -0.576], [1, -1.4, 0.59, -0.07]).predictor(2).b
        array([ 0.11  , -0.502 ,  0.3456])
        """
        k = check.size("k", k, 1)
        _require_outside(self._ma, "invertible", "moving-average")
        a = power_series(self._ma, self._ar, k)
        length = max(len(self.phi) + k, len(self._ma), k + 1)
        b = (padded(self._ma, length) - padded(np.convolve(a, self._ar), length))[k:]
        return Predictor(a, b, self.sigma2 * float(a @ a), self._ma, self.mean)

    @checked
    def loglik(self, x: ArrayLike, method: str = "exact") -> float:
        """Find the Gaussian log-likelihood of x.

        Parameters
        ----------
        x : array_like
        method : {"exact", "conditional"}
            The conditional one is the density of the last n - p values given the first p,
            with earlier errors set to zero, like R's CSS.

        Examples
        --------
        >>> round(tp.ARMA([0.5]).loglik([0, 0], "conditional"), 5)
        -0.91894
        """
        deviations = check.vector("x", x) - self.mean
        if check.choice("method", method, LIKELIHOODS) == "exact":
            factor = self._lean_factor(len(deviations))
            return gaussian_loglik(factor.whiten(deviations), self.sigma2, factor.log_determinant)
        check.require_length("x", deviations, len(self._ar), "the conditional likelihood needs")
        loglik = gaussian_loglik(conditional_errors(self._ar, self._ma, deviations), self.sigma2)
        if not np.isfinite(loglik):
            _require_outside(self._ma, "invertible", "moving-average")
        return loglik

    @checked
    @stream.atomic
    def simulate(self, n: int, seed: float = 0) -> Array:
        """Simulate an exactly stationary Gaussian path, from the package's random stream.

        The path is the mean plus the Cholesky factor of the covariance times ``rnorm(n)``.
        A ``seed`` of 0 continues the stream.

        Examples
        --------
        >>> tp.ARMA([0.5], sigma2=0.75).simulate(3, seed=1)
        array([-0.62645, -0.15419, -0.80077])
        """
        factor = self._lean_factor(check.size("n", n, 1))
        stream.start(check.seed(seed))
        return self._draw(factor, 1).ravel()

    def __str__(self) -> str:
        return notation.equation(self._ar, self._ma, self.sigma2, self.mean)

    def __repr__(self) -> str:
        return f"<ARMA({len(self.phi)},{len(self.theta)}): {self}>"

    def _repr_latex_(self) -> str:
        return notation.latex(str(self))

    def __eq__(self, other: object) -> bool:
        return self._key == other._key if isinstance(other, ARMA) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self._key

    @property
    def _key(self) -> tuple[Any, ...]:
        return tuple(self.phi.tolist()), tuple(self.theta.tolist()), self.sigma2, self.mean

    @property
    def _ar(self) -> Array:
        return np.append(1, -self.phi)

    @property
    def _ma(self) -> Array:
        return np.append(1, self.theta)

    @property
    def _boundary(self) -> int:
        """max(p, q + 1): from this lag on, ψ and γ obey the homogeneous equation."""
        return max(len(roots.trimmed(self._ar)) - 1, len(roots.trimmed(self._ma)))

    def _causal_ar(self) -> Array:
        require_order("phi", len(self.phi))
        _require_outside(self._ar, "causal", "autoregressive")
        return self._ar

    def _lean_factor(self, n: int) -> Factor | LongFactor:
        return lean_factor(self._causal_ar(), self._ma, n)

    def _draw(self, factor: Factor | LongFactor, paths: int) -> Array:
        noise = stream.normals(paths * factor.n).reshape(paths, factor.n)
        return self.mean + float(np.sqrt(self.sigma2)) * factor.colour(noise)


def _require_outside(polynomial: Array, quality: str, side: str) -> None:
    if (zero := roots.offending_zero(polynomial)) is not None:
        fail(f"the model is not {quality}: its {side} polynomial has {roots.describe(zero)}")
