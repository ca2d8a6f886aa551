import os

import pytest

from . import engines


def available(problem):
    """Skip without the engine, unless TIMESLAB_REQUIRE_ENGINES is set, as it is in CI."""
    if problem:
        (pytest.fail if os.environ.get("TIMESLAB_REQUIRE_ENGINES") else pytest.skip)(problem)


@pytest.fixture
def rpy2():
    available(engines.rpy2_problem())


@pytest.fixture
def rscript():
    available(engines.rscript_problem())


@pytest.fixture
def octave():
    available(engines.octave_problem())
