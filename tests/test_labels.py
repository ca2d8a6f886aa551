"""Indexes as users' data have them, through everything that continues one."""

import numpy as np
import pandas as pd
import pytest

import timeslab as ts
import timeslab.prediction as tp

from .helpers import noise

FORECASTS = {
    "extend": lambda x, h: ts.extend(x, h, 1).iloc[len(x) :],
    "ARMA": lambda x, h: tp.ARMA([0.5]).forecast(x, h).to_frame(),
    "armapred": lambda x, h: ts.armapred(x, [-0.5], [], 1, len(x), len(x), 1, h).xp,
    "predict": lambda x, h: ts.stats.predict(ts.stats.arima(x, (1, 0, 0)), h).pred,
    "sma": lambda x, h: tp.sma_forecast(x, h, 2).forecast,
    "dtfore": lambda x, h: ts.dtfore(x, 1, 1, h).forecast,
}
each_forecast = pytest.mark.parametrize("forecast", FORECASTS.values(), ids=FORECASTS)


def over(index):
    return pd.Series(noise(len(index)), index)


@each_forecast
@pytest.mark.parametrize("first", [8, 9, 10])
def test_weekday_hours_go_on_as_they_were(forecast, first):
    hours = pd.date_range("2024-01-01", "2024-01-20", freq="h")
    office = pd.DatetimeIndex([t for t in hours if t.weekday() < 5 and 0 <= t.hour - first < 8])
    x = over(office[:75])
    assert ts.extend(x, 10, 1).index[:75].equals(x.index)
    assert forecast(x, 10).index.equals(office[75:85])


@each_forecast
def test_a_forecast_crosses_a_midnight_that_does_not_exist(forecast):
    x = over(pd.date_range("2024-03-01", periods=50, tz="Africa/Cairo"))
    days = forecast(x, 10).index
    assert (list(days.day), str(days.tz)) == (list(range(20, 30)), "Africa/Cairo")
    assert list(days.hour) == [0] * 6 + [1] + [0] * 3


@each_forecast
@pytest.mark.parametrize("dtype", ["timestamp[s][pyarrow]", "date32[pyarrow]"])
def test_dates_held_by_pyarrow(forecast, dtype):
    pytest.importorskip("pyarrow")
    days = pd.date_range("2024-01-01", periods=23)
    x = over(pd.Index(days[:20].date if "date32" in dtype else days[:20], dtype=dtype))
    assert list(map(pd.Timestamp, forecast(x, 3).index)) == list(days[20:])
    assert len(ts.tsplot(x).lines[0].get_xydata()) == 20


@each_forecast
def test_newest_first_warns(forecast):
    with pytest.warns(ts.TimeslabWarning, match="newest first"):
        forecast(over(pd.date_range("2024-01-01", periods=20)[::-1]), 2)


@pytest.mark.parametrize("plot", [ts.tsplot, ts.graphics.plot])
def test_a_series_is_plotted_in_its_own_time_zone(plot):
    ax = plot(over(pd.date_range("2024-01-01 09:00", periods=5, freq="h", tz="Asia/Tokyo")))
    assert ax.lines[0].get_xdata()[0] == np.datetime64("2024-01-01T09:00")
    assert "Tokyo" in ax.get_xlabel()
