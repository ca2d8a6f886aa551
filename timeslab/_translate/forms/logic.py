"""Comparison and logic. NumPy's have no NA, so serve only where there is none, or it is FALSE."""

from ..._r_syntax.tree import Call, Node, head
from ..arguments import Arguments
from ..knowing.facts import TRUTH, Fact
from ..python.expressions import Expr, Unsupported, helper, py
from ..records import rule
from ..translator import Translator
from .operators import conformed, operands, recycled
from .values import is_taken_on_trust, single, unnamed

_COMPARISONS = {
    "<": "less", "<=": "at_most", ">": "greater", ">=": "at_least", "==": "equal", "!=": "unequal",
}  # fmt: skip
_DOUBTFUL = Fact("logical", dtype="int", span=TRUTH.span)  # it may be NA


@rule(" ".join(_COMPARISONS), None)
def _comparison(a: Arguments) -> Expr:
    x, y = operands(a)
    if x.fact.finite and y.fact.finite and (found := _plainly(a.t, a.function, x, y)):
        return found
    fact = recycled(_DOUBTFUL, x.fact, y.fact)
    return helper(_COMPARISONS[a.function], fact, x, y).made_by(a.function, x, y)


@rule("& |", None)
def _logic(a: Arguments) -> Expr:
    x, y = operands(a)
    if x.fact.is_truth and y.fact.is_truth and (found := _plainly(a.t, a.function, x, y)):
        return found
    function = "both" if a.function == "&" else "either"
    return helper(function, recycled(_DOUBTFUL, x.fact, y.fact), x, y).made_by(a.function, x, y)


def where_true(t: Translator, x: Expr) -> Expr:
    """For a place that passes over NA, as `which` does."""
    if x.form in _COMPARISONS.keys() - {"!="}:
        return _plainly(t, x.form, *x.parts) or x
    if x.form in ("&", "|"):
        first, second = (where_true(t, part) for part in x.parts)
        if first.fact.is_truth and second.fact.is_truth:
            return _plainly(t, x.form, first, second) or x
    return x


def _plainly(t: Translator, sign: str, a: Expr, b: Expr) -> Expr | None:
    x, y = a.fact, b.fact
    are_numbers = all(each.is_real or each.is_truth for each in (x, y))
    modes = {each.mode for each in (x, y) if not each.wrap}
    are_texts = sign in ("==", "!=") and modes == {"text"} and x.is_bare and y.is_bare
    if not (are_numbers or are_texts) or (pair := conformed(t, a, b)) is None:
        return None
    a, b, layout = pair
    return py(f"{{}} {sign} {{}}", TRUTH.laid_out_as(layout).but(numpy=x.numpy or y.numpy), a, b)


@rule("!", None)
def _not(a: Arguments) -> Expr:
    x = a.t.expression(a.call.values[0])
    if x.fact.wrap in ("ts", "array") and head(a.call.values[0]) != "is.na":  # R drops the times
        fact = (x.fact if x.fact.is_truth else _DOUBTFUL).but(span=TRUTH.span)
        return helper("negate", fact.shaped(x.fact.size) if x.fact.rank == 1 else _DOUBTFUL, x)
    if not x.fact.is_truth or x.fact.shape is None:
        return helper("negate", recycled(_DOUBTFUL, x.fact, TRUTH), x)
    fact = x.fact.but(span=TRUTH.span)
    return py("not {}", fact.but(numpy=False), x) if fact.is_scalar else py("~{}", fact, x)


@rule("&& ||", None)
def _short_circuit(a: Arguments) -> Expr:
    x, is_and = single(a.t.expression(a.call.values[0])), a.function == "&&"
    with a.t.perhaps():
        y = single(a.t.expression(a.call.values[1]))
    if x.fact.is_truth and y.fact.is_truth:
        return py("{} and {}" if is_and else "{} or {}", TRUTH, x, y)
    if x.effects or y.effects:
        raise Unsupported(f"{a.function} with random draws is translated only as a condition")
    # Python's own operator would take NA for true, so it only decides whether to look further.
    fact = TRUTH.but(finite=False, whole=False)
    later = helper("both" if is_and else "either", fact, x, y)
    template = "False if {} == 0 else {}" if is_and else "True if np.abs({}) > 0 else {}"
    return py(template, fact, x, later)


@rule("%in%", None)
def _membership(a: Arguments) -> Expr:
    x, y = operands(a)
    return helper("is_in", TRUTH.shaped(x.fact.size), x, y)


def condition(t: Translator, node: Node) -> Expr:
    """Where NA would stop R, Python's own operators serve."""
    sign = head(node)
    if not isinstance(node, Call) or t.callee(sign):
        return _one(t, t.expression(node))
    if sign == "(":
        return condition(t, node.values[0])
    if sign == "!":
        return py("not {}", TRUTH, condition(t, node.values[0]))
    if sign in ("&&", "||", "&", "|"):
        x = condition(t, node.values[0])
        with t.perhaps():
            y = condition(t, node.values[1])
        if sign in ("&&", "||") or not y.effects:
            return py("{} and {}" if "&" in sign else "{} or {}", TRUTH, x, y)
    elif sign in _COMPARISONS and len(node.values) == 2:
        return _test(t, sign, *(_one(t, t.expression(side)) for side in node.values))
    return _one(t, t.expression(node))


def _test(t: Translator, sign: str, x: Expr, y: Expr) -> Expr:
    """A comparison that is a condition."""
    if x.form == "sys.nframe" and sign == "==" and y.constant == 0:
        return py("__name__ == '__main__'", TRUTH)
    # A value from outside is taken to be of the kind that it is compared with.
    modes = {each.fact.mode for each in (x, y) if not is_taken_on_trust(t, each)} - {"column"}
    if modes <= {"number", "logical"} or (modes == {"text"} and sign in ("==", "!=")):
        return py(f"{{}} {sign} {{}}", TRUTH, x, y)
    return helper(_COMPARISONS[sign], TRUTH, x, y)


def _one(t: Translator, x: Expr) -> Expr:
    """Python raises, as R stops, at a condition that has several values."""
    x = unnamed(x)
    return x if x.fact.shape is None and is_taken_on_trust(t, x) else single(x)
