"""``python -m compat.check.mutation``: plant one mistake at a time in a port, and see it caught.

Whether a mutant that was not caught changed anything is decided without `compare`: by its text
output, the pixels of its figures and its variables, in a plain run. It needs fork, so not Windows.
"""

from __future__ import annotations

import argparse
import multiprocessing
import random
import shutil
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from timeslab._commands import engines as _engines
from timeslab._compare import check, sides
from timeslab._compare.judge.findings import Rules
from timeslab._compare.shown import Side

from . import forking
from .mutants import Mutant, mutants

FOLDER = Path(__file__).parents[1] / "coursework"
CAUGHT, BY_STRICT, MISSED, CRASHED, HARMLESS = (
    "caught", "caught by --strict", "MISSED", "crashed", "changed nothing",
)  # fmt: skip

_SETTINGS = sides.Settings(seconds=8)
_PLAIN_RUN = """
import hashlib, runpy, sys, warnings
import matplotlib.pyplot as plt, numpy as np, timeslab
warnings.simplefilter("ignore"); timeslab.set_seed(int(sys.argv[2]))
np.set_printoptions(threshold=sys.maxsize, precision=7)
names = sys.argv[3:]
kept = runpy.run_path(sys.argv[1], run_name="__main__")
for name in names:
    value = kept.get(name)
    if not callable(value):
        print(name, dict(value) if hasattr(value, "keys") else value)
for number in plt.get_fignums():
    (canvas := plt.figure(number).canvas).draw()
    print(hashlib.sha256(canvas.buffer_rgba()).hexdigest())
"""


class _Subject(NamedTuple):
    """An original that has been run, and what its right port shows in a plain run."""

    port: Path
    original: Side
    shown: str | None = None

    def statuses(self, port: Path) -> Iterator[int]:
        """Without --strict, and then with it."""
        watched = sides.port(port, _SETTINGS, port.with_suffix(".run"), self.original)
        for strict in (False, True):
            yield check.status(check.judged(self.original, watched, Rules(strict=strict)))

    def plain_run(self, port: Path) -> str | None:
        # A script that sets its own seed must not depend on having had the check's.
        seed = _SETTINGS.seed + 1000 * ("set_seed(" in self.port.read_text())
        names = [name.replace(".", "_") for name in self.original.variables]
        command = [sys.executable, "-c", _PLAIN_RUN, str(port), str(seed), *names]
        ended = forking.run(command, port.parent, _SETTINGS.seconds)
        return None if ended.verdict else ended.stdout

    def outcome(self, port: Path) -> str:
        statuses = self.statuses(port)
        if (status := next(statuses)) == check.MISMATCH:
            return CAUGHT
        if status == check.CANNOT_TELL or (shown := self.plain_run(port)) is None:
            return CRASHED
        if shown == self.shown:
            return HARMLESS
        return BY_STRICT if next(statuses) else MISSED


_subjects: dict[Path, _Subject] = {}  # each worker has its own copy


def outcomes(chosen: list[Mutant]) -> Iterator[tuple[Mutant, str]]:
    forking.warm()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(shutil.copytree(FOLDER, Path(name, "scripts"))).resolve()
        subjects = {path: _subject(folder / path.name) for path in {m.original for m in chosen}}
        with multiprocessing.get_context("fork").Pool(None, _start_worker, [subjects]) as pool:
            pool.map(_require_agreement, subjects)
            yield from zip(chosen, pool.imap(_outcome, enumerate(chosen)), strict=True)


def _subject(path: Path) -> _Subject:
    found = _Subject(
        path.with_suffix(".py"), sides.original(path, sides.Settings(), path.with_suffix(""))
    )
    return found._replace(shown=found.plain_run(found.port))


def _start_worker(subjects: dict[Path, _Subject]) -> None:
    _subjects.update(subjects)
    _engines.run = forking.run


def _require_agreement(original: Path) -> None:
    """Otherwise every mutant would count as caught."""
    subject = _subjects[original]
    if any(subject.statuses(subject.port)) or subject.shown is None:
        raise RuntimeError(f"the right port of {original.name} does not pass with --strict")


def _outcome(numbered: tuple[int, Mutant]) -> str:
    k, mutant = numbered
    subject = _subjects[mutant.original]
    (port := subject.port.with_name(f"mutant{k}.py")).write_text(mutant.code)
    return subject.outcome(port)


def sample(count: int, seed: int = 1) -> list[Mutant]:
    every = [mutant for path in sorted(FOLDER.glob("*.[Rm]")) for mutant in mutants(path)]
    return random.Random(seed).sample(every, min(count, len(every)))


def _summary(name: str, counts: Counter[str]) -> str:
    strict = counts[CAUGHT] + counts[BY_STRICT]
    return (
        f"{name}: of {strict + counts[MISSED]}, {counts[CAUGHT]} caught without --strict and "
        f"{strict} with it; {counts[CRASHED]} more crashed, and {counts[HARMLESS]} changed nothing"
    )


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m compat.check.mutation", description=__doc__)
    parser.add_argument("count", type=int, nargs="?", default=sys.maxsize, help="by default, all")
    by_kind: dict[str, Counter[str]] = {}
    for mutant, verdict in outcomes(sample(parser.parse_args().count)):
        by_kind.setdefault(mutant.kind, Counter())[verdict] += 1
        if verdict not in (CAUGHT, CRASHED):
            print(f"{verdict}: {mutant.change}", flush=True)
    counts = sum(by_kind.values(), Counter[str]())
    for kind, each in [*sorted(by_kind.items()), ("in all", counts)]:
        print(_summary(kind, each))
    return int(counts[MISSED] > 0.02 * (counts[CAUGHT] + counts[MISSED]))


if __name__ == "__main__":
    sys.exit(main())
