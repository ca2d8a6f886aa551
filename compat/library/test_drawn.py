"""`timeslab.course` and `timeslab.cran` draw what their originals were recorded drawing."""

import json
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import pytest

import timeslab as ts
from timeslab._compare.judge.curves import _Pairing
from timeslab._compare.judge.tolerance import RTOL, Tolerance
from timeslab._compare.port.drawing import _of_artist
from timeslab._compare.shown import Curve, When, figures

from .recorded import Case

RECORDS = json.loads((Path(__file__).parents[1] / "data/drawn.json").read_bytes())


@pytest.fixture(autouse=True)
def no_figures_left():
    plt.close("all")
    yield
    plt.close("all")


def curves(drawn):
    return [
        Curve(*found, (1, panel), When(1, order, 1))
        for order, (panel, shape, *numbers) in enumerate(drawn)
        for found in figures(shape, [np.array(each, float) for each in numbers], (False, False))
    ]


def on_the_figure():
    return [
        (panel, shape, *np.asarray(table, float).T)
        for panel, ax in enumerate(plt.gcf().axes, 1)
        for artist in [*ax.collections, *ax.lines]
        for shape, table in _of_artist(ax, artist)
    ]


def agree(original, port):
    theirs = curves(sorted(original, key=lambda each: each[0]))
    pairing = _Pairing(theirs, curves(port), Tolerance(RTOL, 0))
    return len(pairing.agreeing) == len(theirs) and not pairing.surplus


@pytest.mark.parametrize("record", RECORDS, ids=lambda record: record["call"])
def test_the_curves_and_fields_are_the_originals(record):
    expect = record["expect"]
    result = Case("", record["call"], record["args"], expect, RTOL, "").run()
    assert agree(record["curves"], on_the_figure())
    if isinstance(expect, dict):
        assert list(result) == [name.replace(".", "_") for name in expect]
        for name, value in expect.items():
            np.testing.assert_allclose(result[name], value, rtol=1e-10, atol=1e-14)
    elif expect is not None:
        assert result == expect


@pytest.mark.parametrize("name", ["wntest", "descplot"])
def test_the_books_bands_are_not_the_course_files(name):
    record = next(each for each in RECORDS if each["call"] == f"course.{name}")
    getattr(ts, name)(**record["args"])
    assert not agree(record["curves"], on_the_figure())


def test_a_missing_band_is_warned_of():
    with pytest.warns(ts.TimeslabWarning, match="draws no band"):
        ts.course.wntest([3, 1, 4, 1, 5], 2, 0.9)


@pytest.mark.parametrize(
    "draw",
    [
        ts.course.tsplot,
        lambda x: ts.course.descplot(x, 2),
        lambda x: ts.cran.arma([-0.5], [0.3], x, 0, 1, 1, 1, 4, 2),
    ],
)
def test_a_ts_is_drawn_at_its_own_times(draw):
    draw(ts.stats.ts([3, 1, 4, 2], start=1990, frequency=4))
    assert list(plt.gcf().axes[0].lines[0].get_xdata()) == [1990, 1990.25, 1990.5, 1990.75]


DATA = 1, "points", [1, 2, 3, 4], [3, 1, 4, 2]


def line(*x, at=lambda x: 0.3 + x / 7):
    return 1, "line", x, at(np.array(x, float))


def level(*x, height=0.3):
    return line(*x, at=lambda x: 0 * x + height)


GUIDE = line(*np.linspace(0, 5, 11))
SAME = {
    "two ends": ([GUIDE], [line(0, 5)]),
    "another grid": ([GUIDE], [line(*np.linspace(0, 5, 8))]),
    "backward": ([GUIDE], [line(5, 1.1, 0)]),
    "split": ([GUIDE], [line(2.2, 5), line(0, 1.3, 2.2)]),
    "joined": ([line(0, 2.2), line(2.2, 5)], [GUIDE]),
    "endless": ([GUIDE], [(1, "sloped", [0.3], [1 / 7])]),
    "an endless level": ([level(1, 4)], [(1, "level", [0.3])]),
    "upright": ([(1, "line", [2, 2, 2], [1, 2, 5])], [(1, "line", [2, 2], [1, 5])]),
    "a band": (
        [level(0, 1, 5), level(0, 1, 5, height=-0.3)],
        [level(0, 5, height=-0.3), level(0, 5)],
    ),
}
OTHER = {
    "level": ([GUIDE], [line(0, 5, at=lambda x: 0.30001 + x / 7)]),
    "slope": ([GUIDE], [line(0, 5, at=lambda x: 0.3 + x / 7.0001)]),
    "shorter": ([GUIDE], [line(0, 4.5)]),
    "longer": ([GUIDE], [line(0, 5.5)]),
    "broken": ([GUIDE], [line(0, 2.1), line(2.2, 5)]),
    "bent": ([GUIDE], [(1, "line", [0, 2.2, 5], [0.3, 0.6, 0.3 + 5 / 7])]),
    "a bend left out": ([(1, "line", [0, 2.2, 5], [0.3, 0.6, 0.3 + 5 / 7])], [line(0, 5)]),
    "points": ([(1, "points", *GUIDE[2:])], [line(0, 5)]),
    "an endless level at another height": ([level(1, 4)], [(1, "level", [0.31])]),
    "endless for a short one": ([level(1, 2)], [(1, "level", [0.3])]),
    "half a band": ([level(0, 1, 5), level(0, 1, 5, height=-0.3)], [level(0, 5)]),
}


@pytest.mark.parametrize("case", [*SAME, *OTHER])
def test_a_guide_is_its_line_and_its_extent(case):
    original, port = (SAME | OTHER)[case]
    assert agree([DATA, *original], [DATA, *port]) == (case in SAME)


def test_data_in_a_straight_line_keep_their_points():
    assert agree([GUIDE], [GUIDE])
    assert not agree([GUIDE], [line(*np.linspace(0, 5, 10))])
