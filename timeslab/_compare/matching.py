"""Pairing the two sides' variables and fields, and measuring each pair."""

from __future__ import annotations

import contextlib
import fnmatch
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import diagnosis
from .tolerance import Tolerance
from .values import FUNCTION, MISSING_TEXT, Block, Group, Other, Value

_MOST_EXPLAINED = 6  # mismatches in one variable; a list can have thousands


@dataclass
class Rules:
    """What the user asked for. A name covers its fields, and may have * and ? in it."""

    rtol: float
    atol: float
    rtol_of: dict[str, float]
    ignore: list[str]
    used: set[str] = field(default_factory=set)

    def ignores(self, path: str) -> bool:
        return bool(self._naming(path, self.ignore))

    def tolerance(self, path: str, inherited: Tolerance) -> Tolerance:
        names = self._naming(path, list(self.rtol_of))
        return inherited._replace(rtol=self.rtol_of[names[-1]]) if names else inherited

    def unused(self) -> list[str]:
        return [name for name in (*self.rtol_of, *self.ignore) if name not in self.used]

    def _naming(self, path: str, patterns: list[str]) -> list[str]:
        found = [p for p in patterns if fnmatch.fnmatchcase(_key(path), _key(p))]
        self.used.update(found)
        return found


@dataclass
class Row:
    """One variable. `count` is how many of its values were compared and are not missing."""

    name: str
    shape: str
    count: int = 0
    error: float | None = None
    mismatches: int = 0
    unexplained: float = 0  # the worst error among its mismatches that have no simple form
    is_counter: bool = False
    explanations: list[tuple[str, str]] = field(default_factory=list)

    def add_mismatch(self, path: str, why: str) -> None:
        self.mismatches += 1
        if len(self.explanations) < _MOST_EXPLAINED:
            self.explanations.append((path, why))


class Comparison(NamedTuple):
    rows: list[Row]
    only_original: list[str]
    only_port: list[str]
    passed_over: list[str]
    ignored: list[str]


def compare(original: dict[str, Value], port: dict[str, Value], rules: Rules) -> Comparison:
    found = Comparison([], [], [], [], [])
    groups = (Group(list(side.values()), tuple(side)) for side in (original, port))
    for name, a, b in _Matcher(found, rules, Row("", "")).pairs("", *groups):
        row = Row(name, " vs ".join(dict.fromkeys([_shape(a), _shape(b)])))
        if _Matcher(found, rules, row).match(name, a, b, Tolerance(rules.rtol, rules.atol)):
            found.rows.append(row)
    return found


class _Matcher(NamedTuple):
    found: Comparison
    rules: Rules
    row: Row

    def match(self, path: str, a: Value, b: Value, tolerance: Tolerance) -> bool:
        """Whether the pair was looked at."""
        if isinstance(a, Other) or isinstance(b, Other):
            self.pass_over(path, a, b)
            return False
        tolerance = self.rules.tolerance(path, tolerance)
        a, b = _stacked(a, b), _stacked(b, a)
        if isinstance(a, Block) and isinstance(b, Block):
            self.measure(path, a.array, _in_order_of(a, b), tolerance)
            return True
        first, second = _split(a, b), _split(b, a)
        if _go_by_name(first, second):
            pairs = list(self.pairs(path, first, second))
            if not _namesakes(first.names, second.names):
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
        partner = _namesakes(a.names, b.names)
        paired = {_key(a.names[i]) for i in partner.values()}
        for j, name in enumerate(b.names):
            if j in partner and not self.is_ignored(_joined(path, name)):
                yield _joined(path, name), a.items[partner[j]], b.items[j]
        for group, taken, listed in [
            (a, set(partner.values()), self.found.only_original),
            (b, set(partner), self.found.only_port),
        ]:
            for i, (name, item) in enumerate(zip(group.names, group.items, strict=True)):
                spare = name in group.aliases or (name == "error" and "ier" in paired)
                lone = not (i in taken or spare or isinstance(item, Other))
                if lone and not self.is_ignored(_joined(path, name)):
                    listed.append(_joined(path, name))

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
            self.found.ignored.append(path)
        return ignored

    def pass_over(self, path: str, a: Value, b: Value) -> None:
        """Data on one side, against something else on the other, must not vanish unmentioned."""
        if isinstance(a, Other) and isinstance(b, Other):
            return
        other, side = (a, "original") if isinstance(a, Other) else (b, "port")
        assert isinstance(other, Other)
        kind = "a function or figure" if other == FUNCTION else other.kind
        self.found.passed_over.append(f"{path} ({kind} in the {side})")

    def measure(self, path: str, a: NDArray[Any], b: NDArray[Any], tolerance: Tolerance) -> None:
        if not a.size and not b.size:
            return
        a, b = _flattened(_numbers_if(a, b)), _flattened(_numbers_if(b, a))
        if not (a.size and b.size) or (a.dtype.kind == "U") != (b.dtype.kind == "U"):
            why = f"the original is {_kind(Block(a))}, and the port {_kind(Block(b))}"
            return self.row.add_mismatch(path, why)
        error = float(tolerance.errors(a, b).max()) if a.shape == b.shape else None
        if error is not None:
            self.row.error = max(self.row.error or 0, error)
            self.row.count += int((a != MISSING_TEXT if a.dtype.kind == "U" else a == a).sum())
        if error is None or error > tolerance.rtol:
            wanted = len(self.row.explanations) < _MOST_EXPLAINED
            form = diagnosis.recognise(a, b, tolerance) if wanted else ""
            why = (form or diagnosis.describe(a, b, tolerance)) if wanted else ""
            self.row.add_mismatch(path, why)
            if not form:
                self.row.unexplained = max(self.row.unexplained, error or np.inf)
            is_scalar = path == self.row.name and a.shape == (1,) and a.dtype.kind == "f"
            self.row.is_counter = is_scalar and form.startswith("off by one")


def _without_positions(path: str) -> str:
    return re.sub(r"\[\d+\]", "", path)


def _key(name: str) -> str:
    """One spelling for x.bar and x_bar, for fit$coef and fit.coef, and for lambda and lambda_."""
    return re.sub(r"[.$]", "_", _without_positions(name)).rstrip("_")


def _joined(path: str, name: str) -> str:
    return f"{path}.{name}" if path else name


def _namesakes(theirs: Sequence[str], ours: Sequence[str]) -> dict[int, int]:
    """For each of our positions, theirs. An exact spelling comes before a respelling."""
    partner: dict[int, int] = {}
    for spell in (str, lambda name: name.replace(".", "_"), lambda name: _key(name) or name):
        taken, free = set(partner.values()), dict[str, list[int]]()
        for i, name in enumerate(theirs):
            if i not in taken:
                free.setdefault(spell(name), []).append(i)
        for j, name in enumerate(ours):
            if j not in partner and free.get(spell(name)):
                partner[j] = free[spell(name)].pop(0)
    return partner


def _go_by_name(a: Group, b: Group) -> bool:
    """Tables without headings have made-up ones: V1 in R, and 0 in pandas."""
    made_up = a.is_table and b.is_table and any(
        all(re.fullmatch(r"[VX]?\d+", name) for name in group.names) for group in (a, b)
    )  # fmt: skip
    same_names = set(map(_key, a.names)) == set(map(_key, b.names))
    return bool(a.names and b.names) and (same_names or not made_up)


def _in_order_of(a: Block, b: Block) -> NDArray[Any]:
    """b's array, put in a's order if the two have the same names."""
    partner = _namesakes(b.names, a.names)
    if not a.names or not len(partner) == len(a.names) == len(b.names):
        return b.array
    return b.array[..., [partner[i] for i in range(len(a.names))]]


def _stacked(x: Block | Group, other: Block | Group) -> Block | Group:
    """Against a plain array, a table or a list of equal vectors is the matrix that it forms."""
    if isinstance(x, Block) or isinstance(other, Group) or (x.names and other.names):
        return x
    parts = [_stacked(item, other) for item in x.items if not isinstance(item, Other)]
    arrays = [part.array.squeeze() for part in parts if isinstance(part, Block)]
    forms = {(array.shape, array.dtype.kind == "U") for array in arrays}
    if len(arrays) < len(x.items) or len(forms) > 1:
        return x
    return Block(np.array(arrays).T if x.is_table else np.array(arrays))


def _split(x: Block | Group, other: Block | Group) -> Group:
    """Against a group, an array is the group of its named entries or columns, or of its rows."""
    if isinstance(x, Group):
        return x
    by_column = bool(x.names) or (isinstance(other, Group) and other.is_table)
    array = np.atleast_1d(x.array)
    parts = np.moveaxis(array, -1, 0) if by_column else _flattened(array)
    if not x.names and isinstance(other, Group) and len(parts) != len(other.items):
        return Group([x])
    return Group([Block(np.asarray(part)) for part in parts], x.names, by_column and array.ndim > 1)


def _flattened(array: NDArray[Any]) -> NDArray[Any]:
    """A scalar, a vector of one, a row and a column are alike."""
    return np.atleast_1d(array.squeeze()) if array.size else array.ravel()


def _numbers_if(x: NDArray[Any], other: NDArray[Any]) -> NDArray[Any]:
    """A factor's levels are text, even when they are numbers."""
    if x.dtype.kind == "U" and other.dtype.kind != "U" and x.size > 1:
        with contextlib.suppress(ValueError):
            return np.where(x == MISSING_TEXT, "nan", x).astype(float)
    return x


def _shape(x: Value) -> str:
    if isinstance(x, Group):
        return "table" if x.is_table else "list"
    return diagnosis.shape(_flattened(x.array)) if isinstance(x, Block) else ""


def _kind(x: Block | Group) -> str:
    if isinstance(x, Group):
        return f"a {_shape(x)} of {len(x.items) - len(x.aliases)}"
    if not x.array.size:
        return "empty"
    if x.array.dtype.kind == "U":
        return "text"
    return "a number" if x.array.size == 1 else f"{_shape(x)} numbers"
