"""The benchmark's rows for loops in ports, and for the growth of the time to translate.

The clock runs round a script's own work, without the start of Python or R.
"""

from __future__ import annotations

import functools
import subprocess
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np

from timeslab._translate.program import translate

from .. import engines
from .loops import DRAWING, IMPORTS, LOOPS, Loop
from .scripts import Race

_LINEAR = 0.07  # for ten times the work: a tenth, less a margin for noise


def port_races(folder: Path) -> Iterator[Race]:
    for loop in LOOPS:
        port, helped = _port(folder, loop, loop.n), _written(loop.in_helpers, loop.n)
        by_hand, tenth = _written(loop.by_hand, loop.n), loop.n // 10
        name = f"loop, {loop.name}"
        ours, helpers = _running(port, by_hand), _running(helped, by_hand)
        yield Race(f"{name}: port", "written by hand", 0.5, [(ours, _running(by_hand))])
        if loop is DRAWING:
            yield Race(f"{name}: port", "R", 0.3, [(ours, _in_r(folder, loop))])
        small = _running(_port(folder, loop, tenth))
        yield Race(f"{name}: port", "N / 10", _LINEAR, [(ours, small)])
        small = _running(_written(loop.in_helpers, tenth))
        yield Race(f"{name}: helpers", "N / 10", _LINEAR, [(helpers, small)])
    many, few = (_translating(folder, _numbers(n)) for n in (100_000, 10_000))
    yield Race("translate, c() of 100,000 numbers", "10,000", _LINEAR, [(many, few)])
    deep, shallow = (_translating(folder, _nested(depth)) for depth in (12, 6))
    yield Race("translate, 12 nested loops", "6", 0.35, [(deep, shallow)])


def _numbers(n: int) -> str:
    return f"x <- c({', '.join(str(k % 997 / 8) for k in range(n))})\n"


def _nested(depth: int) -> str:
    heads = "".join(f"for (i{k} in 1:2) {{\ns <- s + i{k} / 2\n" for k in range(depth))
    return "s <- 0\n" + heads + "}\n" * depth


def _saved(folder: Path, text: str) -> Path:
    (path := folder / "timed.R").write_text(text)
    return path


def _port(folder: Path, loop: Loop, n: int) -> Callable[[], str]:
    """Translated only if its row is wanted."""
    return lambda: translate(_saved(folder, f"set.seed(1)\nN <- {n}{loop.in_r}")).text


def _written(body: str, n: int) -> Callable[[], str]:
    return lambda: f"{IMPORTS}set_seed(1)\nN = {n}{body}"


@functools.cache
def _answer(source: Callable[[], str]) -> Any:
    names: dict[str, Any] = {}
    exec(source(), names)
    return names["x"]


def _running(
    source: Callable[[], str], agreeing_with: Callable[[], str] | None = None
) -> Callable[[], float]:
    def seconds() -> float:
        code = compile(source(), "<loop>", "exec")
        names: dict[str, Any] = {}
        began = time.perf_counter()
        exec(code, names)
        taken = time.perf_counter() - began
        if agreeing_with:
            np.testing.assert_allclose(names["x"], _answer(agreeing_with), 1e-9, 1e-12)
        return taken

    return seconds


def _in_r(folder: Path, loop: Loop) -> Callable[[], float]:
    text = f'N <- {loop.n}\ncat(system.time({{{loop.in_r}}})[["elapsed"]])\n'
    return lambda: float(subprocess.check_output([*engines.RSCRIPT, _saved(folder, text)]))


def _translating(folder: Path, text: str) -> Callable[[], float]:
    def seconds() -> float:
        path, began = _saved(folder, text), time.perf_counter()
        translate(path)
        return time.perf_counter() - began

    return seconds
