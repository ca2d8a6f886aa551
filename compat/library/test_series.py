import subprocess

import pytest

from tests.helpers import thorough_except
from timeslab import stats
from timeslab.stats._data import catalogue

from . import series_cases as cases


def test_the_recorded_values(compare):
    port = cases.recorded_scripts()[1]
    status, out = compare(cases.RECORDED.read_bytes(), port, "--strict", name="series.RData")
    assert status == 0, out


@pytest.mark.parametrize("which", thorough_except([1], range(3)))
def test_values_and_pictures_against_live_r(compare, rscript, which):
    seasonal = [cases.SEASONAL] if which else [cases.DRAWS]
    r, python = cases.scripts(which, cases.VALUES, *seasonal, cases.FITS, cases.PICTURES)
    ending = "\nplot(decompose(x))" * bool(which)
    status, out = compare(r + ending, python + ending, "--strict")
    assert (status, "Only in" in out) == (0, False), out


def test_every_dataset_is_rs(compare, rscript):
    r = "x <- Filter(is.ts, mget(ls('package:datasets'), inherits = TRUE))"
    port = (
        f"from timeslab.stats import data\nx = {{name: data(name) for name in {list(catalogue())}}}"
    )
    status, out = compare(r, port, "--strict")
    assert (status, "Only in" in out) == (0, False), out


def test_a_series_prints_as_rs_does(rscript):
    x = stats.ts([1.5, 22, 3, 4, 5], (1999, 11), frequency=12)
    shown = {
        "x": x, "AirPassengers": stats.data("AirPassengers"), "Nile": stats.data("Nile"),
        "ts(1:3, c(2, 3), frequency = 7)": stats.ts([1, 2, 3], (2, 3), frequency=7),
        "ts.union(a = x, b = lag(x))": stats.ts_union(a=x, b=stats.lag(x)),
    }  # fmt: skip
    script = "x <- ts(c(1.5, 22, 3, 4, 5), c(1999, 11), frequency = 12);" + ";".join(shown)
    theirs = subprocess.check_output(["Rscript", "-e", script], text=True)
    assert "".join(f"{series}\n" for series in shown.values()) == theirs
