"""Live comparisons with Octave, and with a PredCoef.m run in it, through .mat files."""

from __future__ import annotations

import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import scipy.io

import timeslab as ts

from .. import engines
from .comparison import Outcome, compare


def outcomes() -> Iterator[Outcome]:
    yield from builtins()
    yield from normal_equations()


def builtins() -> Iterator[Outcome]:
    rng, x = np.random.default_rng(1), ts.datasets().wolfer
    alphas = [ts.simcfs(p, seed=p) for p in range(1, 9)]
    betas = [rng.standard_normal(q) for q in range(8, 0, -1)]
    a, b = (_cell([np.append(1, c) for c in side]) for side in (alphas, betas))
    with tempfile.TemporaryDirectory() as scratch:
        ended = _octave("builtins.m", {"x": x, "a": a, "b": b}, Path(scratch), 120)
        if ended.verdict:
            raise engines.Unusable(f"Octave failed: {ended.remark}")
        theirs = scipy.io.loadmat(Path(scratch) / "output.mat")["out"][0, 0]
    for case, (alpha, beta) in enumerate(zip(alphas, betas, strict=True)):
        roots, their_roots = ts.polyrt(alpha).roots, theirs["polyrt"][0, case][0]
        for function, routine, ours in [
            ("diffeq", "filter", ts.diffeq(alpha, len(x), x)),
            ("filt", "filter", ts.filt(beta, 1, x)),
            ("divpoly", "filter", ts.divpoly(beta, alpha, 20)),
            ("multpoly", "conv", ts.multpoly(alpha, beta)),
            ("polyrt", "roots", roots[np.abs(their_roots[:, None] - roots).argmin(axis=1)]),
        ]:
            yield compare(function, f"Octave {routine} (live)", ours, theirs[function][0, case][0])


def normal_equations() -> Iterator[Outcome]:
    return predcoef(engines.SCRIPTS, "normal_equations", "Octave normal equations (live)", 120)


def predcoef(folder: Path, name: str, against: str, seconds: float) -> Iterator[Outcome]:
    """Compare with the Octave function `name` in `folder`."""
    cases = list(_predcoef_cases())
    given = {"folder": str(folder.resolve()), "name": name, "cases": _cell([*map(_cell, cases)])}
    with tempfile.TemporaryDirectory() as scratch:
        ended = _octave("run_predcoef.m", given, Path(scratch), seconds)
        for number, args in enumerate(cases, 1):
            if not (path := Path(scratch) / f"output{number}.mat").exists():
                yield Outcome("PredCoef", against, ended.verdict or "crash", None, ended.remark)
                return
            saved = scipy.io.loadmat(path)
            if "message" in saved:
                remark = " ".join(" ".join(saved["message"]).split())
                yield Outcome("PredCoef", against, "error", None, remark)
                continue
            ours = ts.PredCoef(*args)._asdict()
            yield _by_subscripts(ours, dict(zip(ours, saved["listed"][0], strict=True)), against)


def _by_subscripts(ours: dict[str, Any], theirs: dict[str, Any], against: str) -> Outcome:
    found = []
    for field, rows in theirs.items():
        try:
            view = ts.matlab.one_based(ours[field])
            got = [view[i, j, k] for i, j, k in rows[:, :3].real]
        except IndexError:
            got = []
        same_size = len(got) == np.size(ours[field])
        outcome = compare("PredCoef", against, got if same_size else None, rows[:, 3], 1e-9)
        found.append(outcome._replace(remark="" if outcome.verdict == "ok" else f"in {field}"))
    return max(found, key=lambda outcome: outcome.error or 0)


def _predcoef_cases() -> Iterator[list[Any]]:
    data, noise = ts.datasets(), np.random.default_rng(2).standard_normal((400, 5))
    mixed = noise + np.roll(noise, 6) + np.roll(noise, 13)  # each column leads the others
    gas = np.column_stack([data.gasfurnin, data.gasfurnout])
    for x, y, K in [
        (mixed[:, :3], mixed[:, 3:], 5),
        (mixed[:, :2], mixed[:, 2:], 1),
        (gas, None, 8),
        (gas[:, :1], gas[:, 1:], 6),
    ]:
        sizes = [x.shape[1], 0 if y is None else y.shape[1], K]
        yield [*ts.matlab.lagged_covariances(x, K + 2, y), *map(float, sizes)]


def _cell(items: Sequence[Any]) -> Any:
    cell = np.empty(len(items), dtype=object)
    for i, item in enumerate(items):
        cell[i] = item
    return cell


def _octave(script: str, given: dict[str, Any], scratch: Path, seconds: float) -> engines.Ended:
    scipy.io.savemat(scratch / "input.mat", given)
    return engines.run([*engines.OCTAVE, str(engines.SCRIPTS / script)], scratch, seconds)
