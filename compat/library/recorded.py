"""Calls whose results were recorded from the originals; see data/README.md."""

from __future__ import annotations

import functools
import json
import warnings
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

import timeslab as ts

from .comparison import Outcome, compare

_FILES = ("core", "library", "corrections", "course", "newton")
_STEPS: dict[str, Callable[[Any], Any]] = {
    "log": np.log,
    "log10": np.log10,
    "diff": np.diff,
    "diff12": lambda x: x[12:] - x[:-12],
    "center": lambda x: x - x.mean(),
}
_SOURCES = {
    "CRAN timeslab 1.0": "CRAN timeslab 1.0",
    "CRAN timeslab 1.0, mistyped constants restored": "CRAN timeslab 1.0, repaired",
    "base R": "base R",
    "R, from the Timeslab in R definition": "the definition, in R",
    "the book's equations 2.5 and 2.6": "the book's equations",
    "Newton's Fortran program": "Newton's program",
    "Newton's Fortran program, repaired": "Newton's program, repaired",
    "the course file, on CRAN's Fortran": "the course file",
}


class Case(NamedTuple):
    id: str
    call: str
    args: dict[str, Any]
    expect: Any
    tol: float
    source: str
    set_seed: int | None = None

    @property
    def function(self) -> Any:
        return functools.reduce(getattr, self.call.split("."), ts)

    def run(self) -> Any:
        if self.set_seed is not None:
            ts.set_seed(self.set_seed)
        with warnings.catch_warnings():  # some cases record an error flag
            warnings.simplefilter("ignore", ts.TimeslabWarning)
            return self.function(**self.args)

    def outcome(self) -> Outcome:
        against = f"{_SOURCES[self.source]} (recorded)"
        return compare(self.call, against, self.run(), self.expect, self.tol)


def cases(*names: str) -> list[Case]:
    """Those of the named files, or of all."""
    files = [Path(__file__).parents[1] / "data" / f"{name}.json" for name in names or _FILES]
    return [Case(**c) for file in files for c in json.loads(file.read_bytes(), object_hook=_decode)]


def outcomes() -> Iterator[Outcome]:
    return (case.outcome() for case in cases())


def _decode(value: dict[str, Any]) -> Any:
    if "dataset" in value:
        series = ts.datasets()[value["dataset"]]
        return functools.reduce(lambda x, step: _STEPS[step](x), value["apply"], series)
    if value.keys() == {"re", "im"}:
        return np.array(value["re"]) + 1j * np.array(value["im"])
    return value
