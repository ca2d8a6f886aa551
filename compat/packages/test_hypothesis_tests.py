"""What the tests print and the displays draw, against the packages themselves."""

import shutil
import subprocess

import pytest

from timeslab import stats
from timeslab._commands.cli import main
from timeslab.packages import forecast, lmtest, tseries

from .. import engines
from .recorded import HERE

pytestmark = pytest.mark.thorough


@pytest.mark.parametrize(
    "name", ["hypothesis_tests", "displays", "residual_checks", "forecasts_checked"]
)
def test_all_is_compared_and_agrees(name, r_package, tmp_path, capsys):
    for package in ("forecast", "tseries", "lmtest"):
        r_package(package)
    script = shutil.copy(HERE / "scripts" / f"{name}.R", str(tmp_path))
    status, report = main(["translate", script]), capsys.readouterr().out
    assert status == 0, report
    assert report.endswith("The two agree on this run.\n"), report


def test_a_wrong_panel_of_checkresiduals_is_found_and_other_ggplots_are_listed(
    r_package, tmp_path, capsys
):
    r_package("forecast")
    (script := tmp_path / "a.R").write_text(
        "library(forecast)\ncheckresiduals(lh, test = FALSE)\nprint(ggAcf(lh))\n"
    )
    (port := tmp_path / "a.py").write_text(
        "from timeslab.packages.forecast import checkresiduals\n"
        "from timeslab.stats import data\n"
        "checkresiduals(data('lh') ** 1.001, test=False)\n"
    )
    assert main(["compare", str(script), str(port)]) == 1
    report = " ".join(capsys.readouterr().out.split())
    assert all(f"panel {k}" in report for k in (1, 2, 3)), report
    assert "MISMATCH" in report
    assert "ggplot2 figure (a.R:3)" in report


def test_the_printed_forms_are_rs_to_the_character(r_package):
    r_package("forecast")
    Nile, lh, UKgas = map(stats.data, ("Nile", "lh", "UKgas"))
    mdeaths, fdeaths = map(stats.data, ("mdeaths", "fdeaths"))
    line = stats.lm(UKgas, {"time(UKgas)": stats.time(UKgas)})
    ours = {
        "shapiro.test(Nile)": stats.shapiro_test(Nile),
        "t.test(Nile, lh, 'less')": stats.t_test(Nile, lh, "less"),
        "cor.test(mdeaths, fdeaths)": stats.cor_test(mdeaths, fdeaths),
        "tseries::adf.test(Nile)": tseries.adf_test(Nile),
        "tseries::pp.test(lh)": tseries.pp_test(lh),
        "lmtest::coeftest(line)": lmtest.coeftest(line),
        "forecast::checkresiduals(line, plot = FALSE)": forecast.checkresiduals(line, plot=False),
    }
    script = ";".join(["line <- lm(UKgas ~ time(UKgas))", *ours])
    theirs = subprocess.check_output([*engines.RSCRIPT, "-e", script], text=True)
    assert _lines("\n".join(map(str, ours.values()))) == _lines(theirs)


def _lines(text):
    plain = text.translate(str.maketrans("‘’", "''"))
    return [line.rstrip() for line in plain.strip().splitlines()]
