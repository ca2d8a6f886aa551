"""The check goes past what is left and what fails, and says where it stepped in."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.helpers import thorough_except
from timeslab._commands.cli import main
from timeslab._compare import sides

pytestmark = pytest.mark.usefixtures("rscript")

# The translator will never know these, so they stay left.
OPAQUE = 'eval(parse(text = "{}"))'.format


@pytest.fixture
def translate(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def translate(text, *options, name="hw.R"):
        Path(name).write_text(text)
        status = main(["translate", name, "--force", *options])
        return status, "".join(capsys.readouterr())

    return translate


def alone(port):
    return subprocess.run([sys.executable, port], capture_output=True, text=True, check=True).stdout


PAST_WHAT_IS_LEFT = f"""set.seed(4)
x <- rnorm(30)
m <- {OPAQUE("mad(x) + rgeom(1, 0.2)")}
y <- x / m + rnorm(30)
mean(y)
s <- {OPAQUE("structure(list(v = x), class = 'mine')")}
s
sum(s$v)
{OPAQUE("plot(x)")}
lines(2 * x)
f <- function(a) {{ print(a); {OPAQUE("a")} + 1 }}
q <- f(3)
q + runif(1)
{OPAQUE("cat(4, 5, file = 'made.txt')")}
sum(scan("made.txt", quiet = TRUE))
"""


def test_the_port_borrows_values_the_stream_and_files(translate):
    status, out = translate(PAST_WHAT_IS_LEFT)
    assert (status, "MISMATCH" in out, " agree" in out) == (1, False, False), out
    assert "Compared 2 of 5 variables, 1 of 2 curves and 4 of 6 printed values" in out
    assert "Not worked out by the port: m, q, s\n" in out
    assert "hw.R:7 was skipped in the port: it needs R's s\n" in out
    assert sorted(path.name for path in Path().iterdir()) == ["hw.R", "hw.py"]


def test_each_kind_of_plain_value_is_carried_over(translate):
    values = [
        "1:3", "c(a = 1, b = NA)", "c(TRUE, NA)", "c('a', NA)", "NULL", "2i", "co2",
        "matrix(1:4, 2, dimnames = list(NULL, c('a', 'b')))", "cbind(mdeaths, fdeaths)",
        "list(1, k = list(2:3))", "data.frame(a = 1:2, b = c('u', 'v'), f = factor(c('z', 'y')))",
    ]  # fmt: skip
    script = "".join(f"a{k} <- {OPAQUE(v)}\nb{k} <- a{k}\n" for k, v in enumerate(values))
    out = translate(script)[1]
    assert f"Compared {len(values)} of {2 * len(values)} variables" in out, out
    assert "MISMATCH" not in out


def test_a_borrowed_series_keeps_its_times(translate):
    out = translate("x <- Nile\nx <- ts(absent)\nd <- diff(x)\nplot(d)\n")[1]
    assert "1 of 1 curves" in out, out
    assert "MISMATCH" not in out, out


@pytest.mark.parametrize("after", ["x <- {}", "y <- {}"], ids=["overwritten", "kept"])
def test_borrowing_hides_no_mistake(translate, monkeypatch, after):
    def spoilt(target, text, _):
        target.write_text(text.replace("rnorm(3)", "rnorm(5)[:3] + 1"))

    monkeypatch.setattr("timeslab._translate.command._write", spoilt)
    out = translate(f"x <- rnorm(3)\n{after.format(OPAQUE('x + rnorm(1)'))}\nz <- rnorm(1)\n")[1]
    assert "2 differ" in out, out


def test_what_a_left_statement_changes_in_r_is_not_blamed_on_the_port(translate):
    script = f"""{OPAQUE("pi <- 3")}
    pi
    {OPAQUE("set.seed(1, kind = 'Wichmann-Hill')")}
    runif(1)
    {OPAQUE("sink('out.txt')")}; 5; {OPAQUE("sink()")}
    f <- function() {{ {OPAQUE("cat(7, file = 'new.txt')")}; stop("late") }}
    f()
    scan("new.txt", quiet = TRUE)
    """
    out = translate(script)[1]
    assert ("MISMATCH" in out, "2 of 4 printed" in out, "no seed" in out) == (False, True, False), (
        out
    )


def test_a_profile_and_a_spawned_process_write_no_file(compare, tmp_path):
    (folder := tmp_path / "my café").mkdir()
    (folder / ".Rprofile").write_text("k <- 2; cat('lost', file = 'mine.txt')\n")
    (folder / "mine.txt").write_text("mine")
    port = """import multiprocessing, pathlib
k = 2
def work(): pathlib.Path("mine.txt").write_text("lost")
if __name__ == "__main__":
    (worker := multiprocessing.get_context("spawn").Process(target=work)).start(); worker.join()
"""
    assert "1 of 1 variables" in compare("k + 1; message('hi')", port)[1]
    assert (folder / "mine.txt").read_text() == "mine"


def test_inline_code_and_messages_are_named_but_fail_nothing(translate):
    status, out = translate("```{r}\nx <- 2; message(x)\n```\nIt is `r x`.\n", name="hw.Rmd")
    assert (status, "messages" in out, "inline" in out.splitlines()[-1]) == (0, True, True), out


def test_a_stale_path_is_forgiven_only_if_both_have_it(translate, compare, tmp_path):
    Path("v.txt").write_text("4\n")
    status, out = translate('path <- "C:/me/v.txt"\nscan(path, quiet = TRUE)\n')
    assert (status, "4" in alone("hw.py")) == (0, True), out
    assert out.endswith("though v.txt had to be found beside the script.\n")
    (folder := tmp_path / "my café").mkdir()
    (folder / "v.txt").write_text("4\n")
    assert compare("x <- scan('v.txt')", "x = float(open('data/v.txt').read())")[0] == 1


def test_a_statement_that_fails_in_r_is_skipped_on_both_sides(translate):
    script = "x <- 1:3\nfor (i in 1:2) { x[i] <- runif(1); x %*% diag(2) }\nx + runif(1)\n"
    status, out = translate(script)
    assert (status, "1 of 1 printed values" in out, "MISMATCH" in out) == (2, True, False), out
    assert out.splitlines()[-1].startswith("hw.R failed at line 2: non-conformable")


def test_a_file_that_r_cannot_open_is_named(translate):
    status, out = translate('x <- read.csv("absent.csv")')
    assert (status, "line 1: cannot open file 'absent.csv'" in out) == (2, True), out


def test_compare_goes_on_too_but_runs_no_more_commands(compare):
    status, out = compare("x <- 1\nstop('no')\ny <- 2\nsystem('true')", "x = 1\ny = 2")
    assert (status, "2 of 2 variables" in out, "system is not run" in out) == (2, True, True), out


@pytest.mark.thorough
def test_calls_check_functions_and_leave_the_port_as_it_is(translate):
    script = "f <- function(n, phi) { x <- phi * rnorm(n); plot(x); x }\ng.h <- function() 1\n"
    status, out = translate(script)
    assert (status, "the functions f, g.h, which never ran" in out) == (0, True), out
    port = Path("hw.py").read_text()
    status, out = translate(script, "--call", "f(5, 0.3) # five", "--call", "f(2, phi = c(1, 2))")
    assert (status, Path("hw.py").read_text()) == (0, port), out
    assert "f(2, phi = c(1, 2))  " in out
    assert "Compared 2 of 2 variables, 2 of 2 curves" in out
    assert out.endswith("Not checked: the function g.h, which never ran.\n")
    assert translate(script, "--call", "f(")[0] == translate(script, "--call", "1; 2")[0] == 2


def test_compare_names_functions_that_never_ran(compare):
    original = "f <- function() 1; g <- function() f(); h <- function() 2; x <- 1; if (x > 1) g()"
    out = compare(original, "def f(): pass\ndef g(): pass\ndef own(): pass\nx = 1")[1]
    assert out.endswith("Not checked: the functions f, g, h, which never ran.\n")


@pytest.mark.parametrize(
    ("port", "message"),
    thorough_except(
        [0],
        [
            ("x = rnorm(2)", "the original sets 1, and the port does not"),
            ("x = rnorm(2); set_seed(1)", "the port draws before it sets 1"),
        ],
    ),
)
def test_a_dropped_seed_is_a_mismatch(compare, port, message):
    status, out = compare("set.seed(1); x <- rnorm(2)", f"from timeslab import *\n{port}")
    assert (status, message in out) == (1, True), out


def test_a_deleted_stream_and_a_value_that_is_set_twice(translate):
    script = "n <- 10; set.seed(2)\n{ rm(list = ls(all = TRUE)); n <- 10 }\nz <- rnorm(3)\n"
    status, out = translate(f"{script}rm(n)\nn <- 10\nn <- 30\n")
    assert (status, "with no seed of its own" in out) == (0, True), out


@pytest.mark.parametrize(
    ("original", "port", "status"),
    thorough_except(
        [0],
        [
            ("for (k in 1:9) if (k > 3) break", "for k in range(9):\n    if k > 2: break", 1),
            ("for (k in 1:9) if (k > 3) break", "for k in range(4): pass", 1),
            ("for (k in 1:9) if (k > 30) break", "for k in range(9):\n    if k > 29: break", 0),
        ],
    ),
)
def test_a_counter_may_be_one_less_only_at_the_end(compare, original, port, status):
    assert compare(original, port)[0] == status


@pytest.mark.thorough
def test_folders_and_stale_paths(translate):
    Path("data").mkdir()
    for name, text in {"one.txt": "1", "data/one.txt": "7", "data/h.R": "k <- 2"}.items():
        Path(name).write_text(text + "\n")
    Path("h.R").write_text("k <- 3\n")
    status, out = translate('setwd("C:/me")\nsetwd("data")\nsource("h.R")\nk * scan("one.txt")\n')
    assert (status, "hw.R:1: setwd is a comment" in out, "14" in alone("hw.py")) == (0, True, True)
    status, out = translate('source("D:/old/h.R")\nk * scan("C:\\\\me\\\\one.txt")\n')
    assert (status, "the port reads one.txt" in out, "3" in alone("hw.py")) == (0, True, True)


def test_timeslabs_file_is_found_beside_the_script(translate):
    script = 'source("C:/ts/timeslab.R")\ndyn.load("C:/ts/timeslab.dll")\nfreqs(4)\n'
    status, out = translate(script)
    assert (status, "Timeslab's file is missing" in out) == (2, True), out
    Path("timeslab2015.R").write_text("freqs <- function(n) (0:(n / 2)) / n\n")
    assert translate(script)[0] == 0


def test_timeslabs_file_is_loaded_for_a_script_that_needs_it(translate):
    Path("timeslab2015.R").write_text("freqs <- function(n) (0:(n / 2)) / n\n")
    status, out = translate("freqs(4)\n")
    assert (status, "timeslab2015.R is taken to be loaded" in out) == (0, True), out
    assert "timeslab.course" in Path("hw.py").read_text()


def test_a_call_that_is_left_says_why(translate):
    status, out = translate("f <- function(x) x\n", "--call", "f(besselJ(1, 0))")
    assert (status, "--call:1: besselJ is not translated" in out) == (1, True), out


def test_a_package_that_r_cannot_load(translate, monkeypatch):
    monkeypatch.delenv("R_LIBS", raising=False)
    status, out = translate("library(nosuch); require('other')\nx <- 1\n")
    assert status == 0
    assert out.endswith("These agree on this run, though R could not load nosuch and other.\n")
    status, out = translate("library(fpp2)\nhead(lh)\n")
    assert (status, " agree" in out) == (2, False), out
    assert "could not load fpp2, which has its own head" in out.splitlines()[-1]


@pytest.mark.thorough
def test_a_port_must_start_as_a_program(translate, compare):
    status, out = translate("plot(1:3)\n", name="signal.R")
    assert (status, "Wrote signal_port.py" in out, alone("signal_port.py")) == (0, True, "")
    assert translate("x <- 1", "-o", "random.py")[0] == 2
    assert "Wrote this.py" in translate("x <- 1", "--no-check", name="this.R")[1]
    status, out = compare("x <- 1", "import pandas\nx = 1", port_name="signal.py")
    assert (status, "signal.py hides a module" in out) == (2, True), out
    assert compare("x <- 1", "x = 1", port_name="signal.py")[0] == 0


def test_the_watcher_says_what_it_cannot_see(compare, tmp_path, monkeypatch):
    """As if R no longer drew through plot.xy."""
    watcher = Path(shutil.copytree(sides._HERE / "r", tmp_path / "other" / "_compare" / "r"))
    drawing = watcher / "drawing.R"
    drawing.write_text(drawing.read_text().replace('"plot.xy"', '"plot.gone"'))
    monkeypatch.setattr(sides, "_HERE", watcher.parent)
    status, out = compare("x <- 1; plot(x)", "x = 1", "--strict")
    assert (status, "what R draws, as this R cannot be watched" in out) == (1, True), out


@pytest.mark.thorough
def test_translate_takes_a_timeout(translate):
    status, out = translate("x <- 1\nrepeat {}\n", "--timeout", "4")
    assert (status, "1 of 1 variables" in out, "timed out at line 2" in out) == (2, True, True)


def test_a_borrowed_value_does_not_agree_by_being_printed(translate):
    _, out = translate(f"r <- {OPAQUE('2')}\nprint(r)\nr\nr + 1\n")
    assert "and 1 of 3 printed values" in out


def test_a_statement_that_is_left_is_named_though_r_ended_in_it(translate):
    status, out = translate('x <- 1\nquit(save = "no")\n')
    assert status == 1 and out.rstrip().endswith("Not checked: hw.R:2."), out


def test_a_seed_that_lapply_sets_is_the_scripts(compare):
    port = "from timeslab import rnorm\nx = rnorm(2)"
    status, out = compare("invisible(lapply(1, set.seed)); x <- rnorm(2)", port)
    assert status == 1 and "the original sets 1, and the port does not" in out


@pytest.mark.thorough
def test_a_printed_frame_with_a_factor_of_numbers_agrees(translate):
    status, out = translate("data.frame(v = c(5, 3, 6), year = factor(c(2001, 2001, 2002)))")
    assert status == 0, out


@pytest.mark.thorough
def test_what_differs_only_in_form_raises_no_alarm(translate):
    status, out = translate(
        """plot(1:4); polygon(c(1, 2, 2, NA, 3, 4, 4), c(1, 1, 2, NA, 1, 1, 2)); points(cbind(2, 3))
        z <- kernapply(fft(lh), kernel("daniell", 2), circular = TRUE)
        m <- cbind(mdeaths, fdeaths); w <- m - lag(m, -1)
        summary(as.Date(c("2020-01-01", "2020-01-02", "2020-01-04")))
        d <- data.frame(a = 1:6)[c(6, 2), , drop = FALSE]; d$z <- ts(1:2, 2000)"""
    )
    assert status == 0, out


@pytest.mark.thorough
def test_the_port_is_not_blamed_for_what_failed_in_r(translate):
    status, out = translate(
        """attach(read.csv("gone.csv")); a <- mean(lh)
        v <- NULL; for (i in 1:3) v <- c(v, log(read.csv("gone.csv")$x[i])); w <- v; w[1] <- 2"""
    )
    assert status == 2 and "hw.py failed" not in out, out
