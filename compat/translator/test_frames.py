"""Frames' columns as variables, str and summary, and the small functions of base R."""

import contextlib
import runpy
import shutil
from pathlib import Path

import numpy as np
import pytest

from timeslab import base, stats
from timeslab._commands.cli import main
from timeslab._translate.program import translate

FOLDER = Path(__file__).with_name("frames")


def port_of(text, folder):
    (script := folder / "hw.R").write_text(text)
    return translate(script)


@pytest.mark.thorough
@pytest.mark.parametrize("name", ["columns", "dated", "looking", "small"])
def test_the_port_agrees(rscript, name, tmp_path, capsys):
    script = shutil.copy(FOLDER / f"{name}.R", tmp_path)
    assert main(["translate", script]) == 0, capsys.readouterr().out


def test_str_and_summary_print_what_r_printed(tmp_path, capsys):
    """looking.txt is the output of R 4.2.2."""
    (tmp_path / "looking.py").write_text(translate(FOLDER / "looking.R").text)
    runpy.run_path(str(tmp_path / "looking.py"))
    texts = capsys.readouterr().out, (FOLDER / "looking.txt").read_text()
    ours, theirs = ([line.rstrip() for line in text.splitlines()] for text in texts)
    assert ours == theirs


def test_a_files_columns_hide_datasets_but_not_variables(tmp_path):
    (tmp_path / "a.csv").write_text("lh,v,time\n1,10,5\n2,20,6\n")
    (tmp_path / "b.csv").write_text("v\n7\n8\n")
    text = """time <- 0; a <- read.csv("a.csv"); attach(a); attach(read.csv("b.csv"))
    first <- c(lh, v, time, Nile[1]); detach(); second <- v; detach(a); third <- lh[1]"""
    found = {}
    with contextlib.chdir(tmp_path):
        exec(port_of(text, tmp_path).text, found)
    assert found["first"].tolist() == [1, 2, 7, 8, 0, 1120]
    assert (found["second"].tolist(), found["third"]) == ([10, 20], 2.4)


def test_a_loop_may_fill_the_gaps_in_an_attached_column(tmp_path):
    (tmp_path / "a.csv").write_text("v,w\n1,0\nNA,0\n3,0\n")
    text = 'a <- read.csv("a.csv"); attach(a); for (i in 2:3) if (is.na(v[i])) v[i] <- v[i - 1]'
    found = {}
    with contextlib.chdir(tmp_path):
        exec(port_of(text, tmp_path).text, found)
    assert found["v"].tolist() == [1, 1, 3]
    assert np.isnan(found["a"]["v"][1])


@pytest.mark.parametrize(
    "start",
    [
        'setwd("C:/raw"); x <- read.csv("a.csv"); setwd("C:/clean")',
        'x <- read.csv("C:/raw/a.csv")',
        'x <- read.csv(file.path("C:/raw", "a.csv"))',
        'out <- "C:/clean"; x <- read.csv("a.csv"); setwd(out)',
    ],
)
@pytest.mark.parametrize("end", ['write.csv(x * 2, "a.csv")', 'f <- "a.csv"; sink(f)'])
@pytest.mark.filterwarnings("ignore::timeslab.TimeslabWarning")
def test_data_from_another_folder_are_not_written_over(start, end, tmp_path):
    (data := tmp_path / "a.csv").write_text("v\n1\n")
    with contextlib.chdir(tmp_path), pytest.raises(FileExistsError, match=r"a\.csv is kept"):
        exec(port_of(f"{start}; {end}", tmp_path).text, {})
    assert data.read_text() == "v\n1\n"


def test_a_script_may_write_over_what_it_read_in_one_folder(tmp_path):
    (data := tmp_path / "a.csv").write_text("v\n1\n")
    text = 'setwd("C:/raw"); x <- read.csv("a.csv"); write.csv(x * 2, "a.csv", row.names = FALSE)'
    with contextlib.chdir(tmp_path):
        exec(port_of(text, tmp_path).text, {})
    assert data.read_text() == '"v"\n2\n'


def test_a_trend_in_the_dates_is_drawn_through_the_data(tmp_path):
    text = 'd <- as.Date("1975-06-01") + 0:9; y <- 2 * 0:9; plot(d, y); abline(lm(y ~ d))'
    found = {}
    exec(port_of(text, tmp_path).text.replace("plt.show()", "ax = plt.gca()"), found)
    points, line = found["ax"].lines
    ends = np.array([line.get_xy1(), line.get_xy2()])
    heights = np.interp(points.get_xydata()[:, 0], *ends.T)
    assert heights == pytest.approx(2 * np.arange(10), abs=1e-9)


@pytest.mark.parametrize("use", ["attach(d); x <- T", "with(d, T)", "subset(d, T > 3)"])
def test_a_column_named_t_is_not_taken_for_true(use, tmp_path):
    port = port_of(f"d <- data.frame(T = 3:4); {use}", tmp_path)
    with pytest.raises(ValueError, match="the column T hides"):
        exec(port.text, {})


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("if (runif(1) > 0.5) attach(list(a = 1))", "within a function, a loop or an if"),
        ("attach(list(a = 1)); library(stats); detach()", "by its name"),
        ("with(list(a = 1), b <- a)", "sets nothing"),
        ("with(acf(lh), lag)", "give them a name first"),
        ("str(arima(lh))", "see its fields"),
        ("attributes(scale(lh))", "beside scale"),
        ("as.list(lm(lh ~ 1))", "lacks"),
    ],
)
def test_what_only_r_could_tell_is_left(text, reason, tmp_path):
    ((_, why),) = port_of(text, tmp_path).left
    assert reason in why


def test_scaled_columns_are_standard_and_matches_are_first():
    random = np.random.default_rng(1)
    z = base.scale(random.normal(1e6, 3, (20, 3)))
    np.testing.assert_allclose([z.mean(0), z.std(0, ddof=1)], [[0] * 3, [1] * 3], atol=1e-9)
    table = random.integers(0, 9, 30).tolist()
    assert base.match(tuple(table), tuple(table)).tolist() == [table.index(x) + 1 for x in table]


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: base.scale(np.eye(2), center=(1, 2, 3)), "2 columns, but center 3"),
        (lambda: base.array(0, (2, 2, 2), [("a",)]), "do not fit"),
        (lambda: base.data_frame(a=(1, 2), row_names=("p", "p")), "must all differ"),
        (lambda: base.set_tsp(stats.ts([1, 2]), (1, 5, 1)), "of 2 values"),
        (lambda: base.subset((1, 2), (1, 0)), "truth values"),
    ],
)
def test_bad_input(call, words):
    with pytest.raises((ValueError, TypeError), match=words):
        call()
