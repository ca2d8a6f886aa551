"""Small scripts that a release mistranslated, one for each kind of fault."""

import contextlib
import runpy
import shutil
import warnings
from pathlib import Path

import pytest

import timeslab
from tests.helpers import thorough_except
from timeslab._commands.cli import main
from timeslab._r_syntax.parser import parse
from timeslab._r_syntax.tree import head, root

from ..check.test_promise import r_alone, stated_gap, unmatched

FOLDER = Path(__file__).with_name("cases")
CASES = sorted(path.stem for path in FOLDER.glob("*.R") if path.stem != "my_timeslab_notes")
# What R gives here is an accident, so the statement may be left to the user.
ACCIDENTS = ("ar_predict_late", "name_twice")


def printing_its_variables(text):
    assigned = (root(each) for each in parse(text).statements if head(each) == "<-")
    names = [name for name in dict.fromkeys(assigned) if name not in ("pi", "fitit")]
    return "\n".join([text, *names, ""])


@pytest.mark.parametrize("case", thorough_except([CASES.index("lm_data_mts")], CASES))
def test_the_port_agrees_and_alone_prints_rs_numbers(r_package, case, tmp_path, capsys):
    script = Path(shutil.copytree(FOLDER, tmp_path / "cases"), f"{case}.R")
    if "library(forecast)" in (text := script.read_text()):
        r_package("forecast")
    script.write_text(printing_its_variables(text))
    status, report = main(["translate", str(script)]), capsys.readouterr().out
    if case in ACCIDENTS and "left to you" in report:
        assert (status, "MISMATCH" in report) == (1, False), report
        return
    assert status == 0, report
    timeslab.set_seed(1)
    with contextlib.chdir(script.parent), warnings.catch_warnings(action="ignore"):
        runpy.run_path(f"{case}.py")
    in_r, in_python = r_alone(script), capsys.readouterr().out
    assert unmatched(in_r, in_python, stated_gap(report)) == [], f"{in_r}\n{in_python}"
