"""R's stats: the models of a series, simulated and fitted."""

import functools

from ..._r_syntax.deparsing import deparsed
from ..._r_syntax.tree import Argument, Call, Constant, Name
from ...stats._specification import MODEL_KEYS, SEASONAL_KEYS, is_idle_control
from .. import ignoring
from ..arguments import Arguments
from ..forms.values import stripped
from ..knowing.bounds import ANY_LENGTH, Span, exactly
from ..knowing.facts import FLOAT, FLOATS, NAMED, UNKNOWN, VECTOR, Fact, count, floats
from ..knowing.results import result
from ..python.expressions import Expr, Unsupported, call, literal, mapping, py, reference
from ..records import rule
from ._defining import Convert, Values, as_usual, whole
from .applying import applicable
from .laws import count_of
from .series import clock, define_stats, timed


def _simulated(values: Values) -> Fact:
    model, size = values["model"].fact if "model" in values else UNKNOWN, count_of(values)
    may_integrate = any(key.startswith("order") for key, _ in model.fields)
    if model.kind in ("dict", "sequence") and not may_integrate:
        return timed(floats(size, finite=True), size if size.is_exact else None)
    return timed(floats(Span(size.low, ANY_LENGTH.high), finite=True).but(given="data"))


def _innovations(a: Arguments, formal: str) -> Expr:
    """R draws them only after the values that start the series."""
    value = stripped(a[formal])
    return py("lambda: {}", UNKNOWN, value) if value.effects else value


def _burn_in(a: Arguments, formal: str) -> Expr:
    """NA is R's default."""
    is_usual = isinstance(node := a.node(formal), Constant) and node.value is None
    return literal(None) if is_usual else whole(a, formal)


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


def with_keys(*keys: str) -> Convert:
    """For a list of which R reads only `keys`, each perhaps from a longer name."""

    def converted(a: Arguments, formal: str) -> Expr:
        if (node := _written_list(a, formal)) is None:
            return stripped(a[formal])
        kept = []
        for each in node.arguments:
            if (each.name or "").startswith(keys) or not ignoring.is_inert(each.value):
                kept.append(each)
            else:
                what = each.name or f"an item of {formal} that has no name"
                a.t.note(a.call, ignoring.remark(what, keys))
        if not kept:
            return mapping({}, Fact("list", kind="dict"))
        if len(kept) == len(node.arguments):
            return a[formal]
        return a.value(Call(node.function, kept, first=node.first, last=node.last))

    return converted


def _written_list(a: Arguments, formal: str) -> Call | None:
    node = a.node(formal)
    is_list = isinstance(node, Call) and node.head == "list" and not a.t.callee("list")
    return node if is_list and isinstance(node, Call) else None


def controls(a: Arguments, formal: str) -> Expr:
    written = _written_list(a, formal)
    for name, node in written.arguments if written else ():
        value = node.value if isinstance(node, Constant) else None
        if name != "maxit" and not is_idle_control(name, value):
            raise Unsupported(f"arima with {name} in optim.control is not translated")
    return a[formal]


def _name_of_regressors(a: Arguments) -> dict[str, Expr]:
    """R names them for their text, unless they are columns with names."""
    if "xreg" not in a or a["xreg"].fact.kind == "frame" or a["xreg"].fact.mode == "null":
        return {}
    text = deparsed(a.node("xreg"))
    has_names = any(name or isinstance(node, Name) for name, node in _columns(a, "xreg"))
    return {} if has_names or text == "xreg" else {"xreg_name": literal(text)}


def one_series(a: Arguments, formal: str) -> Expr:
    """R counts a frame's rows from 1, where ours would take their labels for times."""
    if (value := a[formal]).fact.kind == "frame":
        return py("{}.to_numpy()", FLOATS.but(given="data"), value)
    return as_usual(a, formal)


def regressors(a: Arguments, formal: str) -> Expr:
    return a[formal] if a[formal].fact.rank == 2 else stripped(a[formal])


def _columns(a: Arguments, formal: str) -> list[Argument]:
    """Those of an argument that is written as several, side by side."""
    node = a.node(formal)
    is_joined = isinstance(node, Call) and node.head in ("cbind", "ts.union", "ts.intersect")
    return node.arguments if is_joined and isinstance(node, Call) and node.arguments[1:] else []


def _autoregressed(a: Arguments, formal: str) -> Expr:
    fact = (value := stripped(a[formal])).fact
    method = a["method"].constant if "method" in a else a.function.partition(".")[2] or "yw"
    is_wide = fact.shape and fact.rank == 2 and fact.shape[1].least > 1
    if (is_wide or _columns(a, formal)) and str(method).startswith(("b", "o", "m")):
        raise Unsupported("ar of several series is translated only for Yule-Walker's method")
    return value


def arima_fit(values: Values) -> Fact:
    x = values.first
    errors = timed(x.but(shape=(x.size,)), clock(x), finite=x.finite and "xreg" not in values)
    if x.rank != 1:
        errors = errors.but(given=x.given or "data")
    return result("ArimaFit", residuals=errors, call=_call(values))


def _autoregression(values: Values) -> Fact:
    x, one = values.first, FLOAT.but(finite=True, numpy=False)
    if x.rank != 1 or "na_action" in values:
        return result("ArFit", call=_call(values))
    ar, errors = VECTOR.but(finite=True), floats().laid_out_as(x)
    known = {"var_pred": one, "x_mean": one, "resid": errors, "partialacf": VECTOR}
    return result("ArFit", ar=ar, **known, call=_call(values))


def _call(values: Values) -> Fact:
    """Ours has no such field, but R's summary gives its length."""
    return Fact(shape=(exactly(values.written + 1),))


define_stats(
    "arima.sim",
    "model n rand.gen innov n.start start.innov ...",
    gives=_simulated,
    passes=["df", "rate", "min", "max", "lambda_", "size", "prob"],
    convert={
        "innov": _innovations,
        "n.start": _burn_in,
        "rand.gen": _generator,
        "model": with_keys(*MODEL_KEYS),
    },
    is_random=True,
)
_ARIMA = """x order seasonal xreg include.mean transform.pars fixed init method n.cond SSinit
    optim.method optim.control kappa"""
ARIMA_ARGUMENTS: dict[str, Convert] = {
    "x": one_series,
    "xreg": regressors,
    "seasonal": with_keys(*SEASONAL_KEYS),
    "optim.control": controls,
}
define_stats(
    "arima",
    _ARIMA,
    gives=arima_fit,
    adds=_name_of_regressors,
    convert=ARIMA_ARGUMENTS,
    usual={"SSinit": ["Gardner1980", "Rossignol2011"], "optim.method": ["BFGS"], "kappa": [1e6]},
)
_AR_OPTIONS = ["demean", "intercept", "na_action"]
_ar = functools.partial(
    define_stats, gives=_autoregression, passes=_AR_OPTIONS, convert={"x": _autoregressed}
)
_ar("ar", "x aic order.max method na.action series ...")
_ar("ar.ols", "x aic order.max na.action demean intercept")
for _name in ("ar.yw", "ar.burg", "ar.mle"):
    _ar(_name, "x aic order.max na.action demean")


@rule("ARMAacf", "ar ma lag.max pacf", "stats")
def _correlations(a: Arguments) -> Expr:
    """R names the correlations by their lags, and not the partials."""
    given = {name: stripped(x) for name, x in a.keywords("ar ma").items()}
    if "lag.max" in a:
        given["lag_max"] = whole(a, "lag.max")
    given |= a.keywords("pacf")
    is_partial = given["pacf"].constant if "pacf" in given else False
    if is_partial is True:
        return call("stats.ARMAacf", VECTOR, **given)
    fact = NAMED.but(finite=True) if is_partial is False else FLOATS.but(given="data")
    return call("stats.ARMAacf", fact, **given, named=True)
