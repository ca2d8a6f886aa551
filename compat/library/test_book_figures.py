"""Every curve read from the book's drawings; the examples show only a few of their values."""

import json
from pathlib import Path

import numpy as np
import pytest

import timeslab as ts

FIGURES = json.loads((Path(__file__).parents[1] / "data/book-figures.json").read_bytes())
DATA = ts.datasets()


def ours(figure, key):
    if figure == "2.8":
        return ts.tsdensity(ts.diff(DATA.bev), int(key)).fy
    if key == "gasfurn":
        with pytest.warns(ts.TimeslabWarning):
            return ts.course.corr2(DATA.gasfurnin, DATA.gasfurnout, 20).cross_corr
    found = ts.describe(DATA[key], 40)
    log_per = np.log(np.maximum(found.per / found.var, np.exp(-6))).clip(-6, 6)
    return {"2.2": found.corr, "2.3": found.part, "2.6": log_per, "2.7": found.cper}[figure]


@pytest.mark.parametrize(("figure", "key"), [(f, key) for f in FIGURES for key in FIGURES[f]])
def test_the_curve(figure, key):
    within = {"2.6": 2e-3, "2.8": 3e-6}.get(figure, 4e-4)
    assert np.abs(ours(figure, key) - FIGURES[figure][key]).max() <= within
