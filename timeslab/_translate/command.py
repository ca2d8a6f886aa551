"""The command's options, and its run."""

from __future__ import annotations

import argparse
import contextlib
import functools
import os
import tempfile
from collections.abc import Iterator
from pathlib import Path

from .._commands import engines
from .._commands.console import refuse, say
from .._commands.scripts import MARKDOWN, kind
from .._compare.command import add_timeout
from .._core.decoding import Unreadable
from .._r_syntax.parser import parse
from .._r_syntax.tree import BadSyntax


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
    add("--call", action="append", default=[], metavar="CALL",
        help="a call to check after the script, as 'f(50, 0.3)'; may be repeated")  # fmt: skip
    add_timeout(parser)
    parser.set_defaults(run=run)
    return parser


def run(options: argparse.Namespace) -> int:
    from . import checking  # not for the other commands to wait for

    script = options.script
    if problem := _problem(options):
        return refuse(problem)
    target, remark = _target(script, options.output)
    if problem := _problem_with(target, options):
        return refuse(problem)
    rewrite = functools.partial(_write, target, may_replace=True)
    job = checking.Job(script, target, options.dialect, options.call, options.timeout, rewrite)
    try:
        port = job.port()
        if not port.plan.steps:
            return refuse(f"{script} has no R code")
        plan = checking.plan_for(job, port)
        with _saving(port.files, target.parent) as saved:
            _write(target, port.text, options.force)
    except Unreadable as why:
        is_placed = str(why).startswith(script.name)
        return refuse(f"cannot translate {why if is_placed else f'{script}: {why}'}")
    except OSError as error:
        return refuse(f"cannot write {target}: {error.strerror}")
    count = len(port.left)
    left = f"{count} statement{'s are' if count > 1 else ' is'} left to you"
    say(f"Wrote {target}: {left if count else 'all was translated'}.{remark}")
    for verb, names in (("Saved", saved), ("Found", [n for n in port.files if n not in saved])):
        if names:
            say(f"{verb} the data that it reads beside it: {', '.join(names)}.")
    for place, words in (*port.left, *port.notes):
        say(f"  {place}: {words}")
    if why_not := "--no-check was given" if options.no_check else engines.R.problem():
        say(f"It is unchecked: {why_not.rstrip('.')}.")
        return 1 if port.left else 0
    try:
        return checking.run(job, port, plan)
    except Unreadable as why:
        return refuse(str(why))


def _problem(options: argparse.Namespace) -> str:
    script = options.script
    if not script.is_file():
        return f"{script} is a folder" if script.is_dir() else f"no such file: {script}"
    if kind(script) not in (".r", *MARKDOWN):
        hint = "; MATLAB is not translated" if kind(script) == ".m" else ""
        return f"{script} is not a .R, .Rmd or .qmd file{hint}"
    if options.call and options.no_check:
        return "--call is part of the check, so it cannot go with --no-check"
    for call in options.call:
        try:
            if len(parse(call).statements) != 1 or call.rstrip().endswith(";"):
                return f"--call takes one call at a time, got {call!r}"
        except BadSyntax as bad:
            return f"--call {call!r} is not R: {bad.message}"
    return ""


def _target(script: Path, given: Path | None) -> tuple[Path, str]:
    """With the reason, if it has not the script's own name."""
    usual = script.with_suffix(_port_suffix(script))
    if given or not _hides_a_module(usual):
        return given or usual, ""
    remark = f" ({usual.name} would hide a module of Python's.)"
    return usual.with_stem(f"{usual.stem}_port"), remark


def _port_suffix(script: Path) -> str:
    return ".ipynb" if kind(script) in MARKDOWN else ".py"


def _problem_with(target: Path, options: argparse.Namespace) -> str:
    suffix = _port_suffix(options.script)
    if kind(target) != suffix:
        return f"the port of {options.script.name} must be a {suffix} file, got {target}"
    if os.path.lexists(target) and not options.force:
        return f"{target} exists; --force overwrites it"
    if options.output and _hides_a_module(target):
        return f"{target.name} would hide a module of Python's, and could not start; rename it"
    return ""


def _hides_a_module(path: Path) -> bool:
    from .._compare.port.starting import would_hide

    return kind(path) == ".py" and would_hide(path.stem)


@contextlib.contextmanager
def _saving(files: dict[str, str], folder: Path) -> Iterator[list[str]]:
    """Gives those that were not there already. They go again if the port is not written."""
    saved: list[str] = []
    try:
        for name, text in files.items():
            if not (folder / name).is_file() or (folder / name).read_bytes() != text.encode():
                with (folder / name).open("xb") as file:
                    saved.append(name)
                    file.write(text.encode())
        yield saved
    except BaseException:
        for name in saved:
            (folder / name).unlink()
        raise


def _write(target: Path, text: str, may_replace: bool) -> None:
    """Whole or not at all."""
    with tempfile.TemporaryDirectory(dir=target.absolute().parent, prefix=".timeslab-") as name:
        partial = Path(name, "port")
        partial.write_text(text, encoding="utf-8", errors="backslashreplace")
        if not may_replace:
            target.touch(exist_ok=False)
        partial.replace(target)
