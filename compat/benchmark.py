"""``python -m compat.benchmark``: our time beside a peer's, in one run.

Each side is timed inside a process of its own, after a warm-up call, and the median is reported.
Memory is the peak allocated during one call: tracemalloc for Python, gc()'s "max used" for R.
"""

from __future__ import annotations

import argparse
import compileall
import importlib.util
import statistics
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

from . import engines


class Job(NamedTuple):
    """`ours` and `theirs` are code in n and x, an ARMA(1,1) series of `columns` × n values."""

    name: str
    n: int
    target: float | None
    ours: str
    peer: str
    theirs: str
    columns: int = 1


# fmt: off
JOBS = [
    Job("diffeq, p = 2", 10**6, 5, "ts.diffeq([-0.5, 0.3], n, x)",
        "R filter", "filter(x, c(0.5, -0.3), 'recursive')"),
    Job("filt, 51 weights", 10**6, 10, "ts.filt(np.full(50, 1 / 51), 1 / 51, x)",
        "R filter", "filter(x, rep(1 / 51, 51), sides = 1)"),
    Job("ardt, p = 2", 10**6, 3, "ts.ardt([-0.5, 0.3], n)",
        "R arima.sim", "arima.sim(list(ar = c(0.5, -0.3)), n)"),
    Job("expsm, 101 values", 10**5, 30, "ts.expsm(x, plot=False)",
        "R loop over filter",
        "for (a in 0:100 / 100) sum((x - c(0, filter(a * x[-n], 1 - a, 'recursive')))^2)"),
    Job("corr and parcorr, 100 lags", 10**6, 5, "ts.corr(x, 100), ts.parcorr(x, 100)",
        "R acf, pacf", "acf(x, 100, plot = FALSE); pacf(x, 100, plot = FALSE)"),
    Job("exact ARMA(1,1) fit", 10**5, 2, "tp.fit_arma(x, 1, 1)",
        "R arima", "arima(x, c(1, 0, 1))"),
    Job("exact ARMA(1,1) fit", 1000, 10, "tp.fit_arma(x, 1, 1)",
        "statsmodels ARIMA", "ARIMA(x, order=(1, 0, 1)).fit()"),
    Job("mle_study, AR(1), 5000 times", 1000, 10,
        "tp.mle_study(tp.ARMA([0.9], sigma2=0.49), n, 5000)",
        "R arima.sim, arima (CSS)",
        "for (i in 1:5000) arima(arima.sim(list(ar = 0.9), n, sd = 0.7), c(1, 0, 0), "
        "include.mean = FALSE, method = 'CSS')"),
    Job("PredCoef from data, m = 4, K = 50", 10**4, 5,
        "ts.PredCoef(*ts.matlab.lagged_covariances(x, 50), 4, 0, 50)",
        "R ar.yw", "ar.yw(x, FALSE, 50)", columns=4),
    Job("overfitted ARMA(2,2) fit", 1000, None, "tp.fit_arma(x, 2, 2)",
        "R arima", "suppressWarnings(arima(x, c(2, 0, 2)))"),
]
# fmt: on

_PYTHON = """
import statistics, time, tracemalloc
import numpy as np
{imports}
n, x = {n}, np.fromfile("x.bin").reshape({columns}, -1).T.squeeze()
def job():
    {code}
tracemalloc.start(); job(); tracemalloc.stop()
times = []
while len(times) < 3 or (sum(times) < 1 and len(times) < 50):
    start = time.perf_counter(); job(); times.append(time.perf_counter() - start)
tracemalloc.start(); job()
print(statistics.median(times), tracemalloc.get_traced_memory()[1] / 1e6)
"""
_R = """
n <- {n}
x <- readBin("x.bin", "double", n * {columns})
if ({columns} > 1) x <- ts(matrix(x, n))
job <- function() {{ {code} }}
clock <- function() {{ start <- Sys.time(); job(); as.double(Sys.time() - start, units = "secs") }}
bytes <- function(column) sum(gc()[, column] * c(56, 8))
invisible(gc(reset = TRUE)); before <- bytes("used")
first <- clock()
peak <- bytes("max used") - before
times <- if (first > 20) first else c(clock(), clock(), clock())
while (sum(times) < 1 && length(times) < 50) times <- c(times, clock())
cat(median(times), peak / 1e6)
"""
_IMPORT = "import time; t = time.perf_counter(); import {}; print(time.perf_counter() - t)"
_HEADER = "| Job | n | Ours, ms | MB | Peer | Peer, ms | MB | Ratio | Target |"


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m compat.benchmark", description=__doc__)
    parser.add_argument("words", nargs="*", help="run only the jobs whose names hold one of these")
    parser.add_argument(
        "--scale", type=int, nargs="+", default=[1, 10], help="multiples of n (1 10)"
    )
    options = parser.parse_args()

    def wanted(name: str) -> bool:
        return not options.words or any(word in name for word in options.words)

    if not any(wanted(name) for name in ["import", *(job.name for job in JOBS)]):
        parser.error(f"no job matches; the jobs are: {'; '.join(job.name for job in JOBS)}; import")
    if min(options.scale) < 1:
        parser.error("--scale must be at least 1")
    print(_HEADER, "|---|--:|--:|--:|---|--:|--:|--:|---|", sep="\n")
    try:
        for scale in options.scale:
            for job in JOBS:
                if wanted(job.name):
                    print(row(job, job.n * scale), flush=True)
        if wanted("import"):
            print(import_row())
    except engines.Unusable as problem:
        print(f"benchmark: {problem}", file=sys.stderr)
        return 2
    return 0


def row(job: Job, n: int) -> str:
    import timeslab.prediction as tp

    in_r = job.peer.startswith("R ")
    missing = engines.rscript_problem() if in_r else _statsmodels_problem()
    with tempfile.TemporaryDirectory() as name:
        folder, sizes = Path(name), {"n": n, "columns": job.columns}
        tp.ARMA([0.7], [0.4]).simulate(n * job.columns, seed=1).tofile(folder / "x.bin")
        imports = "import timeslab as ts, timeslab.prediction as tp"
        time, memory = _measure(
            folder, "py", _PYTHON.format(imports=imports, code=job.ours, **sizes)
        )
        start = f"| {job.name} | {n:,} | {1e3 * time:,.1f} | {memory:,.1f} | {job.peer} |"
        if missing:
            return f"{start} | | | skipped: {missing} |"
        imports = "from statsmodels.tsa.arima.model import ARIMA"
        script = (_R if in_r else _PYTHON).format(imports=imports, code=job.theirs, **sizes)
        their_time, their_memory = _measure(folder, "R" if in_r else "py", script)
    ratio = their_time / time
    target = ""
    if job.target and n == job.n:
        target = f"{job.target:g}×, {'met' if ratio >= job.target else 'MISSED'}"
    shown = f"{ratio:.1f}" if ratio > 1 else f"{ratio:.2f}"
    return f"{start} {1e3 * their_time:,.0f} | {their_memory:,.0f} | {shown}× | {target} |"


def import_row() -> str:
    import timeslab

    compileall.compile_dir(Path(timeslab.__file__).parent, quiet=2)  # as pip did for NumPy
    with tempfile.TemporaryDirectory() as name:
        pairs = [
            [_measure(Path(name), "py", _IMPORT.format(m))[0] for m in ("timeslab", "numpy")]
            for _ in range(15)
        ]
    ours, theirs = (statistics.median(times) for times in zip(*pairs, strict=True))
    return (
        f"| import timeslab | | {1e3 * ours:.0f} | | import numpy | {1e3 * theirs:.0f} | "
        f"| {theirs / ours:.2f}× | 0.5×, {'met' if ours <= 2 * theirs else 'MISSED'} |"
    )


def _statsmodels_problem() -> str:
    if importlib.util.find_spec("statsmodels"):
        return ""
    return "statsmodels is not installed (pip install '.[benchmark]')"


def _measure(folder: Path, language: str, script: str) -> list[float]:
    (path := folder / f"job.{language}").write_text(script)
    command = [*engines.RSCRIPT, str(path)] if language == "R" else [sys.executable, str(path)]
    ended = engines.run(command, folder, 3600)
    if ended.verdict:
        raise engines.Unusable(f"a job ended in a {ended.verdict}: {ended.remark}")
    return [float(word) for word in ended.output.split()]


if __name__ == "__main__":
    sys.exit(main())
