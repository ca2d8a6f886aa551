"""The report, for a terminal."""

from __future__ import annotations

from collections import Counter

from ..textbook._record import Record, wrapped


def render(record: Record) -> str:
    title = f"{record.name}: {record.title}"
    return "\n".join([title, *map(str, record.checks), *map(wrapped, record.notes), ""])


def tally(records: list[Record]) -> str:
    checks = [check for record in records for check in record.checks]
    kinds = ", ".join(f"{n} {kind}" for kind, n in Counter(c.kind for c in checks).most_common())
    failed = [record.name for record in records if not record.holds]
    verdict = f" Mismatch in: {', '.join(failed)}." if failed else ""
    return (
        f"{sum(check.holds for check in checks)} of {len(checks)} checks hold ({kinds}).{verdict}"
    )
