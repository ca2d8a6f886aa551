"""``timeslab translate``, as far as it needs no R."""

import ast
import json
import random
import runpy
from pathlib import Path

import pytest

from timeslab._commands.cli import main
from timeslab._core.decoding import Unreadable, text_of
from timeslab._translate import program

STUDENTS = Path(__file__).parents[1] / "compat" / "students"


@pytest.fixture
def translate(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def translate(text, *options, name="hw.R"):
        Path(name).write_bytes(text if isinstance(text, bytes) else text.encode())
        status = main(["translate", name, "--no-check", *options])
        return status, "".join(capsys.readouterr())

    return translate


def test_without_r_the_port_is_written_and_called_unchecked(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr("timeslab._commands.engines.Engine.find", lambda *_: None)
    (tmp_path / "hw.R").write_text("x <- 2^-1\n")
    assert main(["translate", str(tmp_path / "hw.R")]) == 0
    assert capsys.readouterr().out.splitlines()[-1].startswith("It is unchecked")
    assert runpy.run_path(str(tmp_path / "hw.py"))["x"] == 0.5


def test_a_port_is_overwritten_only_when_asked_and_only_whole(translate):
    Path("hw.py").write_text("mine")
    assert translate("x <- 1")[0] == 2
    assert translate("x <- (", "--force")[0] == 2
    assert Path("hw.py").read_text() == "mine"
    assert translate("x <- 1", "--force")[0] == 0
    assert Path("hw.py").read_text() == "x = 1\n"
    assert {path.name for path in Path().iterdir()} == {"hw.R", "hw.py"}


@pytest.mark.parametrize(
    ("statement", "reason"),
    [
        ("fit <- StructTS(x)", "see statsmodels"),
        ("ggplot(x) + geom_line()", "ggplot2 is out of scope"),
        ("mean(x, trim = 0.1)", "the argument trim"),
        ("range(x, finite = TRUE)", "the argument finite"),
        ("dim(acf(x)$acf)", "a vector in the port"),
        ("plot(x, lt = 2)", "the argument lt"),
        ("y <- ifelse(x > 0, z <- 1, 0)", "assignment within an expression"),
    ],
)
def test_what_is_unknown_is_left_with_its_line_and_reason(translate, statement, reason):
    status, out = translate(f"x <- 1:3\n{statement}\n")
    assert status == 1
    assert "hw.R:2" in out
    assert reason in out
    assert f"# {statement}\n" in Path("hw.py").read_text()
    with pytest.raises(NotImplementedError, match=reason):
        runpy.run_path("hw.py")


def test_text_stays_text(translate):
    words = ['"); import os #', "'''\\", "a\nb\u2028{x}", "%s\r"]
    lines = [f"x{k} <- {json.dumps(text)}" for k, text in enumerate(words)]
    names = '`import os; y` <- list(`a"]` = 1)\n# coding: utf-7 \f 1/0'
    assert translate("\n".join([*lines, names]))[0] == 0
    found = runpy.run_path("hw.py")
    assert [found[f"x{k}"] for k in range(len(words))] == words
    assert found["import_os__y"] == {'a"]': 1}
    assert "os" not in found


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_encodings_and_line_ends(translate, encoding):
    assert translate('# déjà\r\nx <- "é"\r\n'.encode(encoding))[0] == 0
    assert Path("hw.py").read_text(encoding="utf-8") == '# déjà\nx = "é"\n'


def test_a_sourced_file_is_translated_too_and_hides_our_function(translate):
    Path("mine.R").write_text("acf <- function(x) x + 1\n")
    assert translate('source("mine.R")\ny <- acf(2)\n')[0] == 0
    assert runpy.run_path("hw.py")["y"] == 3


def test_r_markdown_becomes_a_notebook_with_its_prose(translate):
    assert translate("Some *prose*.\n\n```{r}\nx <- 1\n```\n", name="hw.Rmd")[0] == 0
    cells = json.loads(Path("hw.ipynb").read_text())["cells"]
    assert [cell["source"] for cell in cells] == [["Some *prose*."], ["x = 1"]]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("x <- 1\ny <- c(1,\n2))\n", "line 3"),
        ("x <- 1\ny <- 'open\n\n", "line 2"),
        ("x <- " + "(" * 10**5, "nested"),
        ("x <- " + "-" * 10**5 + "1", "nested"),
        ("x <- 1" + " + 1" * 10**4, "nested"),
        ("x <- 1\n" * 10**6, "the limit"),
        ("# nothing\n", "no R code"),
    ],
    ids=range(7),
)
def test_refusals(translate, text, words):
    status, out = translate(text)
    assert (status, words in out, Path("hw.py").exists()) == (2, True, False), out


def test_a_damaged_script_gets_python_or_its_line_and_never_a_traceback(tmp_path):
    draw, path = random.Random(1), tmp_path / "hw.R"
    texts = [text_of(each) for each in sorted(STUDENTS.glob("*.R"))]
    pieces = [*"()[]{},$-:~'\n", "", "", "", "NULL", "NA", "...", "<-", "()", "function(x) ", "x"]
    for _ in range(200):
        text = draw.choice(texts)
        at = draw.randrange(len(text))
        path.write_text(text[:at] + draw.choice(pieces) + text[at + draw.randrange(5) :], "utf-8")
        try:
            ast.parse(program.translate(path).text)
        except Unreadable as why:
            assert "line" in str(why)


def test_a_function_within_sapply_reads_its_own_argument(translate):
    text = "n <- 7\nx <- sapply(1:2, function(n) sum(replicate(2, { k <- n; k })))\n"
    assert translate(text)[0] == 0
    assert list(runpy.run_path("hw.py")["x"]) == [2, 4]


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("f <- function(m = rnorm(1)) rnorm(1) + m", "the default of m"),
        ("f <- function(x, m = mean(x)) { if (x[1]) return(m); x <- x^2; m }", "the default of m"),
        ("s <- 'a'; y <- switch(s, 0, a = 1)", "its default last"),
        ("T <- 9; if (runif(1) > 0) rm(T)", "what T means"),
        ("f <- function(n_obs = 1, ...) n_obs; f(n.obs = 5)", "no argument n.obs"),
        ("x <- 0; k <- 0; f <- function() k <<- k + 1; x[k + 1] <- f()", "its own place"),
    ],
)
def test_what_python_would_do_in_another_order_is_left(translate, text, reason):
    status, out = translate(text)
    assert (status, reason in out) == (1, True), out


def test_a_function_refuses_a_shape_that_it_was_not_written_for(translate):
    assert translate("f <- function(A, v) A * v\ny <- f(diag(2), 3)\n")[0] == 0
    port = runpy.run_path("hw.py")
    with pytest.raises(ValueError, match="assumes one number"):
        port["f"](port["y"], [1, 10])


def test_a_script_finds_its_own_folder_without_the_editor(translate):
    status, _ = translate("home <- dirname(rstudioapi::getSourceEditorContext()$path)")
    assert status == 0
    assert runpy.run_path("hw.py")["home"] == str(Path.cwd())
    assert translate('x <- dirname("a/b")', "--force")[0] == 1


def test_a_listing_or_a_picture_is_a_comment_unless_it_is_used(translate):
    status, out = translate('dir()\nknitr::include_graphics("a.png")')
    assert (status, ast.parse(Path("hw.py").read_text()).body) == (0, [])
    assert "include_graphics is a comment" in out
    for used in ("x <- list.files()", "f <- function() dir()"):
        assert translate(used, "--force")[0] == 1
