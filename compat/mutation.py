"""``python -m compat.mutation``: plant one mistake at a time in a port, and see it caught.

Whether a mutant changed anything is decided without `compare`: by its text output, the pixels of
its figures and its variables, in a plain run.
"""

from __future__ import annotations

import argparse
import ast
import random
import shutil
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

from timeslab._compare import check, sides
from timeslab._compare.judge.findings import Rules
from timeslab._compare.shown import Side

from . import engines

FOLDER = Path(__file__).parent / "coursework"
# compare does not claim these: looks, limits, layout and lettering.
_LOOKS = """
col color lty lwd pch cex cex_axis main xlab ylab xlim ylim xmin xmax nrows ncols
par legend title mtext rgb expression
"""
_SWAPS: dict[type[ast.AST], type[ast.AST]] = {
    ast.Add: ast.Sub, ast.Sub: ast.Add, ast.Div: ast.Mult, ast.Mult: ast.Div, ast.USub: ast.UAdd,
}  # fmt: skip
_PLAIN_RUN = """
import hashlib, runpy, sys, warnings
import matplotlib, numpy as np, timeslab
matplotlib.use("Agg"); import matplotlib.pyplot as plt
warnings.simplefilter("ignore"); timeslab.set_seed(1)
np.set_printoptions(threshold=sys.maxsize, precision=7)
kept = runpy.run_path(sys.argv[1], run_name="__main__")
for name in sys.argv[2:]:
    value = kept.get(name)
    if not callable(value):
        print(name, dict(value) if hasattr(value, "keys") else value)
for number in plt.get_fignums():
    (canvas := plt.figure(number).canvas).draw()
    print(hashlib.sha256(canvas.buffer_rgba()).hexdigest())
"""


class Mutant(NamedTuple):
    original: Path
    change: str
    code: str


def mutants(original: Path) -> Iterator[Mutant]:
    """An index, a bound, a sign, a constant, a divisor or an argument, each changed in turn."""
    text = original.with_suffix(".py").read_text()
    for k in range(len(list(_changeable(ast.parse(text))))):
        tree = ast.parse(text)
        node = list(_changeable(tree))[k]
        before = ast.unparse(node)
        if isinstance(node, ast.Constant) and isinstance(old := node.value, int | float):
            node.value = (
                (not old) if isinstance(old, bool) else old + 1 if old % 1 == 0 else old * 1.1
            )
        elif isinstance(node, ast.BinOp | ast.UnaryOp):
            node.op = _SWAPS[type(node.op)]()  # type: ignore[assignment]
        elif isinstance(node, ast.Call):
            node.args[:2] = node.args[1::-1]
        change = f"{original.stem}.py:{node.lineno}: {before[:40]} -> {ast.unparse(node)[:40]}"
        yield Mutant(original, change, ast.unparse(tree))


def _changeable(node: ast.AST) -> Iterator[ast.expr]:
    name = getattr(node, "arg", None) or getattr(getattr(node, "func", None), "id", None)
    if name in _LOOKS.split():
        return
    is_number = isinstance(node, ast.Constant) and isinstance(node.value, int | float)
    is_operation = isinstance(node, ast.BinOp | ast.UnaryOp) and type(node.op) in _SWAPS
    if is_number or is_operation or (isinstance(node, ast.Call) and len(node.args) > 1):
        assert isinstance(node, ast.expr)
        yield node
    for child in ast.iter_child_nodes(node):
        yield from _changeable(child)


def outcomes(chosen: list[Mutant]) -> Iterator[tuple[Mutant, str]]:
    with tempfile.TemporaryDirectory() as name, ThreadPoolExecutor(2) as pool:
        folder = Path(shutil.copytree(FOLDER, Path(name, "scripts")))
        firsts, plain = {}, {}
        for path in dict.fromkeys(mutant.original for mutant in chosen):
            firsts[path] = sides.original(path, sides.Settings(), folder / path.stem)
            plain[path] = _plain_run(folder / f"{path.stem}.py", firsts[path])

        def outcome(k: int) -> str:
            path, port = chosen[k].original, folder / f"mutant{k}.py"
            port.write_text(chosen[k].code)
            if (seen := _plain_run(port, firsts[path])) is None:
                return "crashed"
            second = sides.port(port, sides.Settings(), folder / str(k), firsts[path])
            pair = check.judged(firsts[path], second, Rules())
            lone = set(pair.found.only_original) - lone_anyway[path]
            verdict = "caught" if check.status(pair) else "caught by --strict" if lone else "MISSED"
            return verdict if seen != plain[path] or verdict != "MISSED" else "changed nothing"

        lone_anyway = {}
        for path, first in firsts.items():
            right = sides.port(
                path.with_suffix(".py"), sides.Settings(), folder / f"_{path.stem}", first
            )
            lone_anyway[path] = set(check.judged(first, right, Rules()).found.only_original)
        yield from zip(chosen, pool.map(outcome, range(len(chosen))), strict=True)


def _plain_run(port: Path, original: Side) -> str | None:
    names = [name.replace(".", "_") for name in original.variables]
    ended = engines.run([sys.executable, "-c", _PLAIN_RUN, str(port), *names], port.parent, 60)
    return None if ended.verdict else ended.stdout


def sample(count: int, seed: int = 1) -> list[Mutant]:
    every = [mutant for path in sorted(FOLDER.glob("*.[Rm]")) for mutant in mutants(path)]
    return random.Random(seed).sample(every, min(count, len(every)))


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m compat.mutation", description=__doc__)
    parser.add_argument("count", type=int, nargs="?", default=sys.maxsize, help="by default, all")
    counts = Counter[str]()
    for mutant, verdict in outcomes(sample(parser.parse_args().count)):
        counts[verdict] += 1
        if verdict not in ("caught", "crashed"):
            print(f"{verdict}: {mutant.change}", flush=True)
    print(", ".join(f"{count} {verdict}" for verdict, count in counts.most_common()))
    return int(counts["MISSED"] > 0.02 * (counts["caught"] + counts["MISSED"]))


if __name__ == "__main__":
    sys.exit(main())
