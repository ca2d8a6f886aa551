"""Every argument that graphics accepts changes the picture, or is listed as looks only."""

import inspect
import re

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest

import timeslab as ts
from timeslab import graphics as g
from timeslab.graphics import _parameters as names

from .calls import X
from .helpers import close, thorough_except
from .manual import PAGES, ROOT

TWO = np.column_stack([X, X[::-1]])
OTHER = {
    "type": "h", "xlim": (0.5, 40), "ylim": (1, 40), "log": "y", "main": "m", "sub": "s",
    "xlab": "a", "ylab": "b", "col": "red", "bg": "blue", "lty": 2, "lwd": "4", "pch": 3, "cex": 3,
    "xpd": True, "ann": False, "bty": "n", "xaxt": "n", "yaxt": "n", "xaxs": "i", "yaxs": "i",
    "axes": False,
    "frame_plot": False, "frame": False, "asp": 1, "panel_first": g.grid, "panel_last": g.grid,
    "border": "red", "add": True, "untf": True, "h": 9, "v": 9, "fill": 2, "title": "t", "ncol": 2,
    "horiz": True, "text_col": 2, "pt_bg": 3, "xjust": 1, "yjust": 0, "plot": False, "outer": True,
    "side": 1, "line": 2, "at": [3, 9], "adj": 0, "breaks": 2, "freq": False, "probability": True,
    "prob": True, "right": False, "nclass": 2, "fuzz": 0.6, "range": 0.1, "names": ["a", "b"],
    "width": [1, 2], "varwidth": True, "notch": True, "outline": False, "horizontal": True,
    "length": 1, "angle": 80, "code": 1, "labels": ["p", "q"], "pos": 4, "srt": 90, "tick": False,
    "nx": 3, "ny": 2, "space": 1, "names_arg": ["a", "b"], "legend_text": ["a", "b"],
    "beside": True, "from_": 2, "to": 5, "n": 3, "plot_type": "single",
}  # fmt: skip
# A function's data, and the graphical parameters that it takes beside its own arguments.
CALLS = {
    "plot": ({"x": X, "type": "b", "pch": 21, "xlim": (1, 23)}, names.STYLE | names.OF_A_NEW_PLOT),
    "plot_ts": ({"x": TWO}, {"main", "col"}),
    "plot_table": ({"x": pd.Series([1, 2], ["2", "5"]), "type": "p"}, {"main", "col"}),
    "pairs": ({"x": TWO}, {"col", "pch"}),
    "plot_new": ({}, ()),
    "lines": ({"x": 2 * X}, {"col", "lty", "lwd", "xpd"}),
    "points": ({"x": X[::-1]}, {"col", "pch", "cex"}),
    "abline": ({"a": 0.5, "b": 0.5}, {"col", "lty", "lwd"}),
    "legend": ({"x": 9, "y": 7, "legend": ["a", "b"], "pch": 21}, {"col", "lty", "cex", "bg"}),
    "title": ({"ylab": "y"}, ()),
    "mtext": ({"text": "t"}, {"col", "cex"}),
    "hist": ({"x": X}, {"lwd", "axes"}),
    "boxplot": ({"x": {"u": X, "v": [1, 2, 2, 3, 30]}}, {"pch", "xaxt"}),
    "barplot": ({"height": TWO[:2]}, {"axes"}),
    "matplot": ({"x": TWO}, {"col", "pch", "main", "log"}),
    "matlines": ({"x": TWO}, {"col", "lty"}),
    "curve": ({"expr": np.exp, "to": 3}, {"col", "xlim"}),
    "segments": ({"x0": 2, "y0": 3, "x1": 9, "y1": 9}, {"col", "lty", "lwd"}),
    "arrows": ({"x0": 2, "y0": 3, "x1": 9, "y1": 9}, {"col"}),
    "rect": ({"xleft": 2, "ybottom": 3, "xright": 9, "ytop": 9}, {"lty", "lwd"}),
    "polygon": ({"x": X}, {"lty"}),
    "text": ({"x": [3, 9], "y": [5, 6]}, {"col", "cex"}),
    "axis": ({"side": 3, "at": [2, 5]}, {"col"}),
    "box": ({}, {"col", "lty", "lwd", "bty"}),
    "grid": ({}, ()),
}
# Data, other spellings of data, and what matters only for some data. Other tests have these.
ELSEWHERE = {"ax", "y", "reg", "coef", "include_lowest", "more", "parameters"}
DRAW_NOTHING = {"expression", "gray", "layout", "par", "rgb"}
DRAW_NOTHING |= {"dev_new", "dev_off", "jpeg", "pdf", "png"}


def picture(name, arguments):
    g.plot(X, log="y")
    getattr(g, name)(**arguments)
    (figure := plt.gcf()).set(dpi=25, layout_engine="none")
    figure.axes[-1].set_position((0.2, 0.3, 0.6, 0.5))
    figure.canvas.draw()
    pixels = bytes(figure.canvas.buffer_rgba())
    plt.close("all")
    return pixels


@pytest.mark.parametrize("name", thorough_except([0, 1], CALLS))
def test_each_argument_changes_the_picture(name):
    data, parameters = CALLS[name]
    own = set(inspect.signature(getattr(g, name)).parameters) - ELSEWHERE - data.keys()
    own -= set(names.OWN_LOOKS.get(name, "").split())
    before, idle = picture(name, data), []
    for argument in sorted(own | set(parameters)):
        if picture(name, data | {argument: OTHER[argument]}) == before:
            idle.append(argument)
    assert idle == []


def test_the_manual_lists_all_that_only_affects_looks():
    assert set(CALLS) == set(g.__all__) - {"Histogram", *DRAW_NOTHING}
    section = PAGES[ROOT / "docs/reference.md"].split("### Looks only")[1].split("\n## ")[0]
    listed = {*names.LOOKS, *names.OWN_LOOKS, *" ".join(names.OWN_LOOKS.values()).split()}
    assert set(re.findall(r"`(\w+)`", section)) == listed
    with pytest.raises(TypeError, match="usr can only be set with par"):
        g.plot(X, usr=(0, 1, 0, 1))


def first_point(ax):
    return ax.lines[-1].get_xydata()[0].tolist()


@pytest.mark.parametrize("x", [X, pd.Series(X), ts.stats.ts(X)])
def test_a_forecast_lands_after_the_data(x):
    assert first_point(g.plot(x)) == [1, X[0]]
    assert first_point(g.lines(2 * ts.stats.predict(ts.stats.arima(x, (1, 0, 0)), 3).pred))[0] == 25
    assert first_point(g.plot(x[::-1])) == [1, X[-1]]


def test_a_dated_axis_counts_in_years():
    air = ts.datasets(dated=True).air
    ax = g.plot(air, xlim=(1950, 1960))
    close(g.par("usr")[:2], (1949.6, 1960.4))
    close(g.abline(-1949, 1).lines[-1].get_xy1()[1], 0.6, 1e-9)
    assert len(g.plot(pd.DataFrame({"a": air, "b": air})).figure.axes) == 2
    g.plot(ts.stats.data("AirPassengers"))
    assert (first_point(g.lines(air)), ax.xaxis.have_units()) == ([1949, 112], True)


def test_the_page_can_be_divided_in_other_ways():
    g.layout([[1, 1], [2, 3]], heights=(2, 1))
    spans = [g.plot(X).get_subplotspec().colspan for _ in range(4)]
    assert (spans, len(plt.get_fignums())) == ([range(2), range(1), range(1, 2), range(2)], 2)
    g.par(mfrow=(2, 2), mfg=(2, 1))
    assert (under := g.plot(X)).get_subplotspec().num1 == 2
    g.par(usr=(0, 1, 0, 1))
    assert g.points(0.5, 0.5).axis() == (0, 1, 0, 1) != under.axis()
    g.par(fig=(0.5, 1, 0.5, 1), new=True)
    assert g.plot(X).figure is under.figure


def test_many_figures_raise_no_warning():
    assert len({g.plot([1]).figure for _ in range(22)}) == 22


@pytest.mark.parametrize(
    ("text", "part"),
    [
        ("hat(rho)[v]", r"{\hat{\rho }}_{{v}}"),
        ('paste("AR $", phi == -0.9, " ", sigma^2)', r"{AR\ \$}\phi =-{0.9}"),
        ("x[t] ~ frac(1, sqrt(n)) %+-% sum(a, i, n)", r"\pm \sum_"),
    ],
)
def test_rs_notation_for_mathematics(text, part):
    assert part in g.expression(text)


def test_breaks_outrank_nclass():
    assert g.hist(X, 2, nclass=20, plot=False) == g.hist(X, 2, plot=False)
