"""Running ``python -c`` as a fork of this process, which has done the slow imports already."""

from __future__ import annotations

import importlib
import os
import signal
import sys
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NoReturn

from timeslab._commands.engines import Ended

_SLOW = """
pandas scipy.linalg scipy.optimize scipy.signal scipy.stats
timeslab.graphics timeslab.stats timeslab._compare.port.run
"""


def warm() -> None:
    import matplotlib.pyplot as plt

    for name in _SLOW.split():
        importlib.import_module(name)
    plt.switch_backend("Agg")
    plt.subplots()[0].canvas.draw()  # which loads the fonts
    plt.close("all")


def run(
    command: Sequence[str],
    folder: Path,
    seconds: float,
    variables: Mapping[str, str] | None = None,
    grace: float = 0,
) -> Ended:
    """As `engines.run`, but `seconds` are processor time, and stderr is dropped."""
    with tempfile.TemporaryFile() as output:
        if not (child := os.fork()):
            _become(command, folder, seconds, variables or {}, output.fileno())
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        output.seek(0)
        text = output.read().decode(errors="replace")
    verdict = {0: "", -signal.SIGPROF: "timeout"}.get(status, "crash")
    return Ended(verdict, f"exit status {status}", text, text)


def _become(
    command: Sequence[str], folder: Path, seconds: float, variables: Mapping[str, str], output: int
) -> NoReturn:
    status = 1
    try:
        signal.signal(signal.SIGPROF, signal.SIG_DFL)
        signal.setitimer(signal.ITIMER_PROF, seconds)
        os.chdir(folder)
        os.environ.update(variables)
        tempfile.tempdir = None
        os.dup2(output, 1)
        os.dup2(os.open(os.devnull, os.O_WRONLY), 2)
        sys.stdout, sys.stderr = (os.fdopen(fd, "w", 1, "utf-8", closefd=False) for fd in (1, 2))
        code, *arguments = command[command.index("-c") + 1 :]
        sys.argv = ["-c", *arguments]
        exec(code, {"__name__": "__main__"})
        sys.stdout.flush()
        status = 0
    finally:
        os._exit(status)
