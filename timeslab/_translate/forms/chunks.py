"""A chunk of R Markdown that is run on a condition, or that is left to the user."""

from collections.abc import Callable

from ..._r_syntax.tree import Call, Node
from ..knowing.scopes import root
from ..python.expressions import Expr, Unsupported
from ..python.statements import Body, branch
from ..translator import Translator, merged
from .logic import condition


def translated(t: Translator, node: Call, printed: Callable[[Node], Body]) -> Body:
    """Each of its statements prints, as at the top level."""
    given = {name: value for name, value in node.arguments if value is not None}
    test, before, braces = _test(t, given), dict(t.frame.known), given[None]
    assert isinstance(braces, Call)
    with t.perhaps():
        inner = [own for each in braces.values for own in printed(each)]
    t.frame.known = merged([before, t.frame.known])
    return branch(test, inner, [], node, node.first)


def _test(t: Translator, given: dict[str | None, Node]) -> Expr:
    """The chunk's eval option, as a condition."""
    try:
        if reason := given.get("unsure") or given.get("left"):
            raise Unsupported(root(reason))
        if t.expression(given["eval"]).fact.mode != "logical":  # numbers would pick lines
            raise Unsupported("that is not known to be TRUE or FALSE")
        return condition(t, given["eval"])
    except Unsupported as why:
        if "eval" not in given:
            raise
        text = t.source.text[given["eval"].start : given["eval"].stop]
        raise Unsupported(f"this chunk has eval={text}, and {why}") from None
