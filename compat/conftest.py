import functools
import os
import subprocess

import pytest

from . import engines


def available(problem):
    """Skip without the engine, unless TIMESLAB_REQUIRE_ENGINES is set, as it is in CI."""
    if problem:
        (pytest.fail if os.environ.get("TIMESLAB_REQUIRE_ENGINES") else pytest.skip)(problem)


@functools.cache
def package_problem(name):
    found = [*engines.RSCRIPT, "-e", f"find.package('{name}')"]
    is_missing = subprocess.run(found, capture_output=True).returncode
    return f"R's package {name} is not installed" if is_missing else ""


@pytest.fixture
def rpy2():
    available(engines.rpy2_problem())


@pytest.fixture
def rscript():
    available(engines.rscript_problem())


@pytest.fixture
def r_package(rscript):
    """Called with the name of a package that does not come with R."""
    return lambda name: available(package_problem(name))


@pytest.fixture
def octave():
    available(engines.octave_problem())
