"""One comparison's outcome, and the parity table that gathers them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np

# From best to worst: a row of the table takes the worst verdict of its cases.
VERDICTS = ("ok", "known", "error", "timeout", "crash", "MISMATCH")


class Outcome(NamedTuple):
    function: str
    against: str
    verdict: str
    error: float | None = None
    remark: str = ""


def relative_error(got: Any, want: Any) -> float:
    """The largest error of any field of `want`, over that field's largest value."""
    if isinstance(got, Mapping) != isinstance(want, Mapping):
        return np.inf
    if isinstance(want, Mapping):
        errors = [relative_error(got.get(f), v) for f, v in want.items()]
        return max(errors, default=np.inf)
    if want is None or got is None:
        return 0.0 if all(v is None or np.size(v) == 0 for v in (got, want)) else np.inf
    got, want = np.asarray(got), np.asarray(want)
    if got.shape != want.shape or want.dtype.kind not in "biufc":
        return np.inf
    both_missing = np.isnan(got) & np.isnan(want)
    got, want = np.where(both_missing, 0, got), np.where(both_missing, 0, want)
    with np.errstate(all="ignore"):
        error = np.abs(got - want).max(initial=0) / (np.abs(want).max(initial=0) or 1)
    return np.inf if np.isnan(error) else float(error)


def compare(function: str, against: str, got: Any, want: Any, tolerance: float = 1e-10) -> Outcome:
    error = relative_error(got, want)
    return Outcome(function, against, "ok" if error <= tolerance else "MISMATCH", error)


def table(outcomes: Iterable[Outcome]) -> str:
    groups = defaultdict(list)
    for outcome in outcomes:
        groups[outcome.function, outcome.against].append(outcome)
    rows = [("function", "compared with", "cases", "worst error", "verdict")]
    for key in sorted(groups, key=lambda key: key[0].lower()):
        cases = groups[key]
        errors = [case.error for case in cases if case.error is not None]
        worst = max(cases, key=lambda case: VERDICTS.index(case.verdict))
        verdict = f"{worst.verdict}: {worst.remark}" if worst.remark else worst.verdict
        rows.append((*key, str(len(cases)), f"{max(errors):.1e}" if errors else "-", verdict))
    name, peer = (max(len(row[column]) for row in rows) for column in (0, 1))
    return "\n".join(f"{a:{name}}  {b:{peer}}  {c:>5}  {d:>11}  {e}" for a, b, c, d, e in rows)
