"""What our functions return, from their annotations and a few things known besides."""

import functools
import inspect

from ... import graphics, results, stats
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
    "GramSchmidt": {"Q": MATRIX, "R": MATRIX},
    "LmSummary": {"cov_unscaled": MATRIX},
    "MovingBoxes": {"summ": MATRIX},
    "Polar": dict.fromkeys(["amp", "phase"], _ANY_RANK),
    "Prediction": dict.fromkeys(["pred", "se"], _SERIES.but(shape=None)),
    "Realisation": {"x": _ANY_RANK},
    "Regression": dict.fromkeys(["coefficients", "residuals"], _ANY_RANK),
    "Spectrum": dict.fromkeys(["spec", "coh", "phase"], _ANY_RANK),
    "Swept": {"A": MATRIX},
    "VectorARFit": dict.fromkeys(["A", "Sigma"], _ANY_RANK),
    "VectorCovariances": dict.fromkeys(["r0", "r"], _ANY_RANK),
}  # fmt: skip
NAMED_IN_R = {("ArimaFit", "var_coef"), ("ArFit", "aic")}  # and plain arrays in ours


def result(kind: str, /, **fields: Fact) -> Fact:
    return Fact("list", kind=kind, fields=tuple(fields.items()))


def annotated(annotation: object) -> Fact:
    """What is None only after a warning is taken for what it otherwise is."""
    name = str(annotation).removesuffix(" | Any")
    kind = name.rpartition(".")[2]
    return result(kind) if kind in classes() else _BY_ANNOTATION.get(name, UNKNOWN)


def field_of(fact: Fact, name: str, is_partial: bool) -> tuple[str, Fact] | None:
    """Its name in Python, and what it holds; None if the value is not one of our results."""
    if (annotations := classes().get(fact.kind)) is None:
        return None
    spelt = "error" if name == "ier" else name.replace(".", "_")
    starting = [each for each in annotations if is_partial and each.startswith(spelt)]
    if spelt not in annotations and len(starting) != 1:
        raise Unsupported(f"our {fact.kind} has no field {name}")
    found = spelt if spelt in annotations else starting[0]
    known = _FIELDS.get(fact.kind, {}) | dict(fact.fields)
    return found, known.get(found) or annotated(annotations[found])


@functools.cache
def classes() -> dict[str, dict[str, str]]:
    """Our results by name, each with the annotations of its public fields."""
    modules = (results, stats, graphics)
    public = {name: getattr(module, name) for module in modules for name in module.__all__}
    kinds = {name: each for name, each in public.items() if isinstance(each, type)}
    return {name: _fields(kind) for name, kind in kinds.items() if issubclass(kind, results.Result)}


def _fields(kind: type[results.Result]) -> dict[str, str]:
    every = {name: a for base in kind.__mro__ for name, a in inspect.get_annotations(base).items()}
    shown = (name for name in kind._fields if name[0] != "_" and name not in kind._hidden)
    return {name: every[name] for name in shown}
