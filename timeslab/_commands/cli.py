"""The ``timeslab`` command."""

from __future__ import annotations

import argparse
import signal
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import NoReturn

from .. import __version__
from .._compare import command as compare
from .._reproduce import command as reproduce
from .._translate import command as translate
from .console import refuse

_SIGNALLED = 128  # plus the signal's number, as a shell reports it


def main(argv: Sequence[str] | None = None) -> int:
    """Return 0 if every check holds, 1 on a mismatch, and 2 if the command cannot run."""
    parser = argparse.ArgumentParser(prog="timeslab", description="Timeslab in R, for Python.")
    commands = parser.add_subparsers(dest="command", required=True)
    for each in (parser, *(module.add_to(commands) for module in (translate, compare, reproduce))):
        each.add_argument("--version", action="version", version=f"timeslab {__version__}")
    options = parser.parse_args(argv)
    try:
        with _unwinding_on_signals():
            return int(options.run(options))
    except KeyboardInterrupt:
        return _SIGNALLED + signal.SIGINT
    except MemoryError:
        return refuse(f"there is not enough memory for {options.command} to finish")
    except Exception as error:  # Python's own status would be 1, which means a mismatch
        return refuse(f"{options.command} failed, by a fault of its own: {error!r}")


@contextmanager
def _unwinding_on_signals() -> Iterator[None]:
    """So that R is stopped, and scratch files go, however the command is told to end."""

    def leave(number: int, _: object) -> NoReturn:
        raise SystemExit(_SIGNALLED + number)

    is_main = threading.current_thread() is threading.main_thread()
    numbers = [getattr(signal, n) for n in ("SIGTERM", "SIGHUP") if is_main and hasattr(signal, n)]
    heeded = [number for number in numbers if signal.getsignal(number) is signal.SIG_DFL]
    for number in heeded:
        signal.signal(number, leave)
    try:
        yield
    finally:
        for number in heeded:
            signal.signal(number, signal.SIG_DFL)
