import ast
import subprocess
import sys
from pathlib import Path

import pytest
from timeslab.textbook._page import Page

import timeslab as ts
from timeslab._cli import main
from timeslab.textbook import _contents, _html, example_3_3

EXAMPLES = sorted((Path(ts.__file__).parent / "textbook").glob("[a-z]*.py"))


@pytest.mark.parametrize("name", _contents.NAMES)
def test_every_example_holds(name):
    page = _contents.run(name, keep_figures=False)
    assert page.checks
    assert [check for check in page.checks if not check.holds] == []


def test_every_module_is_listed_and_uses_only_the_public_api():
    assert len(EXAMPLES) == len(_contents.NAMES)
    for path in EXAMPLES:
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom):
                assert node.module in ("_page", "numpy.typing")
            if isinstance(node, ast.Attribute):
                assert not node.attr.startswith("_") or node.attr.endswith("__")


def test_each_kind_of_check_can_fail():
    page = Page("", "", "", "")
    page.published("digits", "0.0855", 0.08556)
    page.published("whole number", "131", 131.2)
    page.published("count", "1 2", [1])
    page.identity("gap", [1, 2], [1, 2.1])
    page.identity("shape", [1, 1], [1, 1, 1])
    page.identity("nan", 0, float("nan"))
    page.erratum("as printed", "1.0", "2.0", 1.0, "")
    assert not any(check.holds for check in page.checks)


@pytest.mark.parametrize("submns", [lambda x, d: ts.cran.acf(), lambda x, d, f=ts.submns: f(-x, d)])
def test_a_mismatch_or_a_broken_example_exits_one(submns, monkeypatch, capsys):
    monkeypatch.setattr(example_3_3.ts, "submns", submns)
    assert main(["reproduce", "example-3.3", "T3.2"]) == 1
    assert "Mismatch in: example-3.3." in capsys.readouterr().out


def test_the_report_overwrites_only_its_own_files(tmp_path, capsys):
    command = ["reproduce", "series-v", "--out", str(tmp_path)]
    (tmp_path / "notes.txt").write_text("mine")
    assert main(command) == main(command) == 0
    html = (tmp_path / "index.html").read_text(encoding="utf-8")
    assert all(part in html for part in ['src="series-v-1.png"', "10.145", "ts.lsfit("])
    assert "http" not in html
    for name in ("series-v-1.png", "index.html"):
        (tmp_path / name).write_text("mine")
        assert main(command) == 2
        assert f"{name}: it exists, and timeslab did not write it\n" in capsys.readouterr().err
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"] * 3


def test_the_report_escapes_its_text():
    page = Page("c3.1", *["<script>"] * 3, notes=["<script>"])
    page.identity("<script>", 0, 0)
    assert "<script>" not in _html.render([page])


def test_a_wrong_name_or_folder_gets_one_line(tmp_path, capsys):
    (file := tmp_path / "file").touch()
    for args in (["nothing"], ["--out", str(file)], ["--out", str(file / "below")]):
        assert main(["reproduce", *args]) == 2
        out, err = capsys.readouterr()
        assert (out, err.count("\n"), args[-1] in err) == ("", 1, True)


@pytest.mark.parametrize(
    ("args", "expected"),
    [
        (["--version"], ts.__version__),
        (["reproduce", "--list"], "c3.10"),
        (["--help"], "reproduce"),
    ],
)
def test_python_dash_m(args, expected):
    run = subprocess.run([sys.executable, "-m", "timeslab", *args], capture_output=True, text=True)
    assert (run.returncode, expected in run.stdout) == (0, True)
