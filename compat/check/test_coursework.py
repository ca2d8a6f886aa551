"""Whole scripts in the style of coursework, each beside its port, through ``timeslab compare``."""

import ast
import os
import re

import pytest

from timeslab._commands.cli import main

from . import mutation
from .mutants import mutants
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
def test_there_are_mutants_of_every_kind_and_each_is_another_program():
    every = mutation.sample(10**4)
    kinds = {"number", "operator", "argument", "word", "seed", "field"}
    assert {mutant.kind for mutant in every} == kinds
    right = {n: ast.unparse(ast.parse((FOLDER / n).with_suffix(".py").read_text())) for n in NAMES}
    assert [m.change for m in every if m.code == right[m.original.name]] == []


@pytest.mark.thorough
@pytest.mark.skipif(not hasattr(os, "fork"), reason="it forks")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_planted_mistakes_are_caught(rscript):
    # Another word for a verdict is only listed, so the wrong word here is a lost negation.
    every = mutants(FOLDER / "verdicts.R")
    one_of_each = {m.kind: m for m in every if m.kind != "word" or "do not" not in m.code}
    verdicts = [verdict for _, verdict in mutation.outcomes(list(one_of_each.values()))]
    assert mutation.MISSED not in verdicts
    assert verdicts.count(mutation.CAUGHT) >= 3
