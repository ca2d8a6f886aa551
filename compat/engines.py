"""What the comparisons need, beyond the package's runner of R and Octave."""

from __future__ import annotations

import functools
import importlib.util
import sys
from pathlib import Path

from timeslab._commands import engines as _engines
from timeslab._commands.engines import Ended, run

__all__ = [
    "OCTAVE", "RSCRIPT", "SCRIPTS", "Ended", "Unusable", "octave_problem", "rpy2_problem",
    "rscript_problem", "run",
]  # fmt: skip

SCRIPTS = Path(__file__).resolve().parent / "scripts"
RSCRIPT = (_engines.R.find() or _engines.R.program, "--vanilla")
OCTAVE = (_engines.OCTAVE.find() or _engines.OCTAVE.program, *_engines.OCTAVE_OPTIONS)
rscript_problem, octave_problem = _engines.R.problem, _engines.OCTAVE.problem


class Unusable(Exception):
    """An engine is missing, or the user's copy cannot be loaded."""


@functools.cache
def rpy2_problem() -> str:
    if problem := rscript_problem():
        return problem
    advice = "with R 4.2 or older, pip install 'rpy2==3.5.17'"
    if importlib.util.find_spec("rpy2") is None:
        return f"rpy2 is not installed (pip install '.[r]'; {advice})"
    # In a child, because an rpy2 built for another R can take the interpreter down with it.
    ended = run([sys.executable, "-c", "import rpy2.robjects"], Path.cwd(), 120)
    return ended.verdict and f"rpy2 cannot load this R ({advice}). It said: {ended.remark}"
