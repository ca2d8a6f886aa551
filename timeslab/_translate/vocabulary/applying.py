"""The functions that take a function."""

from __future__ import annotations

from .. import code
from ..code import Expr
from ..forms.functions import applicable, applied_function
from ..forms.values import as_length
from ..knowing.bounds import ANY_LENGTH, Span
from ..knowing.facts import UNKNOWN, Fact
from ..rows import Arguments, row
from ..translator import Translator


def _simplified(each: Fact, count: Span, is_plain: bool) -> Fact:
    """Equal results make a vector or a matrix, if there is at least one."""
    if not (each.is_real and count.least):
        return UNKNOWN
    each = each.older_than(0)
    if each.is_scalar:
        return each.shaped(count) if is_plain else each._replace(shape=None, wrap="any")
    if is_plain and each.is_vector and (each.size.value or 0) > 1:
        return each.shaped(each.size, count)
    return UNKNOWN


@row("sapply lapply", "X FUN ...")
def _over_elements(t: Translator, a: Arguments) -> Expr:
    x, more = a["X"], a.dot_nodes()
    is_listed = a.function == "lapply"
    if [name for name, _ in more if name in ("simplify", "USE.NAMES")]:
        raise code.Unsupported(f"{a.function} with options is not translated")
    with t.perhaps():
        function, each = applicable(t, a.node("FUN"), [x.fact.element()], more, a.call)
    fact = (
        Fact("list")
        if is_listed
        else _simplified(each, x.fact.size, x.fact.wrap != "any" and x.fact.is_number)
    )
    return code.call(t.base(a.function), fact, t.kept(x), function, shares=not fact.is_number)


@row("replicate", "n expr")
def _replicate(t: Translator, a: Arguments) -> Expr:
    n, count = as_length(t, a["n"])
    function, each = applied_function(t, t.function_of(a.call, [], a.node("expr")), [])
    return t.helper("replicate", _simplified(each, count, True), n, function)


@row("apply", "X MARGIN FUN ...")
def _apply(t: Translator, a: Arguments) -> Expr:
    x, margin = a["X"], a["MARGIN"]
    given, axis, part = x.fact, margin.fact.span.value if margin.fact.is_scalar else None, UNKNOWN
    count = ANY_LENGTH
    if given.is_real and given.wrap == "":
        part = given._replace(shape=None)
        if given.shape and given.rank == 2 and axis in (1, 2):
            part, count = given.shaped(given.shape[2 - int(axis)]), given.shape[int(axis) - 1]
    function, each = applicable(t, a.node("FUN"), [part], a.dot_nodes(), a.call)
    fact = _simplified(each, count, True)
    if fact is UNKNOWN and each.is_real and each.is_scalar and given.wrap == "":
        fact = each.loosened()
    return t.helper("apply", fact, x, margin, function)


@row("outer %o%", "X Y FUN")
def _outer(t: Translator, a: Arguments) -> Expr:
    x, y = a["X"], a["Y"]
    flat = [z.fact.shaped(ANY_LENGTH) if z.fact.is_real else UNKNOWN for z in (x, y)]
    function = [applicable(t, a.node("FUN"), flat, [], a.call)[0]] if "FUN" in a else []
    return t.helper("outer", UNKNOWN, x, y, *function)
