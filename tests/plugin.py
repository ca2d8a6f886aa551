"""Set-up shared by the doctests, tests/ and compat/."""

import compileall
import io
import os

# The tests run a process to a core, so threads inside BLAS would only get in their way.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import matplotlib
import numpy as np
import pytest
import scipy.io
from hypothesis import settings

matplotlib.use("Agg")
settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


def pytest_sessionstart(session):
    """The check's children write no bytecode, so each would spend half its time compiling us."""
    if not hasattr(session.config, "workerinput"):
        compileall.compile_dir(session.config.rootpath / "timeslab", quiet=2)


@pytest.fixture(autouse=True)
def _surroundings(doctest_namespace):
    import matplotlib.pyplot as plt

    import timeslab

    doctest_namespace.update(np=np, ts=timeslab, tp=timeslab.prediction)
    doctest_namespace.update(stats=timeslab.stats, base=timeslab.base, g=timeslab.graphics)
    settings = timeslab.graphics.par()
    with np.printoptions(precision=5, suppress=True):
        yield
    timeslab.graphics.par(settings)
    timeslab.base.dates_as_days(False)
    plt.close("all")


@pytest.fixture
def compare(tmp_path, capsys):
    """Run ``timeslab compare`` in a folder of its own, and see that it leaves nothing there."""

    from timeslab._commands.cli import main

    def compare(original, port, *options, name="original.R", port_name="port.py"):
        if isinstance(original, dict):
            scipy.io.savemat(saved := io.BytesIO(), original)
            original, name = saved.getvalue(), "original.mat"
        (folder := tmp_path / "my café").mkdir(exist_ok=True)
        for path, content in [(folder / name, original), (folder / port_name, port)]:
            path.write_bytes(content if isinstance(content, bytes) else content.encode())
        before = sorted(folder.iterdir())
        status = main(["compare", str(folder / name), str(folder / port_name), *options])
        assert sorted(folder.iterdir()) == before
        return status, "".join(capsys.readouterr())

    return compare
