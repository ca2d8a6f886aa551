"""The seeds that a script sets, which the check's own seed could stand in for by chance."""

from __future__ import annotations

from ..shown import Side, When
from .pair import Pair

SEED = "seed"


def judge(pair: Pair) -> None:
    original, port = pair.original, pair.port
    if not original.streams:  # only R's stream is ours
        return
    start = 0
    for a in original.seeds:
        later = (k for k in range(start, len(port.seeds)) if port.seeds[k].value == a.value)
        if (k := next(later, None)) is None:
            if not port.failure:
                b = port.seeds[start] if start < len(port.seeds) else None
                deed = f"sets {b.value}" if b else "does not"
                _mismatch(
                    pair, f"the original sets {a.value}, and the port {deed}", a.when, b and b.when
                )
            break
        if port.seeds[k].follows_draws and not a.follows_draws:
            why = f"the port draws before it sets {a.value}, and the original after"
            _mismatch(pair, why, a.when, port.seeds[k].when)
            break
        start = k + 1


def note_own_seed(pair: Pair, own_seed: int) -> None:
    if _draws_unseeded(original := pair.original):
        pair.found.notes.append(
            f"{original.script.name} draws random numbers with no seed of its own, so both sides "
            f"were given seed {own_seed}. Run alone, each gives other numbers every time."
        )


def _mismatch(pair: Pair, why: str, first: When, second: When | None) -> None:
    pair.row(SEED, "set.seed", "", first, second or When(0, 0, 0)).add_mismatch("set.seed", why)


def _draws_unseeded(side: Side) -> bool:
    """Before its first seed, or after deleting .Random.seed and before the next."""
    seeded = [seed.when.step for seed in side.seeds]
    drawn = [each.when.step for each in side.streams if each.when.step]
    for since in (0, *side.unseeded):
        until = next((step for step in seeded if step >= since), max(drawn, default=0) + 1)
        if any(since <= step < until for step in drawn):
            return True
    return False
