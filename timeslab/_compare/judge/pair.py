"""The two sides, and what is needed to judge any part of them."""

from __future__ import annotations

import functools
from dataclasses import dataclass, field

from ..port.reading import Lineage
from ..shown import Side, When
from . import conditioning, fit_doubts
from .findings import FIELD, Findings, Row, Rules, key
from .matching import OPTIMISED, Matcher

_OPTIMISERS = {
    "minimize", "minimize_scalar", "curve_fit", "least_squares", "leastsq", "fmin", "brentq",
    "fsolve", "root_scalar", "fit_arma", "ARIMA", "SARIMAX",
}  # fmt: skip
_FOLLOWED = {"arima", "Arima", "select_arima", "auto_arima", "dtarma", "seasest"}
_EXPLAINED_ROWS = 60


@dataclass
class _Sparing(Rules):
    """The user's rules, and the fields of fits that are passed over wherever a fit is held."""

    spared: frozenset[str] = frozenset()

    def ignores(self, path: str) -> bool:
        holder, _, name = path.rpartition(FIELD)
        return super().ignores(path) or (bool(holder) and key(name) in self.spared)


@dataclass
class Pair:
    original: Side
    port: Side
    rules: Rules
    found: Findings = field(default_factory=Findings)

    def __post_init__(self) -> None:
        self.lineage, self._explained = Lineage(self.port.script.code), dict[str, int]()
        if not self.rules.strict and (spared := fit_doubts.unread(self.original, self.port)):
            self.rules = _Sparing(**vars(self.rules), spared=spared)
        # Estimates that were taken from the original pass on no error.
        followed = self.port.fits and all("partner" in fit.fields for fit in self.port.fits)
        self._optimisers = _OPTIMISERS | (set() if followed else _FOLLOWED)

    @property
    def has_failed(self) -> bool:
        return self.original.has_failed or self.port.has_failed

    @property
    def has_gaps(self) -> bool:
        """Whether anything of the original's was not compared."""
        skipped = self.original.skipped or self.port.skipped
        return bool(self.found.only_original or self.found.passed_over or skipped)

    def row(self, kind: str, name: str, shape: str, first: When, second: When) -> Row:
        places = f"{self.original.script.place(first.line)}, {self.port.script.place(second.line)}"
        self.found.rows.append(row := Row(kind, name, shape, places, second))
        return row

    def matcher(self, row: Row, source: str | int) -> Matcher:
        """`source` is the port's name for the value, or the line that showed it."""
        sources = self.lineage.of(source)
        if sources & self._optimisers:
            sources |= {OPTIMISED}
        explained = self._explained.get(row.kind, 0)
        lost = self._lost if sources & conditioning.REGRESSIONS else 0
        return Matcher(self.found, self.rules, row, sources, explained < _EXPLAINED_ROWS, lost)

    @functools.cached_property
    def _lost(self) -> float:
        return conditioning.lost(self.original.variables.values())

    def note_verdict(self, row: Row) -> None:
        """Only the first mismatches of a kind are explained, as only they are shown."""
        self._explained[row.kind] = self._explained.get(row.kind, 0) + bool(row.mismatches)

    def lone(self, side: Side, name: str, when: When) -> None:
        listed = self.found.only_original if side is self.original else self.found.only_port
        listed.append(f"{name} ({side.script.place(when.line)})")
