"""What forecasts print and draw, against the package itself."""

import shutil
import subprocess

import pytest

from timeslab import stats
from timeslab._commands.cli import main
from timeslab.packages import forecast

from .. import engines
from .recorded import HERE

pytestmark = pytest.mark.thorough


def test_all_is_compared_and_agrees(r_package, tmp_path, capsys):
    r_package("forecast")
    script = shutil.copy(HERE / "scripts" / "forecasts.R", str(tmp_path))
    status, report = main(["translate", script]), capsys.readouterr().out
    assert status == 0, report
    assert report.endswith("The two agree on this run.\n"), report
    assert "Not comparable" not in report, report


def test_a_wrong_band_and_a_wrong_printed_limit_are_found(r_package, tmp_path, capsys):
    r_package("forecast")
    (script := tmp_path / "a.R").write_text(
        "library(forecast)\nplot(naive(lh))\nprint(forecast(ar(lh)))\n"
    )
    (port := tmp_path / "a.py").write_text(
        "from timeslab import graphics, stats\n"
        "from timeslab.packages.forecast import forecast, naive\n"
        "graphics.plot(naive(stats.data('lh'), level=(80, 95.01)))\n"
        "right = forecast(stats.ar(stats.data('lh')))\n"
        "print(right._replace(upper=right.upper + 1e-4))\n"
    )
    assert main(["compare", str(script), str(port)]) == 1
    wrong = [line for line in capsys.readouterr().out.splitlines() if line.endswith("MISMATCH")]
    assert sorted(line.split()[0] for line in wrong) == ["figure", "printed"], wrong


def test_the_printed_forms_are_rs_but_for_the_call(r_package):
    r_package("forecast")
    UKgas, Nile = stats.data("UKgas"), stats.data("Nile")
    ours = {
        "snaive(AirPassengers, 3)": forecast.snaive(stats.data("AirPassengers"), 3),
        "meanf(c(1, 4, 2), 2, 99.5)": forecast.meanf([1, 4, 2], 2, 99.5),
        "naive(ts(Nile, frequency = 7), 3)": forecast.naive(stats.ts(Nile, frequency=7), 3),
        "summary(rwf(UKgas, 2, lambda = 0, drift = TRUE))": forecast.rwf(
            UKgas, 2, True, lambda_=0
        ).summary(),
    }
    script = ";".join(["library(forecast)", *ours])
    theirs = subprocess.check_output([*engines.RSCRIPT, "-e", script], text=True)
    assert _lines("\n".join(map(str, ours.values()))) == _lines(theirs)


def test_the_printed_criteria_count_gaps_as_rs_do(r_package):
    r_package("forecast")
    (x := stats.data("lh"))[[0, 4, 19, 20, 47]] = float("nan")
    script = "x <- lh; x[c(1, 5, 20, 21, 48)] <- NA; forecast::Arima(x, c(1, 0, 0))"
    theirs = subprocess.check_output([*engines.RSCRIPT, "-e", script], text=True)
    assert str(forecast.Arima(x, (1, 0, 0))).splitlines()[-1] == theirs.splitlines()[-1]


def _lines(text):
    return [line.rstrip() for line in text.splitlines() if line and not line.startswith("Call")]
