"""Getting one side's variables: by running its script, or from what was saved."""

from __future__ import annotations

import codecs
import pickle
import re
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from .. import _engines as engines
from . import from_matlab, from_r, matlab_script
from .values import Unreadable, Value, decoded

_HERE = Path(__file__).resolve().parent
_GRACE = 5  # seconds for a script that has been interrupted to save its variables
_SAVED = {".rdata": from_r, ".rda": from_r, ".rds": from_r, ".mat": from_matlab}
ORIGINALS = (".r", ".m", *_SAVED)


class Side(NamedTuple):
    name: str
    variables: dict[str, Value]
    failure: str = ""
    output: str = ""


class _Language(NamedTuple):
    command: tuple[str, ...]
    read: Callable[[Path], dict[str, Value]]


_LANGUAGES = {
    ".r": _Language((engines.RSCRIPT, str(_HERE / "run_original.R")), from_r.variables),
    ".m": _Language(
        (*engines.OCTAVE, "--path", str(_HERE / "octave"), "--eval", "timeslab_run"),
        from_matlab.variables,
    ),
    ".py": _Language(
        (
            sys.executable, "-B", "-P", "-u", "-c",
            "import sys; sys.path.append(sys.argv[1]); "
            "from timeslab._compare.run_port import main; main()",
            str(_HERE.parents[1]),
        ),
        lambda path: pickle.loads(path.read_bytes()),
    ),
}  # fmt: skip


def problem(original: Path, port: Path) -> str:
    """Why the two cannot be run; empty if they can."""
    for path in (original, port):
        if not path.is_file():
            return f"{path} is a folder" if path.is_dir() else f"no such file: {path}"
    if _kind(original) not in ORIGINALS:
        hint = "; the original comes first" if _kind(original) == ".py" else ""
        return f"{original} is not a .R, .m, .RData, .rda, .rds or .mat file{hint}"
    if _kind(port) != ".py":
        return f"the port must be a .py file, got {port}"
    if _kind(original) == ".r" and (missing := engines.rscript_problem()):
        return _or_saved(
            missing, 'R, end it with save.image("results.RData")', "results.RData", port
        )
    if _kind(original) == ".m" and (missing := engines.octave_problem()):
        return _or_saved(missing, "MATLAB, end it with save('results.mat')", "results.mat", port)
    return ""


def load(path: Path, seed: int, seconds: float) -> Side:
    """Raises Unreadable for a saved workspace that cannot be used."""
    if saved := _SAVED.get(_kind(path)):
        return Side(path.name, saved.variables(path))
    language, text = _LANGUAGES[_kind(path)], _script_text(path.read_bytes())
    with tempfile.TemporaryDirectory(prefix="timeslab-") as name:
        scratch = Path(name).resolve()
        if _kind(path) == ".m":
            text = matlab_script.prepare(text, scratch / "functions")
        (scratch / "script").write_text(text, encoding="utf-8")
        # Paths go by the environment, so that no name is ever part of a program.
        given = {
            "TIMESLAB_SCRATCH": str(scratch), "TIMESLAB_SCRIPT": str(path.absolute()),
            "TIMESLAB_SEED": str(seed), "MPLBACKEND": "Agg", "PYTHONIOENCODING": "utf-8",
            "TMPDIR": str(scratch),
        }  # fmt: skip
        ended = engines.run(language.command, path.absolute().parent, seconds, given, _GRACE)
        said, saved_file = scratch / "failure", scratch / "variables"
        failure = _failure(ended, said.read_text("utf-8", "replace") if said.exists() else "")
        if not (failure or saved_file.exists()):
            failure = "failed: it ended before its variables could be saved"
        try:
            variables = language.read(saved_file) if saved_file.exists() else {}
        except Unreadable as why:
            variables, failure = {}, failure or f"left variables that cannot be read: {why}"
    return Side(
        path.name, variables, failure.replace(str(scratch / "script"), path.name), ended.output
    )


def _kind(path: Path) -> str:
    """R's own name for a workspace, .RData, is all suffix."""
    return (path.suffix or path.name).lower()


def _or_saved(missing: str, how: str, saved: str, port: Path) -> str:
    return (
        f"{missing}.\nOr compare a saved workspace: where the script runs in {how}, and then run\n"
        f"  timeslab compare {saved} {port}"
    )


def _script_text(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        text = data.decode("utf-16", errors="replace")
    else:
        text = decoded(data.removeprefix(codecs.BOM_UTF8))
    return re.sub(r"\r\n?", "\n", text)


def _failure(ended: engines.Ended, said: str) -> str:
    """`said` is the error that the script stopped with, after its line if that is known."""
    place = re.match(r"(line \d+): ", said)
    at = f" at {place[1]}" if place else ""
    if ended.verdict == "timeout":
        return f"timed out{at}: {ended.remark} (--timeout allows more)"
    if said.strip():
        return f"failed{at}: {said[place.end() if place else 0 :].strip()}"
    return ended.verdict and f"failed: {ended.remark}"
