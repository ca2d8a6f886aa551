"""What TSA prints and draws, against the package itself."""

import re
import shutil

import pytest

from timeslab._commands.cli import main

from ..conftest import package_problem
from .recorded import HERE

pytestmark = pytest.mark.thorough


def assert_agrees(name, folder, capsys):
    script = shutil.copy(HERE / "scripts" / name, str(folder))
    status, report = main(["translate", script]), capsys.readouterr().out
    assert status == 0, report
    assert re.search(r"\b([1-9]\d*) of \1 curves and (\d+) of \2 printed", report), report
    assert "agree on this run" in report.splitlines()[-1], report


def test_the_plots_and_printed_forms_agree(rscript, tmp_path, capsys):
    if problem := package_problem("TSA"):  # Debian lacks it, so CI has the recorded values only
        pytest.skip(problem)
    assert_agrees("tsa.R", tmp_path, capsys)


def test_forecasts_plot_of_the_roots_agrees(r_package, tmp_path, capsys):
    r_package("forecast")
    assert_agrees("roots.R", tmp_path, capsys)
