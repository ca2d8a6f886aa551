"""NumPy's spelling of R's indexes, where it picks the same values or raises."""

import ast
from typing import NamedTuple

from ..._r_syntax.tree import Argument
from ..knowing.bounds import ANY_LENGTH, Span, exactly
from ..knowing.facts import Fact
from ..python.expressions import Expr, Unsupported, effects_of, number, plus, py
from ..translator import Translator
from .values import as_int, unnamed

EMPTY = Expr(ast.Constant(...))


class Subscript(NamedTuple):
    """`length` is None for one that drops its dimension."""

    key: Expr
    length: Span | None
    is_fancy: bool = False
    is_reversed: bool = False
    is_from_the_end: bool = False  # so that what it picks depends on the length


class Picking(NamedTuple):
    """A subscript for each dimension, and the shape of what they pick."""

    parts: list[Subscript]
    shape: tuple[Span, ...]

    def of(self, x: Expr, fact: Fact) -> Expr:
        nodes = [part.key.node for part in self.parts]
        key = nodes[0] if len(nodes) == 1 else ast.Tuple(nodes)
        effects = effects_of([x, *(part.key for part in self.parts)])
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
        is_trusted = x.rank != 1 or (is_read and t.may_assume and _is_meant_to_fit(x, i.fact.span))
        if (part := _subscript(i, extent, is_trusted, x.rank != 1)) is None:
            return None
        parts.append(part)
    shape = tuple(part.length for part in parts if part.length is not None)
    most_fancy = 1 if len(parts) < 3 else 0  # NumPy would pair two, and may move the axis of one
    if sum(part.is_fancy for part in parts) > most_fancy:
        return None
    may_drop = is_read and any(length.least < 2 for length in shape)
    if len(shape) > 1 and (may_drop or any(part.is_reversed for part in parts)):
        return None
    return Picking(parts, shape)


def _is_meant_to_fit(x: Fact, span: Span) -> bool:
    """Whether the script shows no sign of going past the end of a vector from outside."""
    since = max((symbol.age + 1 for symbol, _ in x.size.high.terms), default=0)
    reach = span.high.bound(upward=True, since=since)  # over all the turns of a loop
    if x.size.plus(1).at_most(Span(reach, reach)):
        return False
    return x.given == "data" or (bool(x.given) and span.most >= ANY_LENGTH.most / 2)


def _subscript(i: Expr, extent: Span, is_trusted: bool, is_strict: bool) -> Subscript | None:
    """One index, along `extent`. `is_strict` says that R would stop at one past the end."""
    fact, span = i.fact, i.fact.span
    if i is EMPTY:
        return Subscript(_slice(None, None), extent, is_from_the_end=True)
    if not (fact.finite and fact.is_bare and fact.rank in (0, 1)):
        return None
    if fact.mode == "logical":
        fits = fact.shape and (fact.shape[0].equals(extent) or (is_trusted and bool(fact.given)))
        return Subscript(i, _up_to(extent), is_fancy=True, is_from_the_end=True) if fits else None
    if not fact.is_real:
        return None
    if span.most < 0:
        return _all_but(i, extent)
    is_last = fact.is_scalar and i.form == "length" and span.equals(extent) and not i.effects
    if is_last and (span.least >= 1 or is_trusted):
        return Subscript(py("-1", fact), None, is_from_the_end=True)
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
    return Subscript(py("{} - 1", fact, ints), fact.size, is_fancy=True)


def _all_but(i: Expr, extent: Span) -> Subscript | None:
    """x[-(1:k)], x[-1] and x[-length(x)] are x[k:], x[1:] and x[:-1]."""
    dropped = i.parts[0] if i.form == "minus" else None
    is_one = i.fact.is_scalar and not i.effects
    if dropped and dropped.form == "rising" and dropped.parts[0].constant == 1:
        if (start := dropped.parts[1]).fact.span.least < 1:  # x[-seq_len(0)] is empty
            return None
    elif is_one and i.fact.span.value == -1:
        start = number(1)
    elif is_one and i.fact.span.scaled(-1).equals(extent):
        return Subscript(_slice(None, number(-1)), extent.plus(-1), is_from_the_end=True)
    else:
        return None
    count = start.fact.span
    left = extent.minus(count) if count.at_most(extent) else _up_to(extent)
    return Subscript(_slice(start, None), left, is_from_the_end=True)


def _up_to(extent: Span) -> Span:
    return Span(exactly(0).low, extent.high)


def _slice(start: Expr | None, stop: Expr | None) -> Expr:
    lower = start.node if start and start.constant != 0 else None
    node = ast.Slice(lower, stop.node if stop else None)
    return Expr(node, effects=effects_of(filter(None, (start, stop))))
