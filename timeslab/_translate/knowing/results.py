"""What our functions return, from their annotations and a few things known besides."""

import functools
import inspect

from ... import graphics, results, stats
from ...base import _results as lists
from ...packages import astsa, forecast, tsa
from ..python.expressions import Unsupported
from .bounds import ANY_LENGTH
from .facts import FLOAT, FLOATS, MATRIX, NAMED, NULL, TEXT, TRUTH, UNKNOWN, VECTOR, Fact, count

_SERIES = VECTOR.but(wrap="ts")
_ANY_RANK = FLOATS.but(wrap="", given="data")
_BY_ANNOTATION = {
    "float": FLOAT.but(numpy=False, given="data"),
    "int": count(ANY_LENGTH),
    "bool": TRUTH,
    "str": TEXT,
    "Array": VECTOR,
    "IntArray": count(ANY_LENGTH).shaped(ANY_LENGTH),
    "ComplexArray": VECTOR.but(dtype="complex"),
    "Labelled": VECTOR.but(wrap="array"),
    "TimeSeries": _SERIES.but(shape=None),
    "pd.Series[float]": NAMED,
    **dict.fromkeys(["None", "Axes", "Figure"], NULL),
}
# The fields that their annotations do not tell enough of. A test holds all against real results.
_FIELDS = {
    "Acf": {"acf": _ANY_RANK},
    "ArFit": {**dict.fromkeys(["ar", "partialacf", "asy_var_coef"], _ANY_RANK),
              **dict.fromkeys(["var_pred", "x_mean", "x_intercept", "resid"], FLOATS)},
    "ArimaFit": {"var_coef": MATRIX, "residuals": _SERIES},
    "BoxTest": {"parameter": FLOAT.but(dtype="real", numpy=False)},
    "Cholesky": {"L": MATRIX, "D": MATRIX},
    "Decomposition": dict.fromkeys(["x", "seasonal", "trend", "random"], _SERIES),
    "Eacf": {"eacf": MATRIX},
    "ForecastArima": {"var_coef": MATRIX, **dict.fromkeys(["residuals", "x", "fitted"], _SERIES)},
    "GramSchmidt": {"Q": MATRIX, "R": MATRIX},
    "HoltWintersFit": {"x": _SERIES, **dict.fromkeys(["beta", "gamma"], UNKNOWN)},
    "LmSummary": {"cov_unscaled": MATRIX},
    "MovingBoxes": {"summ": MATRIX},
    "Polar": dict.fromkeys(["amp", "phase"], _ANY_RANK),
    "Prediction": dict.fromkeys(["pred", "se"], _SERIES.but(shape=None)),
    "PredictionLimits": dict.fromkeys(["pred", "lpi", "upi"], _SERIES),
    "Realisation": {"x": _ANY_RANK},
    "Regression": dict.fromkeys(["coefficients", "residuals"], _ANY_RANK),
    "Spectrum": dict.fromkeys(["spec", "coh", "phase"], _ANY_RANK),
    "Swept": {"A": MATRIX},
    "VectorARFit": dict.fromkeys(["A", "Sigma"], _ANY_RANK),
    "VectorCovariances": dict.fromkeys(["r0", "r"], _ANY_RANK),
}  # fmt: skip
ARIMAS = ("ArimaFit", "ForecastArima")
_UNORDERED = (*lists.EITHER_ORDER, "ForecastArima", "IntervalForecast", "LmSummary")
ONE_DIMENSION = "an array of one dimension"  # the origin of what is a vector in the port


def result(kind: str, /, **fields: Fact) -> Fact:
    return Fact("list", kind=kind, fields=tuple(fields.items()))


def annotated(annotation: object) -> Fact:
    """What is None only after a warning is taken for what it otherwise is."""
    name = str(annotation).removesuffix(" | Any")
    kind = name.rpartition(".")[2]
    return result(kind) if kind in classes() else _BY_ANNOTATION.get(name, UNKNOWN)


def given_by_method(fact: Fact, name: str) -> Fact | None:
    """What that method of a result returns; None unless it is seen to have one."""
    method = getattr(_kinds().get(fact.kind), name, None)
    return annotated(inspect.get_annotations(method).get("return")) if callable(method) else None


def name_in_r(kind: str, key: str | int, is_partial: bool = False) -> str | None:
    """Of a field that every such result has; "" if none has it, and None if that depends."""
    ours = _kinds()[kind]
    declared = lists.declared(ours)
    if isinstance(key, int):
        is_sure = 0 < key <= len(declared) and "?" not in "".join(declared[:key])
        return declared[key - 1] if is_sure and kind not in _UNORDERED else None
    every = [name.rstrip("?") for name in declared]
    if (found := lists.matched(key, every, is_partial)) is None:
        if lists.is_alias(ours, key):
            return key
        return None if is_partial and any(name.startswith(key) for name in every) else ""
    if not lists.has(ours, found):
        raise Unsupported(f"our {kind} has no field {found}")
    return found if found in declared else None


def field_of(fact: Fact, name: str) -> tuple[str, Fact] | None:
    """Its name in Python, and what it holds; None if it is not a field of ours."""
    annotations, spelt = classes()[fact.kind], "error" if name == "ier" else name.replace(".", "_")
    if spelt not in annotations or (fact.kind, name) in lists.DERIVED:
        return None
    known = _FIELDS.get(fact.kind, {}) | dict(fact.fields)
    return spelt, known.get(spelt) or annotated(annotations[spelt])


def is_named_in_r(kind: str, name: str) -> bool:
    return (kind, name) in lists.NAMED


@functools.cache
def is_always_plain(name: str) -> bool:
    """Whether x[name] is R's x$name, or raises, whichever of our results x is."""
    kinds = [kind for kind, own in classes().items() if name.replace(".", "_") in own]
    is_plain = (name_in_r(k, name) == name and (k, name) not in lists.DERIVED for k in kinds)
    return bool(kinds) and name != "var.coef" and all(is_plain)


def require_listed(fact: Fact, with_names: bool) -> None:
    """Leave the statement where the port would raise for want of R's order or names."""
    if fact.kind in lists.EITHER_ORDER + lists.EITHER_FLAG * with_names:
        raise Unsupported("the releases of Timeslab list this result differently; use $")


def require_whole(fact: Fact, function: str) -> None:
    """Leave the statement if it needs all of R's fields, and ours lacks one."""
    if (kind := _kinds().get(fact.kind)) is None:
        return
    require_listed(fact, with_names=True)
    for name in lists.declared(kind):
        if not lists.has(kind, name := name.rstrip("?")):
            raise Unsupported(f"{function} needs the field {name}, which our {fact.kind} lacks")


@functools.cache
def classes() -> dict[str, dict[str, str]]:
    """Our results by name, each with the annotations of its public fields."""
    return {name: _fields(kind) for name, kind in _kinds().items()}


@functools.cache
def _kinds() -> dict[str, type[results.Result]]:
    modules = (results, stats, graphics, astsa, forecast, tsa)
    public = [(name, getattr(module, name)) for module in modules for name in module.__all__]
    kinds = {name: each for name, each in public if isinstance(each, type)}
    return {name: kind for name, kind in kinds.items() if issubclass(kind, results.Result)}


def _fields(kind: type[results.Result]) -> dict[str, str]:
    every = {name: a for base in kind.__mro__ for name, a in inspect.get_annotations(base).items()}
    shown = (name for name in kind._fields if name[0] != "_" and name not in kind._hidden)
    return {name: every[name] for name in shown}
