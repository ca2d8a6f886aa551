"""Getting one side: by running its script under a watcher, or from what was saved."""

from __future__ import annotations

import os
import pickle
import re
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from .._commands import engines, scripts
from .._commands.scripts import MARKDOWN, Script, kind
from .._core import r_format
from .._core.decoding import Unreadable
from . import matlab_script
from .judge.matching import spellings
from .plan import Plan
from .port.run import Brief
from .read import from_matlab, from_r, journal, octave_events, r_events, r_fits
from .shown import Side

_HERE = Path(__file__).resolve().parent
_GRACE = 5  # seconds for a script that has been interrupted to save its variables
_IN_R, _SAVED_BY_R = (".r", *MARKDOWN), (".rdata", ".rda", ".rds")
_PORTS = (".py", ".ipynb")


class Settings(NamedTuple):
    seed: int = 1
    seconds: float = 600
    rscript: str | None = None
    octave: str | None = None
    most_pictures: int = 0
    folder: Path | None = None  # where both run, if not each beside its script
    withholds: bool = False  # shell commands, installs and downloads are not run
    plan: Plan | None = None


def problem(original: Path, port: Path, settings: Settings) -> str:
    """Why the two cannot be run; empty if they can."""
    for path in (original, port):
        if not path.is_file():
            return f"{path} is a folder" if path.is_dir() else f"no such file: {path}"
    if kind(original) not in (*_IN_R, *_SAVED_BY_R, ".m", ".mat"):
        hint = "; the original comes first" if kind(original) in _PORTS else ""
        return f"{original} is not a .R, .Rmd, .qmd, .m, .RData, .rda, .rds or .mat file{hint}"
    if kind(port) not in _PORTS:
        return f"the port must be a .py or .ipynb file, got {port}"
    if kind(original) in _IN_R and (missing := engines.R.problem(settings.rscript)):
        how = 'R, end it with save.image("results.RData")'
        return _or_saved(missing, "--rscript", how, f"results.RData {port}")
    if kind(original) == ".m" and (missing := engines.OCTAVE.problem(settings.octave)):
        how = "MATLAB, end it with save('results.mat')"
        return _or_saved(missing, "--octave", how, f"results.mat {port}")
    return ""


def original(path: Path, settings: Settings, scratch: Path) -> Side:
    """Values that were overwritten stay in `scratch` until they are compared."""
    scratch.mkdir()
    if kind(path) in (*_SAVED_BY_R, ".mat"):
        return _saved(path, settings, scratch)
    side = Side(script := settings.plan.script if settings.plan else _script(path))
    side.unseen += script.unseen
    if kind(path) == ".m":
        code, fill = matlab_script.prepare(script.code, scratch / "functions"), octave_events.fill
        command = [
            str(engines.OCTAVE.find(settings.octave)), *engines.OCTAVE_OPTIONS,
            "--path", str(_HERE / "octave"), "--eval", "timeslab_run",
        ]  # fmt: skip
    else:
        code, fill = script.code, r_events.fill
        command = [
            str(engines.R.find(settings.rscript)),
            "--no-init-file",
            str(_HERE / "r" / "run.R"),
        ]
    (scratch / "script").write_text(code, encoding="utf-8")
    if settings.plan:
        settings.plan.write_for_r(scratch)
    ended = _run(command, path, settings, scratch, {"TIMESLAB_WATCHER": str(_HERE / "r")})
    _conclude(side, ended, scratch)
    side.written = journal.written(scratch)
    _note_files(side, path, settings)
    try:
        fill(side, scratch, ended.stdout)
    except Unreadable as why:
        side.failure = side.failure or f"left values that cannot be compared: {why}"
    if kind(path) == ".m":
        side.counters = matlab_script.counters_of(script.code)
        side.cut_short = matlab_script.counters_with_a_break(script.code)
        side.unfinished = (
            matlab_script.set_from(script.code, side.failed_at) if side.failure else set()
        )
    side.pictures = {int(p.stem[7:]): p.read_bytes() for p in scratch.glob("figure-*.png")}
    return side


def port(path: Path, settings: Settings, scratch: Path, first: Side) -> Side:
    scratch.mkdir()
    script, followed = _script(path), {each for name in first.held for each in spellings(name)}
    lender = Side(first.script, streams=first.streams, skipped=first.skipped, loans=first.loans)
    brief = Brief(
        script, followed, first.fits, first.forecasts, settings.most_pictures, settings.plan, lender
    )
    (scratch / "brief").write_bytes(pickle.dumps(brief))
    given = {
        "MPLBACKEND": "Agg",
        "PYTHONIOENCODING": "utf-8",
        "TIMESLAB_ORIGINAL": str(first.folder),
    }
    ended = _run(_python("port.run"), path, settings, scratch, given)
    saved = scratch / "variables"
    side: Side = pickle.loads(saved.read_bytes()) if saved.exists() else Side(script)
    _conclude(side, ended, scratch)
    _note_files(side, path, settings)
    return side


def _script(path: Path) -> Script:
    script = scripts.read(path)
    if not script.code.strip() and kind(path) not in _PORTS:
        raise Unreadable("it has no R chunk to run" if kind(path) in MARKDOWN else "it is empty")
    return script


def _saved(path: Path, settings: Settings, scratch: Path) -> Side:
    side = Side(Script(path.name, ""), was_run=False)
    if kind(path) in _SAVED_BY_R:
        saved = r_format.read(path)
        side.variables = from_r.variables(saved, path)
        side.fits = list(r_fits.saved_fits(saved))
        return side
    command = [*_python("read.from_matlab"), str(path.absolute()), str(scratch / "read")]
    ended = engines.run(command, scratch, settings.seconds, {"OPENBLAS_NUM_THREADS": "1"})
    found = from_matlab.DAMAGED if ended.verdict else pickle.loads((scratch / "read").read_bytes())
    if isinstance(found, str):
        raise Unreadable(found)
    side.variables = found
    return side


def _python(module: str) -> list[str]:
    start = f"import sys; sys.path.append(sys.argv[1]); import {__package__}.{module} as m"
    return [sys.executable, "-B", "-P", "-u", "-c", f"{start}; m.main()", str(_HERE.parents[1])]


def _run(
    command: Sequence[str], path: Path, settings: Settings, scratch: Path, more: Mapping[str, str]
) -> engines.Ended:
    # Paths go by the environment, so that no name is ever part of a program.
    given = {
        "TIMESLAB_SCRATCH": str(scratch), "TIMESLAB_SCRIPT": os.fspath(path.absolute()),
        "TIMESLAB_SEED": str(settings.seed), "TIMESLAB_PICTURES": str(settings.most_pictures),
        "TIMESLAB_WITHHOLDS": "yes" * settings.withholds, "TMPDIR": str(scratch), **more,
    }  # fmt: skip
    return engines.run(command, _start(path, settings), settings.seconds, given, _GRACE)


def _note_files(side: Side, path: Path, settings: Settings) -> None:
    side.folder = _start(path, settings)
    if settings.most_pictures:
        side.copies = {meant: place.read_bytes() for meant, place in side.written.items()}


def _start(path: Path, settings: Settings) -> Path:
    return (settings.folder or path.absolute().parent).resolve()


def _conclude(side: Side, ended: engines.Ended, scratch: Path) -> None:
    """The watcher leaves the error that the script stopped with, after its line if known."""
    note = scratch / "failure"
    said = note.read_text("utf-8", "replace") if note.exists() else ""
    said = said.replace(str(scratch / "script"), side.script.name)
    place = re.match(r"line (\d+): ", said)
    side.output, side.failed_at = ended.output, int(place[1]) if place else 0
    at = f" at {side.script.line_name(side.failed_at)}" if place else ""
    if ended.verdict == "timeout":
        side.failure = f"timed out{at}: {ended.remark} (--timeout allows more)"
    elif said.strip():
        side.failure = f"failed{at}: {said[place.end() if place else 0 :].strip()}"
    elif ended.verdict:
        side.failure = f"failed: {ended.remark}"
    elif not (scratch / "variables").exists():
        side.failure = "failed: it ended before its variables could be saved"


def _or_saved(missing: str, option: str, how: str, files: str) -> str:
    return (
        f"{missing}; {option} gives its path.\nOr compare a saved workspace: where the script runs "
        f"in {how}, and then run\n  timeslab compare {files}"
    )
