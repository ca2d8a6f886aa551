"""R's stats: the models of a series, simulated and fitted."""

import functools

from ..._r_syntax.deparsing import deparsed
from ..._r_syntax.tree import Name
from ..arguments import Arguments
from ..forms.values import stripped
from ..knowing.bounds import ANY_LENGTH, Span
from ..knowing.facts import FLOAT, UNKNOWN, VECTOR, Fact, count, floats
from ..knowing.results import result
from ..python.expressions import Expr, Unsupported, helper, py, reference
from ._defining import Values
from .applying import applicable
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
