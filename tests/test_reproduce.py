import ast
import html as markup
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import timeslab as ts
from timeslab._commands.cli import main
from timeslab._reproduce import contents, html
from timeslab.textbook import page
from timeslab.textbook._record import Check, Record

from .helpers import thorough_except

EXAMPLES = sorted((Path(ts.__file__).parent / "textbook").glob("*/*.py"))


def shown_code(name):
    (code,) = re.findall("<pre>(.*)</pre>", html.render([contents.blank_record(name)]), re.S)
    return markup.unescape(code)


@pytest.mark.parametrize("name", thorough_except(range(0, len(contents.NAMES), 4), contents.NAMES))
def test_the_code_that_the_report_shows_runs_and_holds(name, capsys):
    exec(shown_code(name), {"__name__": "__main__"})
    verdicts = re.findall("^  (ok|FAIL) ", out := capsys.readouterr().out, re.M)
    assert set(verdicts) == {"ok"}, out
    assert ts.graphics.par("mfrow") == (1, 1)


def test_shown_code_runs_from_a_file(tmp_path):
    (tmp_path / "mine.py").write_text(shown_code("c1.10"), encoding="utf-8")
    run = subprocess.run(
        [sys.executable, "mine.py"],
        cwd=tmp_path,
        capture_output=True,
        env=os.environ | {"MPLBACKEND": "Agg"},
    )
    assert (run.returncode, run.stderr, run.stdout.count(b"  ok ")) == (0, b"", 3)


def test_every_script_is_listed_and_uses_only_the_public_api():
    assert len(EXAMPLES) == len(contents.NAMES)
    for path in EXAMPLES:
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom):
                assert (node.level, "._" in node.module) == (0, False)
            if isinstance(node, ast.Attribute):
                assert not node.attr.startswith("_") or node.attr.endswith("__")


def test_each_kind_of_check_can_fail(capsys):
    page.published("digits", "0.0855", 0.08556)
    page.published("whole number", "131", 131.2)
    page.published("count", "1 2", [1])
    page.published("read", "0.5000", 0.5005, within=4e-4)
    page.identity("gap", [1, 2], [1, 2.1])
    page.identity("shape", [1, 1], [1, 1, 1])
    page.identity("nan", 0, float("nan"))
    page.erratum("as printed", "1.0", "2.0", 1.0, "")
    assert re.findall("^  (ok|FAIL) ", capsys.readouterr().out, re.M) == ["FAIL"] * 8


@pytest.mark.parametrize("submns", [lambda x, d: ts.cran.acf(), lambda x, d, f=ts.submns: f(-x, d)])
def test_a_mismatch_or_a_broken_example_exits_one(submns, monkeypatch, capsys):
    monkeypatch.setattr(ts, "submns", submns)
    assert main(["reproduce", "example-3.3", "T3.2"]) == 1
    assert "Mismatch in: example-3.3." in capsys.readouterr().out


def test_a_chapter_runs_in_the_books_order(capsys):
    assert main(["reproduce", "t3.2", "chapter-1", "c1.10"]) == 0
    ran = re.findall(r"^\[\d+/5\] (\S+):", capsys.readouterr().out, re.M)
    assert ran == ["figure-1.1", "c1.1", "c1.10", "c1.12", "t3.2"]


def test_the_report_is_written_though_the_reader_has_gone(tmp_path):
    command = [sys.executable, "-m", "timeslab", "reproduce", "t3.2", "t3.6", "--out", tmp_path]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as child:
        child.stdout.close()
    assert (child.returncode, (tmp_path / "index.html").exists()) == (0, True)


def test_greek_is_spelt_out_where_the_console_lacks_it():
    command = [sys.executable, "-m", "timeslab", "reproduce", "autocovariance"]
    out = subprocess.check_output(command, env=os.environ | {"PYTHONIOENCODING": "cp1252"})
    assert (b"gamma(0)" in out, b"?" in out) == (True, False)


def test_the_report_overwrites_only_its_own_files(tmp_path, capsys):
    command = ["reproduce", "series-v", "--out", str(tmp_path)]
    (tmp_path / "notes.txt").write_text("mine")
    assert main(command) == main(command) == 0
    text = (tmp_path / "index.html").read_text(encoding="utf-8")
    assert all(part in text for part in ['src="series-v-1.png"', "10.145", "ts.lsfit("])
    assert "http" not in text
    for name in ("series-v-1.png", "index.html"):
        (tmp_path / name).write_text("mine")
        assert main(command) == 2
        assert f"{name}: it exists, and timeslab did not write it\n" in capsys.readouterr().err
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"] * 3


def test_the_report_escapes_its_text():
    record = Record("c3.1", *["<script>"] * 3, notes=["<script>"])
    record.checks.append(Check(*["<script>"] * 4, True))
    assert "<script>" not in html.render([record])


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
