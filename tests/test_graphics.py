import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from matplotlib.colors import to_hex

import timeslab as ts
from timeslab import graphics as g

from .calls import X
from .helpers import close


def cell(ax):
    spec = ax.get_subplotspec()
    return spec.rowspan.start, spec.colspan.start


def drawn(ax):
    ax.figure.canvas.draw()
    return ax


@pytest.mark.parametrize(
    ("name", "cells"),
    [("mfrow", [(0, 0), (0, 1), (1, 0), (1, 1)]), ("mfcol", [(0, 0), (1, 0), (0, 1), (1, 1)])],
)
def test_every_one_panel_plot_takes_the_next_cell(name, cells):
    g.par(**{name: (2, 2)})
    assert not plt.get_fignums()
    ts.tsplot(X), ts.stats.acf(X), g.hist(X), g.boxplot(X)
    first, fifth = plt.gcf(), ts.course.plotcorr([0.5])
    assert [cell(ax) for ax in first.axes] == cells
    assert (fifth.figure.axes, cell(fifth), len(plt.get_fignums())) == ([fifth], (0, 0), 2)


def test_what_does_not_take_a_cell():
    g.par(mfrow=(1, 3))
    first = g.plot(X)
    for bad in ({"col": "rouge"}, {"type": "q"}, {"ylim": (1, 2, 3)}, {"colour": 1}, {"y": [1]}):
        with pytest.raises((ValueError, TypeError), match="^plot: "):
            g.plot(X, **bad)
    assert len(ts.descplot(X, 3).figure.axes) == 6
    ts.tsplot(X, ax=plt.subplots()[1])
    g.par(new=True)
    assert g.plot(X).figure is not first.figure
    assert [cell(ax) for ax in g.plot(X).figure.axes] == [(0, 0), (0, 1)]


def test_a_closed_figure_is_not_drawn_in_again():
    g.par(mfrow=(1, 2))
    plt.close(g.plot(X).figure)
    with pytest.raises(ValueError, match="^lines: there is no open plot"):
        g.lines(X)
    assert cell(g.plot(X)) == (0, 0)


def test_par_gives_back_what_restores_it():
    old = g.par(mfrow=(2, 3), col="red", mar=(1, 1, 1, 1))
    assert (g.par("mfrow"), to_hex(g.plot(X, type="l").lines[0].get_color())) == ((2, 3), "#ff0000")
    with pytest.raises(ValueError, match="^par: mfrow"):
        g.par(col="blue", mfrow=(0, 1))
    assert g.par(old) == {"mfrow": (2, 3), "col": "red", "mar": (1, 1, 1, 1)}
    assert g.plot(X).figure is not g.plot(X).figure
    with pytest.raises(TypeError, match="mfrwo is not one of R's .* did you mean mfrow"):
        g.par(mfrwo=(1, 2))


@pytest.mark.parametrize("start", [g.plot, ts.tsplot, lambda x: ts.stats.pacf(x) and plt.gca()])
def test_additions_go_to_the_last_panel_and_leave_its_limits(start):
    ax = start(X)
    limits = drawn(ax).axis()
    added = [
        g.lines([-50, 90], [-99, 99]),
        g.points(200, 200, type="h"),
        g.abline(1000, 2, h=500, v=[-7, 70]),
        g.legend(90, 90, "far", lty=1),
        g.title("a", "b", "c", "d"),
        *(g.mtext("e", side, outer=outer) for side in (1, 2, 3, 4) for outer in (False, True)),
    ]
    assert (set(added), drawn(ax).axis()) == ({ax}, limits)


def test_types_and_styles():
    def line(**options):
        return drawn(g.plot([3, 5, 4], **options)).lines[0]

    assert [(a.get_linestyle(), a.get_marker()) for a in (line(type=t) for t in "plbo")] == [
        ("None", "o"), ("-", "None"), ("-", "o"), ("-", "o"),
    ]  # fmt: skip
    assert line(type="s").get_drawstyle() == "steps-post"
    assert [line(type="l", lty=k).get_linestyle() for k in (2, "dotted", 7)] == ["--", ":", "-"]
    colours = [to_hex(line(col=c).get_color()) for c in ("GREEN", "Light Grey", 2, 10, "#0000FF")]
    assert colours == ["#00ff00", "#d3d3d3", "#df536b", "#df536b", "#0000ff"]
    assert [line(pch=k).get_markerfacecolor() for k in (1, 19)] == ["none", "#000000"]
    assert line(pch="$").get_marker().vertices.size
    for kind in "nh":
        ax = drawn(g.plot([3, 5, 4], type=kind))
        assert not ax.lines
        close(ax.axis(), [0.92, 3.08, 2.92, 5.08])
    (dots,) = g.plot([3, 5, 4], col=["red", "blue"]).collections
    assert list(map(to_hex, dots.get_edgecolors())) == ["#ff0000", "#0000ff", "#ff0000"]
    assert [len(c.get_offsets()) for c in g.plot([3, 5, 4], pch=[3, 17]).collections] == [2, 1]


def test_an_empty_frame_and_a_correlograms_labels():
    close(g.plot(None, xlim=(0, 2), ylim=(3, 1)).axis(), (-0.08, 2.08, 3.08, 0.92))
    (ax,) = ts.stats.pacf(X, xlab="v", ylab="r").figure.axes
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("v", "r")


def test_log_scales():
    with pytest.warns(ts.TimeslabWarning, match="1 of the y values"):
        ax = g.plot([0, 10, 100], log="y", ylim=(1, 1000))
    assert ax.get_yscale() == "log"
    close(g.par("usr")[2:], (-0.12, 3.12))
    close(g.abline(0, 1).lines[-1].get_xy2(), [1, 10])


def test_a_series_is_drawn_against_its_dates_and_a_number_is_then_a_year():
    air = ts.datasets(dated=True).air
    ax = g.plot(air, xlim=(1950, 1962))
    assert (ax.lines[0].get_linestyle(), ax.get_ylabel()) == ("-", "air")
    g.lines(ts.stats.predict(ts.stats.arima(air, (0, 1, 0)), 3).pred)
    g.abline(v=1961), g.abline(v=pd.Timestamp("1961")), g.points(air.index[:2], [1, 2])
    firsts = [line.get_xydata()[0, 0] for line in drawn(ax).lines[1:4]]
    assert np.ptp(firsts) < 1  # days
    assert ax.get_xlim()[0] < firsts[0] < ax.get_xlim()[1]


def test_text_is_plain_unless_marked():
    cost = r"$\oops$ and $5"
    g.boxplot(X, names=[cost], main=cost, sub=cost, ylab=g.expression(r"\hat\rho_v"))
    g.mtext(cost), g.title(cost, outer=True), g.mtext(g.expression("x^2"), outer=True)
    ax = drawn(g.legend("topl", [cost, "_hidden", g.expression(r"\alpha")], fill=2, title=cost))
    assert [t.get_parse_math() for t in ax.get_legend().texts] == [False, False, True]
    assert (ax.get_title(), ax.yaxis.label.get_parse_math()) == (cost, True)
    assert ts.tsplot(X, main=g.expression("x")).title.get_parse_math()
    with pytest.raises(ValueError, match="^expression: matplotlib cannot read"):
        g.expression(r"\oops")


def test_a_histogram_is_closed_on_the_right():
    found = g.hist([0, 1, 1, 2, 4, np.nan], [0, 1, 2, 4])
    assert (found.counts.tolist(), found.mids.tolist()) == ([3, 1, 1], [0.5, 1.5, 3])
    close([bar.get_height() for bar in plt.gca().patches], [0.6, 0.2, 0.1])
    assert g.hist([0, 1, 1, 2, 4], [0, 1, 2, 4], right=False).counts.tolist() == [1, 2, 2]
    with pytest.raises(ValueError, match="^hist: breaks run from 0 to 1, which leaves out"):
        g.hist([0, 2], [0, 1])


def test_a_figure_shows_once_in_a_notebook(monkeypatch):
    figure = ts.prediction.mle_study(ts.prediction.ARMA([0.5]), 20, 3, seed=1).plot()
    figure._repr_html_()
    assert plt.get_fignums()
    monkeypatch.setattr("matplotlib.get_backend", lambda: "module://matplotlib_inline")
    figure._repr_html_()
    assert not plt.get_fignums()


def test_the_time_axis_has_room_for_gaps_at_the_ends():
    """R's par("usr") is 0.84, 5.16, 0.96, 2.04."""
    ax = g.plot(ts.stats.ts([np.nan, np.nan, 1, 2, np.nan]))
    close([*ax.get_xlim(), *ax.get_ylim()], [0.84, 5.16, 0.96, 2.04])
