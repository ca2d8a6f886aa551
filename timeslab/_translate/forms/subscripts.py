"""NumPy's spelling of R's indexes, where it picks the same values or raises."""

from __future__ import annotations

import ast
from typing import NamedTuple

from ..._r_syntax.tree import Argument
from ..knowing.bounds import ANY_LENGTH, Span, exactly
from ..knowing.facts import Fact
from ..python.expressions import Expr, Unsupported, effects_of, plus, py
from ..translator import Translator
from .values import as_int, unnamed

EMPTY = Expr(ast.Constant(...))


class Subscript(NamedTuple):
    """`length` is None for one that drops its dimension."""

    index: Expr
    length: Span | None
    is_fancy: bool = False
    is_reversed: bool = False
    is_from_the_end: bool = False  # so that what it picks depends on the length


class Picking(NamedTuple):
    parts: list[Subscript]
    shape: tuple[Span, ...]

    def of(self, x: Expr, fact: Fact) -> Expr:
        nodes = [part.index.node for part in self.parts]
        key = nodes[0] if len(nodes) == 1 else ast.Tuple(nodes)
        effects = effects_of([x, *(part.index for part in self.parts)])
        found = Expr(ast.Subscript(x.node, key), fact, effects=effects)
        return py("{}[::-1]", fact, found) if any(p.is_reversed for p in self.parts) else found


def indexes(t: Translator, given: list[Argument]) -> list[Expr]:
    if any(name for name, _ in given):
        raise Unsupported("a named index is not translated")
    return [EMPTY if node is None else unnamed(t.expression(node)) for _, node in given]


def picking(t: Translator, x: Fact, given: list[Expr], is_read: bool = True) -> Picking | None:
    """None, unless NumPy drops the dimensions that R does."""
    if not x.shape or x.rank != len(given) or (x.wrap and (x.rank != 1 or given[0] is EMPTY)):
        return None
    parts = []
    for i, extent in zip(given, x.shape, strict=True):
        # R stops at an index past the end of a matrix. In a vector it gives NA, or grows it.
        is_trusted = x.rank != 1 or (t.may_assume and _is_meant_to_fit(x, i.fact.span, is_read))
        if (part := _subscript(i, extent, is_trusted, x.rank != 1)) is None:
            return None
        parts.append(part)
    shape = tuple(part.length for part in parts if part.length is not None)
    if sum(part.is_fancy for part in parts) > (len(parts) < 3):
        return None
    if len(shape) > 1 and (
        any(p.is_reversed for p in parts) or (is_read and min(s.least for s in shape) < 2)
    ):
        return None
    return Picking(parts, shape)


def _is_meant_to_fit(x: Fact, span: Span, is_read: bool) -> bool:
    """Whether the script shows no sign of going past the end of a vector from outside."""
    if x.size.plus(1).at_most(Span(span.high, span.high)):
        return False
    return (x.given == "data" and is_read) or (
        bool(x.given) and span.most >= ANY_LENGTH.most / 2 and x.given != "data"
    )


def _subscript(i: Expr, extent: Span, is_trusted: bool, is_strict: bool) -> Subscript | None:
    fact, span = i.fact, i.fact.span
    if i is EMPTY:
        return Subscript(_slice(None, None), extent, is_from_the_end=True)
    if not (fact.finite and fact.is_bare and fact.rank in (0, 1)):
        return None
    some = Span(exactly(0).low, extent.high)
    if fact.mode == "logical":
        fits = fact.shape and (fact.shape[0].equals(extent) or (is_trusted and bool(fact.given)))
        return Subscript(i, some, True, is_from_the_end=True) if fits else None
    if not fact.is_real:
        return None
    if span.most < 0:
        return _all_but(i, extent)
    is_inside = span.at_most(extent) or (span.value is not None and span.floored().at_most(extent))
    if span.least < 1 or not (is_inside or is_trusted):
        return None
    if fact.is_scalar:
        return Subscript(plus(as_int(i), -1), None)
    if i.form in ("rising", "falling"):  # a slice would stop short in silence
        first, last = i.parts if i.form == "rising" else i.parts[::-1]
        run = Subscript(_slice(plus(first, -1), last), fact.size, is_reversed=i.form == "falling")
        return run if is_inside or is_strict else None
    ints = i if fact.dtype == "int" else py("{}.astype(int)", fact, i)
    return Subscript(py("{} - 1", fact, ints), fact.size, True)


def _all_but(i: Expr, extent: Span) -> Subscript | None:
    """x[-1], x[-length(x)] and x[-(1:k)]."""
    dropped = i.parts[0] if i.form == "minus" else None
    if dropped and dropped.form == "rising" and dropped.parts[0].constant == 1:
        start: Expr | None = dropped.parts[1]
    elif i.fact.is_scalar and i.fact.span.value == -1 and not i.effects:
        start = py("1", i.fact.but(span=exactly(1)))
    elif i.fact.is_scalar and i.fact.span.scaled(-1).equals(extent) and not i.effects:
        return Subscript(_slice(None, py("-1", i.fact)), extent.plus(-1), is_from_the_end=True)
    else:
        return None
    assert start
    count = start.fact.span
    left = extent.minus(count) if count.at_most(extent) else Span(exactly(0).low, extent.high)
    return Subscript(_slice(start, None), left, is_from_the_end=True)


def _slice(start: Expr | None, stop: Expr | None) -> Expr:
    node = ast.Slice(
        start.node if start and start.constant != 0 else None, stop.node if stop else None
    )
    return Expr(node, effects=effects_of(filter(None, (start, stop))))
