"""Judging and keeping the files that scripts wrote. compat has the tests that run them."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from timeslab._commands import engines
from timeslab._commands.scripts import Script
from timeslab._compare import check, copies
from timeslab._compare.judge.findings import Rules
from timeslab._compare.port.clock import Clock
from timeslab._compare.port.files import Files
from timeslab._compare.shown import Side


def side(folder, written):
    folder.mkdir(exist_ok=True)
    found = Side(Script("s", ""), folder=Path("/user"))
    for number, (name, text) in enumerate(written.items()):
        found.written[str(found.folder / name)] = place = folder / str(number)
        place.write_text(text)
        found.copies[str(found.folder / name)] = text.encode()
    return found


def pair(tmp_path, first, second, **rules):
    return check.judged(side(tmp_path / "a", first), side(tmp_path / "b", second), Rules(**rules))


FROM_R = '"","x","w"\n"1",0.333333333333333,"up"\n"2",NA,"down"\n'


@pytest.mark.parametrize(
    ("first", "second", "status"),
    [
        (FROM_R, ",x,w\n0,0.3333333333333333,up\n1,,down\n", 0),
        (FROM_R, "x,w\n0.3333333333333333,up\n,down\n", 0),
        (FROM_R, "x,w\n0.333334,up\n,down\n", 1),
        (FROM_R, "x,w\n-0.3333333333333333,up\n,down\n", 1),
        (FROM_R, "x,w\n0.3333333333333333,down\n,up\n", 1),
        (FROM_R, "x,w\n0.3333333333333333,up\n0,down\n", 1),
        (FROM_R, "y,w\n0.3333333333333333,up\n,down\n", 1),
        (FROM_R, "x,w\n0.3333333333333333,up\n", 1),
        (FROM_R, ",x,w\n5,0.3333333333333333,up\n6,,down\n", 1),
        ('"","V1","V2"\n"1",1,2\n"2",3,4\n', ",0,1\n0,1,2\n1,3,4\n", 0),
        ('"x"\n1\nNA\n', 'x\n1.0\n""\n', 0),
        ('"a" "b"\n"1" 1 2\n"2" 3 4\n', "a b\n1 2\n3 4\n", 0),
        ("0.3333333 2\n", "3.333333333333333148e-01\n2.0e+00\n", 0),
        (" 1.0e+00 2.0e+00\n 3.0e+00 4.0e+00\n", "1 2\n3 4\n", 0),
        ("1.5\n", "1.54\n", 1),
        ("1e6 1e-12\n", "1e6 2e-12\n", 1),
        ("1234567890\n", "1234567891\n", 1),
        ("p < 0.05: reject\n", "p > 0.05: reject\n", 1),
        ("reject\n", "fail to reject\n", 1),
        ("1\n", "", 1),
    ],
)
def test_text_and_tables(tmp_path, first, second, status):
    assert check.status(pair(tmp_path, {"t.csv": first}, {"t.csv": second})) == status


def test_what_is_not_compared(tmp_path):
    first = {"t.txt": "1", "lone.txt": "1", "r.rds": "\0a", "p.png": "a"}
    second = {"t.txt": "1", "r.rds": "\0b", "p.png": "b", "more.txt": "1"}
    found = (judged := pair(tmp_path, first, second)).found
    assert (found.only_original, found.only_port) == (["the file lone.txt"], ["the file more.txt"])
    assert found.passed_over == ["the file r.rds"]
    assert check.status(judged) == 0
    assert check.status(pair(tmp_path, {"t": "1", "u": "1"}, {"t": "1"}, strict=True)) == 1


def test_copies_replace_only_earlier_copies(tmp_path):
    (out := tmp_path / "out").mkdir()
    copies.keep(pair(tmp_path, {"x": "1", "X": "2", "/far/y": "3"}, {"x": "4"}), out)
    kept = {p.relative_to(out).as_posix(): p.read_text() for p in out.glob("*/**/*") if p.is_file()}
    assert kept == {
        "original/x": "1", "original/X_": "2", "original/elsewhere/far/y": "3", "port/x": "4",
    }  # fmt: skip
    copies.keep(again := pair(tmp_path, {"x": "5"}, {"x": "6"}), out)
    assert [p.read_text() for p in (out / "original").rglob("*") if p.is_file()] == ["5"]
    (out / "port/x").write_text("edited")
    with pytest.raises(OSError, match="timeslab did not write it"):
        copies.keep(again, out)
    assert [(out / name).read_text() for name in ("original/x", "port/x")] == ["5", "edited"]


def test_adopting(tmp_path):
    (scratch := tmp_path / "scratch").mkdir()
    (theirs := tmp_path / "theirs").write_text("from R")
    files = Files(Side(Script("s", "")), Clock("s"), scratch, [])
    files.adopt(str(tmp_path / "new/f"), theirs)
    files.adopt(str(tmp_path / "empty"), scratch)
    files.adopt(str(theirs), None)
    assert sorted(files.listdir(str(tmp_path))) == ["empty", "new", "scratch"]
    assert files.written()[str(tmp_path / "new/f")].read_text() == "from R"
    assert sorted(path.name for path in tmp_path.iterdir()) == ["scratch", "theirs"]


def test_a_timeout_on_windows_ends_the_whole_tree(tmp_path, monkeypatch):
    commands = []
    monkeypatch.delattr(os, "killpg", raising=False)
    monkeypatch.setattr(subprocess, "run", lambda command, **_: commands.append(command))
    ended = engines.run([sys.executable, "-c", "import time; time.sleep(60)"], tmp_path, 0.05)
    assert ended.verdict == "timeout"
    assert [command[:4] for command in commands] == [["taskkill", "/F", "/T", "/PID"]]
