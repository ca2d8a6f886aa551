"""R's stats: the models of a series, simulated, fitted and forecast."""

import functools

from ..._r_syntax.deparsing import deparsed
from ..._r_syntax.tree import Name
from ..arguments import Arguments
from ..forms.values import stripped
from ..knowing.bounds import ANY_LENGTH, Span, exactly
from ..knowing.facts import FLOAT, FLOATS, MATRIX, NAMED, UNKNOWN, VECTOR, Fact, count, floats
from ..knowing.results import result
from ..python.expressions import Expr, Unsupported, call, helper, py, reference
from ..records import rule
from ._defining import Values, define, of_first, whole
from .applying import applicable
from .formulas import terms_of
from .laws import count_of
from .series import clock, define_stats, timed


def _simulated(values: Values) -> Fact:
    model, size = values["model"].fact if "model" in values else UNKNOWN, count_of(values)
    if model.kind in ("dict", "sequence") and "order" not in dict(model.fields):
        return timed(floats(size, finite=True), size if size.is_exact else None)
    return timed(floats(Span(size.low, ANY_LENGTH.high), finite=True).but(given="data"))


def _innovations(a: Arguments, formal: str) -> Expr:
    """R draws them only after the values that start the series."""
    value = stripped(a[formal])
    return py("lambda: {}", UNKNOWN, value) if value.effects else value


def _generator(a: Arguments, formal: str) -> Expr:
    """rand.gen = rt is our own rt; any other function is called with a count."""
    node = a.node(formal)
    if isinstance(node, Name) and not a.t.callee(node.name):
        record = a.t.path.find(node.name)
        if record and record.is_random:
            return reference(record.python)
    if a.dot_nodes():
        raise Unsupported("arguments for the script's own rand.gen are not translated")
    return applicable(a, node, [count(ANY_LENGTH)])[0]._replace(effects=())


def _regressors(a: Arguments, formal: str) -> Expr:
    """R names a lone regressor for its text."""
    value = stripped(a[formal])
    if value.fact.rank != 1 or not a.t.reads_names:
        return value
    plain = helper("as_numeric", UNKNOWN, value) if value.fact.wrap else value
    return helper("cbind", UNKNOWN, **{deparsed(a.node(formal)): plain})


def _arima(values: Values) -> Fact:
    x = values.first
    errors = timed(x.but(shape=(x.size,)), clock(x), finite=x.finite and "xreg" not in values)
    if x.rank != 1:
        errors = errors.but(given=x.given or "data")
    return result("ArimaFit", residuals=errors)


def _autoregression(values: Values) -> Fact:
    x, one = values.first, FLOAT.but(finite=True, numpy=False)
    if x.rank != 1 or "na_action" in values:
        return result("ArFit")
    ar, errors = VECTOR.but(finite=True), floats().laid_out_as(x)
    return result("ArFit", ar=ar, var_pred=one, x_mean=one, resid=errors, partialacf=VECTOR)


def _residuals(fit: Fact) -> Fact:
    if fit.kind == "LmFit":
        return VECTOR.but(finite=True)
    usual = VECTOR.but(wrap="ts") if fit.kind == "ArimaFit" else Fact(given="data")
    return dict(fit.fields).get("residuals", usual)


def _coefficients(fit: Fact) -> Fact:
    return NAMED if fit.kind in ("ArimaFit", "LmFit") else FLOATS


define_stats(
    "arima.sim",
    "model n rand.gen innov n.start start.innov ...",
    gives=_simulated,
    passes=["df", "rate", "min", "max"],
    convert={"innov": _innovations, "rand.gen": _generator},
    is_random=True,
)
_ARIMA = """x order seasonal xreg include.mean transform.pars fixed init method n.cond SSinit
    optim.method optim.control kappa"""
define_stats("arima", _ARIMA, gives=_arima, convert={"xreg": _regressors})
_AR_OPTIONS = ["demean", "intercept", "na_action"]
_ar = functools.partial(define_stats, gives=_autoregression, passes=_AR_OPTIONS)
_ar("ar", "x aic order.max method na.action series ...")
_ar("ar.ols", "x aic order.max na.action demean intercept")
for _name in ("ar.yw", "ar.burg", "ar.mle"):
    _ar(_name, "x aic order.max na.action demean")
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
