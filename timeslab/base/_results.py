"""Our results as the lists that R has: its fields, in its order, with its names on them.

A class whose public fields are R's, in R's order, needs nothing here. Any other gives R's names
in one line of its own, as ``_in_r = "statistic p.value data.name"``, or has a row of `_LISTS`.
R's ``p.value`` is read from ``p_value``. To read a name for which we have no value raises.
"""

from __future__ import annotations

import functools
from collections.abc import Callable, Iterator, Mapping
from typing import Any

import numpy as np

from .._core.results import Result
from . import _values as v

# A name with "?" is only in some results: see `_is_there`.
_LISTS = {
    "Acf": "acf type n.used lag series snames",
    "ArFit": "order ar var.pred x.mean x.intercept? aic n.used n.obs order.max partialacf resid "
             "method series frequency call asy.var.coef? asy.se.coef?",
    "ArimaFit": "coef sigma2 var.coef mask loglik aic arma residuals call series code n.cond nobs "
                "model",
    "BoxTest": "statistic parameter p.value method data.name",
    "Decomposition": "x seasonal trend random figure type",
    "Histogram": "breaks counts density mids xname equidist",
    "LmFit": "coefficients residuals effects rank fitted.values weights? assign qr df.residual "
             "na.action? contrasts? xlevels? call terms model",
    "LmSummary": "call terms weights? residuals coefficients aliased sigma df r.squared "
                 "adj.r.squared fstatistic? cov.unscaled na.action?",
    "Regression": "coefficients residuals intercept qr",
    "Spectrum": "freq spec coh phase kernel? df? bandwidth? n.used orig.n? series snames? method "
                "taper? pad? detrend? demean?",
    "ARMACoefficients": "alpha beta rvar ier",
    "ARMAFit": "alpha beta ier rvar var m2ll",
    "CrossCorrelations": "var.x var.y corr? lags cross.corr",
    "Datasets": "air artif bev buffsnow calfem cos4 cradfq cradfqsun eriel gasfurnin gasfurnout "
                "lh1 lh2 lynx mlco2 normwn nyct nycb raineast rw sales star waves wolfer",
    "MACoefficients": "beta rvar ier",
    "Peak": "peakf se ier",
    "SeasonalFit": "coeffs e ier rv se",
    "SeasonalForecast": "xp xpl xpu ier",
    "StandardErrors": "sd ier",
    "Whitened": "w ier",
}  # fmt: skip
_CLASSES = {
    "ArimaFit": "Arima", "ArFit": "ar", "Acf": "acf", "BoxTest": "htest", "LmFit": "lm",
    "LmSummary": "summary.lm", "Spectrum": "spec", "Decomposition": "decomposed.ts",
    "Histogram": "histogram",
}  # fmt: skip
# A result does not know which Timeslab it stands for, and they differ in these.
EITHER_FLAG = ("ModelCorrelations", "Partials", "Realisation", "Roots", "Swept")
EITHER_ORDER = ("Correlations",)
# All that R does with these, it does with their fields, so a changed one is as good as new.
_ONLY_FIELDS = (
    "Acf", "Decomposition", "Histogram", "IntervalForecast", "KernelDensity", "Spectrum",
)  # fmt: skip


def _named(values: Any, *names: Any) -> Any:
    if values is None or hasattr(values, "iloc"):
        return values
    return v.labelled(v.bare(values), [list(map(str, each)) for each in names])


def _by_row(x: Any, values: Any) -> Any:
    if (fit := getattr(x, "_fit", x)) is None:  # a summary from an older pickle
        return _named(values, range(1, len(values) + 1))
    return fit._by_row(values, named=True, pads=False)


def _of_a_test(field: str, x: Any) -> Any:
    return _named(x[field], x._labels.get(field))


def _means(x: Any) -> Any:
    own = v.labels(x._x)[-1]
    return _named(x.x_mean, own) if np.ndim(x.x_mean) and own else x.x_mean


def _smoothing(name: str) -> Callable[[Any], Any]:
    """It has its name only if it was estimated along with another."""
    return lambda x: _named(x[name], [name]) if {name} < set(x._estimated) else x[name]


def _snames(x: Any) -> Any:
    if x.acf.ndim > 1:
        return np.array(x._titles, object) if x._titles else None
    if x.lag[0] < 0:
        raise _lacking(x, "snames")
    return None


def _is_equidistant(x: Any) -> bool:
    return bool(np.ptp(np.diff(x.breaks)) < 1e-7 * np.ptp(x.breaks))


Getters = dict[tuple[str, str], Callable[[Any], Any]]
# Ours has these values, but not the names that R puts on them.
NAMED: Getters = {
    ("ArFit", "aic"): lambda x: _named(x.aic, range(x.order_max + 1)[-len(x.aic) :]),
    ("ArFit", "x.mean"): _means,
    ("ArimaFit", "var.coef"): lambda x: _named(x.var_coef, *[x.coef.index[x.mask]] * 2),
    ("BoxTest", "statistic"): lambda x: _named(x.statistic, ["X-squared"]),
    ("BoxTest", "parameter"): lambda x: _named(float(x.parameter), ["df"]),
    **{
        ("HTest", name): functools.partial(_of_a_test, name.replace(".", "_"))
        for name in ("statistic", "parameter", "estimate", "null.value")
    },
    ("ForecastArima", "var.coef"): lambda x: _named(
        x.var_coef, *[x.coef.index[x.mask | (len(x.var_coef) == len(x.mask))]] * 2
    ),
    **{("HoltWintersFit", name): _smoothing(name) for name in ("alpha", "beta", "gamma")},
    ("LmFit", "residuals"): lambda x: _by_row(x, x.residuals),
    ("LmFit", "fitted.values"): lambda x: _by_row(x, x.fitted_values),
    ("LmSummary", "residuals"): lambda x: _by_row(x, x.residuals),
    ("LmSummary", "fstatistic"): lambda x: _named(x.fstatistic, ["value", "numdf", "dendf"]),
    ("LmSummary", "cov.unscaled"): lambda x: _named(x.cov_unscaled, *[x.coefficients.index] * 2),
}
# Ours has no such field, or has it in another form.
DERIVED: Getters = {
    ("Acf", "type"): lambda x: x._type,
    ("Acf", "snames"): _snames,
    ("ArFit", "n.obs"): lambda x: int(np.isfinite(v.bare(x._x)).reshape(x.n_used, -1)[:, 0].sum()),
    ("ArFit", "frequency"): lambda x: x._x.tsp.frequency if hasattr(x._x, "tsp") else 1.0,
    ("ArFit", "asy.se.coef"): lambda x: {k.replace("_", "."): e for k, e in x.asy_se_coef.items()},
    ("BoxTest", "method"): lambda x: f"{x._type.replace('Ljung-Box', 'Box-Ljung')} test",
    ("KernelDensity", "has.na"): lambda x: False,
    ("Spectrum", "kernel"): lambda x: x._kernel,
    ("Spectrum", "orig.n"): lambda x: x._orig_n,
    ("Histogram", "equidist"): _is_equidistant,
    ("LmSummary", "coefficients"): lambda x: v.labelled(
        np.array(x.coefficients), v.labels(x.coefficients)
    ),
}


class Amended(Result):
    """A result after R's ``x$name <- value``: a list, and no longer a fit to predict from."""

    _original: Result
    _changes: dict[str, Any]  # None takes a field out

    def __iter__(self) -> Iterator[str]:
        own = self._original
        return (n for n in names(self, False) if n in self._changes or has(type(own), n))

    def __getitem__(self, key: str) -> Any:
        return value(self, key)


def declared(kind: type[Result]) -> list[str]:
    """All the names that such a result may have in R."""
    if listed := kind._in_r or _LISTS.get(kind.__name__):
        return listed.split()
    own = (name for name in kind._fields if name[0] != "_" and name not in kind._hidden)
    return [name.replace("_", ".") for name in own]


def has(kind: type[Result], name: str) -> bool:
    """Whether we can give the value of R's field."""
    spelt = name.replace(".", "_")
    is_own = spelt in kind._fields or isinstance(getattr(kind, spelt, None), property)
    return is_own or (kind.__name__, name) in DERIVED


def names(x: Result, are_shown: bool = True) -> list[str]:
    """R's, in its order. Unless they `are_shown`, the flag may have either of its two names."""
    if isinstance(x, Amended):
        every = dict.fromkeys(names(x._original, are_shown), True) | x._changes
        return [name for name, kept in every.items() if kept is not None]
    if are_shown and (kind := type(x).__name__) in EITHER_FLAG + EITHER_ORDER:
        raise TypeError(f"the releases of Timeslab list a {kind} differently; ask for a field")
    if type(x).__name__ == "HTest":
        return [name.replace("_", ".") for name in x]
    listed = getattr(x, "_order_in_r", "").split() or declared(type(x))
    found = [n.rstrip("?") for n in listed if n[-1] != "?" or _is_there(x, n[:-1])]
    if type(x).__name__ == "LmSummary" and "fstatistic" not in found:
        at = found.index("r.squared")
        found[at : at + 2] = "adj.r.squared", "r.squared"
    if type(x).__name__ == "LmFit" and "weights" in found:
        found[2:6] = "fitted.values", "effects", "weights", "rank"
    return found


def in_order(x: Result) -> list[str]:
    """The names by which `value` gives the first field, the second, and so on."""
    return names(x, type(getattr(x, "_original", x)).__name__ in EITHER_ORDER)


def _is_there(x: Any, name: str) -> bool:
    match type(x).__name__, name:
        case "ArFit", "x.intercept":
            return x.asy_se_coef is not None
        case "CrossCorrelations", _:  # the book's; the course file has none
            return False
        case "LmFit" | "LmSummary", "na.action":
            return len(getattr(getattr(x, "_fit", x), "_rows", None) or ()) > len(x.residuals)
        case "LmFit" | "TslmFit", "contrasts":
            return any(x._terms.levels.values())
        case "LmFit", "xlevels":
            return list(x.coefficients.index) not in ([], ["(Intercept)"])
        case "Spectrum", _:
            return x.df is not None
    return getattr(x, name.replace(".", "_"), True) is not None


def value(x: Result, name: str) -> Any:
    """Of a field that R has."""
    if isinstance(x, Amended):
        return x._changes[name] if name in x._changes else value(x._original, name)
    if (key := (type(x).__name__, name)) in NAMED:
        return NAMED[key](x)
    if not has(type(x), name):
        raise _lacking(x, name)
    return DERIVED[key](x) if key in DERIVED else x[name]


def matched(name: str, own: list[str], partial: bool) -> str | None:
    """The name itself, or the only one that starts so."""
    starting = [each for each in own if partial and each.startswith(name)]
    return name if name in own else starting[0] if len(starting) == 1 else None


def by_name(x: Result, name: str, partial: bool) -> Any:
    own = names(x, are_shown=False)
    if (found := matched(name, own, partial)) is None and is_alias(type(x), name):
        return x[name]
    return None if found is None else value(x, found)


def is_alias(kind: type[Result], name: str) -> bool:
    """A name that the book or another release of Timeslab has for a field."""
    return kind.__module__.startswith("timeslab._functions") and has(kind, name)


def changed(x: Result, changes: Mapping[str, Any]) -> Result:
    if isinstance(x, Amended):
        return Amended(x._original, x._changes | dict(changes))
    own = {name.replace(".", "_"): new for name, new in changes.items()}
    are_fields = own.keys() <= set(x._fields) and changes.keys() <= set(names(x, False))
    if type(x).__name__ in _ONLY_FIELDS and are_fields and all(n is not None for n in own.values()):
        return x._replace(**own)
    return Amended(x, dict(changes))


def class_of(x: Result) -> Any:
    kind = type(getattr(x, "_original", x))
    found = (kind._class_in_r or _CLASSES.get(kind.__name__, "list")).split()
    return found[0] if len(found) == 1 else np.array(found, object)


def _lacking(x: Result, name: str) -> Exception:
    return NotImplementedError(f"R has the field {name}, but our {type(x).__name__} lacks it")
