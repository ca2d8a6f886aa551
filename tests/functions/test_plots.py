"""The plotted data are the right numbers, and every figure draws."""

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest

import timeslab as ts
import timeslab.prediction as tp

from ..helpers import close, thorough_except

X, DATED = np.log10(ts.datasets().lynx), ts.datasets(dated=True)

PANELS = [
    lambda **k: ts.tsplot(X, **k),
    lambda **k: ts.plotcorr([0.5, 0.1], type="v", **k),
    lambda **k: ts.plotsp(ts.perdgm(X), 114, 1, **k),
    lambda **k: ts.phaseplot(X, 2, **k),
    lambda **k: ts.windsp3(X, **k),
]
FIGURES = [
    lambda **k: ts.expsm(DATED.bev, **k),
    lambda **k: ts.wntest(X, **k),
    lambda **k: ts.descplot(DATED.air, 20, **k),
    lambda **k: ts.perdave(50, [-0.5], **k),
    lambda **k: ts.cran.arma([-0.5], [0.3], None, 1, 1, 1, 1, 80, 10, **k),
]


def logged(f, variance):
    return np.log(np.clip(f / variance, np.exp(-6), np.exp(6)))


@pytest.mark.parametrize("draw", PANELS)
def test_one_panel_takes_axes_and_a_plain_title(draw):
    figure, ax = plt.subplots()
    assert draw(ax=ax, main=r"z$x and $\oops{") is ax
    assert len(plt.get_fignums()) == 1
    figure.canvas.draw()
    assert all([ax.get_xlabel(), ax.get_ylabel(), ax.get_title() == r"z$x and $\oops{"])
    assert draw().figure is not figure
    with pytest.raises(TypeError, match="ax must be a matplotlib Axes"):
        draw(ax=figure)


@pytest.mark.parametrize("draw", thorough_except([0, 1], FIGURES))
def test_several_panels_are_labelled_and_optional(draw):
    assert draw(plot=False).figure is None
    assert not plt.get_fignums()
    figure = draw().figure
    figure.canvas.draw()
    assert all(ax.get_xlabel() and ax.get_ylabel() for ax in figure.axes)
    boxes = [ax.get_tightbbox() for ax in figure.axes]
    assert not any(a.overlaps(b) for i, a in enumerate(boxes) for b in boxes[:i])


def test_tsplot_uses_positions_or_the_index():
    close(ts.tsplot([5, 6]).lines[0].get_xydata(), [[1, 5], [2, 6]])
    assert ts.tsplot(DATED.bev).lines[0].get_xdata()[0] == np.datetime64("1500-01-01")
    for index in (
        list("ab"),
        pd.date_range("2020", periods=2, tz="UTC"),
        pd.to_timedelta([1, 2], "s"),
    ):
        ax = ts.tsplot(pd.Series([5, 6], index), "when", "$")
        ax.figure.canvas.draw()
        assert (ax.get_xlabel(), ax.get_ylabel()) == ("when", "$")


def test_single_panels():
    f = ts.perdgm(X)
    close(ts.plotsp(f, 114, 2).lines[0].get_xydata().T, [np.arange(58) / 114, logged(f, 2)])
    spikes = ts.plotcorr([0.5, -0.2, 0.9], 2, type="v").collections[0].get_segments()
    close(spikes, [[[1, 0], [1, 0.5]], [[2, 0], [2, -0.2]]])
    data, uniform = ts.infqnt(np.arange(1000)).lines
    close(data.get_ydata(), data.get_xdata() - 0.5)
    close(uniform.get_xydata(), [[0, -0.5], [1, 0.5]])
    assert ts.infqnt([*range(20), 1e3]).lines[0].get_ydata()[-1] == 1


@pytest.mark.parametrize("window", range(1, 9))
def test_windsp3(window):
    rho = ts.corr(X, 113).corr
    for line, M in zip(ts.windsp3(X, window).lines, (10, 20, 40), strict=True):
        close(line.get_ydata(), logged(ts.windowf(rho, 1, 114, window, M, 114).f, 1))


def test_expsm_panels():
    fit = ts.expsm(X, k=11)
    top, bottom = fit.figure.axes
    close(top.lines[0].get_xydata().T, [fit.avalues, fit.all_SS])
    close([line.get_ydata() for line in bottom.lines], [X, fit.xhat])


def test_descplot_and_wntest_panels():
    drawn, test = ts.descplot(X, 12, 0.1), ts.wntest(X, 12, 0.9)
    series, corr, part, srvar, per, cper = drawn.figure.axes
    assert dict(drawn).keys() == ts.describe(X, 12).keys()
    for ax, values in [(corr, drawn.corr), (part, drawn.part), (test.figure.axes[0], test.corr)]:
        close(np.array(ax.collections[0].get_segments())[:, 1, 1], values)
        close(ax.lines[-1].get_ydata()[0], test.corr_band)
    for ax, values in [(series, X), (srvar, drawn.srvar), (per, logged(drawn.per, drawn.var))]:
        close(ax.lines[0].get_ydata(), values)
    for ax in (cper, test.figure.axes[1]):
        close(ax.lines[0].get_ydata(), drawn.cper)
        close(ax.lines[-1].get_ydata(), np.arange(1, 59) / 58 + test.cper_band)


def test_perdave_seeds_once_and_averages():
    result = ts.perdave(64, [-0.5], 3, rvar=2, seed=9)
    ts.set_seed(9)
    paths = [ts.ardt([-0.5], 64, 2).x for _ in range(3)]
    close(result.averagef, np.mean([ts.perdgm(x) for x in paths], axis=0))
    close(result.figure.axes[0].lines[0].get_ydata(), logged(result.f, 8 / 3))
    close(result.figure.axes[2].lines[0].get_ydata(), paths[-1])


def test_cran_arma_draws_the_model_and_then_the_series():
    result = ts.cran.arma(None, None, None, 2, 2, 1, 3, 60, 8, seed=5)
    alpha, beta = ts.simcfs(2, seed=5), ts.simcfs(1)
    close(result.x, ts.armadt(alpha, beta, 60, 3, seed=5).x)
    close(result.figure.axes[1].lines[-1].get_ydata(), ts.armacorr(alpha, beta, 8).corr)
    close(result.figure.axes[2].lines[-1].get_ydata(), ts.armapart(alpha, beta, m=8).theta)


def test_forecast_plot():
    forecast = tp.ARMA([0.5], mean=280).forecast(DATED.air, 3)
    ax = forecast.plot()
    ax.figure.canvas.draw()
    close(ax.lines[1].get_ydata(), forecast.mean)
    assert ax.lines[1].get_xdata()[0] == np.datetime64("1961-01-01")
    assert ax.collections[0].get_paths()[0].vertices[:, 1].max() == forecast.upper.max()
