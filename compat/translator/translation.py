"""Many small R programs at once: each is run by R, translated, run by Python, and compared."""

from __future__ import annotations

import contextlib
import io
import subprocess
import tempfile
import warnings
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple
from unittest import mock

import numpy as np

import timeslab
from timeslab._compare.judge.findings import Rules
from timeslab._compare.judge.matching import agree
from timeslab._compare.read import from_python, from_r
from timeslab._compare.values import Block, Group, Other, Value
from timeslab._core import r_format
from timeslab._core.decoding import Unreadable
from timeslab._translate.program import Port, translate
from timeslab._translate.python import writer
from timeslab.base import AssumptionError

AGREES, LEFT, R_FAILS, RAISES, DIFFERS = "agrees", "left", "R fails", "port raises", "DIFFERS"
GUARDED, CRASHES, UNREAD = "guarded", "translator raises", "R's value is unreadable"
FAILURES = (DIFFERS, RAISES, CRASHES, UNREAD)
_BATCH = 250  # programs to a folder, since each translation looks through its own
_RUN = """
local(for (file in list.files(pattern = "[.]R$")) {
  rm(list = ls(globalenv()), envir = globalenv())
  set.seed(1)
  try(silent = TRUE, {
    said <- base::suppressWarnings(utils::capture.output(sys.source(file, globalenv())))
    writeLines(said, paste0(file, ".txt"))
    kept <- Filter(function(name) !is.function(globalenv()[[name]]), ls(globalenv()))
    save(list = kept, file = paste0(file, "Data"), envir = globalenv(), compress = FALSE)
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


def outcomes(
    programs: Sequence[str], files: Mapping[str, str] = {}, is_hurried: bool = False
) -> Iterator[Outcome]:
    """All the variables are compared, and what `cat` wrote must be the same to the letter.

    The programs may read `files`, which maps names to contents. If it `is_hurried`, the ports are
    not laid out, and a program at which R stops is not translated.
    """
    for first in range(0, len(programs), _BATCH):
        yield from _of_a_batch(programs[first : first + _BATCH], files, is_hurried)


def _of_a_batch(
    programs: Sequence[str], files: Mapping[str, str], is_hurried: bool
) -> Iterator[Outcome]:
    with tempfile.TemporaryDirectory() as folder:
        scripts = {f"{k}.R": program for k, program in enumerate(programs)}
        for name, text in {**files, **scripts}.items():
            Path(folder, name).write_text(text, encoding="utf-8")
        subprocess.run(["Rscript", "-"], input=_RUN.encode(), cwd=folder, check=True)
        for name, program in scripts.items():
            path = Path(folder, name)
            if not is_hurried:
                yield _outcome(path)
            elif not path.with_suffix(".RData").exists():
                yield Outcome(R_FAILS, program, "")
            else:
                with mock.patch.object(writer, "_formatted", lambda text, _: text):
                    found = _outcome(path)
                yield found


def _outcome(path: Path) -> Outcome:
    """A guard excuses a port only if the careful one agrees."""
    first = _attempt(path)
    if first.verdict not in (GUARDED, RAISES):
        return first
    second = _attempt(path, careful=True)
    if first.verdict == RAISES or second.verdict == AGREES:
        return first._replace(remark=f"{first.remark} (the careful port: {second.verdict})")
    return second._replace(
        verdict=second.verdict if second.verdict in FAILURES else RAISES,
        remark=f"in the careful port, {second.remark} (after {first.remark})",
    )


def _attempt(path: Path, **options: Any) -> Outcome:
    program = path.read_text(encoding="utf-8")
    try:
        port = translate(path, **options)
    except Exception as error:
        return Outcome(CRASHES, program, "", repr(error))
    verdict, remark = (LEFT, port.left[0][1]) if port.left else _judged(path, port)
    return Outcome(verdict, program, port.text, remark)


def _judged(path: Path, port: Port) -> tuple[str, str]:
    if not (saved := path.with_suffix(".RData")).exists():
        return R_FAILS, ""
    try:
        theirs: dict[str, Value] = from_r.variables(r_format.read(saved), saved)
    except Unreadable as why:
        return UNREAD, str(why)
    ours: dict[str, Any] = {}
    timeslab.set_seed(1)
    with (
        contextlib.chdir(path.parent),
        contextlib.redirect_stdout(io.StringIO()) as said,
        warnings.catch_warnings(action="ignore"),
    ):
        try:
            exec(port.text, ours)
        except Exception as error:
            return GUARDED if isinstance(error, AssumptionError) else RAISES, repr(error)
    for name, value in theirs.items():
        own = ours.get(port.plan.names.get(name, name), "unset")
        read = from_python.value(own)
        with np.errstate(invalid="ignore"):  # R's NA is a signalling NaN
            do_agree = agree(name, value, read, Rules(strict=True))
        if not do_agree:
            return DIFFERS, f"{name} is {own!r} in the port, and in R {value}"
        if (lost := _labels(value)) != (found := _labels(read)):
            return DIFFERS, f"the labels of {name} are {found} in the port, and in R {lost}"
    words = Path(f"{path}.txt").read_text(encoding="utf-8")
    is_same = words.splitlines() == said.getvalue().splitlines()
    return (AGREES, "") if is_same else (DIFFERS, f"{words!r} and {said.getvalue()!r}")


def _labels(x: Value, place: str = "") -> dict[str, object]:
    """The names and times at every depth, which `agree` lets a port do without."""
    if isinstance(x, Other) or (isinstance(x, Block) and not x.array.size):
        return {}
    found: dict[str, object] = {}
    if isinstance(x, Block):
        # A variable that holds one number keeps its name only if the script asks for names.
        names, rows = x.names * bool(place or x.array.size > 1), x.rows
        if x.times and x.times.kind == "ts":
            found[f"{place}times"] = np.round(x.times.numbers, 6).tolist()
            if x.array.shape[1:] == (1,) or x.array.ndim == 1:
                names = ()  # as does a series of one column
    elif x.is_table:
        is_one = not place and [np.size(getattr(item, "array", ())) for item in x.items] == [1]
        names, rows = _table_labels(x)
        names = () if is_one else names
    else:
        names, rows = x.names, ()
        for k, item in enumerate(() if x.is_result else x.items, 1):
            found |= _labels(item, f"{place}[[{k}]] ")
        # A dict holds an item that has no name under its position.
        names = () if x.is_result else tuple("" if n.isdigit() else n for n in names)
    return found | {place + k: v for k, v in [("names", names), ("rows", rows)] if any(v)}


def _table_labels(x: Group) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """pandas numbers the columns of a matrix that has names only for its rows."""
    if not (x.items and isinstance(column := x.items[0], Block) and column.array.size):
        return (), ()
    return () if all(map(str.isdigit, x.names)) else x.names, column.names
