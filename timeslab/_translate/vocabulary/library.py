"""The functions that we have under R's own names: Timeslab's, and R's stats and graphics.

A row is a module and a name. R's formals are ours, unless the row gives them.
"""

from __future__ import annotations

import functools
import importlib
import inspect

from ... import __all__ as book
from ... import course, cran, graphics, stats
from ..._r_syntax.tree import Call, Name, head
from ...graphics import _parameters as parameters
from .. import code
from ..code import Expr, Unsupported
from ..forms.functions import applicable, applied_function
from ..forms.values import as_int, plainly
from ..knowing.bounds import ANY_LENGTH, between, exactly
from ..knowing.facts import FLOAT, NULL, UNKNOWN, Fact, floats
from ..knowing.results import classes, result
from ..names import keyword_of
from ..rows import TABLE, Arguments, applied, form, is_dots, refusal, row
from ..source import DIALECTS
from ..translator import Translator
from ._helpers import keywords
from ._known import FACTS, SIMULATING, count_of, series
from .formulas import deparsed, sides, terms_of, within

_PLOT = "x y type xlim ylim log main sub xlab ylab"
_FORMALS = {
    "arima": "x order seasonal xreg include.mean transform.pars fixed init method n.cond SSinit "
    "optim.method optim.control kappa",
    "arima.sim": "model n rand.gen innov n.start start.innov ...",
    "ar": "x aic order.max method na.action series ...",
    **dict.fromkeys(["ar.yw", "ar.burg", "ar.mle"], "x aic order.max na.action demean"),
    "ar.ols": "x aic order.max na.action demean intercept",
    "spec.pgram": "x spans kernel taper pad fast demean detrend plot na.action ...",
    "spec.ar": "x n.freq order plot na.action method ...",
    "spectrum": "x spans kernel taper pad fast demean detrend plot n.freq order ... method",
    "lag.plot": "x lags layout set.lags main asp diag diag.col type oma ask do.lines labels ...",
    "qqnorm": "y ylim main xlab ylab plot.it datax ...",
    "qqline": "y datax distribution probs qtype ...",
    "plot": f"{_PLOT} ...",
    "hist": "x breaks freq probability include.lowest right fuzz density angle col border main "
    "xlim ylim xlab ylab axes plot labels nclass ...",
    "legend": "x y legend fill col border lty lwd pch angle density bty bg ...",
    "polygon": "x y density angle border col lty ...",
    "rect": "xleft ybottom xright ytop density angle col border ...",
    "curve": "expr from to n add type xname xlab ylab log xlim ...",
    "matplot": "x y type lty lwd lend pch col ...",
    "matlines": "x y type lty lwd pch col ...",
    "AIC": "object ... k",
    "rnorm": "n mean sd",
    "set.seed": "seed",
    "window": "x start end frequency deltat extend",
    "aggregate": "x nfrequency FUN ndeltat",
    "ts": "data start end frequency deltat ts.eps class names",
    "rollmean": "x k fill na.pad align",
    "auto.arima": "y d D max.p max.q max.P max.Q max.order ... seasonal ic stepwise "
    "approximation trace",
}
_OUR_NAMES = {("auto.arima", "y"): "x", ("plot.ts", "plot.type"): "plot_type"}
_GRAPHICAL = {
    *parameters.LOOKS, *parameters.STYLE, *parameters.OF_A_NEW_PLOT, *parameters.IDLE,
    "type", "log",
}  # fmt: skip
_PASSED_ON = {
    "par": {*parameters.PLACE, "no_readonly"},
    "arima.sim": {"sd", "mean", "df", "rate", "min", "max"},
    **{
        f"ar{way}": {"demean", "intercept", "na_action"}
        for way in ("", ".yw", ".burg", ".ols", ".mle")
    },
    "auto.arima": {"max_p", "max_q", "max_order", "seasonal", "ic", "stepwise"},
    "plot": {"plot_type", "nc", "which", "ci", "ci_type", "ci_col", "add", "freq", "border"},
    "plot.ts": {"nc"},
    "hist": {"prob", "labels"},
    **{name: {"ci", "ci_type", "ci_col"} for name in ("acf", "pacf", "ccf")},
    **{name: {"ci", "ci_col", "add"} for name in ("spec.pgram", "spec.ar")},
    "spectrum": {
        "ci",
        "add",
        "spans",
        "taper",
        "pad",
        "fast",
        "demean",
        "detrend",
        "plot",
        "n_freq",
        "order",
    },
}
_RANDOM = "set.seed rnorm runif sample rexp rbinom rpois rchisq rt arima.sim"
_QUIET = "acf pacf ccf spectrum spec.pgram spec.ar qqnorm par layout hist barplot boxplot"
_NA_ACTIONS = {"na.pass": "pass", "na.fail": "fail", "na.omit": "omit"}
_LENGTHS = ("n", "n.ahead", "lag.max", "n.start", "order.max", "length")


def _enter(module: str, python: str, prefix: str = "") -> None:
    name = python.rstrip("_").replace("_", ".")

    def entry(t: Translator, node: Call) -> Expr:
        signature = _signature(module, python)
        formals = (not prefix and _FORMALS.get(name)) or _formals(signature)
        extras = {*signature.parameters, *_PASSED_ON.get(name, ())}
        if "parameters" in signature.parameters or name in ("par", "spectrum"):
            extras |= _GRAPHICAL | set(parameters.OWN_LOOKS.get(name, "").split())
        extras -= {"ax", "parameters", "args", "named", "given", "passed_on", "limits"}
        rule = functools.partial(
            _call, module=module, python=python, name=name, extras=extras, is_timeslabs=bool(prefix)
        )
        return applied(t, node, formals.split(), rule, extras)

    TABLE[prefix + name] = entry


@functools.cache
def _signature(module: str, python: str) -> inspect.Signature:
    return inspect.signature(getattr(importlib.import_module(module), python))


def _formals(signature: inspect.Signature) -> str:
    every = signature.parameters.values()
    leading = [
        p.name.rstrip("_").replace("_", ".") for p in every if p.kind is p.POSITIONAL_OR_KEYWORD
    ]
    return " ".join([*leading, "..."])


def _call(
    t: Translator,
    a: Arguments,
    module: str,
    python: str,
    name: str,
    extras: set[str],
    is_timeslabs: bool,
) -> Expr:
    signature, values = _signature(module, python), {}
    for formal in a.nodes:
        spelt = _OUR_NAMES.get((name, formal)) or keyword_of(formal)
        if spelt in extras:
            values[spelt] = _argument(t, a, name, formal)
    unnamed, stars = [], []
    takes_many = any(p.kind is p.VAR_POSITIONAL for p in signature.parameters.values())
    for key, node in a.dot_nodes():
        if is_dots(node):
            stars = ["*args", "**kwargs"]
        elif key is None and takes_many and name != "spectrum":
            unnamed.append(plainly(a.value(node)))
        elif key and keyword_of(key) in extras:
            values[keyword_of(key)] = _listed(t, a.value(node))
        else:
            raise refusal(name, key)
    if name == "auto.arima":
        a.constant("approximation")
        a.require("trace", False)
        if "stepwise" not in values or values["stepwise"].code != "False":
            t.notes[
                a.call.first, "auto.arima searches stepwise, and ours fully: the order may differ"
            ] = None
    if stars and t.frame.scope.function is None:
        raise Unsupported("... is outside a function")
    written_by_name = {keyword_of(key) for key, _ in a.call.arguments if key}
    leading = []
    for parameter in signature.parameters.values():
        is_named = any(parameter.name.startswith(key) for key in written_by_name) and not (
            unnamed or stars
        )
        if (
            parameter.kind is not parameter.POSITIONAL_OR_KEYWORD
            or parameter.name not in values
            or is_named
        ):
            break
        leading.append(values[parameter.name])
    rest = list(values.items())
    rest = [(key, value) for key, value in rest if not any(value is each for each in leading)]
    is_known = name in FACTS and (not is_timeslabs or name in SIMULATING)
    fact = FACTS[name](t, values) if is_known else _returned(signature)
    found = code.call(
        t.names.imported(module, python),
        fact,
        *leading,
        *unnamed,
        *stars[:1],
        *keywords(rest),
        *stars[1:],
    )
    is_quiet = name in _QUIET.split() and not is_timeslabs
    if is_quiet and "plot" in values and not name.startswith("spec"):
        visible = (
            None if values["plot"].code not in ("True", "False") else values["plot"].code == "False"
        )
    else:
        visible = fact is not NULL and not (is_quiet and (name != "par" or bool(values)))
    if name in ("descplot", "wntest") and module != DIALECTS["cran"]:
        visible = False  # R's return nothing
    is_random = name in _RANDOM.split() or "seed" in signature.parameters
    found = found._replace(
        visible=visible
        if name != "par" or values or not unnamed or unnamed[0].fact.mode == "text"
        else False
    )
    return t.effect(found) if is_random else found


def _argument(t: Translator, a: Arguments, name: str, formal: str) -> Expr:
    node = a.node(formal)
    if formal == "na.action":
        if deparsed(node) not in _NA_ACTIONS:
            raise Unsupported(f"{name} with na.action = {deparsed(node)} is not translated")
        return code.text(_NA_ACTIONS[deparsed(node)])
    if formal in ("FUN", "rand.gen"):
        return _function(t, a, formal)
    if formal == "expr":
        points = [floats(ANY_LENGTH, finite=True)]
        if isinstance(node, Name):
            return applicable(t, node, points, [], a.call)[0]
        return applied_function(t, t.function_of(a.call, ["x"], node), points)[0]
    value = a[formal]
    if name == "arima.sim" and formal == "innov" and value.has_effect:
        return value._replace(code=f"lambda: {value.code}", level=code.LAMBDA)
    if formal in _LENGTHS and value.fact.is_scalar and value.fact.is_real and not value.fact.whole:
        return as_int(t, value)
    if (
        formal in ("x", "y")
        and name in ("arima", "ar", "filter", "auto.arima")
        and value.fact.wrap == "any"
    ):
        return t.helper("unname", value.fact, value)  # R makes a ts of it
    if formal == "xreg" and value.fact.rank == 1 and t.reads_labels:
        plain = value if value.fact.wrap == "" else t.helper("as_numeric", UNKNOWN, value)
        return t.helper("cbind", UNKNOWN, *keywords([(deparsed(node), plain)]))
    if value.fact.kind in ("table", "factor") and name in ("plot", "lines", "points"):
        raise Unsupported(f"{name} of a {value.fact.kind} is not translated; see barplot")
    if value.fact.mode == "function":
        raise Unsupported(f"{name} of a function is not translated; see curve")
    return _listed(t, value, formal)


def _listed(t: Translator, value: Expr, formal: str = "") -> Expr:
    t.escape(value.fact)
    if value.listed.startswith("range(") or (
        value.listed.startswith("{")
        and formal not in ("model", "seasonal", "gpars", "optim.control")
    ):
        return value._replace()
    return plainly(value)._replace()


def _function(t: Translator, a: Arguments, formal: str) -> Expr:
    node = a.node(formal)
    if (
        formal == "rand.gen"
        and isinstance(node, Name)
        and node.name in _RANDOM.split()
        and not t.callee(node.name)
    ):
        return Expr(t.names.imported("timeslab", node.name))
    given = (
        floats(ANY_LENGTH)
        if formal == "FUN"
        else code.number(1).fact._replace(span=between(0, 1e9))
    )
    if formal == "rand.gen" and a.dot_nodes():
        raise Unsupported("arguments for the script's own rand.gen are not translated")
    return applicable(t, node, [given], [], a.call)[0]._replace(has_effect=False)


def _returned(signature: inspect.Signature) -> Fact:
    annotation = str(signature.return_annotation).split(".")[-1]
    if annotation in classes():
        return result(annotation)
    known = {
        "Axes": NULL, "Figure": NULL, "None": NULL, "float": FLOAT._replace(numpy=False),
        "Array": Fact("number", None, "", "float", numpy=True, integer=False),
        "TimeSeries": Fact("number", None, "ts", "float", numpy=True, integer=False),
    }  # fmt: skip
    return known.get(annotation, UNKNOWN)


_BY_HAND = ("data", "expression", "lm", "predict", "select_arima", "ts_union", "ts_intersect")
for _module, _names in (
    ("timeslab.stats", [*stats.__all__, "filter", "ts"]),
    ("timeslab.graphics", graphics.__all__),
):
    for _name in _names:
        if (
            not isinstance(getattr(importlib.import_module(_module), _name), type)
            and _name not in _BY_HAND
        ):
            _enter(_module, _name)
_BASE = (
    "diff",
    "lsfit",
    "set_seed",
    "rnorm",
    "runif",
    "sample",
    "rexp",
    "rbinom",
    "rpois",
    "rchisq",
    "rt",
)
for _name in _BASE:
    _enter("timeslab", _name)
for _dialect, _names in (("book", book), ("course", course.__all__), ("cran", cran.__all__)):
    for _name in _names:
        if (
            _name not in _BASE
            and _name[0].islower()
            and inspect.isfunction(getattr(importlib.import_module(DIALECTS[_dialect]), _name))
        ):
            _enter(DIALECTS[_dialect], _name, f"{_dialect}::")
_enter("timeslab.base", "rollmean")
_enter("timeslab.base", "auto_arima")
TABLE |= {
    "coefficients": TABLE["coef"], "fitted.values": TABLE["fitted"], "as.factor": TABLE["factor"],
    "plot.default": TABLE["plot"],
}  # fmt: skip


@row("as.ts", "x")
def _as_ts(t: Translator, a: Arguments) -> Expr:
    if (x := a["x"]).fact.wrap == "ts":
        return x
    return code.call(t.names.imported("timeslab.stats", "window"), series(x.fact), x)


@row("tsp", "x")
def _tsp(t: Translator, a: Arguments) -> Expr:
    if (x := a["x"]).fact.wrap != "ts":
        raise Unsupported("tsp is translated only for what is seen to be a time series")
    return code.call("np.array", floats(exactly(3), finite=True), code.suffixed(x, ".tsp", UNKNOWN))


@row("ts.union ts.intersect", "...")
def _joined(t: Translator, a: Arguments) -> Expr:
    given = [(name or deparsed(node), a.value(node)) for name, node in a.dot_nodes()]
    if any(name == "dframe" for name, _ in given):
        raise Unsupported(f"{a.function} with dframe is not translated")
    function = t.names.imported("timeslab.stats", a.function.replace(".", "_"))
    return code.call(function, series(UNKNOWN), *keywords(given))


@form("predict")
def _predict(t: Translator, node: Call) -> Expr:
    kind = t.expression(node.values[0]).fact.kind if node.values else ""
    formals = {
        "LmFit": "object newdata se.fit scale df interval level",
        "ArFit": "object newdata n.ahead se.fit",
    }.get(kind, "object n.ahead newxreg se.fit ... newdata interval level")
    return applied(t, node, formals.split(), _forecast)


def _forecast(t: Translator, a: Arguments) -> Expr:
    fit, named = a["object"], {}
    for formal in (name for name in a.nodes if name not in ("object", "scale", "df")):
        named[keyword_of(formal)] = (
            _argument(t, a, "predict", formal) if formal != "newdata" else a[formal]
        )
    fact = UNKNOWN
    if fit.fact.kind == "LmFit":
        if "newdata" in named:
            if fit.fact.origin is None:
                raise Unsupported("it is not known here which formula this fit has")
            named["newdata"] = terms_of(t, fit.fact.origin, named["newdata"])[0]
        fact = floats(ANY_LENGTH) if named.keys() <= {"newdata"} else UNKNOWN
    elif "se_fit" not in named and fit.fact.kind in ("ArimaFit", "ArFit"):
        steps = count_of(t, named, "n_ahead").pinned() if "n_ahead" in named else exactly(1)
        is_one = fit.fact.kind == "ArimaFit" or bool(fit.fact.fields)
        each = series(floats(steps, finite=True), a.call) if is_one else UNKNOWN
        fact = result("Prediction", pred=each, se=each)
    return code.call(
        t.names.imported("timeslab.stats", "predict"), fact, fit, shares=False, **named
    )


def _with_formula(name: str) -> None:
    """plot(y ~ x) is plot(x, y), and boxplot(y ~ g) has a box for each level of g."""
    plain = TABLE[name]

    @form(name)
    def entry(t: Translator, node: Call) -> Expr:
        if not node.values or head(node.values[0]) != "~":
            return plain(t, node)
        left, right = sides(node.values[0])
        data = next((t.expression(v) for n, v in node.arguments if n == "data" and v), None)
        if head(right) in ("+", "*", "|", ":"):
            raise Unsupported(f"{name} of a formula with several terms is not translated")
        y, x = within(t, left, data), within(t, right, data)
        plain_x = (
            x
            if x.fact.wrap == "" or name == "boxplot" or x.fact.kind
            else t.helper("as_vector", UNKNOWN, x)
        )
        parts = [t.helper("split", Fact("list"), y, x)] if name == "boxplot" else [plain_x, y]
        rest = [each for each in node.arguments[1:] if each.name != "data"]
        return plain(t, t.call_with(node, parts, rest))


for _name in ("plot", "lines", "points", "boxplot"):
    _with_formula(_name)
