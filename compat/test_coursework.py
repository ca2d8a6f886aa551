"""Whole scripts in the style of coursework, each beside its port, through ``timeslab compare``."""

import ast
import re

import pytest

from timeslab._cli import main

from . import mutation
from .mutation import FOLDER

NAMES = sorted(path.name for path in FOLDER.glob("*.[Rm]"))


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.thorough
def test_the_port_agrees_with_no_tolerance_given(name, request, capsys):
    request.getfixturevalue("octave" if name.endswith(".m") else "rscript")
    original, before = FOLDER / name, sorted(FOLDER.iterdir())
    status = main(["compare", str(original), str(original.with_suffix(".py"))])
    out = capsys.readouterr().out
    assert status == 0, out
    counts = re.findall(r"(\d+) of (\d+) \w", out)
    assert all(seen == had for seen, had in counts), out
    assert sum(int(seen) for seen, _ in counts) >= 10
    assert sorted(FOLDER.iterdir()) == before


@pytest.mark.parametrize("name", NAMES)
def test_the_port_defines_no_helper_of_its_own(name):
    original = FOLDER / name
    tree = ast.parse(original.with_suffix(".py").read_text())
    defined = [node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef | ast.Lambda)]
    assert len(defined) == len(re.findall(r"<- function\(|^function ", original.read_text(), re.M))


@pytest.mark.thorough
def test_planted_mistakes_are_caught(rscript):
    chosen = [m for m in mutation.sample(100) if m.original.name == "smoothing.R"][:4]
    verdicts = [verdict for _, verdict in mutation.outcomes(chosen)]
    assert "MISSED" not in verdicts
    assert verdicts.count("caught") >= 2
