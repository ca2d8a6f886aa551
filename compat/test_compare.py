"""``timeslab compare`` with R and Octave. tests/test_compare.py has what needs neither."""

import re
import subprocess

import pytest

from tests.manual import PAGES, ROOT, examples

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
"""


def test_every_kind_of_variable(compare):
    status, out = compare(KINDS_IN_R, KINDS_IN_PYTHON)
    assert (status, out.splitlines()[-1]) == (0, "16 variables agree."), out
    assert "Only in original.R: whole\n" in out


@pytest.mark.parametrize(
    ("name", "call"),
    [
        ("w.RData", "save.image(file)"),
        ("w.rda", "save(list = ls(), file = file, compress = 'xz', version = 2)"),
        ("w.rda", "save(list = ls(), file = file, compress = 'bzip2')"),
        ("w.rds", "saveRDS(as.list(globalenv()), file, compress = FALSE)"),
    ],
)
def test_a_saved_workspace_needs_no_r(compare, tmp_path, monkeypatch, name, call):
    (tmp_path / "save.R").write_text(f"set.seed(1); file <- '{name}'\n{KINDS_IN_R}\n{call}")
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    subprocess.run(["Rscript", "save.R"], cwd=tmp_path, check=True)
    monkeypatch.setenv("PATH", "")
    saved = (tmp_path / name).read_bytes()
    assert compare(saved, KINDS_IN_PYTHON, name=name)[1].endswith("16 variables agree.\n")
    status, out = compare(saved[:-40], KINDS_IN_PYTHON, name=name)
    assert (status, "damaged or cut short" in out) == (2, True)


def test_both_start_from_the_seed(compare):
    port = "import timeslab as ts\nx = ts.runif(2)"
    assert compare("x <- runif(2)", port, "--seed", "-7")[0] == 0
    assert compare("set.seed(1); x <- runif(2)", port)[0] == 0
    assert compare("set.seed(1); x <- runif(2)", port, "--seed", "2")[0] == 1


@pytest.mark.parametrize(
    ("ending", "status", "message"),
    [
        ("y <- nothing + 1", 2, "original.R failed at line 3: object 'nothing' not found"),
        ("repeat {}", 2, "original.R timed out at line 3: no answer in 3 s"),
        ("quit(status = 3)", 2, "original.R failed: "),
        ("q('no')", 0, "1 variable agrees."),
        ("windows(); plot(1); dev.new(); hist(1:3); View(x)", 0, "1 variable agrees."),
        ("saveRDS <- Filter <- 0; sink(tempfile())", 0, "1 variable agrees."),
    ],
)
def test_what_was_set_is_compared_however_r_ends(compare, ending, status, message):
    got, out = compare(
        f"rm(list = ls()); x <- 1\nprint('said')\n{ending}", "x = 1", "--timeout", "3"
    )
    assert (got, message in out, "ok" in out.split(), "said" in out) == (
        status,
        True,
        True,
        status > 0,
    )


def test_a_syntax_error_names_its_line(compare):
    assert "failed at line 2: unexpected" in compare("x <- 1\ny <- )", "x = 1")[1]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp1252", "utf-16"])
def test_scripts_as_people_save_them(compare, monkeypatch, encoding):
    monkeypatch.setenv("LC_ALL", "C")
    texts = "# café\r\nword <- 'été'\r\nn <- nchar(word)\r\n", "word = 'été'\r\nn = 3\r\n"
    status, out = compare(*(t.encode(encoding) for t in texts), name='-l\'été $(x) "1".r')
    assert (status, out.splitlines()[-1]) == (0, "2 variables agree.")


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
    [
        ("", 0, "6 variables agree."),
        ("exit", 0, "6 variables agree."),
        ("q = nothing(2);", 2, "my script.m failed at line 5: 'nothing' undefined"),
        ("while true, end", 2, "timed out"),
    ],
)
def test_a_matlab_script(compare, octave, line, status, message):
    script = MATLAB.replace("{}", line)
    got, out = compare(script, FROM_MATLAB, "--timeout", "4", name="my script.m")
    assert (got, message in out, out.split().count("ok")) == (status, True, 6), out


def test_the_manuals_example(compare):
    original, port, shown = re.findall(
        r"```(?:r|text)\n(.*?)```", PAGES[ROOT / "docs/compare.md"], re.S
    )
    status, out = compare(original, port)
    rounding = re.compile(r"\s+(0|\S+e-1\d)  ok")
    assert (status, rounding.sub("", out)) == (1, rounding.sub("", shown))


def test_the_guides_script_agrees_with_its_port(compare):
    """With a stand-in for the course file, written from the definitions."""
    page = ROOT / "docs/from-r.md"
    (original,) = re.findall(r"```r\n(.*?)```", PAGES[page], re.S)
    (options,) = re.findall(r"timeslab compare original.R port.py (.*)", PAGES[page])
    course = """ardt <- function(alpha, n) {
      gamma <- ARMAacf(-alpha, lag.max = 2); variance <- 1 / sum(c(1, alpha) * gamma)
      start <- drop(t(chol(toeplitz(gamma[1:2] * variance))) %*% rnorm(2))
      list(x = c(start, filter(rnorm(n - 2), -alpha, "recursive", init = rev(start))))
    }
    perdgm <- function(x) 2 * Mod(fft(x - mean(x)))[1:101]^2 / 200
    plotsp <- tsvar <- function(...) invisible()
    """
    port = "".join(example.source for example in examples(page).examples).split("plt.savefig")[0]
    status, out = compare(course + original, port, *options.split())
    assert (status, out.splitlines()[-1]) == (0, "4 variables agree."), out
