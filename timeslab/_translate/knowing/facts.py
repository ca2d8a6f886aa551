"""What is certain about a value, and about how the port holds it."""

from __future__ import annotations

import functools
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from ..._r_syntax.tree import Function
from .bounds import ANY_LENGTH, ANYWHERE, Span, between, exactly

ATOMIC = ("number", "logical", "text", "column")
REAL = ("int", "float", "real")
_OUTSIDE = ("data", "argument")
_BARE = ("", "ts", "array")


class Fact(NamedTuple):
    """Every default claims nothing."""

    # number, logical, text, column (any of those, from a file), list, function or null
    mode: str = "any"
    shape: tuple[Span, ...] | None = None  # () is a Python or NumPy scalar
    wrap: str = "any"  # "" (plain), "ts" (with times), "array" (either), or "names" (a Series)
    dtype: str = "any"  # int, float, real (one of those two) or complex
    span: Span = ANYWHERE
    whole: bool = False
    finite: bool = False  # no NA, NaN or infinity
    numpy: bool = False  # so that dividing by zero does not raise
    integer: bool | None = None  # in R, where it matters only to how a number is written
    nullable: bool = False
    kind: str = ""  # a result's class, "dict", "sequence", "frame", "factor" or "table"
    fields: tuple[tuple[str, Fact], ...] = ()
    functions: frozenset[Function] = frozenset()
    origin: Any = None  # equal for values that have the same times or shape; or an lm's formula
    # "data" or "argument": it comes from outside, and the script was written to fit its size.
    given: str = ""

    def but(self, **changes: Any) -> Fact:
        return self._replace(**changes)

    @property
    def is_number(self) -> bool:
        """A column counts, since R would stop at arithmetic on one of text."""
        return self.mode in ("number", "column") and not self.nullable

    @property
    def is_scalar(self) -> bool:
        return self.shape == ()

    @property
    def is_bare(self) -> bool:
        """A scalar or a NumPy array, perhaps with times."""
        return self.wrap in _BARE and not self.nullable and self.mode != "null"

    @property
    def is_array(self) -> bool:
        return bool(self.shape) and self.is_bare

    @property
    def is_vector(self) -> bool:
        return self.is_array and self.rank == 1

    @property
    def is_matrix(self) -> bool:
        return self.is_array and self.rank == 2 and not self.wrap

    @property
    def is_numpy_number(self) -> bool:
        """NumPy's functions take it as R's would."""
        return self.is_number and self.is_bare and self.dtype != "any"

    @property
    def is_real(self) -> bool:
        return self.is_numpy_number and self.dtype != "complex"

    @property
    def is_truth(self) -> bool:
        """NumPy's or Python's own, with no NA."""
        return self.mode == "logical" and self.finite and self.is_bare

    @property
    def is_unknown(self) -> bool:
        return self.mode in ("any", "list") and self.wrap == "any" and not self.kind

    @property
    def rank(self) -> int | None:
        return None if self.shape is None else len(self.shape)

    @property
    def size(self) -> Span:
        if self.shape is None or self.kind == "frame":
            return exactly(0) if self.mode == "null" else ANY_LENGTH
        return functools.reduce(Span.times, self.shape, exactly(1))

    def has_shape_of(self, other: Fact) -> bool:
        if self.shape is None or other.shape is None or self.rank != other.rank:
            return False
        return all(map(Span.equals, self.shape, other.shape))

    def shaped(self, *shape: Span) -> Fact:
        """Plain values of the same kind."""
        return self.but(shape=shape, wrap="", numpy=True, origin=None, nullable=False, kind="")

    def laid_out_as(self, other: Fact) -> Fact:
        """These values, in the shape and with the labels of `other`."""
        return self.but(shape=other.shape, wrap=other.wrap, origin=other.origin, given=other.given)

    def element(self) -> Fact:
        """What a loop or sapply takes from it at each turn."""
        if self.kind == "sequence":
            return dict(self.fields).get("", UNKNOWN)
        return self.shaped() if self.mode in ATOMIC and not self.kind else UNKNOWN

    def loosened(self) -> Fact:
        """Values of the same mode, some perhaps NA, in any shape."""
        if self.mode not in ATOMIC:
            return Fact("list") if self.mode == "list" and self.kind != "frame" else UNKNOWN
        dtype = "real" if self.dtype == "int" else self.dtype
        wrap = "" if self.wrap == "" or self.is_vector else "any"
        found = Fact(self.mode, None, wrap, dtype, integer=self.integer, nullable=self.nullable)
        return found.but(given=self.given)

    def generalised(self) -> Fact:
        """Its kind alone, as a function that is given it may assume of its next argument too."""
        is_number = self.mode == "number"
        return self.but(
            shape=self.shape and (ANY_LENGTH,) * len(self.shape),
            dtype="real" if is_number and self.dtype in REAL else self.dtype,
            span=ANYWHERE if is_number else self.span.hull(TRUTH.span).older_than(0),
            whole=self.whole and not is_number,
            finite=self.finite and not is_number,
            numpy=self.numpy and bool(self.shape),
            fields=tuple((name, fact.generalised()) for name, fact in self.fields),
            origin=self.origin if self.kind else None,
            given="argument",
        )

    def with_spans(self, change: Callable[[Span], Span]) -> Fact:
        return self.but(
            shape=self.shape and tuple(map(change, self.shape)),
            span=change(self.span),
            fields=tuple((name, fact.with_spans(change)) for name, fact in self.fields),
        )

    def away_from(self, function: Function) -> Fact:
        """Once it leaves that function, where it may have had the shape of an argument."""
        is_tied = type(self.origin) is tuple and self.origin[:1] == (function,)
        fields = tuple((name, fact.away_from(function)) for name, fact in self.fields)
        return self.but(origin=None if is_tied else self.origin, fields=fields)

    def older_than(self, age: int) -> Fact:
        return self.with_spans(lambda span: span.older_than(age))

    def pinned(self) -> Fact:
        """With a symbol for each length, or for a whole number, that is not known exactly."""
        if self.shape and not all(span.is_exact for span in self.shape):
            return self.but(shape=tuple(span.pinned() for span in self.shape))
        if self.shape == () and self.whole and not self.span.is_exact:
            return self.but(span=self.span.pinned())
        return self

    def join(self, other: Fact, widening: bool = False) -> Fact:
        """What holds of both."""
        if self is other or self == other:
            return self
        if "null" in (self.mode, other.mode):
            rest = other if self.mode == "null" else self
            return rest.but(shape=None, nullable=True, kind="", fields=(), origin=None)
        shape = None
        if self.shape is not None and other.shape is not None and self.rank == other.rank:
            spans = (a.hull(b, widening) for a, b in zip(self.shape, other.shape, strict=True))
            shape = tuple(map(_as_length, spans))
        is_odd = {self.mode, other.mode} == {"text", "number"}  # so not to be taken on trust
        theirs = dict(other.fields)
        is_alike = self.kind == other.kind and [n for n, _ in self.fields] == list(theirs)
        kind, fields = _common(self.kind, other.kind, ""), {}
        if is_alike and not (widening and _depth(other) > 3):
            fields = {name: fact.join(theirs[name], widening) for name, fact in self.fields}
        elif kind in ("dict", "frame"):  # which say nothing without their fields
            kind = ""
        return Fact(
            mode=_common(self.mode, other.mode, "any", "column", ("number", "column")),
            shape=shape,
            wrap=_common(self.wrap, other.wrap, "any", "array", _BARE),
            dtype=_common(self.dtype, other.dtype, "any", "real", REAL),
            span=self.span.hull(other.span, widening),
            whole=self.whole and other.whole,
            finite=self.finite and other.finite,
            numpy=self.numpy and other.numpy,
            integer=_common(self.integer, other.integer, None),
            nullable=self.nullable or other.nullable,
            kind=kind,
            fields=tuple(fields.items()),
            functions=self.functions | other.functions,
            origin=_common(self.origin, other.origin, PARTIAL if kind == "frame" else None),
            given="" if is_odd else _common(self.given, other.given, "", "argument", _OUTSIDE),
        )


def _common(a: Any, b: Any, otherwise: Any, wider: Any = None, family: tuple[str, ...] = ()) -> Any:
    """What both are; `wider` if they are different members of the family."""
    if a == b:
        return a
    return wider if a in family and b in family else otherwise


def _as_length(span: Span) -> Span:
    return span if span.most <= ANY_LENGTH.most else Span(span.low, ANY_LENGTH.high)


def _depth(fact: Fact) -> int:
    return 1 + max((_depth(inner) for _, inner in fact.fields), default=0)


THIN = "n × 1 × 1"  # the origin of what is such an array in R, and a vector in the port
FILE = "a file"  # the origin of a frame whose columns are plain, but for those among its fields
PARTIAL = "partly known"  # the origin of a frame that may have other columns than its fields
UNKNOWN = Fact()
NULL = Fact("null", wrap="")
LIST = Fact("list")
FLOAT = Fact("number", (), "", "float", numpy=True, integer=False)
TRUTH = Fact("logical", (), "", "int", between(0, 1), whole=True, finite=True)
TEXT = Fact("text", (), "", finite=True)
NUMBERS = Fact("number", integer=False)
FLOATS = NUMBERS.but(dtype="float", numpy=True)  # in any shape, perhaps with labels
NAMED = FLOATS.but(shape=(ANY_LENGTH,), wrap="names", given="data")
VECTOR = FLOAT.but(shape=(ANY_LENGTH,), given="data")
MATRIX = VECTOR.but(shape=(ANY_LENGTH, ANY_LENGTH))
SOME = between(1, ANY_LENGTH.most)


def count(span: Span) -> Fact:
    return Fact("number", (), "", "int", span, whole=True, finite=True, integer=True)


def floats(*shape: Span, finite: bool = False) -> Fact:
    return FLOAT.but(shape=shape, finite=finite)


def frame(rows: Span = ANY_LENGTH, origin: Any = None, /, **columns: Fact) -> Fact:
    fields = tuple(columns.items())
    return Fact("list", (rows, ANY_LENGTH), kind="frame", fields=fields, origin=origin)


def joined(facts: Iterable[Fact]) -> Fact:
    return functools.reduce(Fact.join, facts)
