"""A chunk of R Markdown that is run on a condition, or that is left to the user."""

from __future__ import annotations

from collections.abc import Callable

from ..._r_syntax.tree import Call, Node
from ..code import Expr, Line, Unsupported, indented
from ..knowing.scopes import root
from ..translator import Environment, Translator
from .operators import condition


def lines(
    t: Translator,
    node: Call,
    printed: Callable[[Node], list[Line]],
    merged: Callable[[list[Environment]], Environment],
) -> list[Line]:
    """Each of its statements prints, as at the top level."""
    given = {name: value for name, value in node.arguments if value is not None}
    test, before, body = _test(t, given), dict(t.frame.known), given[None]
    assert isinstance(body, Call)
    with t.perhaps():
        inner = [line for each in body.values for line in printed(each)]
    t.frame.known = merged([before, t.frame.known])
    return [Line(f"if {test.code}:", node.first, node.first), *indented(inner)]


def _test(t: Translator, given: dict[str | None, Node]) -> Expr:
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
