"""Set-up shared by the doctests, tests/ and compat/."""

import matplotlib
import numpy as np
import pytest
from hypothesis import settings

matplotlib.use("Agg")
settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _surroundings(doctest_namespace):
    import matplotlib.pyplot as plt

    import timeslab

    doctest_namespace.update(np=np, ts=timeslab, tp=timeslab.prediction, stats=timeslab.stats)
    with np.printoptions(precision=5, suppress=True):
        yield
    plt.close("all")
