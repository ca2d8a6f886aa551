"""Bounds on numbers and lengths, as linear forms in values that are known only at run time.

They are what proves x[t - 1] safe inside ``for (t in 2:n)``, when x was made with length n.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

_numbers = itertools.count()


@dataclass(frozen=True, eq=False, slots=True)
class Symbol:
    """One run-time value. Its `span` speaks only of older symbols."""

    age: int
    span: Span


class Linear(NamedTuple):
    constant: float
    terms: tuple[tuple[Symbol, float], ...] = ()  # the newest last

    def plus(self, other: Linear | float, times: float = 1) -> Linear:
        other = other if isinstance(other, Linear) else Linear(other)
        constant = self.constant + times * other.constant
        if not math.isfinite(constant):
            return Linear(constant)
        if not other.terms:
            return Linear(constant, self.terms)
        terms = dict(self.terms)
        for symbol, weight in other.terms:
            terms[symbol] = terms.get(symbol, 0) + times * weight
        kept = ((symbol, weight) for symbol, weight in terms.items() if weight)
        return Linear(constant, tuple(sorted(kept, key=lambda term: term[0].age)))

    def bound(self, upward: bool, since: int = 0) -> Linear:
        """With each symbol as young as `since` replaced by the end of its span."""
        form = self
        while form.terms and form.terms[-1][0].age >= since:
            (symbol, weight), rest = form.terms[-1], Linear(form.constant, form.terms[:-1])
            form = rest.plus(symbol.span.end(upward, weight), weight)
        return form

    def at_most(self, other: Linear | float) -> bool:
        if self == other or self.constant == -math.inf:
            return True
        return self.plus(other, -1).bound(upward=True).constant <= 0


class Span(NamedTuple):
    low: Linear
    high: Linear

    @property
    def least(self) -> float:
        return self.low.bound(upward=False).constant

    @property
    def most(self) -> float:
        return self.high.bound(upward=True).constant

    @property
    def limits(self) -> tuple[float, float]:
        return self.least, self.most

    @property
    def magnitude(self) -> float:
        return max(-self.least, self.most)

    @property
    def is_exact(self) -> bool:
        return self.low == self.high

    @property
    def value(self) -> float | None:
        return self.low.constant if self.is_exact and not self.low.terms else None

    @property
    def excludes_zero(self) -> bool:
        return self.least > 0 or self.most < 0

    def plus(self, other: Span | float) -> Span:
        other = other if isinstance(other, Span) else exactly(other)
        return _checked(self.low.plus(other.low), self.high.plus(other.high))

    def end(self, upward: bool, weight: float) -> Linear:
        """The end at which `weight` times the value is greatest, or least."""
        return self.high if upward == (weight > 0) else self.low

    def minus(self, other: Span) -> Span:
        return self.plus(other.scaled(-1))

    def scaled(self, factor: float) -> Span:
        low, high = (_ZERO.plus(end, factor) if factor else _ZERO for end in self)
        return _checked(high, low) if factor < 0 else _checked(low, high)

    def times(self, other: Span) -> Span:
        if other.value is not None:
            return self.scaled(other.value)
        if self.value is not None:
            return other.scaled(self.value)
        corners = [a * b if a and b else 0 for a in self.limits for b in other.limits]
        return between(min(corners), max(corners))

    def floored(self) -> Span:
        if self.value is not None:
            return exactly(math.floor(self.value))
        least = self.least
        return Span(Linear(math.floor(least) if math.isfinite(least) else least), self.high)

    def at_most(self, other: Span | float) -> bool:
        return self.high.at_most(other.low if isinstance(other, Span) else other)

    def equals(self, other: Span) -> bool:
        return self.is_exact and self == other

    def pinned(self) -> Span:
        """As a symbol of its own, so that two uses of one value are seen to be equal."""
        if self.is_exact:
            return self
        form = Linear(0, ((Symbol(next(_numbers), self), 1),))
        return Span(form, form)

    def older_than(self, age: int) -> Span:
        """With no symbol made since then, as when a loop or a call is over."""
        return _checked(self.low.bound(False, age), self.high.bound(True, age))

    def substituted(self, values: Mapping[Symbol, Span]) -> Span:
        """In terms of `values`, and of no other symbol."""
        ends = []
        for upward, end in ((False, self.low), (True, self.high)):
            if values:
                end = end.bound(upward, max(symbol.age for symbol in values) + 1)
            total = Linear(end.constant)
            for symbol, weight in end.terms:
                span = values.get(symbol) or symbol.span.older_than(0)
                total = total.plus(span.end(upward, weight), weight)
            ends.append(total)
        return _checked(*ends)

    def hull(self, other: Span, widening: bool = False) -> Span:
        """`widening` jumps ahead of an end that has moved, so that a loop's analysis ends."""
        if self == other:
            return self
        low, high = self
        if not low.at_most(other.low):
            least = min(self.least, other.least)
            if widening:
                low = Linear(next((floor for floor in (1, 0) if least >= floor), -math.inf))
            elif other.low.at_most(low):
                low = other.low
            else:
                low = Linear(least)
        if high.constant != math.inf and not other.high.at_most(high):
            if widening:
                high = Linear(math.inf)
            elif high.at_most(other.high):
                high = other.high
            else:
                high = Linear(max(self.most, other.most))
        return Span(low, high)


_ZERO = Linear(0)


def between(low: float, high: float) -> Span:
    return _checked(Linear(low), Linear(high))


def exactly(value: float) -> Span:
    return between(value, value)


def now() -> int:
    """An age that is after every symbol made so far."""
    return next(_numbers)


def _checked(low: Linear, high: Linear) -> Span:
    """An end that has overflowed says nothing."""
    return Span(
        low if math.isfinite(low.constant) else Linear(-math.inf),
        high if math.isfinite(high.constant) else Linear(math.inf),
    )


ANYWHERE = between(-math.inf, math.inf)
ANY_LENGTH = between(0, 1e9)
NOT_NEGATIVE = between(0, math.inf)
PATIENCE = 4  # changes to what is known of a variable or a call, before its bounds are widened
