"""The report, for a terminal."""

from __future__ import annotations

import textwrap
from collections import Counter

from ._page import Page

_WIDTH = 100


def render(page: Page) -> str:
    lines = [f"{page.name}: {page.title}"]
    for kind, what, expected, ours, holds in page.checks:
        head = f"  {'ok' if holds else 'FAIL':5}{kind:10}{what}"
        label = "book" if kind == "published" else "want"
        pair = f"{label} {expected}, ours {ours}"
        if len(f"{head}: {pair}") <= _WIDTH:
            lines.append(f"{head}: {pair}")
        elif kind == "identity":
            lines += [head, _wrap(pair, 19)]
        else:
            lines += [head, _wrap(f"{label} {expected}", 19), _wrap(f"ours {ours}", 19)]
    return "\n".join([*lines, *(_wrap(note, 2) for note in page.notes), ""])


def tally(pages: list[Page]) -> str:
    checks = [check for page in pages for check in page.checks]
    kinds = ", ".join(f"{n} {kind}" for kind, n in Counter(c.kind for c in checks).most_common())
    failed = [page.name for page in pages if not page.holds]
    verdict = f" Mismatch in: {', '.join(failed)}." if failed else ""
    return (
        f"{sum(check.holds for check in checks)} of {len(checks)} checks hold ({kinds}).{verdict}"
    )


def _wrap(text: str, indent: int) -> str:
    return textwrap.fill(text, _WIDTH, initial_indent=" " * indent, subsequent_indent=" " * indent)
