"""Names that R can take without quotes."""

import itertools
import re
from collections.abc import Sequence

_RESERVED = re.compile(
    "if|else|repeat|while|function|for|in|next|break|TRUE|FALSE|NULL|Inf|NaN|NA"
    "|NA_(integer|real|character|complex)_"
)


def make_names(names: Sequence[str]) -> list[str]:
    """R's ``make.names``, made unique. A name that was valid has the first claim to itself."""
    found = list(map(_valid, names))
    taken, claimed = set(found), set()
    for j in sorted(range(len(names)), key=lambda j: found[j] != names[j]):
        if (stem := found[j]) in claimed:
            found[j] = next(n for k in itertools.count(1) if (n := f"{stem}.{k}") not in taken)
            taken.add(found[j])
        claimed.add(stem)
    return found


def _valid(name: str) -> str:
    stem = re.sub(r"[^\w.]", ".", name if re.match(r"[^\W\d_]|\.(?!\d)", name) else f"X{name}")
    return f"{stem}." if _RESERVED.fullmatch(stem) else stem
