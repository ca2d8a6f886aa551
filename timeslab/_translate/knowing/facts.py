"""What is certain about a value, and about how the port holds it."""

from __future__ import annotations

import functools
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from ..._r_syntax.tree import Function
from .bounds import ANY_LENGTH, ANYWHERE, Span, between, exactly

ATOMIC = ("number", "logical", "text")


class Fact(NamedTuple):
    """Every default claims nothing."""

    mode: str = "any"  # number, logical, text, list, function or null
    shape: tuple[Span, ...] | None = None  # () is a Python or NumPy scalar
    wrap: str = "any"  # "" if it has no names or times, and "ts" if it has just times
    dtype: str = "any"  # int, float, real (one of those two) or complex
    span: Span = ANYWHERE
    whole: bool = False
    finite: bool = False  # no NA, NaN or infinity
    numpy: bool = False  # so that dividing by zero does not raise
    integer: bool | None = None  # in R, where it matters only to how a number is written
    nullable: bool = False
    kind: str = ""  # a result's class, "dict", "frame", "factor" or "table"
    fields: tuple[tuple[str, Fact], ...] = ()
    functions: frozenset[Function] = frozenset()
    origin: Any = None  # of a series' times, or a linear model's formula

    @property
    def is_number(self) -> bool:
        return self.mode == "number" and not self.nullable

    @property
    def is_scalar(self) -> bool:
        return self.shape == ()

    @property
    def is_array(self) -> bool:
        """A NumPy array, perhaps with times."""
        return bool(self.shape) and self.wrap != "any"

    @property
    def is_vector(self) -> bool:
        return self.is_array and self.rank == 1

    @property
    def is_numpy_number(self) -> bool:
        """NumPy's functions take it as R's would."""
        return self.is_number and self.wrap != "any" and self.dtype != "any"

    @property
    def is_real(self) -> bool:
        return self.is_numpy_number and self.dtype != "complex"

    @property
    def may_be_frame(self) -> bool:
        is_unknown = self.mode in ("any", "list") and self.wrap == "any" and not self.kind
        return is_unknown or self.kind == "frame"

    @property
    def rank(self) -> int | None:
        return None if self.shape is None else len(self.shape)

    @property
    def size(self) -> Span:
        if self.shape is None:
            return exactly(0) if self.mode == "null" else ANY_LENGTH
        return functools.reduce(Span.times, self.shape, exactly(1))

    def has_shape_of(self, other: Fact) -> bool:
        if self.shape is None or other.shape is None or self.rank != other.rank:
            return False
        return all(map(Span.equals, self.shape, other.shape))

    def shaped(self, *shape: Span) -> Fact:
        """Plain values of the same kind."""
        return self._replace(shape=shape, wrap="", numpy=True, origin=None, nullable=False, kind="")

    def element(self) -> Fact:
        """What a loop or sapply takes from it at each turn."""
        return self.shaped() if self.mode in ATOMIC and not self.kind else UNKNOWN

    def loosened(self) -> Fact:
        """Values of the same mode, some perhaps NA, in any shape."""
        if self.mode not in ATOMIC:
            return Fact("list") if self.mode == "list" and self.kind != "frame" else UNKNOWN
        dtype = "real" if self.dtype == "int" else self.dtype
        wrap = "" if self.wrap == "" or self.is_vector else "any"
        return Fact(self.mode, None, wrap, dtype, integer=self.integer, nullable=self.nullable)

    def with_spans(self, change: Callable[[Span], Span]) -> Fact:
        return self._replace(
            shape=self.shape and tuple(map(change, self.shape)),
            span=change(self.span),
            fields=tuple((name, fact.with_spans(change)) for name, fact in self.fields),
        )

    def older_than(self, age: int) -> Fact:
        return self.with_spans(lambda span: span.older_than(age))

    def pinned(self) -> Fact:
        if self.shape and not all(span.is_exact for span in self.shape):
            return self._replace(shape=tuple(span.pinned() for span in self.shape))
        if self.shape == () and self.whole and not self.span.is_exact:
            return self._replace(span=self.span.pinned())
        return self

    def join(self, other: Fact, widening: bool = False) -> Fact:
        """What holds of both."""
        if self is other or self == other:
            return self
        if "null" in (self.mode, other.mode):
            rest = other if self.mode == "null" else self
            return rest._replace(shape=None, nullable=True, kind="", fields=(), origin=None)
        shape = None
        if self.shape is not None and other.shape is not None and self.rank == other.rank:
            spans = (a.hull(b, widening) for a, b in zip(self.shape, other.shape, strict=True))
            shape = tuple(
                s if s.most <= ANY_LENGTH.most else Span(s.low, ANY_LENGTH.high) for s in spans
            )
        dtypes, theirs = {self.dtype, other.dtype}, dict(other.fields)
        is_alike = self.kind == other.kind and [n for n, _ in self.fields] == list(theirs)
        has_fields = is_alike and not (widening and _depth(other) > 3)
        return Fact(
            _common(self.mode, other.mode, "any"),
            shape,
            _common(self.wrap, other.wrap, "any"),
            _common(
                self.dtype, other.dtype, "real" if dtypes <= {"int", "float", "real"} else "any"
            ),
            self.span.hull(other.span, widening),
            self.whole and other.whole,
            self.finite and other.finite,
            self.numpy and other.numpy,
            _common(self.integer, other.integer, None),
            self.nullable or other.nullable,
            self.kind if has_fields or (self.kind != "dict" and self.kind == other.kind) else "",
            tuple((n, fact.join(theirs[n], widening)) for n, fact in self.fields if has_fields),
            self.functions | other.functions,
            _common(self.origin, other.origin, None),
        )


def _common(a: Any, b: Any, otherwise: Any) -> Any:
    return a if a == b else otherwise


def _depth(fact: Fact) -> int:
    return 1 + max((_depth(inner) for _, inner in fact.fields), default=0)


THIN = "n × 1 × 1"  # the origin of what is such an array in R, and a vector in the port
UNKNOWN = Fact()
NULL = Fact("null", wrap="")
FLOAT = Fact("number", (), "", "float", numpy=True, integer=False)
TRUTH = Fact("logical", (), "", "int", between(0, 1), whole=True, finite=True)
TEXT = Fact("text", (), "", finite=True)
NUMBERS = Fact("number", integer=False)
NAMED = Fact("number", dtype="float", numpy=True, integer=False)  # perhaps with names


def count(span: Span) -> Fact:
    return Fact("number", (), "", "int", span, whole=True, finite=True, integer=True)


def floats(*shape: Span, finite: bool = False) -> Fact:
    return FLOAT._replace(shape=shape, finite=finite)


def joined(facts: Iterable[Fact]) -> Fact:
    return functools.reduce(Fact.join, facts)
