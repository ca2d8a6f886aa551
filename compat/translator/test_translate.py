"""``timeslab translate`` against live R."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from timeslab._commands.cli import main
from timeslab._core.decoding import text_of
from timeslab._r_syntax.parser import parse
from timeslab._r_syntax.tree import Constant, Function, Name
from timeslab._translate.program import translate

from .grammar import FILES, program
from .help_examples import write_examples
from .helper_count import counted
from .translation import AGREES, DIFFERS, FAILURES, GUARDED, outcomes

HERE = Path(__file__).parents[1]
SCRIPTS = sorted([*HERE.glob("students/*.R*"), *HERE.glob("coursework/*.R")])
THE_REST = [pytest.param(s, marks=pytest.mark.thorough) for s in SCRIPTS if s not in SCRIPTS[::6]]
CASES = [
    line
    for line in (HERE / "translator" / "silent_differences.txt").read_text().splitlines()
    if line[0] != "#"
]


def dialect_of(script):
    return "book" if script.name == "book_hw.R" else None


@pytest.mark.parametrize(
    "opening",
    [
        "k <- 1; n <- 5; x <- c(3, 0.5, 4, 1, 2.5)",
        'k <- as.numeric("1"); n <- as.numeric("5"); x <- unlist(list(3, 0.5, 4, 1, 2.5))',
        "k <- ceiling(runif(1)); n <- 4 + k; x <- 2 * runif(n)",
    ],
    ids=["constants", "unknown", "drawn"],
)
def test_where_r_and_python_part_silently(rscript, opening):
    found = outcomes([f"{opening}\n{case}\n" for case in CASES])
    assert not [str(outcome) for outcome in found if outcome.verdict not in (AGREES, GUARDED)]


def test_random_programs(rscript):
    found = list(outcomes([program(seed) for seed in range(150)], FILES))
    assert not [str(outcome) for outcome in found if outcome.verdict in FAILURES]
    assert sum(outcome.verdict in (AGREES, GUARDED) for outcome in found) > 130


def test_the_judge_of_programs_can_fail(rscript, monkeypatch):
    monkeypatch.setattr("timeslab.base.take", lambda x, i: x[i])
    assert [each.verdict for each in outcomes(["x <- c(4, 5, 6); a <- x[-2]"])] == [DIFFERS]


@pytest.mark.parametrize(
    "script", [*SCRIPTS[::6], *THE_REST], ids=lambda path: f"{path.parent.name}/{path.name}"
)
def test_a_whole_script_agrees(rscript, script, tmp_path, capsys, monkeypatch):
    folder = Path(shutil.copytree(script.parent, tmp_path / "work"))
    if "library(timeslab)" in text_of(script):
        install_stand_in(folder / "standins", tmp_path)
        monkeypatch.setenv("R_LIBS", str(tmp_path))
    options = ["--dialect", "book"] if dialect_of(script) else []
    status = main(["translate", str(folder / script.name), "--force", *options])
    out = capsys.readouterr().out
    assert status == 0, out
    assert out.endswith("The two agree on this run.\n")


def install_stand_in(sources, library):
    (package := sources / "timeslab" / "R").mkdir(parents=True)
    code = [(sources / name).read_text() for name in ("timeslab_book.R", "cran.R")]
    (package / "all.R").write_text("\n".join(code))
    (package.parent / "DESCRIPTION").write_text("Package: timeslab\nVersion: 0.1\n")
    (package.parent / "NAMESPACE").write_text('exportPattern(".")\n')
    quick = ["--no-docs", "--no-test-load", "--no-byte-compile"]
    subprocess.run(["R", "CMD", "INSTALL", *quick, "-l", library, package.parent], check=True)


def test_the_ports_read_well(tmp_path):
    for script in (path for path in SCRIPTS if path.suffix == ".R"):
        text, port = text_of(script), translate(script, dialect_of(script)).text
        assert all(comment.text.strip("# ") in port for comment in parse(text).comments), script
        (tmp_path / f"{script.parent.name}_{script.stem}.py").write_text(port, encoding="utf-8")
    pytest.importorskip("ruff")
    check = [sys.executable, "-m", "ruff", "check", "--isolated", "--line-length=100", "."]
    assert subprocess.run(check, cwd=tmp_path, check=False).returncode == 0


def test_the_ports_gain_no_helpers():
    """These scripts seek out the odd cases, so they need twice as many as real ones do."""
    counts = [counted(translate(script, dialect_of(script))) for script in SCRIPTS]
    assert 100 * sum(own.total() for _, own in counts) <= 17 * sum(size for size, _ in counts)


def test_saved_settings_cumulative_periodograms_and_integrated_paths(rscript, tmp_path):
    (script := tmp_path / "hw.R").write_text(
        """old <- par(no.readonly = TRUE); op <- par(mar = c(2, 2, 1, 1))
        for (n in 44:47) cpgram(rnorm(n))
        x <- arima.sim(list(order = c(1, 1, 0), ar = 0.5), 9)
        y <- arima.sim(list(order = c(0, 1, 0)), 9)
        par(op)"""
    )
    assert main(["translate", str(script)]) == 0


def test_a_part_whose_guard_trips_is_translated_again(rscript, tmp_path, capsys):
    (script := tmp_path / "hw.R").write_text(
        """total <- function(n) { s <- 0; for (i in 1:n) s <- s + i; s }
        double <- function(x) x[1] * 2
        total(length(which(rnorm(3) > 99)))"""
    )
    assert "rising(1, n)" in translate(script).text
    assert main(["translate", str(script)]) == 0
    assert "now has helpers from hw.R:1" in capsys.readouterr().out
    port = (tmp_path / "hw.py").read_text()
    assert "rising" not in port
    assert "assume_vector(x)" in port


def test_what_precedes_a_line_that_fails_in_r_is_checked(rscript, tmp_path, capsys):
    (script := tmp_path / "hw.R").write_text("x <- rnorm(3)\nmean(x)\nx %*% diag(2)\ny <- 1\n")
    assert main(["translate", str(script)]) == 2
    out = capsys.readouterr().out
    assert "hw.R failed at line 3" in out
    assert "1 of 1 printed value" in out
    assert "two agree" not in out


def test_what_surrounds_a_statement_that_is_left_is_checked(rscript, tmp_path, capsys):
    (script := tmp_path / "hw.R").write_text("x <- rnorm(3)\nmean(x)\nmad(x)\nx <- 1\n")
    assert main(["translate", str(script)]) == 1
    out = capsys.readouterr().out
    assert "Compared 1 of 1 variables, 0 of 0 curves and 1 of 2 printed values" in out
    assert out.endswith("Not checked: hw.R:3.\n")


TREES = r"""
hex <- function(text) paste(charToRaw(enc2utf8(text)), collapse = "")
parts <- function(x) {
  labels <- if (is.null(names(x))) character(length(x)) else names(x)
  each <- vapply(seq_along(x), function(i) paste0(hex(labels[i]), "=", tree(x[[i]])), "")
  paste(each, collapse = " ")
}
tree <- function(x) {
  if (missing(x) || is.name(x)) return(paste0("name:", if (!missing(x)) hex(as.character(x))))
  if (is.call(x) && identical(x[[1]], quote(`function`)) && length(x) == 4)
    return(paste0("function(", parts(as.list(x[[2]])), ")", tree(x[[3]])))
  if (is.call(x)) return(paste0("(", parts(as.list(x)), ")"))
  if (is.null(x) || (is.na(x) && !is.nan(x))) return(paste0(typeof(x), ":"))
  if (is.character(x)) return(paste0("character:", if (all(charToRaw(x) < 128)) hex(x)))
  paste0(typeof(x), ":", tolower(sprintf("%.14g", if (is.complex(x)) Im(x) else as.numeric(x))))
}
for (file in list.files(pattern = "[.]R$"))
  writeLines(vapply(parse(file, keep.source = FALSE, encoding = "UTF-8"), tree, ""),
             paste0(file, ".tree"))
"""


def tree(node):
    def parts(given):
        return " ".join(f"{(name or '').encode().hex()}={tree(value)}" for name, value in given)

    if node is None or isinstance(node, Name):
        return f"name:{node.name.encode().hex() if node else ''}"
    if isinstance(node, Function):
        return f"function({parts(node.formals)}){tree(node.body)}"
    if not isinstance(node, Constant):
        return f"({parts([(None, node.function), *node.arguments])})"
    if (value := node.value) is None or isinstance(value, str):
        return f"{node.kind}:{value.encode().hex() if value and value.isascii() else ''}"
    return f"{node.kind}:{value.imag if isinstance(value, complex) else float(value):.14g}"


@pytest.mark.thorough
def test_the_parser_gives_rs_tree_for_every_help_example(rscript, tmp_path):
    paths = write_examples(tmp_path, [])
    subprocess.run(["Rscript", "-"], input=TREES.encode(), cwd=tmp_path, check=True)
    assert len(paths) > 600
    for path in paths:
        ours = [tree(node) for node in parse(path.read_text(encoding="utf-8")).statements]
        assert ours == Path(f"{path}.tree").read_text().splitlines(), path.name
