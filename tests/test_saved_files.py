"""Datasets, R's saved files, writers and devices, as far as they need no R."""

import bz2
import gzip
import lzma
import random
import runpy
import struct
import sys
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest

from timeslab import base, graphics, stats
from timeslab._commands.cli import main
from timeslab._core import r_format
from timeslab._translate import datasets, program
from timeslab.base import _datasets


@pytest.fixture(autouse=True)
def _in_a_new_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def reasons(text):
    Path("hw.R").write_text(text)
    return [why for _, why in program.translate(Path("hw.R")).left]


def rds(*numbers):
    """By hand, from R Internals: the header, a double vector's flags, its length and values."""
    return b"X\n" + struct.pack(f">5i{len(numbers)}d", 2, 0, 0, 14, len(numbers), *numbers)


@pytest.mark.parametrize("compress", [bytes, gzip.compress, bz2.compress, lzma.compress])
def test_an_rds_is_read_however_compressed_and_one_cut_short_is_refused(compress):
    Path("x.rds").write_bytes(whole := compress(rds(0.1, -3)))
    assert base.readRDS("x.rds").tolist() == [0.1, -3]
    Path("x.rds").write_bytes(whole[: len(whole) // 2])
    with pytest.raises(ValueError, match=r"x\.rds cannot be read: it is damaged"):
        base.readRDS("x.rds")
    assert "damaged" in reasons('x <- readRDS("x.rds")')[0]


def test_a_file_that_is_missing_or_of_the_other_kind_is_left_with_that_reason():
    Path("x.rds").write_bytes(rds(1))
    found = reasons('load("x.rds")\nload("C:/me/w.RData")\nsource("D:/a.R")')
    assert "readRDS reads" in found[0]
    assert found[1:] == [f"{n} is not here; put it beside the script" for n in ("w.RData", "a.R")]


def test_a_dataset_comes_back_from_its_text_exactly():
    draw = np.random.default_rng(1)
    numbers = np.append(draw.normal(size=9) * 10.0 ** draw.integers(-300, 300, 9), [np.nan, np.inf])
    series = stats.ts(numbers, start=(1970, 3), frequency=52)
    back = _datasets.from_text(_datasets.to_text(series, "x"))
    assert (back.tsp, back.tobytes()) == (series.tsp, series.tobytes())
    columns = {
        "a, b": np.array(['"\n', np.nan], object), "n": [1, 2], "f": stats.factor(["y", "x"]),
        "day": base.as_Date(("2020-02-29", "1900-01-01")),
    }  # fmt: skip
    frame = pd.DataFrame(columns, index=[4, 2])
    pd.testing.assert_frame_equal(_datasets.from_text(_datasets.to_text(frame, "x")), frame)


def test_a_dataset_overwrites_nothing_and_is_reused(monkeypatch):
    held = r_format.RObject(r_format.DOUBLE, np.array([1.5, 2.5]))
    monkeypatch.setattr(datasets.Shelf, "_installed", {"p": datasets.Package([], {"x": held}, {})})
    assert reasons("library(p)\ny <- sum(x)") == []
    assert [path.name for path in Path().iterdir()] == ["hw.R"]
    Path("p-x.txt").write_text("mine")
    for _ in range(2):
        assert main(["translate", "hw.R", "--no-check", "--force"]) == 0
    assert sorted(path.name for path in Path().glob("*.txt")) == ["p-x-2.txt", "p-x.txt"]
    assert Path("p-x.txt").read_text() == "mine"
    assert runpy.run_path("hw.py")["y"] == 4
    Path("p-x-2.txt").write_text(Path("p-x-2.txt").read_text().removesuffix("2.5\n"))
    with pytest.raises(ValueError, match="damaged"):
        runpy.run_path("hw.py")


def test_without_r_a_dataset_is_left(monkeypatch):
    monkeypatch.setattr("timeslab._commands.engines.Engine.find", lambda *_: None)
    assert all("R is not installed" in why for why in reasons("data(cars)\nastsa::jj"))


def test_a_table_that_cannot_be_written_leaves_the_old_file():
    Path("x.csv").write_text("mine")
    for options in ({"row_names": ("a", "b")}, {"fileEncoding": "ascii"}, {"fileEncoding": "no"}):
        with pytest.raises((ValueError, LookupError)):
            base.write_csv("é", "x.csv", **options)
    assert Path("x.csv").read_text() == "mine"


def test_a_written_table_is_read_back():
    draw = random.Random(1)
    words = ["w" + "".join(draw.choices('a ,;"\t', k=4)) for _ in range(30)]
    frame = base.data_frame(x=np.arange(30) / 8, s=np.array(words, object))
    for write, read in ((base.write_csv, base.read_csv), (base.write_csv2, base.read_csv2)):
        write(frame, "x.csv", row_names=False)
        assert read("x.csv").to_numpy().tolist() == frame.to_numpy().tolist()


def test_sinks_nest_and_end(capsys):
    before = sys.stdout
    for word, options in (("a", {}), ("b", {"split": True})):
        base.sink(word, **options)
        print(word)
    for _ in range(3):
        base.sink()
    assert sys.stdout is before
    assert [Path("a").read_text(), Path("b").read_text()] == ["a\nb\n", "b\n"]
    assert not capsys.readouterr().out


def test_a_device_saves_its_own_figures_and_gives_back_the_last_layout():
    graphics.dev_off(every=True)
    graphics.par(mfrow=(2, 1))
    first = graphics.plot([1, 2]).figure
    graphics.png("p%02d.png", 5.08, 7.62, "cm", res=50)
    assert graphics.par("mfrow") == (1, 1)
    saved = graphics.plot([2, 1]).figure
    graphics.dev_off()
    assert plt.imread("p01.png").shape[:2] == (150, 100)
    assert not plt.fignum_exists(saved.number)
    assert graphics.plot([1, 2]).figure is first
    graphics.dev_off()


def test_a_figure_with_a_size_of_its_own_takes_the_devices():
    graphics.png("a.png", 500, 400)
    graphics.pairs([[1, 2], [3, 5], [4, 4]])
    graphics.dev_off()
    assert plt.imread("a.png").shape[:2] == (400, 500)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: graphics.png("a.png", units="in"), "res is needed"),
        (lambda: graphics.png("5%.png"), "cannot name a file"),
        (lambda: graphics.jpeg("a.jpg", 0), "width"),
        (lambda: graphics.pdf("no/a.pdf"), "no such folder"),
    ],
)
def test_a_bad_device_is_refused(call, words):
    with pytest.raises((ValueError, FileNotFoundError), match=words):
        call()
