"""Finding R and Octave, and running a program in a child process that may crash or hang."""

from __future__ import annotations

import contextlib
import os
import shutil
import signal
import subprocess
import threading
from collections import deque
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

RSCRIPT = "Rscript"
OCTAVE = ("octave-cli", "--norc", "--no-history", "--quiet")

_CHUNK, _CHUNKS_KEPT = 2**16, 64  # a loop may print for ever, so only the last 4 MB are kept


class Ended(NamedTuple):
    """`verdict` is "timeout", "crash", or empty if the process ended by itself in good order."""

    verdict: str
    remark: str
    output: str


def rscript_problem() -> str:
    """What is missing and how to get it; empty if nothing is."""
    if shutil.which(RSCRIPT):
        return ""
    return (
        "R is not installed, or Rscript is not on the PATH "
        "(on Debian: apt-get install r-base-core r-base-dev r-recommended)"
    )


def octave_problem() -> str:
    if shutil.which(OCTAVE[0]):
        return ""
    return (
        "Octave is not installed, or octave-cli is not on the PATH "
        "(on Debian: apt-get install octave)"
    )


def run(
    command: Sequence[str],
    folder: Path,
    seconds: float,
    variables: Mapping[str, str] | None = None,
    grace: float = 0,
) -> Ended:
    """After `seconds`, interrupt the child; after `grace` more, kill it and all it started."""
    child = subprocess.Popen(
        command,
        cwd=folder,
        env={**os.environ, **(variables or {})},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        start_new_session=True,
    )
    chunks: deque[bytes] = deque(maxlen=_CHUNKS_KEPT)
    reader = threading.Thread(target=_drain, args=(child, chunks), daemon=True)
    reader.start()
    try:
        if late := not _ends_within(child, seconds):
            _signal_all(child, "SIGINT")
            _ends_within(child, grace)
    finally:
        _signal_all(child, "SIGKILL")
        child.kill()
        child.wait()
    reader.join(timeout=1)
    output = b"".join(chunks).decode(errors="replace")
    if late:
        return Ended("timeout", f"no answer in {seconds:g} s", output)
    if child.returncode < 0:
        return Ended("crash", signal.strsignal(-child.returncode) or "killed", output)
    if child.returncode:
        said = [line.strip() for line in output.splitlines()]
        said = [line for line in said if line not in ("", "Execution halted")]
        return Ended("crash", said[-1] if said else f"exit status {child.returncode}", output)
    return Ended("", "", output)


def _drain(child: subprocess.Popen[bytes], chunks: deque[bytes]) -> None:
    assert child.stdout
    with child.stdout as pipe:
        while chunk := pipe.read(_CHUNK):
            chunks.append(chunk)


def _ends_within(child: subprocess.Popen[bytes], seconds: float) -> bool:
    with contextlib.suppress(subprocess.TimeoutExpired):
        child.wait(seconds)
    return child.returncode is not None


def _signal_all(child: subprocess.Popen[bytes], name: str) -> None:
    if hasattr(os, "killpg"):
        with contextlib.suppress(ProcessLookupError, PermissionError):
            os.killpg(child.pid, getattr(signal, name))
