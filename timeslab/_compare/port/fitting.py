"""Letting a port go on from the original's estimates, once it has made the same fit.

Two optimisers never stop at quite the same point. So the port's own fit is recorded, to be judged
as a fit, and the script gets the original's. All that follows can then be held to 10⁻⁸.
"""

from __future__ import annotations

import functools
import inspect
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np

from ... import stats
from ..._types import Array
from ..judge import fits as judged
from ..shown import Fit, Side
from .clock import Clock

# R starts a differenced model from a prior variance of 10^6, and ours is exact. On the recorded
# fits that moves a forecast or a residual by less than this many standard errors.
_PRIOR = 1e-2
_EXACT = 1e-6


class Follower:
    def __init__(
        self, side: Side, clock: Clock, fits: list[Fit], forecasts: list[tuple[float, Array, Array]]
    ) -> None:
        self.side, self.clock, self.fits, self.next = side, clock, fits, 0
        self.arima: Any = stats.arima
        self.forecasts: dict[tuple[float, int], list[tuple[Array, Array]]] = {}
        for loglik, pred, se in forecasts:
            self.forecasts.setdefault((loglik, len(pred)), []).append((pred, se))

    def install(self) -> None:
        for name, follow in [
            ("arima", self.after_arima),
            ("select_arima", self.after_selection),
            ("ar", self.after_ar),
            ("predict", self.after_predict),
        ]:
            setattr(stats, name, _followed(getattr(stats, name), follow))
        by_likelihood = _followed(
            stats.ar_mle, lambda fit, given: self.after_ar(fit, given | {"method": "mle"})
        )
        vars(stats)["ar_mle"] = by_likelihood

    def after_arima(self, fit: stats.ArimaFit, given: dict[str, Any]) -> stats.ArimaFit:
        x, k = _plain(given["x"]), int(fit.arma[:4].sum())
        p, q, P, Q, period, d, D = fit.arma.tolist()
        model = p, q, P, Q, period if P or Q or D else 1, d, D, *map(int, fit.mask)
        fields = {name: np.array(fit[name], float) for name in ("coef", "loglik", "var_coef")}
        kind = "CSS" if np.isnan(fit.aic) else "ML"
        ours = Fit(kind, model, x, _plain(given.get("xreg")), fields, self.clock.now())
        theirs = self.partner(ours, lambda fit_: self.has_residuals_of(fit_, given))
        if theirs is None:
            return fit
        new = theirs.fields
        trend = [] if fit._trend is None else [np.arange(1.0, len(x) + 1) ** fit._trend]
        design = np.column_stack([*trend, ours.xreg.reshape(-1, len(x)).T])
        shift, size = float(new["aic"][0]) - fit.aic, int(fit.mask.sum())
        return fit._replace(
            coef=_like(fit.coef, new["coef"]),
            sigma2=float(new["sigma2"][0]),
            var_coef=new["var_coef"].reshape(size, size).copy(),
            loglik=float(new["loglik"][0]),
            aic=float(new["aic"][0]),
            code=int(new.get("code", [fit.code])[0]),
            aicc=fit.aicc + shift,
            bic=fit.bic + shift,
            residuals=_like(fit.residuals, new["residuals"]),
            _noise=x - design @ new["coef"][k:],
        )

    def after_selection(self, found: stats.Selection, given: dict[str, Any]) -> stats.Selection:
        return found._replace(fit=self.after_arima(found.fit, {"x": given["x"]}))

    def after_ar(self, fit: stats.ArFit, given: dict[str, Any]) -> stats.ArFit:
        if not "mle".startswith(given.get("method", "yw")):
            return fit
        fields = {name: np.atleast_1d(fit[name]) for name in ("ar", "x_mean", "var_pred", "aic")}
        ours = Fit("ar", (fit.order,), _plain(given["x"]), np.zeros(0), fields, self.clock.now())
        if (theirs := self.partner(ours, lambda _: False)) is None:
            return fit
        new = theirs.fields
        changes = {
            name: new[name].copy()
            for name in ("ar", "aic", "asy_var_coef")
            if name in new and new[name].shape == np.shape(fit[name])
        }
        return fit._replace(
            var_pred=float(new["var_pred"][0]),
            x_mean=float(new["x_mean"][0]),
            resid=_like(fit.resid, new["resid"]),
            **changes,
        )

    def after_predict(self, ahead: Any, given: dict[str, Any]) -> Any:
        fit = given["fit"]
        if not (isinstance(fit, stats.ArimaFit) and isinstance(ahead, stats.Prediction)):
            return ahead
        allowed = np.asarray(ahead.se) * (_PRIOR if fit.arma[5:].any() else _EXACT)
        for pred, se in self.forecasts.get((fit.loglik, len(allowed)), ()):
            if (np.abs(np.subtract([pred, se], [ahead.pred, ahead.se])) <= allowed).all():
                return ahead._replace(pred=_like(ahead.pred, pred), se=_like(ahead.se, se))
        return ahead

    def partner(self, ours: Fit, has_its_data: Callable[[Fit], bool]) -> Fit | None:
        """The original's fit of this model to these data. It is usually the next one."""
        self.side.fits.append(ours)
        for step in range(len(self.fits)):
            theirs = self.fits[i := (self.next + step) % len(self.fits)]
            if not judged.difference(theirs, ours) and (
                theirs.x is not None or has_its_data(theirs)
            ):
                self.next = i + 1
                ours.fields["partner"] = np.array(i)
                return theirs
        return None

    def has_residuals_of(self, saved: Fit, given: dict[str, Any]) -> bool:
        """A saved fit does not hold its data, but at its coefficients they give its residuals."""
        *_, period, d, D = saved.model[:7]
        try:
            with warnings.catch_warnings(action="ignore"):
                there = self.arima(**given | {"fixed": saved.fields["coef"], "init": None})
            gaps = np.abs(np.asarray(there.residuals) - saved.fields["residuals"])[d + period * D :]
        except ValueError:
            return False
        return bool(np.nanmax(gaps) <= np.sqrt(there.sigma2) * (_PRIOR if d or D else _EXACT))


def _followed(function: Any, follow: Any) -> Any:
    names = list(inspect.signature(function).parameters)

    @functools.wraps(function)
    def followed(*args: Any, **named: Any) -> Any:
        return follow(function(*args, **named), dict(zip(names, args, strict=False)) | named)

    return followed


def _plain(values: Any) -> Array:
    return np.array(() if values is None else values, float).ravel(order="F")


def _like(old: Any, values: Array) -> Any:
    """`values`, with the labels of `old`."""
    new = old.copy()
    new[:] = values
    return new
