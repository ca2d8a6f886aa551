"""Whole scripts in the style of coursework, each beside its port, through ``timeslab compare``."""

import ast
import re
from pathlib import Path

import pytest

from timeslab._cli import main

FOLDER = Path(__file__).parent / "coursework"
# Only what an optimiser gave is held to less than 1e-8. R's tiny p-values are 1 - (1 - p).
OPTIONS = {
    "study.R": "--rtol estimates=1e-4 --rtol bias=1e-4 --rtol spread=1e-4 --ignore i j k",
    "seasonal.R": "--rtol fit=1e-3 --rtol rival=1e-4 --rtol se=1e-4 --rtol e=1e-3 --rtol test=1e-3 "
    "--rtol ahead=1e-4 --rtol upper=1e-4 --rtol lower=1e-4 --ignore fit.residuals",
    "spectra.R": "",
    "ensemble.R": "",
    "own_function.R": "--atol 1e-15",
    "periods.R": "",
    "predictors.m": "",
}


@pytest.mark.parametrize("name", OPTIONS)
def test_the_port_gives_the_same_numbers(name, request, capsys):
    request.getfixturevalue("octave" if name.endswith(".m") else "rscript")
    original, before = FOLDER / name, sorted(FOLDER.iterdir())
    status = main(
        ["compare", str(original), str(original.with_suffix(".py")), *OPTIONS[name].split()]
    )
    out = capsys.readouterr().out
    assert status == 0, out
    assert int(re.search(r"(\d+) variables agree", out)[1]) >= 10
    lone = ", ".join(re.findall(r"Only in \S+: (.*)", out)).split(", ")
    assert all("." in path for path in lone if path), "only fields of results may be unmatched"
    assert sorted(FOLDER.iterdir()) == before


@pytest.mark.parametrize("name", OPTIONS)
def test_the_port_defines_no_helper_of_its_own(name):
    original = FOLDER / name
    tree = ast.parse(original.with_suffix(".py").read_text())
    defined = [node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef | ast.Lambda)]
    assert len(defined) == len(re.findall(r"<- function\(|^function ", original.read_text(), re.M))
