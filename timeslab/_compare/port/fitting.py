"""Letting a port go on from the original's estimates, once it has made the same fit.

Two optimisers never stop at quite the same point. So the port's own fit is recorded, to be judged
as a fit, and the script gets each of the original's fields that is near its own. All that follows
can then be held to 10⁻⁸. Any other field stays the port's.
"""

from __future__ import annotations

import contextlib
import functools
import importlib
import inspect
import io
import warnings
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from ... import stats
from ..._core.types import Array
from ...packages.forecast import ForecastArima
from ..judge import choices, fit_kinds
from ..judge import fits as judged
from ..judge.fit_gaps import PRIOR, SAME_PLACE, SAME_SPREAD, distances, of_largest
from ..shown import Fit, Side, When
from .choosing import with_model_of
from .clock import Clock

_EXACT = 1e-6  # standard errors, where R's prior plays no part
_NONE = np.zeros(0)

Given = dict[str, Any]


def _arima(fit: stats.ArimaFit, given: Given, when: When) -> Fit:
    x = _plain(fit._x)
    drift = np.arange(1.0, len(x) + 1) if fit._trend else _NONE
    xreg = np.append(drift, _plain(given.get("xreg")))
    return fit_kinds.arima_fit(_fields(fit, "ML", "arma", "mask"), x, xreg, when)


def _forecasts_arima(fit: ForecastArima, given: Given, when: When) -> Fit:
    fields = _fields(fit, "ML", "arma", "mask")
    return fit_kinds.arima_fit(fields, _plain(fit._x), _plain(fit.xreg), when)


def _search(fit: ForecastArima, given: Given, when: When) -> Fit:
    found = _forecasts_arima(fit, given, when)
    more = {name: fit[name] for name in ("aicc", "bic")} | {"regressors": len(fit._regressors)}
    more["ic"] = np.ravel(given.get("ic", "aicc"))[0]
    found.fields.update({name: np.array(value) for name, value in more.items()})
    return found


def _ar_mle(fit: stats.ArFit, given: Given, when: When) -> Fit:
    return Fit("ar", (fit.order,), _plain(given["x"]), _NONE, _fields(fit, "ar"), when)


def _ar(fit: stats.ArFit, given: Given, when: When) -> Fit | None:
    return _ar_mle(fit, given, when) if "mle".startswith(given.get("method", "yw")) else None


def _holt_winters(fit: stats.HoltWintersFit, given: Given, when: When) -> Fit | None:
    parts = fit.beta is not False, fit.gamma is not False, fit.seasonal != "additive"
    model = *parts, *(name in fit._estimated for name in ("alpha", "beta", "gamma"))
    fields = {"smoothing": _plain([fit[name] for name in fit._estimated]), "SSE": _plain(fit.SSE)}
    found = Fit("HoltWinters", tuple(map(int, model)), _plain(fit.x), _NONE, fields, when)
    return found if fit._estimated else None


def _dtarma(fit: Any, given: Given, when: When) -> Fit:
    model = len(fit.alpha), len(fit.beta)
    return Fit("dtarma", model, _plain(given["x"]), _NONE, _fields(fit, "dtarma"), when)


def _seasest(fit: Any, given: Given, when: When) -> Fit:
    ords, lags, back = (_plain(given[name]).astype(int) for name in ("ords", "lags", "back"))
    model = tuple(map(int, (*ords, *back, *lags[: ords[1] + ords[3]])))
    return Fit("seasest", model, _plain(given["y"]), _NONE, _fields(fit, "seasest"), when)


class Fitter(NamedTuple):
    """A function to follow, what describes its fit, and which field of its result that is."""

    module: str
    name: str
    describe: Callable[[Any, Given, When], Fit | None]
    field: str = ""


FITTERS = [
    Fitter("timeslab.stats", "arima", _arima),
    Fitter("timeslab.stats", "select_arima", _arima, "fit"),
    Fitter("timeslab.base", "auto_arima", _arima),
    Fitter("timeslab.packages.forecast", "Arima", _forecasts_arima),
    Fitter("timeslab.packages.tsa", "arima", _arima),
    Fitter("timeslab.packages.tsa", "arimax", _arima),
    Fitter("timeslab.packages.forecast", "auto_arima", _search),
    Fitter("timeslab.stats", "ar", _ar),
    Fitter("timeslab.stats", "ar_mle", _ar_mle),
    Fitter("timeslab.stats", "HoltWinters", _holt_winters),
    Fitter("timeslab", "dtarma", _dtarma),
    Fitter("timeslab.cran", "dtarma", _dtarma),
    Fitter("timeslab", "seasest", _seasest),
    Fitter("timeslab.cran", "seasest", _seasest),
]


class _Taken(NamedTuple):
    """A fit as the script got it, as it would have got it alone, and as it is judged."""

    given: Any
    own: Any
    record: Fit


class Follower:
    def __init__(
        self, side: Side, clock: Clock, fits: list[Fit], forecasts: list[tuple[float, Array, Array]]
    ) -> None:
        self.side, self.clock, self.fits, self.next = side, clock, fits, 0
        self.arima: Any = stats.arima
        self.predict: Any = stats.predict
        self.is_inside = False
        self.taken: dict[int, _Taken] = {}
        self.forecasts: dict[tuple[float, int], list[tuple[Array, Array]]] = {}
        for loglik, pred, se in forecasts:
            self.forecasts.setdefault((loglik, len(pred)), []).append((pred, se))

    def install(self) -> None:
        # All are imported first, so that none takes another's function once it is followed.
        homes = [vars(importlib.import_module(fitter.module)) for fitter in FITTERS]
        for home, fitter in zip(homes, FITTERS, strict=True):
            home[fitter.name] = self.followed(home[fitter.name], fitter)
        vars(stats)["predict"] = functools.wraps(self.predict)(
            lambda fit, *args, **named: self.forecast(fit, args, named)
        )

    def followed(self, function: Any, fitter: Fitter) -> Any:
        names = list(inspect.signature(function).parameters)

        @functools.wraps(function)
        def followed(*args: Any, **named: Any) -> Any:
            if self.is_inside:
                return function(*args, **named)
            given = dict(zip(names, args, strict=False)) | named
            self.is_inside = True
            try:
                if fitter.describe is _search:
                    return self.search(lambda: function(*args, **named), given)
                result = function(*args, **named)
            finally:
                self.is_inside = False
            if not fitter.field:
                return self.after(result, given, fitter)
            fit = self.after(result[fitter.field], given, fitter)
            return result._replace(**{fitter.field: fit})

        return followed

    def after(self, own: Any, given: Given, fitter: Fitter) -> Any:
        if (ours := fitter.describe(own, given, self.clock.now())) is None:
            return own
        self.side.fits.append(ours)
        theirs = self.partner(ours, own)
        return own if theirs is None else self.moved(own, ours, theirs)

    def search(self, run: Callable[[], ForecastArima], given: Given) -> Any:
        """Its choice and its trace are judged with its fit, so the script gets the original's."""
        trace = io.StringIO()
        try:
            with contextlib.redirect_stdout(trace):
                own = run()
        except Exception:
            print(trace.getvalue(), end="")
            raise
        self.side.fits.append(ours := _search(own, given, self.clock.now()))
        ours.fields["trace"] = np.array(text := trace.getvalue())
        theirs = self.rival(ours) or self.partner(ours, own)
        if text:
            print(str(theirs.fields.get("trace", "") if theirs else "") or text, end="")
        if theirs is None:
            return own
        if not judged.difference(theirs, ours):
            return self.moved(own, ours, theirs)
        try:
            fit = with_model_of(theirs, own)
        except ValueError:  # the choice is a mismatch in any case
            return own
        self.taken[id(fit)] = _Taken(fit, fit, ours)
        return fit

    def rival(self, ours: Fit) -> Fit | None:
        """The original's next search on these data, whatever it chose."""
        for i in range(self.next, len(self.fits)):
            theirs = self.fits[i]
            if theirs.when.step not in self.side.skipped and choices.are_rivals(theirs, ours):
                self.next = i + 1
                ours.fields["partner"] = np.array(theirs.when.order)
                return theirs
        return None

    def moved(self, own: Any, ours: Fit, theirs: Fit) -> Any:
        """With each of the original's fields that is near its own."""
        near = [name for name, gap in fit_kinds.gaps(theirs, ours).items() if gap.is_near]
        if isinstance(own, stats.HoltWintersFit):  # all the rest follows from its parameters
            return own._at(theirs.fields["smoothing"]) if "smoothing" in near else own
        fit = own._replace(**{name: _like(own[name], theirs.fields[name]) for name in near})
        if isinstance(own, stats.ArimaFit):
            fit = _made_consistent(fit, own, ours)
        self.taken[id(fit)] = _Taken(fit, own, ours)
        return fit

    def partner(self, ours: Fit, own: Any) -> Fit | None:
        """The original's fit of this model to these data. It is usually the next one."""
        for step in range(len(self.fits)):
            theirs = self.fits[i := (self.next + step) % len(self.fits)]
            if not judged.difference(theirs, ours) and (
                theirs.x is not None or self.has_residuals_of(theirs, ours, own)
            ):
                self.next = i + 1
                ours.fields["partner"] = np.array(theirs.when.order)
                return theirs
        return None

    def has_residuals_of(self, saved: Fit, ours: Fit, own: stats.ArimaFit) -> bool:
        """A saved fit does not hold its data, but at its coefficients they give its residuals."""
        p, q, P, Q, period, d, D = saved.model[:7]
        coef, k = saved.fields["coef"], p + q + P + Q
        lost = d + period * D
        n_cond = max(int(saved.fields.get("n_cond", _NONE).sum()) - lost, 0)
        try:
            with warnings.catch_warnings(action="ignore"):
                there = self.arima(
                    ours.x - _design(own, ours) @ coef[k:], (p, d, q),
                    {"order": (P, D, Q), "period": period}, include_mean=False, fixed=coef[:k],
                    method=saved.kind, n_cond=n_cond,
                )  # fmt: skip
            gaps = np.abs(np.asarray(there.residuals) - saved.fields["residuals"])[lost:]
        except ValueError:
            return False
        return bool(np.nanmax(gaps) <= np.sqrt(there.sigma2) * (PRIOR if d or D else _EXACT))

    def forecast(self, fit: Any, args: tuple[Any, ...], named: Given) -> Any:
        """The forecasts from the fit that the script got, if those from its own are near them."""
        if (taken := self.taken.get(id(fit))) is None:
            return self.predict(fit, *args, **named)
        alone = self.predict(taken.own, *args, **named)
        with warnings.catch_warnings(action="ignore"):
            own, ahead = (
                self.predict(each, *args, **named | {"se_fit": True}) for each in (taken.own, fit)
            )
        if isinstance(fit, stats.ArimaFit):
            ahead = self.with_the_prior(ahead, fit)
        pred, se, own_pred, own_se = map(_plain, (ahead.pred, ahead.se, own.pred, own.se))
        is_near = distances(pred, own_pred, se).max() <= SAME_PLACE
        is_near &= distances(se, own_se, se).max() <= SAME_SPREAD
        size = max(of_largest(pred, own_pred).max(), of_largest(se, own_se).max())
        worst, were_near = taken.record.fields.get("forecasts", (0, True))
        taken.record.fields["forecasts"] = np.array([max(worst, size), were_near and is_near])
        if not is_near:
            return alone
        return ahead if isinstance(alone, stats.Prediction) else ahead.pred

    def with_the_prior(self, ahead: Any, fit: stats.ArimaFit) -> Any:
        """R's forecasts, if at the same coefficients only its prior sets them apart."""
        allowed = np.asarray(ahead.se) * (PRIOR if fit.arma[5:].any() else _EXACT)
        for pred, given_se in self.forecasts.get((fit.loglik, len(allowed)), ()):
            se = given_se if given_se.size else _plain(ahead.se)
            if (np.abs(np.subtract([pred, se], [ahead.pred, ahead.se])) <= allowed).all():
                return ahead._replace(pred=_like(ahead.pred, pred), se=_like(ahead.se, se))
        return ahead


def _made_consistent(fit: stats.ArimaFit, own: stats.ArimaFit, ours: Fit) -> stats.ArimaFit:
    """With what R's fit lacks moved as far as the fields that it follows from."""
    shift, moves = fit.aic - own.aic, _plain(fit.coef - own.coef)[fit.arma[:4].sum() :]
    shift = shift if np.isfinite(shift) else 0.0
    noise = own._noise - _design(own, ours) @ moves
    fit = fit._replace(aicc=own.aicc + shift, bic=own.bic + shift, _noise=noise)
    return fit._with_fitted() if isinstance(fit, ForecastArima) else fit


def _design(fit: stats.ArimaFit, record: Fit) -> Array:
    n = len(fit._noise)
    return np.column_stack([np.ones((n, int(fit._trend == 0))), record.xreg.reshape(-1, n).T])


def _fields(fit: Any, kind: str, *more: str) -> dict[str, Array]:
    return {name: _plain(fit[name]) for name in (*fit_kinds.KINDS[kind].fields, *more)}


def _plain(values: Any) -> Array:
    return np.array(() if values is None else values, float).ravel(order="F")


def _like(old: Any, values: Array) -> Any:
    """`values`, with the type, shape and labels of `old`."""
    if np.isscalar(old):
        return int(values[0]) if isinstance(old, int) else float(values[0])
    new = old.copy()
    new[:] = values.reshape(new.shape)
    return new
