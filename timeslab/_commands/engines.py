"""Finding R and Octave, and running a program in a child process that may crash or hang."""

from __future__ import annotations

import contextlib
import glob
import os
import re
import shutil
import signal
import subprocess
import sys
import threading
import time
from collections import deque
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import IO, NamedTuple

OCTAVE_OPTIONS = ("--norc", "--no-history", "--quiet")

_CHUNK, _BYTES_KEPT = 2**16, 2**24  # a loop may print for ever, so only the last 16 MB are kept
_TRICKLE, _PAUSE = 2**14, 0.005


class Engine(NamedTuple):
    """`homes` are where installers put it, and `advice` how to get it, by `sys.platform`."""

    name: str
    program: str
    homes: Mapping[str, Sequence[str]]
    advice: Mapping[str, str]

    def find(self, given: str | None = None) -> str | None:
        if found := shutil.which(given or self.program):
            return str(Path(found).absolute())
        patterns = () if given else self.homes.get(sys.platform, ())
        paths = [p for each in patterns for p in glob.glob(os.path.expandvars(each))]  # noqa: PTH207
        return max(paths, key=lambda p: [int(n) for n in re.findall(r"\d+", p)], default=None)

    def problem(self, given: str | None = None) -> str:
        """What is missing and how to get it; empty if nothing is."""
        if self.find(given):
            return ""
        if given:
            return f"{given} is not a program that can be run"
        advice = self.advice.get(sys.platform, self.advice["linux"])
        return f"{self.name} is not installed, or {self.program} is not on the PATH ({advice})"


R = Engine(
    "R",
    "Rscript",
    {
        "win32": [
            f"${home}/R/R-*/bin/Rscript.exe" for home in ("ProgramFiles", "LOCALAPPDATA/Programs")
        ],
        "darwin": [
            "/Library/Frameworks/R.framework/Resources/bin/Rscript",
            "/opt/homebrew/bin/Rscript",
        ],
    },
    {
        "linux": "on Debian: apt-get install r-base-core r-base-dev r-recommended",
        "darwin": "use CRAN's installer, or: brew install r",
        "win32": "use CRAN's installer, or: winget install RProject.R",
    },
)
OCTAVE = Engine(
    "Octave",
    "octave-cli",
    {
        "win32": ["$ProgramFiles/GNU Octave/Octave-*/mingw64/bin/octave-cli.exe"],
        "darwin": [
            "/Applications/Octave*.app/Contents/Resources/usr/bin/octave-cli",
            "/opt/homebrew/bin/octave-cli",
        ],
    },
    {
        "linux": "on Debian: apt-get install octave",
        "darwin": "brew install octave",
        "win32": "use its installer, or: winget install GNU.Octave",
    },
)


class Ended(NamedTuple):
    """`verdict` is "timeout", "crash", or empty if the process ended by itself in good order.

    `output` has both streams as they came, and `stdout` the standard output alone.
    """

    verdict: str
    remark: str
    output: str
    stdout: str = ""


class _Tail:
    """The end of what a child wrote, with the stream of each chunk."""

    def __init__(self) -> None:
        self.chunks: deque[tuple[bytes, bool]] = deque()
        self.size, self.lock = 0, threading.Lock()

    def drain(self, pipe: IO[bytes], is_stdout: bool) -> None:
        with pipe:
            while chunk := pipe.read(_CHUNK):
                with self.lock:
                    self.chunks.append((chunk, is_stdout))
                    self.size += len(chunk)
                    while self.size > _BYTES_KEPT:
                        self.size -= len(self.chunks.popleft()[0])
                if (
                    len(chunk) < _TRICKLE
                ):  # waking for each line would slow the child that prints it
                    time.sleep(_PAUSE)

    def text(self, only_stdout: bool) -> str:
        with self.lock:
            kept = [chunk for chunk, is_stdout in self.chunks if is_stdout or not only_stdout]
        return b"".join(kept).decode(errors="replace")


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
        stderr=subprocess.PIPE,
        bufsize=0,
        start_new_session=True,
    )
    tail, pipes = _Tail(), [(child.stdout, True), (child.stderr, False)]
    readers = [threading.Thread(target=tail.drain, args=pipe, daemon=True) for pipe in pipes]
    try:
        for reader in readers:
            reader.start()
        if late := not _ends_within(child, seconds):
            _signal_all(child, "SIGINT")
            _ends_within(child, grace)
    finally:
        _signal_all(child, "SIGKILL")
        child.kill()
        child.wait()
    for reader in readers:
        reader.join(timeout=1)
    texts = tail.text(only_stdout=False), tail.text(only_stdout=True)
    if late:
        return Ended("timeout", f"no answer in {seconds:g} s", *texts)
    if child.returncode < 0:
        return Ended("crash", signal.strsignal(-child.returncode) or "killed", *texts)
    if child.returncode:
        said = [line.strip() for line in texts[0].splitlines()]
        said = [line for line in said if line not in ("", "Execution halted")]
        return Ended("crash", said[-1] if said else f"exit status {child.returncode}", *texts)
    return Ended("", "", *texts)


def _ends_within(child: subprocess.Popen[bytes], seconds: float) -> bool:
    with contextlib.suppress(subprocess.TimeoutExpired):
        child.wait(seconds)
    return child.returncode is not None


def _signal_all(child: subprocess.Popen[bytes], name: str) -> None:
    if hasattr(os, "killpg"):
        with contextlib.suppress(ProcessLookupError, PermissionError):
            os.killpg(child.pid, getattr(signal, name))
    elif name == "SIGKILL" and child.poll() is None:  # Windows finds a tree only by its live root
        with contextlib.suppress(OSError):
            command = ["taskkill", "/F", "/T", "/PID", str(child.pid)]
            subprocess.run(command, capture_output=True, check=False)
