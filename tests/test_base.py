"""The parts of `timeslab.base` that are other packages', against values from R 4.2.2."""

import numpy as np
import pytest

from timeslab import base, stats

from .helpers import close, thorough_except


def test_rollmean_is_zoos():
    means = base.rollmean(stats.data("Nile"), 4)
    assert means.tsp == (1872, 1968, 1)
    close(means[:2], [1113.25, 1123.25])
    filled = base.rollmean((1, 2, 6, 3, 9), 2, fill=np.nan, align="right")
    np.testing.assert_array_equal(filled, [np.nan, 1.5, 4, 4.5, 6])


@pytest.mark.parametrize(
    ("name", "order", "sigma2"),
    thorough_except(
        [0],
        [
            ("lh", [0, 0, 2], 0.1943148),
            ("Nile", [1, 1, 1], 20176.91),
            ("WWWusage", [3, 1, 0], 9.656024),
        ],
    ),
)
def test_auto_arima_is_the_forecast_packages_full_search(name, order, sigma2):
    fit = base.auto_arima(stats.data(name), stepwise=False)
    assert fit.arma[[0, 5, 1]].tolist() == order
    assert fit.sigma2 == pytest.approx(sigma2, rel=1e-4)
