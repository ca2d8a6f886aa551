"""``python -m compat``: the parity table."""

from __future__ import annotations

import argparse
import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from . import engines
from .library import live_graphics, live_octave, live_r, live_stats, own_r, recorded, recorded_stats
from .library.comparison import Outcome, table


def main(argv: Sequence[str] | None = None) -> int:
    options = _parser().parse_args(argv)
    own = options.r_source or options.r_library or options.matlab_path
    try:
        outcomes = list(_own_copies(options) if own else _standard())
    except engines.Unusable as problem:
        print(f"compat: {problem}", file=sys.stderr)
        return 2
    counts = Counter(outcome.verdict for outcome in outcomes)
    print(table(outcomes))
    print(f"\n{len(outcomes)} cases: {', '.join(f'{n} {word}' for word, n in counts.items())}")
    return 1 if counts["MISMATCH"] else 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="python -m compat",
        description="Compare timeslab with recorded R results, and with R and Octave if they are "
        "installed; or else with your own copy of an original. Nothing is downloaded or built.",
        epilog="Exit status: 1 for an unexplained mismatch, 2 if a copy cannot be run, else 0.",
    )
    add = parser.add_argument
    add("--r-source", type=Path, metavar="FILE", help="your Timeslab R file, in either dialect")
    add("--r-library", type=Path, metavar="FILE", help="the compiled library that it calls")
    add("--matlab-path", type=Path, metavar="DIR", help="the folder of your PredCoef.m")
    add("--timeout", type=float, default=10, metavar="SECONDS", help="for each function (10)")
    return parser


def _standard() -> Iterator[Outcome]:
    yield from recorded.outcomes()
    yield from recorded_stats.outcomes()
    for problem, modules in [
        (engines.rpy2_problem(), [live_r, live_stats, live_graphics]),
        (engines.octave_problem(), [live_octave]),
    ]:
        if problem:
            print(f"Skipped: {problem}", file=sys.stderr)
            continue
        for module in modules:
            yield from module.outcomes()


def _own_copies(options: argparse.Namespace) -> Iterator[Outcome]:
    source, library, folder = options.r_source, options.r_library, options.matlab_path
    problems = [
        library and not source and "--r-library needs --r-source",
        not 0 < options.timeout < 1e6 and "--timeout must be a positive number of seconds",
        *(
            f"no such file: {path}"
            for path in (source, library, folder and folder / "PredCoef.m")
            if path and not path.is_file()
        ),
        source and engines.rscript_problem(),
        folder and engines.octave_problem(),
    ]
    if problem := next(filter(None, problems), None):
        raise engines.Unusable(problem)
    if source:
        yield from own_r.Copy(source, library, options.timeout).outcomes()
    if folder:
        yield from live_octave.predcoef(folder, "PredCoef", "your PredCoef.m", options.timeout)


if __name__ == "__main__":
    sys.exit(main())
