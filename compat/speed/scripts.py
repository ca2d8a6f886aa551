"""The benchmark's rows for whole scripts: a port beside its original, and the cost of watching."""

from __future__ import annotations

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from timeslab._compare import check, sides
from timeslab._compare.judge.findings import Rules
from timeslab._compare.shown import Side
from timeslab._translate.program import translate

from .. import engines
from ..check.mutation import FOLDER

_SCRIPTS = {
    "study.R": "set.seed(1)\nfor (n in rep(c(50, 100, 200, 500), 500)) try(silent = TRUE, "
    "arima(arima.sim(list(ar = 0.7, ma = 0.4), n), c(1, 0, 1), include.mean = FALSE)$coef)",
    "study.py": "from timeslab import set_seed, stats\nset_seed(1)\n"
    "for n in [50, 100, 200, 500] * 500: "
    "stats.arima(stats.arima_sim(dict(ar=0.7, ma=0.4), n), (1, 0, 1), include_mean=False).coef",
    "many.R": "plot(0:1)\nfor (i in 1:10000) lines(1:20, rnorm(20))",
    "many.py": "from timeslab import rnorm\nfrom timeslab.graphics import lines, plot\n"
    "plot([0, 1])\nfor i in range(1, 10001): lines(range(1, 21), rnorm(20))",
    "lines.R": 'x <- rnorm(10000)\nfor (i in 1:10000) cat("step", i, x[i], "\\n")',
    "lines.py": "from timeslab import rnorm\nx = rnorm(10000)\n"
    "for i in range(1, 10001): print('step', i, x[i - 1])",
}
_NO_FILE = "options(device = function() pdf(NULL))"


class Race(NamedTuple):
    """Pairs of things to time: ours, and the peer's."""

    name: str
    peer: str
    target: float | None
    pairs: list[tuple[Callable[[], float], Callable[[], float]]]


def races(folder: Path) -> Iterator[Race]:
    for name, text in _SCRIPTS.items():
        (folder / name).write_text(text)
    (folder / "profile").write_text(_NO_FILE + "\n")

    def plain(path: Path) -> Callable[[], float]:
        command = [engines.RSCRIPT[0] if path.suffix == ".R" else sys.executable, str(path)]
        given = {**os.environ, "MPLBACKEND": "Agg", "R_PROFILE_USER": str(folder / "profile")}
        return _timed(
            lambda _: subprocess.run(
                command, cwd=path.parent, env=given, capture_output=True, check=True
            )
        )

    def watched(path: Path) -> Callable[[], float]:
        if path.suffix == ".R":
            return _timed(lambda scratch: sides.original(path, sides.Settings(), scratch))
        first = _once(path.with_suffix(".R"))
        return _timed(lambda scratch: sides.port(path, sides.Settings(), scratch, first))

    study = [(plain(folder / "study.py"), plain(folder / "study.R"))]
    yield Race("whole study of 2,000 short fits", "Rscript", 0.8, study)
    originals = sorted(FOLDER.glob("*.R"))
    ports = [path.with_suffix(".py") for path in originals]
    yield Race(
        "whole coursework port",
        "Rscript",
        None,
        [(plain(p), plain(r)) for p, r in zip(ports, originals, strict=True)],
    )
    text = (FOLDER / "study.R").read_text() + (FOLDER / "ensemble.R").read_text()
    short, long = folder / "short.R", folder / "long.R"
    short.write_text(text * (300 // text.count("\n") + 1))
    long.write_text(short.read_text() * 10)
    sizes = [(_timed(lambda _: translate(long)), _timed(lambda _: translate(short)))]
    yield Race("translate, 3,000 lines", "300 lines", 0.07, sizes)
    for name, paths in (("R", originals), ("port", ports)):
        yield Race(
            f"watched coursework, {name}", "unwatched", 0.5, [(watched(p), plain(p)) for p in paths]
        )

    def compared(path: Path) -> tuple[Callable[[], float], Callable[[], float]]:
        port = path.with_suffix(".py")
        whole = _timed(lambda _: check.check(path, port, sides.Settings(), Rules()))
        return whole, lambda: plain(path)() + plain(port)()

    yield Race("compare, 10⁴ curves", "both, unwatched", None, [compared(folder / "many.R")])
    lines = [compared(folder / "lines.R")]
    yield Race("compare, 10⁴ printed lines", "both, unwatched", 0.5, lines)


def _once(original: Path) -> Side:
    with tempfile.TemporaryDirectory() as name:
        return sides.original(original, sides.Settings(), Path(name, "scratch"))


def _timed(job: Callable[[Path], object]) -> Callable[[], float]:
    def seconds() -> float:
        with tempfile.TemporaryDirectory() as name:
            began = time.perf_counter()
            job(Path(name, "scratch"))
            return time.perf_counter() - began

    return seconds
