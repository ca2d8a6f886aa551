"""Looking at a value as a whole: its summary, its structure and its attributes."""

from ...base._structure import LISTED_IN_FULL
from ..arguments import Arguments
from ..forms.values import labelled
from ..knowing.facts import LIST, NAMED, NULL, TRUTH, UNKNOWN, Fact
from ..knowing.results import classes, given_by_method, require_whole
from ..python.expressions import Expr, Unsupported, helper, literal, mapping, py
from ..records import rule
from ._defining import define

# R leaves attributes on their results that ours lack.
_MARKING = "BoxCox na.omit poly scale unclass table".split()  # noqa: SIM905


@rule("summary", "object")
def _summary(a: Arguments) -> Expr:
    fact = (x := a["object"]).fact
    if (found := given_by_method(fact, "summary")) is not None:
        return py("{}.summary()", found, x)._replace(visible=found.mode != "null")
    if fact.kind in ("ArimaFit", "ArFit"):
        if (length := dict(fact.fields).get("call", UNKNOWN).size.value) is None:
            raise Unsupported("R's summary of this fit only lists its fields; print the fit")
        return helper("summary", UNKNOWN, x, call=int(length))
    if fact.kind == "table" or fact.mode == "function":
        raise Unsupported(f"summary of a {fact.kind or fact.mode} is not translated")
    require_whole(fact, "summary")
    return helper("summary", NAMED if fact.is_real and fact.rank in (0, 1) else UNKNOWN, x)


@rule("str", "object", "utils", prints=False, reads_names=True)
def _str(a: Arguments) -> Expr:
    fact = (x := labelled(a["object"])).fact
    is_result = fact.kind in classes()
    if (is_result and fact.kind not in LISTED_IN_FULL) or fact.kind == "table":
        raise Unsupported("str of this result is not translated; see its fields")
    if fact.mode == "function":
        raise Unsupported("str of a function is not translated")
    # A series made of a file's column of integers has lost the fact that they are.
    is_read = fact.wrap == "ts" and any(word.startswith("read.") for word in a.t.called)
    told = None if is_result or (is_read and not isinstance(fact.origin, str)) else _integers(fact)
    return helper("str_", NULL, x, **{"integer": told} if told else {})


def _integers(x: Fact) -> Expr | None:
    """What `str_` must be told of R's integers, since it might guess otherwise."""
    if x.kind in ("dict", "frame"):
        told = {name: found for name, each in x.fields if (found := _integers(each))}
        return mapping(told) if told else None
    if x.kind == "sequence":
        return _integers(x.element())
    is_plain = x.dtype == ("int" if x.integer else "float") and x.finite and not x.wrap
    return None if x.mode != "number" or x.integer is None or is_plain else literal(x.integer)


@rule("attributes", "x", reads_names=True)
def _attributes(a: Arguments) -> Expr:
    x = labelled(a["x"])
    marking = next((name for name in _MARKING if name in a.t.called), None)
    if marking and x.fact.kind not in classes():
        raise Unsupported(f"attributes is not translated beside {marking}, whose own we lack")
    return helper("attributes", UNKNOWN, x)


@rule("unclass as.list", "x")
def _unclassed(a: Arguments) -> Expr:
    fact = (x := labelled(a["x"])).fact
    require_whole(fact, a.function)
    if fact.mode == "function":
        raise Unsupported(f"{a.function} of a function is not translated")
    found = LIST if a.function == "as.list" else Fact(given=fact.given)
    return helper(a.function.replace(".", "_"), found, a.t.kept(x)).sharing(x)


@rule("isTRUE isFALSE", "x")
def _is_true(a: Arguments) -> Expr:
    if (x := a["x"]).form == "all.equal":
        return py("{} is {}", TRUTH, x, a.function == "isTRUE")
    if x.fact.is_truth and x.fact.is_scalar:
        return py("bool({})" if a.function == "isTRUE" else "not {}", TRUTH, x)
    raise Unsupported(f"{a.function} is translated for all.equal, and for one truth value")


@rule("all.equal", "target current tolerance ... check.names check.attributes", reads_names=True)
def _all_equal(a: Arguments) -> Expr:
    pair = [labelled(a[name]) for name in ("target", "current")]
    if any(x.fact.mode not in ("number", "column", "any") or x.fact.kind for x in pair):
        raise Unsupported("all.equal is translated only for numbers")
    options = a.keywords("tolerance check.names check.attributes")
    return helper("all_equal", UNKNOWN, *pair, **options).made_by("all.equal")


define("scale", "base.scale", "x center scale", gives=Fact("number", dtype="float", given="data"))
