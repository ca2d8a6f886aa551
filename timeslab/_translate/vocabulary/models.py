"""R's stats: what is asked of a fit, and its forecasts."""

import ast
from collections.abc import Iterator

from ..._r_syntax.deparsing import deparsed
from ..._r_syntax.tree import Call, Name, Node, head, root, walk
from ..arguments import Arguments, is_dots
from ..forms.values import labelled, stripped
from ..knowing.bounds import exactly
from ..knowing.facts import FLOAT, FLOATS, MATRIX, NAMED, SOME, UNKNOWN, VECTOR, Fact, floats
from ..knowing.results import ARIMAS, result
from ..knowing.scopes import ASSIGNING, LOOPS, assigned
from ..python.expressions import NONE, Expr, Unsupported, call, literal, mapping, py
from ..records import rule
from ..translator import Translator
from ._defining import define, of_first, whole
from .laws import count_of
from .regression import calls_of
from .series import define_stats, sees_columns, timed

_DATA = Fact(given="data")
MISNAMED = "a fit by TSA of a series that is not named x"  # an origin
_AR = ("ar", "ar.yw", "ar.burg", "ar.ols", "ar.mle")

define("lsfit", "timeslab.lsfit", package="stats")
define_stats("tsdiag", draws=True)
define_stats("confint")
define_stats("logLik")


def _coefficients(fit: Fact) -> Fact:
    if fit.kind == "ArFit":
        raise Unsupported("coef of an ar fit is NULL in R; its coefficients are $ar")
    return NAMED if fit.kind in (*ARIMAS, "LmFit", "TslmFit", "HoltWintersFit") else FLOATS


define_stats("coef coefficients", gives=of_first(_coefficients))


def _with_names(a: Arguments, plain: Expr, fact: Fact) -> Expr:
    """Ours gives R's names on request, and a script that looks at names makes it."""
    node = plain.node
    assert isinstance(node, ast.Call)
    keywords = [*node.keywords, ast.keyword("named", ast.Constant(True))]
    named = plain._replace(node=ast.Call(node.func, node.args, keywords), fact=fact)
    return named if a.t.reads_names else plain.made_by("unlabelled field", named)


@rule("residuals resid fitted fitted.values", "object", "stats")
def _by_row(a: Arguments) -> Expr:
    t, fit, function = a.t, a["object"], a.function.removesuffix(".values")
    kind, may_be_lm = fit.fact.kind, "lm" in t.called
    if kind == "ArFit":
        raise Unsupported(f"{function} of an ar fit is NULL in R; its residuals are $resid")
    if kind == "HoltWintersFit":
        return call(f"stats.{function}", timed(UNKNOWN if function == "fitted" else VECTOR), fit)
    has_method = bool(package := t.path.newest("forecast", "TSA"))
    if function == "fitted" and kind == "ArimaFit" and package == "TSA":
        require_series_unchanged(a)
    elif function == "fitted" and kind == "ArimaFit" and package:
        require_series_as_fitted(a, fit.fact)
    has_method |= not kind and "HoltWinters" in t.called and "arima" not in t.called
    if function == "fitted" and not has_method and (kind == "ArimaFit" or not may_be_lm):
        if kind != "ArimaFit" or fit.effects:
            raise Unsupported("fitted of an arima fit is NULL without the package forecast or TSA")
        t.note(a.call, "fitted of an arima fit is NULL without the package forecast or TSA")
        return NONE._replace(visible=True)
    usual = VECTOR.but(wrap="ts") if kind in ARIMAS else _DATA
    fact = dict(fit.fact.fields).get("residuals", usual)
    found = call(f"stats.{function}", fact, fit)
    if kind == "LmFit" and not fact.wrap:
        return _with_names(a, found, NAMED)
    return _with_names(a, found, _DATA) if may_be_lm and not kind else found


def _may_be_linear(a: Arguments, fit: Expr) -> bool:
    return fit.fact.kind in ("", "LmFit", "TslmFit") and bool({"lm", "tslm"} & {*a.t.called})


@rule("rstandard rstudent", "model", "stats")
def _standardised(a: Arguments) -> Expr:
    fit = a["model"]
    if not _may_be_linear(a, fit):
        raise Unsupported(f"{a.function} is translated for a fit of lm")
    fact = dict(fit.fact.fields).get("residuals", _DATA).but(finite=False)
    found = call(f"stats.{a.function}", fact, fit)
    return _with_names(a, found, NAMED if fit.fact.kind and not fact.wrap else _DATA)


@rule("anova", "object ... test", "stats")
def _variance_table(a: Arguments) -> Expr:
    fits = [a["object"], *a.unnamed()]
    if not all(_may_be_linear(a, fit) for fit in fits):
        raise Unsupported("anova is translated for fits of lm")
    a.require("test", "F", "Chisq", "Chi")
    return call("stats.anova", _DATA, *fits, **a.keywords("test"))


@rule("vcov", "object", "stats")
def _covariances(a: Arguments) -> Expr:
    found = call("stats.vcov", MATRIX, a["object"])
    return _as_kept(a, _with_names(a, found, FLOATS.but(given="data")))


@rule("AIC BIC", "object ... k", "stats")
def _criterion(a: Arguments) -> Expr:
    fits, nodes = [a["object"], *a.unnamed()], [a.node("object"), *(x for _, x in a.dot_nodes())]
    function, named = f"stats.{a.function}", a.keywords("k" if a.function == "AIC" else "")
    if len(fits) == 1:
        return call(function, FLOAT.but(numpy=False, given="data"), *fits, **named)
    if len(texts := dict(zip(map(deparsed, nodes), fits, strict=True))) < len(fits):
        raise Unsupported(f"{a.function} is given the same fit twice")
    return call(function, _DATA, mapping(texts), **named)


_PREDICTING = {
    "LmFit": "object newdata se.fit scale df interval level type terms na.action pred.var "
    "weights ...",
    "ArFit": "object newdata n.ahead se.fit ...",
    "HoltWintersFit": "object n.ahead prediction.interval level ...",
    **dict.fromkeys(ARIMAS, "object n.ahead newxreg se.fit ..."),
}
_PREDICTING_ANY = "object ... n.ahead newxreg se.fit newdata interval level prediction.interval"
_OPTIONS = [*_PREDICTING["LmFit"].split(), "n.ahead", "newxreg", "prediction.interval"]


@rule("predict", None, "stats")
def _predict(a: Arguments) -> Expr:
    """Its formals depend on the fit. If that is not known here, ours decides by position too."""
    t, (first, *rest) = a.t, a.call.arguments
    if first.name not in (None, "object"):
        raise Unsupported("predict is translated only with the fit first")
    fit = t.expression(a.call.values[0])
    if fit.fact.mode == "number":
        raise Unsupported("predict is translated for a fit, and not for the result of poly")
    formals = _PREDICTING.get(fit.fact.kind, _PREDICTING_ANY)
    if formals == _PREDICTING_ANY:  # each method completes a name, which after the dots we must
        rest = [each._replace(name=_completed(each.name)) for each in rest]
    own = Arguments(t, t.call_with(a.call, [fit], rest), a.record._replace(formals=formals))
    return _as_kept(a, own.checked(_forecast(own, a.call)))


def is_kept(a: Arguments) -> bool:
    """Whether the call's value goes straight into a variable."""
    return any(each.values[1] is a.call for each in calls_of(a.t, *ASSIGNING))


def _as_kept(a: Arguments, value: Expr) -> Expr:
    return labelled(value) if is_kept(a) else value


def _completed(name: str | None) -> str | None:
    found = [each for each in _OPTIONS if name and each.startswith(name)]
    return found[0] if len(found) == 1 else name


def _forecast(a: Arguments, written: Call) -> Expr:
    fit, more = a["object"], []
    fact, kind = _DATA, fit.fact.kind
    for key, node in a.dot_nodes():
        if kind in _PREDICTING and not is_dots(node):
            a.t.note(written, f"R's predict ignores {key or deparsed(node)} for this fit")
        elif key is None:
            more.append(a.value(node))
        elif any(each.startswith(key) for each in _OPTIONS):
            raise Unsupported(f"predict with the argument {key} is not translated")
        else:
            a.t.note(written, f"R's predict ignores {key}")
    a.require("type", "response")
    options = a.keywords("newxreg newdata se.fit interval prediction.interval level")
    named = {name: stripped(x) for name, x in options.items()}
    if "newxreg" in named and named["newxreg"].fact.rank not in (0, 1):  # R reads no labels
        named["newxreg"] = py("np.asarray({})", _DATA, named["newxreg"])
    if "n.ahead" in a:
        named = {"n_ahead": whole(a, "n.ahead")} | named
    is_ar = kind == "ArFit" or (kind not in _PREDICTING and not more)
    if is_ar and "newdata" not in named and (series := _series_now(a, written)):
        named["newdata"] = series
    has_errors = "se_fit" not in named or named["se_fit"].constant is True
    if kind == "LmFit":
        if "se_fit" in named and named["se_fit"].constant is not False:
            fact = result("LmPrediction") if has_errors else fact
        elif "interval" not in named:
            return _with_names(a, call("stats.predict", VECTOR, fit, **named), NAMED)
        return _with_names(a, call("stats.predict", fact, fit, **named), fact)
    if "HoltWinters" in a.t.called and kind in ("", "HoltWintersFit") and sees_columns(a.t):
        named["drop"] = literal(False)
    if kind == "HoltWintersFit":
        is_one = not more and named.keys() <= {"n_ahead", "level"}
        fact = timed(VECTOR if is_one else UNKNOWN, None, SOME)
    elif has_errors and (kind in ARIMAS or (kind == "ArFit" and fit.fact.fields)):
        steps = count_of(named, "n_ahead").pinned() if "n_ahead" in named else exactly(1)
        each = timed(floats(steps, finite=True).but(given="data"), a.call.function)
        fact = result("Prediction", pred=each, se=each)
    elif has_errors and kind == "ArFit":
        fact = result("Prediction")
    found = call("stats.predict", fact, fit, *more, **named)
    return _with_names(a, found, fact) if "lm" in a.t.called and not kind else found


def _series_now(a: Arguments, predict: Call) -> Expr | None:
    """R's ar keeps only the text of its series, and predict works that out again."""
    for series, is_known in _changed_series(a.t, predict, _AR):
        why = f"R's predict goes on from {deparsed(series)} as it is now, not as it was fitted"
        if not is_known:
            raise Unsupported(f"for an ar fit, {why}; give it as newdata")
        a.t.note(predict, why)
        return stripped(a.t.expression(series))
    return None


def require_series_unchanged(a: Arguments) -> None:
    """TSA's methods work out the text of a fit's series again, outside any function."""
    for series, _ in _changed_series(a.t, a.call, ("arima", "arimax"), is_global=True):
        why = f"takes {deparsed(series)} as it is now at the top level, not as it was fitted"
        raise Unsupported(f"TSA's {a.function} {why}")


def require_series_as_fitted(a: Arguments, fit: Fact) -> None:
    """forecast's methods work out the text of the series again, unless the fit is its own."""
    if fit.origin == MISNAMED:
        raise Unsupported("forecast cannot find the series of a fit by TSA's arima; use Arima")
    fitters = {"ArimaFit": ("arima",), "ArFit": _AR, "": _AR}.get(fit.kind, ())
    for series, _ in _changed_series(a.t, a.call, fitters):
        why = f"takes {deparsed(series)} as it is now, not as it was fitted"
        raise Unsupported(f"R's {a.function} {why}; fit it with Arima")


def _changed_series(
    t: Translator, use: Call, fitters: tuple[str, ...], is_global: bool = False
) -> Iterator[tuple[Node, bool]]:
    """Each series whose text now means another, and whether it is surely that of the fit used."""
    # A method may have been given the call with its fit already translated.
    fit = next((each for each in calls_of(t, use.head) if each.start == use.start), use).values[0]
    settings = [each for each in calls_of(t, *ASSIGNING, "<<-") if each.stop <= use.start]
    loops = [each for each in calls_of(t, *LOOPS) if each.start < use.start < each.stop]
    makers = [each.values[1] for each in settings if root(each.values[0]) == root(fit)]
    maker = fit if isinstance(fit, Call) else makers[-1] if makers else None
    is_known = head(fit) in fitters or (isinstance(fit, Name) and head(maker) in fitters)
    for made in calls_of(t, *fitters):
        if (is_known and made is not maker) or not made.values:
            continue
        series = dict(made.arguments).get("x") or made.values[0]
        words = {each.name for each in walk(series) if isinstance(each, Name)}
        is_drawn = any((r := t.path.find(head(x))) and r.is_random for x in walk(series))
        later = [x for x in settings if x.start > made.stop]
        changed = {root(x.values[0]) for x in later}
        changed.update(*(assigned(loop) for loop in loops if loop.start > made.stop))
        if is_global:
            changed.update(*(s.own for f, s in t.scopes.items() if f.start < made.start < f.stop))
        elif (home := t.frame.scope.function) and not home.start < made.start < home.stop:
            changed |= t.frame.scope.own
        if is_drawn or words & changed:
            yield series, is_known
