"""``python -m compat.speed.benchmark``: our time beside a peer's, in one run.

Each side is timed inside a process of its own, after a warm-up call, and the median is reported.
Memory is the peak allocated during one call: tracemalloc for Python, gc()'s "max used" for R.
"""

from __future__ import annotations

import argparse
import compileall
import importlib.util
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import numpy as np

import timeslab

from .. import engines
from .jobs import JOBS, STARTS, Job, Start
from .ports import port_races
from .scripts import Race, races

_ROUNDS = 5  # the sides take turns, so that a slow spell of the machine falls on both
_SECONDS = 0.7  # for each side in a round, shared among the job's cases
_STARTS, _RACES = 25, 3
_PYTHON = """
import statistics, time, tracemalloc, warnings
import numpy as np
{imports}
warnings.simplefilter("ignore")
def job():
    {code}
def clock():
    start = time.perf_counter(); job(); return time.perf_counter() - start
for case, (n, p, q) in enumerate(np.loadtxt("cases.txt", int, ndmin=2).tolist()):
    x = np.fromfile(f"{{case}}.bin").reshape(-1, n).T.squeeze()
    job(); times = [clock()]
    while sum(times) < {seconds} and len(times) < 1000: times.append(clock())
    tracemalloc.start(); job()
    print("timed", statistics.median(times), tracemalloc.get_traced_memory()[1] / 1e6)
    tracemalloc.stop()
"""
_R = """
job <- function() {{ {code} }}
clock <- function() {{ start <- Sys.time(); job(); as.double(Sys.time() - start, units = "secs") }}
bytes <- function(column) sum(gc()[, column] * c(56, 8))
cases <- read.table("cases.txt")
for (case in seq_len(nrow(cases))) {{
  n <- cases[case, 1]; p <- cases[case, 2]; q <- cases[case, 3]
  file <- paste0(case - 1, ".bin")
  x <- readBin(file, "double", file.size(file) / 8)
  if (length(x) > n) x <- ts(matrix(x, n))
  if (case == 1) {{ invisible(gc(reset = TRUE)); before <- bytes("used") }}
  first <- clock()
  if (case == 1) peak <- bytes("max used") - before
  times <- if (first > 3) first else clock()
  while (sum(times) < {seconds} && length(times) < 1000) times <- c(times, clock())
  cat("timed", median(times), peak / 1e6, "\\n")
}}
"""
HEADER = "| Job | n | Ours, ms | MB | Peer | Peer, ms | MB | Ratio | Target |"


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m compat.speed.benchmark", description=__doc__)
    parser.add_argument("words", nargs="*", help="run only the jobs whose names hold one of these")
    parser.add_argument("--scale", type=int, nargs="+", default=[1], help="multiples of n (1)")
    options = parser.parse_args()

    def wanted(job: Job | Start | Race) -> bool:
        return not options.words or any(word in job.name for word in options.words)

    jobs, starts = list(filter(wanted, JOBS)), list(filter(wanted, STARTS))
    scratch = tempfile.TemporaryDirectory()
    folder = Path(scratch.name)
    whole = [] if engines.rscript_problem() else [*races(folder), *port_races(folder)]
    if not jobs and not starts and not any(map(wanted, whole)):
        every: list[Job | Start | Race] = [*JOBS, *STARTS, *whole]
        names = dict.fromkeys(each.name for each in every)
        parser.error(f"no job matches; the jobs are: {'; '.join(names)}")
    if min(options.scale) < 1:
        parser.error("--scale must be at least 1")
    print(HEADER, "|---|--:|--:|--:|---|--:|--:|--:|---|", sep="\n")
    try:
        for scale in options.scale:
            for job in jobs:
                if job.n or scale == 1:
                    print(row(job, job.n * scale), flush=True)
        for start in starts:
            print(start_row(start), flush=True)
        for race in filter(wanted, whole):
            print(race_row(race), flush=True)
    except engines.Unusable as problem:
        print(f"benchmark: {problem}", file=sys.stderr)
        return 2
    return 0


def row(job: Job, n: int, rounds: int = _ROUNDS, seconds: float = _SECONDS) -> str:
    """A job with several cases gets the median of their ratios, and their range."""
    in_r, cases = job.peer.startswith("R "), job.cases(n)
    size = f"{len(cases)} fits" if len(cases) > 1 else f"{len(cases[0].x):,}"
    if missing := engines.rscript_problem() if in_r else _statsmodels_problem():
        return f"| {job.name} | {size} | | | {job.peer} | | | | skipped: {missing} |"
    each = seconds / len(cases)
    imports = "import timeslab as ts, timeslab.prediction as tp\n"
    imports += "from timeslab.packages import forecast"
    our_script = _PYTHON.format(imports=imports, code=job.ours, seconds=each)
    imports = "from statsmodels.tsa.arima.model import ARIMA"
    their_script = (_R if in_r else _PYTHON).format(imports=imports, code=job.theirs, seconds=each)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        np.savetxt(folder / "cases.txt", [(len(x), p, q) for x, p, q in cases], "%d")
        for number, case in enumerate(cases):
            case.x.T.tofile(folder / f"{number}.bin")
        turns = [
            (_timed(folder, "py", our_script), _timed(folder, "R" if in_r else "py", their_script))
            for _ in range(rounds)
        ]
    ours, theirs = np.median(turns, axis=0)
    ratios = np.median([peer[:, 0] / own[:, 0] for own, peer in turns], axis=0)
    spread = f" ({_digits(ratios.min())} to {_digits(ratios.max())})" if len(cases) > 1 else ""
    cells = [
        f"{_digits(1e3 * np.median(side[:, 0]))} | {_digits(side[0, 1]) if n else ''}"
        for side in (ours, theirs)
    ]
    ratio, target = float(np.median(ratios)), job.target if n == job.n else None
    return (
        f"| {job.name} | {size} | {cells[0]} | {job.peer} | {cells[1]} "
        f"| {_digits(ratio)}×{spread} | {_verdict(ratio, target)} |"
    )


def start_row(start: Start) -> str:
    compileall.compile_dir(Path(timeslab.__file__).parent, quiet=2)  # as pip did for NumPy

    def lifetime(code: str) -> float:
        began = time.perf_counter()
        subprocess.run([sys.executable, "-c", code], check=True)
        return time.perf_counter() - began

    turns = [(lifetime(start.ours), lifetime(start.theirs)) for _ in range(_STARTS)]
    (ours, theirs), ratio = np.median(turns, 0), float(np.median([b / a for a, b in turns]))
    return (
        f"| {start.name} | | {1e3 * ours:.0f} | | {start.theirs} | {1e3 * theirs:.0f} | "
        f"| {_digits(ratio)}× | {_verdict(ratio, start.target)} |"
    )


def race_row(race: Race) -> str:
    compileall.compile_dir(Path(timeslab.__file__).parent, quiet=2)
    turns = np.array([[(a(), b()) for a, b in race.pairs] for _ in range(_RACES)])
    (ours, theirs), ratios = np.median(turns, (0, 1)), np.median(turns[..., 1] / turns[..., 0], 0)
    ratio, count = float(np.median(ratios)), len(ratios)
    spread = f" ({_digits(ratios.min())} to {_digits(ratios.max())})" * (count > 1)
    return (
        f"| {race.name} | {f'{count} scripts' * (count > 1)} | {1e3 * ours:,.0f} | | {race.peer} "
        f"| {1e3 * theirs:,.0f} | | {_digits(ratio)}×{spread} | {_verdict(ratio, race.target)} |"
    )


def _verdict(ratio: float, target: float | None) -> str:
    return f"{target:g}×, {'met' if ratio >= target else 'MISSED'}" if target else ""


def _digits(value: float) -> str:
    return f"{value:,.0f}" if value >= 20 else f"{value:.1f}" if value >= 2 else f"{value:.2f}"


def _statsmodels_problem() -> str:
    if importlib.util.find_spec("statsmodels"):
        return ""
    return "statsmodels is not installed (pip install '.[benchmark]')"


def _timed(folder: Path, language: str, script: str) -> Any:
    """A row for each case: seconds, and megabytes."""
    (path := folder / f"job.{language}").write_text(script)
    program = engines.RSCRIPT if language == "R" else [sys.executable]
    ended = engines.run([*program, str(path)], folder, 3600)
    if ended.verdict:
        raise engines.Unusable(f"a job ended in a {ended.verdict}: {ended.remark}")
    rows = [line.split("timed")[1].split() for line in ended.output.splitlines() if "timed" in line]
    return np.array(rows, dtype=float)


if __name__ == "__main__":
    sys.exit(main())
