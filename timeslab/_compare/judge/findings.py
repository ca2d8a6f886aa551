"""What a comparison finds, and what the user asked of it."""

from __future__ import annotations

import fnmatch
import re
from collections import Counter
from dataclasses import dataclass, field

from ..._core.types import Array
from ..shown import When
from .tolerance import RTOL, Tolerance

FIELD = "\x1f"  # between a name and its field, since a name may hold any visible sign
VARIABLE, CURVE, PRINTED, OVERWRITTEN, FIT, WRITTEN = KINDS = (
    "variable", "curve", "printed value", "overwritten value", "fit", "written file",
)  # fmt: skip
_MOST_EXPLAINED = 6  # mismatches in one row; a list can have thousands


@dataclass
class Rules:
    """A name covers its fields, and may have * and ? in it."""

    rtol: float = RTOL
    atol: float = 0
    rtol_of: dict[str, float] = field(default_factory=dict)
    ignore: list[str] = field(default_factory=list)
    left_out: frozenset[str] = frozenset()  # whole kinds
    strict: bool = False
    is_translation: bool = False  # translate wrote the port, so its words are the original's
    variables: set[str] = field(default_factory=set)
    used: set[str] = field(default_factory=set)

    @property
    def usual(self) -> Tolerance:
        return Tolerance(self.rtol, self.atol)

    def ignores(self, path: str) -> bool:
        return bool(self._naming(path, self.ignore))

    def tolerance(self, path: str, inherited: Tolerance) -> Tolerance:
        names = self._naming(path, list(self.rtol_of))
        return inherited._replace(rtol=self.rtol_of[names[-1]]) if names else inherited

    def unused(self) -> list[str]:
        return [name for name in (*self.rtol_of, *self.ignore) if name not in self.used]

    def _naming(self, path: str, patterns: list[str]) -> list[str]:
        found = [pattern for pattern in patterns if self._names(pattern, path)]
        self.used.update(found)
        return found

    def _names(self, pattern: str, path: str) -> bool:
        """fit$coef is a field. fit.coef is the variable so named, or failing that the field."""
        parts = [key(part) for part in re.sub(r"\[\d+\]", "", path).split(FIELD)]
        wanted = [key(part) for part in pattern.split("$")]
        if len(wanted) == 1 and wanted[0] not in self.variables:
            parts = ["_".join(parts)]
        return len(parts) == len(wanted) and all(map(fnmatch.fnmatchcase, parts, wanted))


@dataclass
class Row:
    """One pair. `count` is how many of its values were compared and are not missing."""

    kind: str
    name: str
    shape: str = ""
    places: str = ""
    when: When = field(default=When(0, 0, 0))
    count: int = 0
    error: float | None = None
    mismatches: int = 0
    by_optimiser: float = 0  # the worst error among the mismatches that an optimiser could explain
    is_counter: bool = False
    explanations: list[tuple[str, str]] = field(default_factory=list)
    curves: tuple[Array, Array] | None = None  # of its first mismatch, for the page

    @property
    def title(self) -> str:
        return f"{self.name} ({self.places})" if self.places else self.name

    @property
    def wants_explaining(self) -> bool:
        return len(self.explanations) < _MOST_EXPLAINED

    def add_mismatch(self, path: str, why: str) -> None:
        self.mismatches += 1
        if self.wants_explaining:
            self.explanations.append((dotted(path), why))


@dataclass
class Findings:
    """`totals` counts the original's things by kind. `remarks` are lists under their headings."""

    rows: list[Row] = field(default_factory=list)
    totals: Counter[str] = field(default_factory=Counter)
    aside: Counter[str] = field(default_factory=Counter)  # from statements that only R ran
    only_original: list[str] = field(default_factory=list)
    only_port: list[str] = field(default_factory=list)
    passed_over: list[str] = field(default_factory=list)
    unjudged: list[str] = field(default_factory=list)  # named, but no cause for --strict to fail
    ignored: list[str] = field(default_factory=list)
    remarks: dict[str, list[str]] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    caveats: list[str] = field(default_factory=list)  # clauses that the last line must have

    disturbed: list[str] = field(default_factory=list)  # the user's files that did not stay so

    def remark(self, heading: str, name: str) -> None:
        self.remarks.setdefault(heading, []).append(dotted(name))

    @property
    def mismatches(self) -> list[Row]:
        return [row for row in self.rows if row.mismatches]


def key(name: str) -> str:
    """One spelling for x.bar and x_bar, and for lambda and lambda_."""
    return name.replace(".", "_").rstrip("_")


def dotted(path: str) -> str:
    return path.replace(FIELD, ".")
