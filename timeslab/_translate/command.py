"""The command's options, and its run."""

from __future__ import annotations

import argparse
import os
import sys
import tempfile
from pathlib import Path
from typing import TYPE_CHECKING

from .. import _engines as engines
from .._console import refuse, say
from .._scripts import MARKDOWN, Unreadable, kind

if TYPE_CHECKING:
    from .._compare.shown import Side
    from .program import Port


def add_to(
    commands: argparse._SubParsersAction[argparse.ArgumentParser],
) -> argparse.ArgumentParser:
    parser = commands.add_parser(
        "translate",
        help="turn an R script into Python, and check the two against each other",
        description="Write SCRIPT.py beside an R script, or a notebook beside R Markdown. Then, if "
        "R is installed, run both and compare what they keep, draw and print.",
        epilog="Exit status: 0 if all was translated, 1 if a statement is left to you or the check "
        "found a mismatch, 2 if nothing was written or a side failed.",
    )
    add = parser.add_argument
    add("script", type=Path, metavar="SCRIPT", help="a .R, .Rmd or .qmd file")
    add("-o", "--output", type=Path, metavar="PORT", help="where to write the port")
    add("--force", action="store_true", help="overwrite the port if it exists")
    add("--no-check", action="store_true", help="only translate; run nothing")
    add("--dialect", choices=["book", "course", "cran"], help="which Timeslab the script is for")
    parser.set_defaults(run=run)
    return parser


def run(options: argparse.Namespace) -> int:
    from .program import translate  # not for the other commands to wait for

    script = options.script
    suffix = ".ipynb" if kind(script) in MARKDOWN else ".py"
    if not script.is_file():
        return refuse(f"{script} is a folder" if script.is_dir() else f"no such file: {script}")
    if kind(script) not in (".r", *MARKDOWN):
        return refuse(
            f"{script} is not a .R, .Rmd or .qmd file"
            + "; MATLAB is not translated" * (kind(script) == ".m")
        )
    target = options.output or script.with_suffix(suffix)
    if kind(target) != suffix:
        return refuse(f"the port of {script.name} must be a {suffix} file, got {target}")
    if os.path.lexists(target) and not options.force:
        return refuse(f"{target} exists; --force overwrites it")
    try:
        port = translate(script, options.dialect)
        if not port.statements:
            return refuse(f"{script} has no R code")
        _write(target, port.text, options.force)
    except Unreadable as why:
        return refuse(
            f"cannot translate {why}"
            if str(why).startswith(script.name)
            else f"cannot translate {script}: {why}"
        )
    except OSError as error:
        return refuse(f"cannot write {target}: {error.strerror}")
    count = len(port.left)
    say(
        f"Wrote {target}: "
        + (
            f"{count} statement{'s are' if count > 1 else ' is'} left to you."
            if count
            else "all was translated."
        )
    )
    for place, words in (*port.left, *port.notes):
        say(f"  {place}: {words}")
    if why_not := "--no-check was given" if options.no_check else engines.R.problem():
        say(f"It is unchecked: {why_not.rstrip('.')}.")
        return int(bool(count))
    return _check(script, target, port)


def _write(target: Path, text: str, may_replace: bool) -> None:
    """Whole or not at all."""
    with tempfile.TemporaryDirectory(dir=target.absolute().parent, prefix=".timeslab-") as name:
        (partial := Path(name, "port")).write_text(
            text, encoding="utf-8", errors="backslashreplace"
        )
        if not may_replace:
            target.touch(exist_ok=False)
        partial.replace(target)


def _check(script: Path, target: Path, port: Port) -> int:
    from .._compare import check, report, sides
    from .._compare.judge.findings import Rules

    def last_line(original: Side) -> int:
        """Both stop at the same place, so that what came before can be compared."""
        stop = original.failed_at or (sys.maxsize if port.last_line is None else port.last_line + 1)
        return next((k for k, origin in enumerate(port.origins) if stop <= origin), sys.maxsize)

    say("Running both, to compare them ...\n")
    folder = script.absolute().parent
    settings = sides.Settings(optional=tuple(port.idle), folder=folder, last_line=port.last_line)
    try:
        pair = check.check(script, target, settings, Rules(strict=True, same_words=True), last_line)
    except Unreadable as why:
        return refuse(str(why))
    if port.last_line is not None:
        pair.found.passed_over.append(f"all from line {port.last_line + 1} on")
    say(report.render(pair, verbose=False))
    if pair.original.failure:
        say("The original itself fails there, so only what came before was checked.")
    is_ours = "NotImplementedError" in pair.port.failure and not pair.original.failure
    if port.left and (is_ours or not pair.has_failed):
        return check.MISMATCH
    status = check.status(pair)
    has_nothing = status == check.CANNOT_TELL and not pair.has_failed
    return check.AGREE if has_nothing else status
