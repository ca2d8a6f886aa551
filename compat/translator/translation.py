"""Many small R programs at once: each is run by R, translated, run by Python, and compared."""

from __future__ import annotations

import contextlib
import io
import subprocess
import tempfile
import warnings
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import timeslab
from timeslab._compare.judge.findings import Rules
from timeslab._compare.judge.matching import agree
from timeslab._compare.read import from_python, from_r, r_format
from timeslab._compare.values import Value
from timeslab._translate.names import Names
from timeslab._translate.program import translate

AGREES, LEFT, R_FAILS, RAISES, DIFFERS = "agrees", "left", "R fails", "port raises", "DIFFERS"
_RUN = """
local(for (file in list.files(pattern = "[.]R$")) {
  rm(list = ls(globalenv()), envir = globalenv())
  set.seed(1)
  try(silent = TRUE, {
    said <- base::suppressWarnings(utils::capture.output(sys.source(file, globalenv())))
    writeLines(said, paste0(file, ".txt"))
    kept <- Filter(function(name) !is.function(globalenv()[[name]]), ls(globalenv()))
    save(list = kept, file = paste0(file, "Data"), envir = globalenv())
  })
})
"""


class Outcome(NamedTuple):
    verdict: str
    program: str
    port: str
    remark: str = ""

    def __str__(self) -> str:
        return f"{self.verdict}: {self.remark}\n{self.program}\n-----\n{self.port}"


def outcomes(programs: Sequence[str]) -> Iterator[Outcome]:
    """All the variables are compared, and what `cat` wrote must be the same to the letter."""
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, f"{k}.R") for k in range(len(programs))]
        for path, program in zip(paths, programs, strict=True):
            path.write_text(program, encoding="utf-8")
        subprocess.run(["Rscript", "-"], input=_RUN.encode(), cwd=folder, check=True)
        for path, program in zip(paths, programs, strict=True):
            port = translate(path)
            verdict, remark = (LEFT, port.left[0][1]) if port.left else _judged(path, port.text)
            yield Outcome(verdict, program, port.text, remark)


def _judged(path: Path, port: str) -> tuple[str, str]:
    if not (saved := path.with_suffix(".RData")).exists():
        return R_FAILS, ""
    theirs: dict[str, Value] = from_r.variables(r_format.read(saved), saved)
    ours: dict[str, Any] = {}
    timeslab.set_seed(1)
    with (
        contextlib.redirect_stdout(io.StringIO()) as said,
        warnings.catch_warnings(action="ignore"),
    ):
        try:
            exec(port, ours)
        except Exception as error:
            return RAISES, repr(error)
    names = Names(theirs)
    for name, value in theirs.items():
        own = ours.get(names.of(name), "unset")
        if not agree(name, value, from_python.value(own), Rules(strict=True)):
            return DIFFERS, f"{name} is {own!r} in the port, and in R {value}"
    words = Path(f"{path}.txt").read_text(encoding="utf-8")
    is_same = words.splitlines() == said.getvalue().splitlines()
    return (AGREES, "") if is_same else (DIFFERS, f"{words!r} and {said.getvalue()!r}")
