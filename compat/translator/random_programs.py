"""Random R programs against their translations.

Usage: ``python -m compat.translator.random_programs [N [SEED]]``
"""

from __future__ import annotations

import sys
from collections import Counter
from collections.abc import Iterator

from .grammar import FILES, program
from .translation import FAILURES, Outcome, outcomes

_MOST_SHRUNK = 20  # since each takes a few runs of R


def shrunk(failure: Outcome) -> Outcome:
    """The same verdict, on a program from which no statement can be taken."""
    trials = outcomes(sorted(_shorter(failure.program), key=len), FILES)
    smaller = next((trial for trial in trials if trial.verdict == failure.verdict), None)
    return shrunk(smaller) if smaller else failure


def _shorter(text: str) -> Iterator[str]:
    """Without each run of lines in which the braces balance."""
    lines = text.splitlines(keepends=True)
    for first in range(len(lines)):
        depth = 0
        for last in range(first, len(lines)):
            if depth == 0 and lines[last].startswith("}"):
                break
            depth += lines[last].count("{") - lines[last].count("}")
            if depth == 0 and (rest := lines[:first] + lines[last + 1 :]):
                yield "".join(rest)


def main(count: int = 2000, seed: int = 0) -> int:
    verdicts: Counter[str] = Counter()
    failures = 0
    for k, outcome in enumerate(outcomes([program(seed + k) for k in range(count)], FILES), seed):
        verdicts[outcome.verdict] += 1
        if outcome.verdict in FAILURES:
            failures += 1
            print(f"Seed {k}, {shrunk(outcome) if failures <= _MOST_SHRUNK else outcome}")
    print(dict(verdicts))
    return int(failures > 0)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
