"""Titles that come from an argument's text, and R's order of drawing."""

import linecache
import runpy

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest

import timeslab as ts
from timeslab import graphics as g
from timeslab import stats
from timeslab.base import printing
from timeslab.stats import acf

x = stats.data("lh")
y = np.asarray(x) ** 2


@pytest.fixture(autouse=True)
def _closed():
    yield
    plt.close("all")


@pytest.mark.parametrize(
    ("draw", "words"),
    [
        (lambda: acf(ts.diff(x)), ("Series ts.diff(x)", "Lag", "ACF")),
        (lambda: stats.pacf(lag_max=3, x=y), ("Series y", "Lag", "Partial ACF")),
        (lambda: stats.ccf(y, -y), ("y & -y", "Lag", "ACF")),
        (lambda: stats.spectrum(y), ("Series: y\nRaw Periodogram", "frequency", "spectrum")),
        (lambda: stats.cpgram(y), ("Series: y", "frequency", "")),
        (lambda: stats.lag_plot(y), ("", "lag 1", "y")),
        (lambda: g.plot(np.log(x)), ("", "Time", "np.log(x)")),
        (lambda: g.plot(x, x + 1), ("", "x", "x + 1")),
        (lambda: g.plot_ts(y), ("", "Time", "y")),
        (lambda: g.hist(y[1:]), ("Histogram of y[1:]", "y[1:]", "Frequency")),
        (lambda: g.curve(lambda x: x**2), ("", "x", "x ** 2")),
        (lambda: list(map(acf, [y])), ("", "Lag", "ACF")),
        (lambda: acf(*[y], 3), ("", "Lag", "ACF")),
        (lambda: eval("acf(y)"), ("", "Lag", "ACF")),
    ],
)
def test_labels_are_the_arguments_text_or_empty(draw, words):
    draw()
    ax = plt.gcf().axes[0]
    assert (ax.get_title(), ax.get_xlabel(), ax.get_ylabel()) == words


def test_a_series_keeps_its_name_only_while_it_is_itself():
    sales = pd.Series(y, name="Sales")
    found = acf(sales, plot=False), acf(ts.diff(sales), plot=False)
    assert [each.series for each in found] == ["Sales", "ts.diff(sales)"]


def test_a_file_that_was_edited_gives_no_label(tmp_path):
    path = tmp_path / "a.py"
    path.write_text(
        "def f(u, test):\n    return 'é', test(\n        u,  # )\n    ).data_name\n", "utf-8"
    )
    assert runpy.run_path(str(path))["f"](y, stats.Box_test)[1] == "u"
    path.write_text("def f(u, test):\n    return test(u).data_name\n")
    old = runpy.run_path(str(path))["f"]
    path.write_text("def f(w, test):\n    return test(w).data_name\n")
    linecache.checkcache()
    assert old(y, stats.Box_test) == ""


def test_a_constant_series_has_no_correlations():
    with pytest.warns(ts.TimeslabWarning, match="constant"):
        assert np.isnan(acf(np.full(9, 0.1), plot=False).acf).all()
    with pytest.raises(ValueError, match="constant"):  # R cannot draw them either
        acf(np.full(9, 0.1))


def test_panel_first_lies_beneath_the_data():
    data, level = g.plot(x, panel_first=lambda: g.abline(h=2)).lines
    assert level.get_zorder() < data.get_zorder()


def test_a_table_is_drawn_at_its_values():
    spikes = g.plot_table(ts.base.table((2, 5, 5))).collections[0].get_segments()
    assert np.array_equal(spikes, [[[2, 0], [2, 1]], [[5, 0], [5, 2]]])


def test_print_leaves_text_and_its_options_alone(capsys):
    printing.print("a", 1 / 3, True, sep="|", end="")
    assert capsys.readouterr().out == "a|0.3333333|TRUE"
    with pytest.raises(ValueError, match="digits"):
        printing.print(1, digits=23)
