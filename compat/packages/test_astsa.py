"""What astsa's functions print and draw, against the package itself where it is installed."""

import shutil
import subprocess

import pytest

from timeslab._commands.cli import main

from .. import engines
from .recorded import HERE

pytestmark = pytest.mark.thorough


@pytest.fixture(autouse=True)
def _installed():
    asking = [*engines.RSCRIPT, "-e", "stopifnot(packageVersion('astsa') == '2.5')"]
    if engines.rscript_problem() or subprocess.run(asking, capture_output=True).returncode:
        pytest.skip("Debian has no astsa 2.5; astsa.json holds its recorded values")


def test_all_is_compared_and_agrees(tmp_path, capsys):
    script = shutil.copy(HERE / "scripts" / "astsa.R", str(tmp_path))
    status, report = main(["translate", script]), capsys.readouterr().out
    assert status == 0, report
    assert report.endswith("The two agree on this run.\n"), report
    assert "Only in" not in report, report


@pytest.mark.parametrize(
    ("spoiling", "found"),
    [
        ("_sarima._shown = lambda x: f'{x * 1.0001:.7g}'", "printed value 1"),
        ("_sarima._constant = lambda *_: ''", "fit 1"),
        ("_diagnostics._BAND_LEVEL = 0.999", "panel 3"),
    ],
)
def test_only_the_trace_and_the_grid_are_passed_over(compare, spoiling, found):
    port = f"""
from timeslab.packages.astsa import _diagnostics, _sarima, sarima
from timeslab.stats import data
{spoiling}
sarima(data("lh"), 1, 0, 0, gg=True)
"""
    status, report = compare("astsa::sarima(lh, 1, 0, 0, gg = TRUE)", port)
    assert status == 1, report
    assert any(found in line and "MISMATCH" in line for line in report.splitlines()), report
