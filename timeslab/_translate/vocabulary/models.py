"""R's stats: what is asked of a fit, and its forecasts."""

from ..arguments import Arguments
from ..forms.values import stripped
from ..knowing.bounds import exactly
from ..knowing.facts import FLOATS, MATRIX, NAMED, VECTOR, Fact, floats
from ..knowing.results import result
from ..python.expressions import Expr, Unsupported, call
from ..records import rule
from ._defining import define, of_first, whole
from .formulas import terms_of
from .laws import count_of
from .series import define_stats, timed


def _residuals(fit: Fact) -> Fact:
    if fit.kind == "LmFit":
        return VECTOR.but(finite=True)
    usual = VECTOR.but(wrap="ts") if fit.kind == "ArimaFit" else Fact(given="data")
    return dict(fit.fields).get("residuals", usual)


def _coefficients(fit: Fact) -> Fact:
    return NAMED if fit.kind in ("ArimaFit", "LmFit") else FLOATS


define("lsfit", "timeslab.lsfit", package="stats")
define_stats("tsdiag", draws=True)
define_stats("residuals", gives=of_first(_residuals))
define_stats("resid", gives=of_first(_residuals))
define_stats("fitted fitted.values", gives=of_first(_residuals))
define_stats("coef coefficients", gives=of_first(_coefficients))
define_stats("vcov", gives=MATRIX)
define_stats("confint")
define_stats("logLik")
define_stats("AIC", "object ... k")
define_stats("BIC")

_PREDICTING = {
    "LmFit": "object newdata se.fit scale df interval level",
    "ArFit": "object newdata n.ahead se.fit",
    "ArimaFit": "object n.ahead newxreg se.fit ...",
}
_PREDICTING_ANY = "object ... n.ahead newxreg se.fit newdata interval level"


@rule("predict", None, "stats")
def _predict(a: Arguments) -> Expr:
    """Its formals depend on the fit. If that is not known here, ours decides by position too."""
    t, (head, *rest) = a.t, a.call.arguments
    if head.name not in (None, "object"):
        raise Unsupported("predict is translated only with the fit first")
    fit = t.expression(a.call.values[0])
    formals = _PREDICTING.get(fit.fact.kind, _PREDICTING_ANY)
    own = Arguments(t, t.call_with(a.call, [fit], rest), a.record._replace(formals=formals))
    return own.checked(_forecast(own))


def _forecast(a: Arguments) -> Expr:
    fit, more = a["object"], a.unnamed()
    options = a.keywords("newxreg newdata se.fit interval level")
    named = {name: stripped(x) for name, x in options.items()}
    if "n.ahead" in a:
        named = {"n_ahead": whole(a, "n.ahead")} | named
    fact, kind = Fact(given="data"), fit.fact.kind
    has_errors = "se_fit" not in named or named["se_fit"].constant is True
    if kind == "LmFit":
        if "newdata" in named:
            if fit.fact.origin is None:
                raise Unsupported("it is not known here which formula this fit has")
            named["newdata"] = terms_of(a.t, fit.fact.origin, named["newdata"])[0]
        fact = VECTOR if named.keys() <= {"newdata"} else fact
    elif has_errors and (kind == "ArimaFit" or fit.fact.fields):
        steps = count_of(named, "n_ahead").pinned() if "n_ahead" in named else exactly(1)
        each = timed(floats(steps, finite=True).but(given="data"), a.call.function)
        fact = result("Prediction", pred=each, se=each)
    elif has_errors and kind == "ArFit":
        fact = result("Prediction")
    return call("stats.predict", fact, fit, *more, **named)
