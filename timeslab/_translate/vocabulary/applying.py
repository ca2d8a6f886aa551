"""The functions that take a function."""

import ast
from collections.abc import Sequence

from ..._r_syntax.tree import Argument, Call, Constant, Function, Name, Node, walk
from ..arguments import Arguments, is_dots
from ..forms.functions import invoke, written
from ..forms.loops import turns_of
from ..forms.statements import is_expression
from ..forms.values import as_float, as_length, single
from ..knowing import bounds
from ..knowing.bounds import ANY_LENGTH, Span
from ..knowing.facts import LIST, SOME, UNKNOWN, Fact, floats
from ..python.expressions import Expr, Unsupported, call, helper, name
from ..python.statements import left_in
from ..records import rule
from ..translator import Translator
from ._defining import Convert


def called_with(*facts: Fact) -> Convert:
    """For `define`: the argument is a function, which ours will call with such values."""
    return lambda a, formal: applicable(a, a.node(formal), list(facts))[0]


def applicable(
    a: Arguments, node: Node, facts: list[Fact], more: Sequence[tuple[str | None, Node]] = ()
) -> tuple[Expr, Fact]:
    """A function to be called by position, as sapply calls it, and what it gives."""
    return applied(a.t, _function(a, node, len(facts), more), facts)


def applied(t: Translator, function: Function, facts: list[Fact]) -> tuple[Expr, Fact]:
    given = {word or "": fact for (word, _), fact in zip(function.formals, facts, strict=False)}
    result, scope = invoke(t, function, given), t.scopes[function]
    if function in t.made.values() and (left := next(left_in(scope.body or ()), None)):
        raise Unsupported(left.reason)
    found = written(t, function)
    return t.effect(found) if "" in scope.events else found, result


def _function(
    a: Arguments, node: Node, count: int, more: Sequence[tuple[str | None, Node]]
) -> Function:
    """FUN = mean, with na.rm = TRUE, is function(x) mean(x, na.rm = TRUE)."""
    if isinstance(node, Constant) and isinstance(node.value, str):
        node = Name(node.value)
    if isinstance(node, Function) and not more:
        leading = [word for word, _ in node.formals[:count]]
        if len(leading) == count and "..." not in leading:
            return node
    if any(a.t.expression(value).effects for _, value in more if not is_dots(value)):
        raise Unsupported(
            "R draws an argument that is passed on only once; draw it before the call"
        )
    used = {each.name for each in walk(a.call) if isinstance(each, Name)}
    formals = [word for word in (*"xyuvw", "each") if word not in used][:count]
    given = [*(Argument(None, Name(word)) for word in formals), *(Argument(*each) for each in more)]
    body = Call(node, given, first=a.call.first, last=a.call.last)
    return a.t.function_of((a.call, count), formals, body)


def _simplified(each: Fact, count: Span, is_plain: bool) -> Fact:
    """Equal results make a vector or a matrix, if there is at least one."""
    if not (each.is_real and count.least):
        return UNKNOWN
    if each.is_scalar:
        return each.shaped(count) if is_plain else each.but(shape=None, wrap="any")
    is_column = each.is_vector and each.size.is_exact and each.size.least > 1
    return each.shaped(each.size, count) if is_plain and is_column else UNKNOWN


def _comprehension(
    t: Translator, word: str, values: Expr, body: Node, count: Span, is_listed: bool
) -> Expr | None:
    """For a function that is one expression, if its results are seen to stack."""
    age, variable = bounds.now(), name(t.names.of(word) if word else "_", values.fact.pinned())
    try:
        with t.perhaps(), t.masking(lambda each: variable if each == word else None):
            item = t.expression(body)
    except Unsupported:
        return None
    each = item.fact.older_than(age)
    if each.size.value == 1 and each.is_vector and not each.wrap and not is_listed:
        item, each = single(item), each.shaped()
    node = ast.ListComp(t.kept(item).node, [ast.comprehension(variable.node, values.node, [], 0)])
    listed = LIST.but(kind="sequence", fields=(("", each),))
    found = Expr(node, listed, item.aliases, values.effects)
    found = t.effect(found) if item.effects else found
    if is_listed:
        return found if each.mode != "null" else None
    fact = _simplified(each, count if count.least or not t.may_assume else SOME, True)
    if each.is_truth and each.is_scalar and count.least:
        fact = each.shaped(count)
    if fact.is_array and (count.least or each.is_scalar):
        return call("np.array" if each.is_scalar else "np.column_stack", fact, found)
    return None


@rule("sapply lapply", "X FUN ...")
def _over_elements(a: Arguments) -> Expr:
    t, x, more, is_listed = a.t, a["X"], a.dot_nodes(), a.function == "lapply"
    if any(word in ("simplify", "USE.NAMES") for word, _ in more):
        raise Unsupported(f"{a.function} with options is not translated")
    function, fact = _function(a, a.node("FUN"), 1, more), x.fact
    has_no_names = (fact.is_vector and fact.mode == "number") or fact.kind == "sequence"
    if has_no_names and len(function.formals) == 1 and is_expression(function.body):
        word, turns = function.formals[0].name or "", turns_of(t, x)
        count = fact.size if fact.is_vector else ANY_LENGTH
        if found := _comprehension(t, word, turns.values, function.body, count, is_listed):
            return found
    with t.perhaps():
        python, each = applied(t, function, [fact.element()])
    result = LIST if is_listed else _simplified(each.older_than(0), fact.size, has_no_names)
    found = helper(a.function, result, t.kept(x), python)
    return found if result.is_number else found.sharing(x)


@rule("replicate", "n expr", quotes=True)
def _replicate(a: Arguments) -> Expr:
    (n, count), body = as_length(a["n"]), a.node("expr")
    turns = call("range", UNKNOWN, n)
    if is_expression(body) and (found := _comprehension(a.t, "", turns, body, count, False)):
        return found
    function, each = applied(a.t, a.t.function_of(a.call, [], body), [])
    return helper("replicate", _simplified(each.older_than(0), count, True), n, function)


@rule("apply", "X MARGIN FUN ...")
def _apply(a: Arguments) -> Expr:
    x, margin = a["X"], a["MARGIN"]
    given, axis, part, count = x.fact, margin.fact.span.value, UNKNOWN, ANY_LENGTH
    if given.is_real and not given.wrap:
        part = given.but(shape=None)
        if given.shape and given.rank == 2 and margin.fact.is_scalar and axis in (1, 2):
            part, count = given.shaped(given.shape[2 - int(axis)]), given.shape[int(axis) - 1]
    function, each = applicable(a, a.node("FUN"), [part], a.dot_nodes())
    fact = _simplified(each.older_than(0), count, True)
    if fact is UNKNOWN and each.is_real and each.is_scalar and not given.wrap:
        fact = each.shaped(count).older_than(0) if part.rank == 1 else each.loosened()
    return helper("apply", fact, x, margin, function)


@rule("outer %o%", "X Y FUN")
def _outer(a: Arguments) -> Expr:
    x, y = a["X"], a["Y"]
    are_plain = all(z.fact.is_real and z.fact.is_vector and not z.fact.wrap for z in (x, y))
    if are_plain and "FUN" not in a:
        fact = floats(x.fact.size, y.fact.size, finite=x.fact.finite and y.fact.finite)
        has_floats = "float" in (x.fact.dtype, y.fact.dtype)
        return call("np.outer", fact, x if has_floats else as_float(x), y)
    if "names" in (x.fact.wrap, y.fact.wrap) and "outer" in (x.form, y.form):
        raise Unsupported("an array of more than two dimensions cannot have names here")
    flat = [z.fact.shaped(ANY_LENGTH) if z.fact.is_real else UNKNOWN for z in (x, y)]
    function = [applicable(a, a.node("FUN"), flat)[0]] if "FUN" in a else []
    return helper("outer", UNKNOWN, x, y, *function).made_by("outer")
