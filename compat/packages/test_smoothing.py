"""What R's smoothers print and draw, and how the check judges a fit of HoltWinters."""

import shutil
import subprocess

import pytest

from timeslab import stats
from timeslab._commands.cli import main

from .. import engines
from .recorded import HERE

pytestmark = pytest.mark.thorough


@pytest.mark.parametrize("name", ["holt_winters", "smoothers"])
def test_all_is_compared_and_agrees(name, rscript, tmp_path, capsys):
    script = shutil.copy(HERE / "scripts" / f"{name}.R", str(tmp_path))
    status, report = main(["translate", script]), capsys.readouterr().out
    assert status == 0, report
    assert report.endswith("The two agree on this run.\n"), report


@pytest.mark.parametrize(
    "other", ["beta=0.1001", "beta=0.1, seasonal='m'", "beta=0.1, l_start=124.2", "beta=False"]
)
def test_another_model_is_not_taken_for_rs(other, rscript, compare):
    port = f"from timeslab.stats import *\nprint(predict(HoltWinters(data('UKgas'), {other}), 4))"
    status, report = compare("predict(HoltWinters(UKgas, beta = 0.1), 4)", port)
    assert (status, "MISMATCH" in report) == (1, True), report


def test_the_printed_forms_are_rs_but_for_the_call(rscript, capsys):
    gas, nile, t = stats.data("UKgas"), stats.data("Nile"), range(1, 101)
    print(stats.HoltWinters(gas, 0.3, False, 0.5))
    print(stats.kernel("dirichlet", 10, 2))
    stats.stl(gas, 7, robust=True).summary()
    print(stats.density(nile))
    print(stats.anova(stats.lm(nile, None), stats.lm(nile, {"t": t})))
    script = """nile <- Nile; t <- 1:100; options(useFancyQuotes = FALSE)
        HoltWinters(UKgas, 0.3, FALSE, 0.5); kernel("dirichlet", 10, 2)
        summary(stl(UKgas, 7, robust = TRUE)); density(nile); anova(lm(nile ~ 1), lm(nile ~ t))"""
    theirs = subprocess.check_output([*engines.RSCRIPT, "-e", script], text=True)
    ours, wanted = (
        [line.rstrip() for line in text.splitlines() if line.strip()]
        for text in (capsys.readouterr().out, theirs)
    )
    assert ours == [line for line in wanted if "Call:" not in line and "(x = " not in line]
