"""R Markdown, held against knitr itself."""

import contextlib
import json
import subprocess

import pytest

from timeslab._commands import scripts as _scripts
from timeslab._commands.cli import main
from timeslab._compare import sides
from timeslab._translate.program import translate

from .markdown_cases import FILES, FOLDERS, LEFT, OBEYED, UNSURE, chunk, document, header

KNITTED = OBEYED | FOLDERS | LEFT
KNIT = """
local(for (name in readLines("names")) {
  rm(list = ls(globalenv()), envir = globalenv())
  path <- paste0(name, ".Rmd")
  given <- knitr::knit_params(readLines(path))
  if (length(given)) assign("params", lapply(given, `[[`, "value"), globalenv())
  knitr::opts_chunk$set(error = FALSE)
  knitr::knit(path, "out.md", quiet = TRUE, envir = globalenv())
  knitr::opts_knit$set(root.dir = NULL)
  cat(name, "\\t", format(globalenv()$x, digits = 17), "\\n", sep = "",
      file = "values", append = TRUE)
})
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("markdown")
    (folder / "sub").mkdir()
    documents = {f"{name}.Rmd": document(body) for name, body in (KNITTED | UNSURE).items()}
    for name, text in (FILES | documents).items():
        (folder / name).write_text(text + "\n")
    return folder


@pytest.fixture
def knitted(r_package, folder):
    r_package("knitr")
    if not (folder / "values").exists():
        (folder / "names").write_text("\n".join(KNITTED) + "\n")
        (folder / "knit.R").write_text(KNIT)
        ended = subprocess.run(["Rscript", "knit.R"], cwd=folder, capture_output=True, text=True)
        assert ended.returncode == 0, ended.stderr
    rows = (line.split("\t") for line in (folder / "values").read_text().splitlines())
    return {name: float(value) for name, value in rows}


def cells(port, kind):
    every = json.loads(port.text)["cells"]
    return ["".join(cell["source"]) for cell in every if cell["cell_type"] == kind]


@pytest.mark.parametrize("name", [*OBEYED, *FOLDERS])
def test_the_port_has_knitrs_value(name, folder, knitted):
    port, variables = translate(folder / f"{name}.Rmd"), {}
    assert port.left == []
    with contextlib.chdir(folder):
        exec("\n".join(cells(port, "code")), variables)
    assert variables["x"] == pytest.approx(knitted[name], rel=1e-14)


@pytest.mark.parametrize("name", [*LEFT, *UNSURE])
def test_a_chunk_is_left_with_a_reason(name, folder):
    port = translate(folder / f"{name}.Rmd")
    assert port.left
    assert "raise NotImplementedError" in port.text
    assert ".chunk" not in port.text + str(port.left)


def test_a_chunk_that_is_left_is_shown_with_its_condition(folder):
    port = translate(folder / "eval of a file.Rmd")
    assert cells(port, "code")[1].startswith("# x <- 10 * x + 2\nraise ")
    assert "eval=!file.exists('v.txt')" in port.left[0][1]
    assert cells(translate(folder / "language.Rmd"), "code")[1].startswith("# true\nraise ")


def in_r(path, scratch):
    return sides.original(path, sides.Settings(), scratch / "r")


@pytest.mark.thorough
@pytest.mark.parametrize("name", [*LEFT, *FOLDERS, "variable", "expression", "params decide"])
def test_the_check_runs_what_knitr_does(name, folder, knitted, tmp_path):
    side = in_r(folder / f"{name}.Rmd", tmp_path)
    assert (side.failure, side.variables["x"].array.item()) == ("", knitted[name])


@pytest.mark.thorough
@pytest.mark.parametrize("name", ["T is a number", "option hook", "default on a condition"])
def test_compare_does_not_agree_about_what_it_cannot_run(name, rscript, folder, tmp_path, capsys):
    (port := tmp_path / "port.py").write_text("x = 123\n")
    assert main(["compare", str(folder / f"{name}.Rmd"), str(port)]) != 0
    out = "".join(capsys.readouterr())
    assert "not run: " in out
    assert ".chunk" not in out


def test_a_chunk_on_a_condition_prints_and_is_checked(rscript, folder, tmp_path, capsys):
    port = tmp_path / "port.ipynb"
    assert main(["translate", str(folder / "expression.Rmd"), "-o", str(port)]) == 0
    assert "1 of 1 printed values" in capsys.readouterr().out


def test_places_are_those_of_the_files(tmp_path):
    (tmp_path / "kid.Rmd").write_text("Child.\n\n" + chunk("", "a <- 1", "unheard_of(1)"))
    path = tmp_path / "a.Rmd"
    path.write_text(chunk(", child='kid.Rmd'") + "Prose.\n" + chunk("", "unheard_of(2)"))
    port, script = translate(path), _scripts.read(path)
    lines = [k for k, line in enumerate(script.code.split("\n"), 1) if "unheard_of" in line]
    assert [place for place, _ in port.left] == ["kid.Rmd:5", "a.Rmd:5"]
    assert [script.place(k) for k in lines] == ["kid.Rmd:5", "a.Rmd:5"]
    assert cells(port, "markdown") == ["Child.", "Prose."]


@pytest.mark.parametrize(
    "text", ["execute:\n  echo: true\n  eval: false", "knitr:\n  opts_chunk: {eval: false}"]
)
def test_quartos_header(text, tmp_path):
    (path := tmp_path / "a.qmd").write_text(
        header(text, "a <- 1") + chunk("", "#| eval: true", "b <- 2")
    )
    assert _scripts.read(path).code.split() == ["b", "<-", "2"]
