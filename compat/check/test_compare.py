"""``timeslab compare`` with R and Octave. tests/test_compare.py has what needs neither."""

import os
import re
import signal
import subprocess
import sys
import time

import pytest

from tests.helpers import thorough_except
from tests.manual import PAGES, ROOT
from timeslab._commands.cli import main

pytestmark = pytest.mark.usefixtures("rscript")

KINDS_IN_R = r"""
x.bar <- mean(rnorm(5)); lambda <- 2L; flags <- c(TRUE, NA); z <- complex(real = 1:2, imaginary = 3)
cube <- array(1:24, c(2, 3, 4)); counts <- 1:100; words <- c("é", NA); digits <- as.character(1:3)
sorted <- sort(c(3, 1, 2)); named <- c(a = 1, b = 2); series <- ts(1:3, start = 1990)
frame <- data.frame(n = 1:2, kind = factor(c("b", "a")), day = as.Date("2020-01-01") + 0:1)
nested <- list(one = 1, more = list(2, "three"), none = NULL)
f <- compiler::cmpfun(function(u = 2) for (i in 1:u) if (i > 1) stats::sd(c(u, u)))
holder <- list(f = f, e = new.env(), value = 5, s = sum); fit <- glm(c(1, 3, 4) ~ I(1:3))$deviance
whole <- glm(c(1, 3, 4) ~ I(1:3)); last <- 7
holes <- list(1, NULL); clock <- as.POSIXlt("2020-03-01 10:00:05", tz = "America/New_York")
month <- structure(2020 + 1 / 12, class = "yearmon"); wait <- as.difftime(90, units = "mins")
tally <- table(c(5, 2, 5)); kinds <- table(c("b", "a", "b"))
cells <- matrix(list(1, "a", 2:3, 4), 2)
big <- as.character(c(1e5, 2)); rows <- rbind(a = 1:2, b = 3:4); long <- c(strrep("x", 1e5), 1:2e4)
"""
KINDS_IN_PYTHON = """
import numpy as np, pandas as pd, timeslab as ts
x_bar = ts.rnorm(5).mean(); lambda_ = 2; flags = [True, None]; z = [1 + 3j, 2 + 3j]
cube = np.arange(1, 25).reshape(2, 3, 4, order="F"); counts = range(1, 101); words = ["é", None]
digits = ["1", "2", "3"]; sorted_ = (1, 2, 3); named = pd.Series({"b": 2, "a": 1})
series = pd.Series([1, 2, 3], pd.period_range("1990", periods=3, freq="Y"))
frame = pd.DataFrame({"n": [1, 2], "kind": ["b", "a"], "day": pd.date_range("2020", periods=2)})
nested = {"one": 1, "more": [2, "three"], "none": None}
holder = {"f": len, "value": 5}; fit = 1 / 6; last = 7
holes = [1, None]; clock = pd.Timestamp("2020-03-01 10:00:05", tz="America/New_York")
month = pd.Period("2020-02"); wait = pd.Timedelta(hours=1.5); big = ["1e+05", "2"]
tally = pd.Series([5, 2, 5]).value_counts(); kinds = pd.Series(list("bab")).value_counts()
cells = [[1, [2, 3]], ["a", 4]]; rows = pd.DataFrame([[3, 4], [1, 2]], ["b", "a"])
long = ["x" * 10**5, *map(str, range(1, 20_001))]
"""


def test_every_kind_of_variable(compare):
    status, out = compare(KINDS_IN_R, KINDS_IN_PYTHON)
    assert (status, "Compared 26 of 27 variables" in out) == (0, True), out
    assert "Only in original.R: whole, holder.e, holder.s\n" in out


@pytest.mark.parametrize(
    ("name", "call"),
    thorough_except(
        [0],
        [
            ("w.RData", "save.image(file)"),
            ("w.rda", "save(list = ls(), file = file, compress = 'xz', version = 2)"),
            ("w.rda", "save(list = ls(), file = file, compress = 'bzip2')"),
            ("w.RData", "save.image(file, ascii = TRUE)"),
            ("w.rds", "saveRDS(as.list(globalenv()), file, compress = FALSE)"),
        ],
    ),
)
def test_a_saved_workspace_needs_no_r(compare, tmp_path, monkeypatch, name, call):
    (tmp_path / "save.R").write_text(f"set.seed(1); file <- '{name}'\n{KINDS_IN_R}\n{call}")
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    subprocess.run(["Rscript", "save.R"], cwd=tmp_path, check=True)
    monkeypatch.setenv("PATH", "")
    saved = (tmp_path / name).read_bytes()
    status, out = compare(saved, KINDS_IN_PYTHON, name=name)
    assert (status, "Compared 26 of " in out) == (0, True), out
    status, out = compare(saved[:-40], KINDS_IN_PYTHON, name=name)
    assert (status, "damaged or cut short" in out) == (2, True)


@pytest.mark.thorough
def test_both_start_from_the_seed(compare):
    port = "import timeslab as ts\nx = ts.runif(2)"
    assert compare("x <- runif(2)", port, "--seed", "-7")[0] == 0
    assert compare("set.seed(1); x <- runif(2)", port)[0] == 1
    assert compare("set.seed(1); x <- runif(2)", port, "--seed", "2")[0] == 1


@pytest.mark.parametrize(
    ("ending", "status", "message"),
    thorough_except(
        [0, 2],
        [
            ("y <- nothing + 1", 2, "original.R failed at line 3: object 'nothing' not found"),
            ("repeat {}", 2, "original.R timed out at line 3: no answer in 3 s"),
            ("quit(status = 3)", 2, "original.R failed: "),
            ("q('no')", 0, "Compared 1 of 1 variables"),
            ("windows(); plot(1); dev.new(); hist(1:3); View(x)", 0, "Compared 1 of 1 variables"),
            ("saveRDS <- Filter <- 0; sink(tempfile())", 0, "Compared 1 of 3 variables"),
        ],
    ),
)
def test_what_was_set_is_compared_however_r_ends(compare, ending, status, message):
    got, out = compare(
        f"rm(list = ls()); x <- 1\nprint('said')\n{ending}", "x = 1", "--timeout", "3"
    )
    assert (got, message in out, "ok" in out.split(), '| [1] "said' in out) == (
        status,
        True,
        True,
        status > 0 and "nothing" not in ending,  # R goes on from a failure
    )


def test_a_syntax_error_names_its_line(compare):
    assert "failed at line 2: unexpected" in compare("x <- 1\ny <- )", "x = 1")[1]


@pytest.mark.parametrize("encoding", thorough_except([0], ["utf-8-sig", "cp1252", "utf-16"]))
def test_scripts_as_people_save_them(compare, monkeypatch, encoding):
    monkeypatch.setenv("LC_ALL", "C")
    texts = "# café\r\nword <- 'été'\r\nn <- nchar(word)\r\n", "word = 'été'\r\nn = 3\r\n"
    status, out = compare(*(t.encode(encoding) for t in texts), name='-l\'été $(x) "1".r')
    assert (status, "Compared 2 of 2 variables" in out) == (0, True)


@pytest.mark.thorough
def test_a_million_values(compare):
    port = "import timeslab as ts\nx = ts.rnorm(10**6)\ny = list(x)\ny[499_999] = 0"
    status, out = compare("x <- y <- rnorm(1e6)", port)
    assert (status, "equal until position 500000 " in out) == (1, True)


MATLAB = """clear all; % it's a comment with function and end in it
s.a = [1 2; 3 4]'; s.name = 'the end'; c = {1, 'two'}; many(2).v = 2; many(1).v = 1;
f = @(u) u; h = figure; h.Color = 'w'; hist(1:3); hold on; saveas(h, 'no.png'); b = [true false];
y = twice(s.a(end, :)); own = mfilename();
{}
function y = twice(x)
  if x(end) > 0, y = 2 * x; end
end
"""
FROM_MATLAB = """s = {"a": [[1, 3], [2, 4]], "name": "the end"}; c = [1, "two"]
many = [{"v": 1}, {"v": 2}]; b = [1, 0]; y = [4, 8]; own = "my script"
"""


@pytest.mark.parametrize(
    ("line", "status", "message"),
    thorough_except(
        [0],
        [
            ("", 0, "Compared 6 of 6 variables"),
            ("exit", 0, "Compared 6 of 6 variables"),
            ("q = nothing(2);", 2, "my script.m failed at line 5: 'nothing' undefined"),
            ("while true, end", 2, "timed out"),
            ("plot([2 5]); datetick; top = ylim; assert(top, [2 5]); clear top", 0, "6 of 6 var"),
        ],
    ),
)
def test_a_matlab_script(compare, octave, line, status, message):
    script = MATLAB.replace("{}", line)
    got, out = compare(script, FROM_MATLAB, "--timeout", "4", name="my script.m")
    assert (got, message in out, out.split().count("ok")) == (status, True, 6), out


@pytest.mark.parametrize(
    ("original", "port", "message"),
    thorough_except(
        [0],
        [
            (
                "x <- ts(1:3, start = 2000)",
                "pd.Series([1, 2, 3], range(1990, 1993))",
                "times differ",
            ),
            ("x <- ts(1:3, 2000, frequency = 4)", "pd.Series([1, 2, 3], QUARTERS)", "times differ"),
            (
                "x <- rbind(a = 1:2, b = 3:4)",
                "pd.DataFrame([[1, 2], [3, 4]], ['b', 'a'])",
                "reverse order",
            ),
            ("x <- c(a = 1, b = 2)", "pd.Series({'a': 1, 'c': 2})", "labels differ"),
            ("x <- table(c(5, 2, 5))", "pd.Series([2, 5, 2]).value_counts()[::-1]", "MISMATCH"),
        ],
    ),
)
def test_labels_are_compared(compare, original, port, message):
    start = "import pandas as pd\nQUARTERS = pd.period_range('2000Q2', periods=3, freq='Q')\n"
    status, out = compare(original, f"{start}x = {port}")
    assert (status, message in out) == (1, True), out


def test_a_script_sees_what_rscript_would_show_it(compare):
    original = """if (sys.nframe() == 0) x <- 1
    own <- basename(sub("--file=", "", grep("--file=", commandArgs(), value = TRUE)))"""
    status, out = compare(original, "x = 1; own = 'original.R'")
    assert (status, "Compared 2 of 2 variables" in out) == (0, True), out


def test_a_helper_knows_its_own_name(compare, octave, tmp_path):
    (tmp_path / "my café").mkdir()
    (tmp_path / "my café" / "helper.m").write_text("function n = helper()\nn = mfilename;\nend")
    port = "x = 'helper'; c = [[1, 'a'], [[2, 3], 4]]"
    assert compare("x = helper(); c = {1, 'a'; [2 3], 4};", port, name="a.m")[0] == 0


@pytest.mark.parametrize(
    ("name", "script", "message"),
    [
        ("a.R", "v <- 1:1e9", "the limit is 10^8"),
        ("a.R", "\n", "it is empty"),
        ("a.m", "v = speye(30000);", "the limit is 10^8"),
        ("a.m", "v = 1;\nw = (;", "failed at line 2: syntax error"),
        ("a.m", "function y = a(x)\n  y = x;\nend\n", "it is a function file"),
    ],
)
def test_a_plain_refusal(compare, octave, name, script, message):
    status, out = compare(script, "v = 1", name=name)
    assert (status, message in out) == (2, True), out


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGHUP])
def test_r_stops_with_the_command(tmp_path, number):
    (tmp_path / "a.R").write_text("file.create(paste0('pid-', Sys.getpid())); repeat {}")
    (scratch := tmp_path / "scratch").mkdir()
    (tmp_path / "a.py").write_text("x = 1")
    command = subprocess.Popen(
        [sys.executable, "-m", "timeslab", "compare", "a.R", "a.py"],
        cwd=tmp_path,
        env={**os.environ, "TMPDIR": str(scratch)},
        preexec_fn=lambda: signal.signal(number, signal.SIG_DFL),
    )
    while not (found := list(scratch.rglob("pid-*"))) and command.poll() is None:
        time.sleep(0.05)
    command.send_signal(number)
    assert command.wait() == 128 + number
    with pytest.raises(ProcessLookupError):
        os.kill(int(found[0].name[4:]), 0)


FUZZ = """
import random, resource, sys
from pathlib import Path
from timeslab._compare import check, sides
from timeslab._compare.judge.findings import Rules
from timeslab._commands.scripts import Unreadable
resource.setrlimit(resource.RLIMIT_AS, (2**31, 2**31))
random.seed(1)
refused = 0
for path in map(Path, sys.argv[1:]):
    whole = path.read_bytes()
    for _ in range(400):
        data = bytearray(whole)
        for _ in range(random.choice([1, 1, 3, 10])):
            data[random.randrange(len(data))] = random.choice([0, 1, 255, random.randrange(256)])
        path.write_bytes(data)
        try:
            side = sides._saved(path, sides.Settings(), path.parent)
            check.judged(side, side, Rules())
        except Unreadable:
            refused += 1
print(refused)
"""


@pytest.mark.thorough
def test_damaged_workspaces_are_read_or_refused(tmp_path):
    small = KINDS_IN_R.replace("1:2e4", "1").replace("1e5), 1", "9), 1")
    script = f"""{small}\nrm(whole); a <- arima(lh, c(1, 0, 0))
    save.image('a.rda', compress = FALSE); save.image('b.rda', ascii = TRUE)"""
    (tmp_path / "save.R").write_text(script)
    subprocess.run(["Rscript", "save.R"], cwd=tmp_path, check=True)
    refused = subprocess.check_output([sys.executable, "-c", FUZZ, "a.rda", "b.rda"], cwd=tmp_path)
    assert 100 < int(refused) < 800


def test_the_manuals_example(compare):
    original, port, shown = re.findall(
        r"```(?:r|text)\n(.*?)```", PAGES[ROOT / "docs/compare.md"], re.S
    )
    status, out = compare(original, port)
    rounding = re.compile(r"\s+(0|\S+e-1\d)  ok")
    assert (status, rounding.sub("", out)) == (1, rounding.sub("", shown))


@pytest.mark.thorough
def test_the_manuals_scripts_translate_as_it_shows(rscript, tmp_path, capsys, monkeypatch):
    """The guide's has a stand-in for the course file, written from the definitions."""
    monkeypatch.chdir(tmp_path)
    readme = dict(re.findall(r"```(r|console)\n(.*?)```", PAGES[ROOT / "README.md"], re.S))
    (tmp_path / "homework.R").write_text(readme["r"])
    assert main(["translate", "homework.R"]) == 0
    shown = [
        re.sub(r"\d.\de-1\d|\b0\b|\s", "", text)
        for text in (readme["console"], capsys.readouterr().out)
    ]
    assert shown[0] == f"$timeslabtranslatehomework.R{shown[1]}"
    (original,) = re.findall(r"```r\n(.*?)```", PAGES[ROOT / "docs/from-r.md"], re.S)
    course = """ardt <- function(alpha, n) {
      gamma <- ARMAacf(-alpha, lag.max = 2); variance <- 1 / sum(c(1, alpha) * gamma)
      start <- drop(t(chol(toeplitz(gamma[1:2] * variance))) %*% rnorm(2))
      list(x = c(start, filter(rnorm(n - 2), -alpha, "recursive", init = rev(start))))
    }
    perdgm <- function(x) 2 * Mod(fft(x - mean(x)))[1:101]^2 / 200
    """
    (tmp_path / "timeslab.R").write_text(course)
    (tmp_path / "hw.R").write_text(original)
    assert main(["translate", "hw.R"]) == 0
    assert main(["translate", "hw.R", "--dialect", "book", "-o", "corrected.py"]) == 1
    assert "Start with per" in capsys.readouterr().out
