"""Finding R and Octave, and running them in a child process that may crash or hang."""

from __future__ import annotations

import contextlib
import functools
import importlib.util
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

SCRIPTS = Path(__file__).resolve().parent / "scripts"
OCTAVE = ("octave-cli", "--norc", "--no-history", "--quiet")
RSCRIPT = ("Rscript", "--vanilla")


class Unusable(Exception):
    """An engine is missing, or the user's copy cannot be loaded."""


class Ended(NamedTuple):
    """`verdict` is empty if the process ended by itself and in good order."""

    verdict: str
    remark: str
    output: str


def rscript_problem() -> str:
    """What is missing and how to get it; empty if nothing is."""
    if shutil.which("Rscript"):
        return ""
    return "R is not installed (on Debian: apt-get install r-base-core r-base-dev r-recommended)"


def octave_problem() -> str:
    if shutil.which(OCTAVE[0]):
        return ""
    return "Octave is not installed (on Debian: apt-get install octave)"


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


def run(command: list[str], folder: Path, seconds: float) -> Ended:
    with subprocess.Popen(
        command,
        cwd=folder,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        errors="replace",
        start_new_session=True,
    ) as child:
        try:
            output, errors = child.communicate(timeout=seconds)
        except subprocess.TimeoutExpired:
            return Ended("timeout", f"no answer in {seconds:g} s", "")
        finally:
            child.kill()
            if hasattr(os, "killpg"):
                with contextlib.suppress(ProcessLookupError, PermissionError):
                    os.killpg(child.pid, signal.SIGKILL)
    if child.returncode < 0:
        return Ended("crash", signal.strsignal(-child.returncode) or "killed", output)
    if child.returncode:
        lines = [
            line for line in errors.splitlines() if line.strip() not in ("", "Execution halted")
        ]
        return Ended(
            "crash", lines[-1].strip() if lines else f"exit status {child.returncode}", output
        )
    return Ended("", "", output)
