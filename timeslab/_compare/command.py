"""The command's options, and its run."""

from __future__ import annotations

import argparse
import math
import sys
from pathlib import Path

from .._commands import folder
from .._commands.console import refuse, say
from .._core.decoding import Unreadable

_RTOL = 1e-8
_SECONDS = 600


def add_to(
    commands: argparse._SubParsersAction[argparse.ArgumentParser],
) -> argparse.ArgumentParser:
    parser = commands.add_parser(
        "compare",
        help="check a Python port against its R or MATLAB original",
        usage="timeslab compare ORIGINAL PORT [options]",
        description="Run a script and its Python port from one seed, and compare what they keep, "
        "draw and print.",
        epilog="Exit status: 0 if all agree, 1 on a mismatch, 2 if a side failed or timed out, "
        "R or Octave is missing, or nothing could be compared.",
    )
    add = parser.add_argument
    add("files", nargs="*", metavar="ORIGINAL PORT",
        help="a .R, .Rmd, .qmd, .m, .RData, .rda, .rds or .mat file, and then a .py or "
        ".ipynb file")  # fmt: skip
    add("--seed", type=_seed, default=1, help="the seed that both sides start from (default 1)")
    add("--rtol", type=_tolerance, action="append", default=[], metavar="[NAME=]TOL",
        help=f"the relative tolerance (default {_RTOL:g}), or that of one variable or field; "
        "may be repeated")  # fmt: skip
    add("--atol", type=_size, default=0, metavar="TOL",
        help="a difference this small always passes (default 0)")  # fmt: skip
    add("--ignore", nargs="+", action="extend", default=[], metavar="NAME",
        help="variables or fields to leave out, such as: i j fit.residuals 'tmp*'")  # fmt: skip
    add_timeout(parser)
    add("--strict", action="store_true",
        help="exit 1 if anything of the original's was not compared")  # fmt: skip
    add("--no-curves", action="store_true", help="leave out what is drawn")
    add("--no-printed", action="store_true", help="leave out what is printed")
    add(
        "--out",
        type=Path,
        metavar="DIR",
        help="write index.html there, with both sides' figures and files",
    )
    add("--rscript", metavar="PATH", help="R's Rscript, if it is not on the PATH")
    add("--octave", metavar="PATH", help="octave-cli, if it is not on the PATH")
    add("--verbose", "-v", action="store_true", help="show what the scripts print")
    parser.set_defaults(run=run)
    return parser


def add_timeout(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--timeout", type=_seconds, default=_SECONDS, metavar="SECONDS",
        help=f"the time that each side has (default {_SECONDS})",
    )  # fmt: skip


def run(options: argparse.Namespace) -> int:
    from . import check, copies, page, report, sides  # not for the other commands to wait for
    from .judge.findings import CURVE, PRINTED, Rules

    files, ignore = options.files, options.ignore
    if (short := 2 - len(files)) in range(1, len(ignore)):  # they came after --ignore
        files, ignore = files + ignore[-short:], ignore[:-short]
    if len(files) != 2:
        return refuse("compare needs two files, as in: timeslab compare original.R port.py")
    rtol_of = dict(options.rtol)
    rules = Rules(
        rtol_of.pop("", _RTOL),
        options.atol,
        rtol_of,
        [name for given in ignore for name in given.split(",") if name],
        frozenset([CURVE] * options.no_curves + [PRINTED] * options.no_printed),
        options.strict,
    )
    pictures = page.MOST_PICTURES if options.out else 0
    settings = sides.Settings(
        options.seed, options.timeout, options.rscript, options.octave, pictures
    )
    original, port = map(Path, files)
    try:
        if options.out and not sides.problem(original, port, settings):
            folder.prepare(options.out)
        pair = check.check(original, port, settings, rules)
        say(report.render(pair, options.verbose))
        if options.out:
            folder.write(options.out, {"index.html": page.render(pair).encode(errors="replace")})
            copies.keep(pair, options.out)
    except Unreadable as why:
        return refuse(str(why))
    except OSError as error:
        return refuse(f"cannot write {error.filename}: {error.strerror}")
    return check.status(pair)


def _number(text: str, low: float, high: float, rule: str) -> float:
    try:
        number = float(text)
    except ValueError:
        number = math.nan
    if not low <= number <= high:
        raise argparse.ArgumentTypeError(f"must be {rule}, got {text!r}")
    return number


def _size(text: str) -> float:
    return _number(text, 0, sys.float_info.max, "a finite number, at least 0")


def _tolerance(text: str) -> tuple[str, float]:
    name, _, number = text.rpartition("=")
    return name, _size(number)


def _seconds(text: str) -> float:
    return _number(text, 1e-3, 1e7, "a positive number of seconds")


def _seed(text: str) -> int:
    return int(_number(text, 1 - 2**31, 2**31 - 1, "one of R's integers"))
