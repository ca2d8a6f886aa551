"""The ``timeslab`` command."""

from __future__ import annotations

import argparse
from collections.abc import Sequence

from . import __version__
from ._compare import command as compare
from ._reproduce import command as reproduce

_INTERRUPTED = 130


def main(argv: Sequence[str] | None = None) -> int:
    """Return 0 if every check holds, 1 on a mismatch, and 2 if the command cannot run."""
    parser = argparse.ArgumentParser(prog="timeslab", description="Timeslab in R, for Python.")
    commands = parser.add_subparsers(dest="command", required=True)
    for each in (parser, compare.add_to(commands), reproduce.add_to(commands)):
        each.add_argument("--version", action="version", version=f"timeslab {__version__}")
    options = parser.parse_args(argv)
    try:
        return int(options.run(options))
    except KeyboardInterrupt:
        return _INTERRUPTED
