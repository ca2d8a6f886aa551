"""Pairing the fields of two values, and measuring each pair."""

from __future__ import annotations

import contextlib
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..._core.r_format import MISSING_TEXT
from ...graphics._parameters import FRAME, LOOKS, PLACE, STYLE
from ..values import NOTHING, SETTINGS, UNKNOWABLE, Block, Group, Other, Value, is_text
from . import diagnosis, labels
from .findings import FIELD, Findings, Row, Rules, dotted, key
from .tolerance import TIME_SLACK, Tolerance, are_residues

ROUNDING_ONLY = "Zero but for rounding on both sides"
COLLINEAR = "Equal to the digits that a regression on nearly collinear terms keeps"
OPTIMISED = "an optimiser"  # among a value's sources, if one went into it


class Matcher(NamedTuple):
    """`sources` names what the port's value was computed from: the evidence for a cause.

    `lost` is the relative error that a regression among them could have left in it.
    """

    found: Findings
    rules: Rules
    row: Row
    sources: frozenset[str] = frozenset()
    explains: bool = True
    lost: float = 0

    def match(self, path: str, a: Value, b: Value, tolerance: Tolerance) -> bool:
        """Whether the pair was looked at."""
        if isinstance(b, Other) and b == SETTINGS and _are_settings(a):
            a = b
        if isinstance(a, Other) or isinstance(b, Other):
            return self.match_object(path, a, b)
        tolerance = self.rules.tolerance(path, tolerance)
        a, b = _nested(a, b), _nested(b, a)
        a, b = _stacked(a, b), _stacked(b, a)
        if isinstance(a, Block) and isinstance(b, Block):
            self.match_arrays(path, a, b, tolerance)
            return True
        first, second = _split(a, b), _split(b, a)
        if _go_by_name(first, second):
            pairs = list(self.pairs(path, first, second))
            if not labels.namesakes(first.names, second.names):
                self.row.add_mismatch(path, "the two have no field in common")
        elif len(first.items) == len(second.items):
            pairs = list(self.pairs_by_position(path, first, second))
        else:
            self.row.add_mismatch(path, f"the original is {_kind(a)}, and the port {_kind(b)}")
            return True
        for pair in pairs:
            self.match(*pair, tolerance)
        return True

    def pairs(self, path: str, a: Group, b: Group) -> Iterator[tuple[str, Value, Value]]:
        """Namesakes, in the port's order. The rest are noted."""
        partner = labels.namesakes(a.names, b.names)
        paired = {key(a.names[i]) for i in partner.values()}
        for j, name in enumerate(b.names):
            if j in partner and not self.is_ignored(_joined(path, name)):
                yield _joined(path, name), a.items[partner[j]], b.items[j]
        for group, taken, listed in [
            (a, set(partner.values()), self.found.only_original),
            (b, set(partner), self.found.only_port),
        ]:
            for i, (name, item) in enumerate(zip(group.names, group.items, strict=True)):
                spare = name in group.aliases or (name == "error" and "ier" in paired)
                spare |= group is b and b.is_result and a.is_result  # what ours adds to R's
                if path and group is a and not a.is_result:  # the script put it in its own list
                    spare |= item is NOTHING
                else:
                    spare |= is_inert(item) or bool(path and item is NOTHING)
                if not (i in taken or spare) and not self.is_ignored(_joined(path, name)):
                    listed.append(dotted(_joined(path, name)))

    def pairs_by_position(
        self, path: str, a: Group, b: Group
    ) -> Iterator[tuple[str, Value, Value]]:
        names = a.names or b.names
        for i, pair in enumerate(zip(a.items, b.items, strict=True)):
            if not names:
                yield f"{path}[{i + 1}]", *pair
            elif not self.is_ignored(_joined(path, names[i])):
                yield _joined(path, names[i]), *pair

    def is_ignored(self, path: str) -> bool:
        if ignored := self.rules.ignores(path):
            self.found.ignored.append(dotted(path))
        return ignored

    def match_object(self, path: str, a: Value, b: Value) -> bool:
        if isinstance(a, Other) and a == UNKNOWABLE:
            return False
        if _has_no_data(a) and _has_no_data(b):
            return False
        if isinstance(a, Other) and (isinstance(b, Other) or not a.is_inert):
            self.found.passed_over.append(f"{dotted(path)} ({a.kind} in the original)")
            return False
        self.row.add_mismatch(path, f"the original is {_kind(a)}, and the port {_kind(b)}")
        return True

    def match_arrays(self, path: str, a: Block, b: Block, tolerance: Tolerance) -> None:
        b, other_labels = labels.aligned(a, b)
        if other_labels:
            self.row.add_mismatch(path, other_labels)
        if self.rules.is_translation and a.array.size and (a.days is None) != (b.days is None):
            dated, plain = ("original", "port") if b.days is None else ("port", "original")
            self.row.add_mismatch(path, f"the {dated} has dates or days, and the {plain} does not")
        elif a.days is not None and b.days is not None:
            self.measure(path, a.days, b.days, Tolerance(0, max(tolerance.atol, TIME_SLACK)))
        else:
            self.measure(path, a.array, b.array, tolerance)

    def measure(self, path: str, a: NDArray[Any], b: NDArray[Any], tolerance: Tolerance) -> None:
        if not a.size and not b.size:
            return
        a, b = _flattened(_like(a, b)), _flattened(_like(b, a))
        if not (a.size and b.size) or is_text(a) != is_text(b):
            why = f"the original is {_kind(Block(a))}, and the port {_kind(Block(b))}"
            return self.row.add_mismatch(path, why)
        error = float(tolerance.errors(a, b).max()) if a.shape == b.shape else None
        if error is not None and error > tolerance.rtol and are_residues(a, b):
            self.found.remark(ROUNDING_ONLY, path)
            error = 0
        elif error is not None and tolerance.rtol < error <= self.lost:
            self.found.remark(COLLINEAR, path)
            tolerance = tolerance._replace(rtol=self.lost)
        if error is not None:
            self.row.error = max(self.row.error or 0, error)
            self.row.count += int((a != MISSING_TEXT if is_text(a) else a == a).sum())
        if error is None or error > tolerance.rtol:
            self.explain(path, a, b, tolerance, np.inf if error is None else error)

    def explain(
        self, path: str, a: NDArray[Any], b: NDArray[Any], tolerance: Tolerance, error: float
    ) -> None:
        wanted, row = self.explains and self.row.wants_explaining, self.row
        form = diagnosis.recognise(a, b, tolerance, self.sources) if wanted else ""
        row.add_mismatch(path, (form or diagnosis.describe(a, b, tolerance)) if wanted else "")
        if not form and OPTIMISED in self.sources:
            row.by_optimiser = max(row.by_optimiser, error)
        row.is_counter = path == row.name and a.shape == (1,) and form.startswith("off by one")
        if wanted and row.curves is None and not is_text(a):
            first, second = (
                np.column_stack([np.arange(x.size) + 1, x.real.ravel("F")]) for x in (a, b)
            )
            row.curves = first, second


def agree(path: str, a: Value, b: Value, rules: Rules) -> bool:
    """A trial, which leaves no finding."""
    row = Row("", "")
    looked = Matcher(Findings(), rules, row, explains=False).match(path, a, b, rules.usual)
    return looked and not row.mismatches


def _are_settings(x: Value) -> bool:
    known = LOOKS | STYLE | FRAME | PLACE | {"xlog", "ylog"}
    return (
        isinstance(x, Group) and bool(x.names) and {n.replace(".", "_") for n in x.names} <= known
    )


def is_inert(x: Value) -> bool:
    return isinstance(x, Other) and x.is_inert


def _has_no_data(x: Value) -> bool:
    if isinstance(x, Group):
        return all(map(_has_no_data, x.items))
    return not x.array.size if isinstance(x, Block) else x.is_inert


def spellings(name: str) -> set[str]:
    return {name.replace(".", "_"), key(name), f"{key(name)}_"}


def shapes(a: Value, b: Value) -> str:
    return " vs ".join(dict.fromkeys(filter(None, [_shape(a), _shape(b)])))


def _joined(path: str, name: str) -> str:
    return f"{path}{FIELD}{name}" if path else name


def _go_by_name(a: Group, b: Group) -> bool:
    """Tables without headings have made-up ones: V1 in R, and 0 in pandas."""
    made_up = a.is_table and b.is_table and any(
        all(re.fullmatch(r"[VX]?\d+", name) for name in group.names) for group in (a, b)
    )  # fmt: skip
    same_names = set(map(key, a.names)) == set(map(key, b.names))
    return bool(a.names and b.names) and (same_names or not made_up)


def _nested(x: Block | Group, other: Block | Group) -> Block | Group:
    """A list matrix is the list of its rows, unless the other side has as many items as it."""
    if not isinstance(x, Group) or sum(length > 1 for length in x.shape) < 2:
        return x
    if isinstance(other, Group) and not other.shape and len(other.items) == len(x.items):
        return x
    return Group([Group(x.items[i :: x.shape[0]], shape=x.shape[1:]) for i in range(x.shape[0])])


def _stacked(x: Block | Group, other: Block | Group) -> Block | Group:
    """Against a plain array, a table or a list of equal vectors is the matrix that it forms."""
    if isinstance(x, Block) or isinstance(other, Group) or (x.names and other.names):
        return x
    # In a Python list of numbers, None is read as NaN; it stands for NULL as well as for NA.
    gap = Block(
        np.array(MISSING_TEXT, other.array.dtype) if is_text(other.array) else np.array(np.nan)
    )
    items = [gap if item is NOTHING else item for item in x.items]
    parts = [_stacked(item, other) for item in items if not isinstance(item, Other)]
    blocks = [part for part in parts if isinstance(part, Block)]
    arrays = [part.array.squeeze() for part in blocks]
    if len(arrays) < len(items) or len({(a.shape, is_text(a)) for a in arrays}) > 1:
        return x
    if x.is_table and blocks:
        return Block(np.array(arrays).T, rows=blocks[0].names, times=blocks[0].times)
    days = [part.days.squeeze() for part in blocks if part.days is not None]
    return Block(np.array(arrays), days=np.array(days) if 0 < len(days) == len(arrays) else None)


def _split(x: Block | Group, other: Block | Group) -> Group:
    """Against a group, an array is the group of its named entries or columns, or of its rows."""
    if isinstance(x, Group):
        return x
    by_column = bool(x.names) or (isinstance(other, Group) and other.is_table)
    array = np.atleast_1d(x.array)
    parts = np.moveaxis(array, -1, 0) if by_column else _flattened(array)
    if not x.names and isinstance(other, Group) and len(parts) != len(other.items):
        return Group([x])
    is_table = by_column and array.ndim > 1
    own = Block(array, x.rows, times=x.times) if is_table else Block(array)
    items = [own._replace(array=np.asarray(part, array.dtype)) for part in parts]
    if x.days is not None and np.array_equal(x.days, x.array, equal_nan=True):
        items = [item._replace(days=item.array) for item in items]
    return Group([*items], x.names, is_table)


def _flattened(array: NDArray[Any]) -> NDArray[Any]:
    """A scalar, a vector of one, a row and a column are alike."""
    return np.atleast_1d(array.squeeze()) if array.size else array.ravel()


def _like(x: NDArray[Any], other: NDArray[Any]) -> NDArray[Any]:
    """A factor's levels are text, even when they are numbers; and NA is NA of any type."""
    if is_text(x) and not is_text(other) and (x.size > 1 or (x == MISSING_TEXT).all()):
        with contextlib.suppress(ValueError):
            return np.where(x == MISSING_TEXT, "nan", x).astype(float)
    return x


def _shape(x: Value) -> str:
    if isinstance(x, Group):
        return "table" if x.is_table else "list"
    return diagnosis.shape(_flattened(x.array)) if isinstance(x, Block) else ""


def _kind(x: Value) -> str:
    if isinstance(x, Other):
        return x.kind
    if isinstance(x, Group):
        return f"a {_shape(x)} of {len(x.items) - len(x.aliases)}"
    if not x.array.size:
        return "empty"
    if is_text(x.array):
        return "text"
    return "a number" if x.array.size == 1 else f"{_shape(x)} numbers"
