from pathlib import Path

import numpy as np
import pytest

from .. import engines
from ..__main__ import main
from . import live_graphics, live_octave, live_r, live_stats, recorded, recorded_stats
from .comparison import relative_error

MANUAL = (Path(__file__).parents[2] / "docs/validation.md").read_text(encoding="utf-8")
ROWS = [line for line in MANUAL.splitlines() if line.startswith("| `")]


def assert_all_agree(outcomes):
    outcomes = list(outcomes)
    assert outcomes
    assert [outcome for outcome in outcomes if outcome.verdict != "ok"] == []
    for function, against, *_ in outcomes:
        if against.endswith(" (live)"):  # the manual must say so
            (row,) = (r for r in ROWS if f"`{function.split(',')[0]}`" in r.split("|")[1])
            assert against.removesuffix(" (live)").split(" ", 1)[1] in row.split("|")[3]


@pytest.mark.parametrize("case", recorded.cases(), ids=lambda case: case.id)
def test_recorded(case):
    assert_all_agree([case.outcome()])


SLOW = {"autoregressions", "histograms"}


@pytest.mark.parametrize(
    "comparison",
    [
        pytest.param(f, id=f.__name__, marks=[pytest.mark.thorough] * (f.__name__ in SLOW))
        for f in (*live_r.comparison, *live_stats.comparison, *live_graphics.comparison)
    ],
)
def test_live_r(comparison, rpy2):
    assert_all_agree(comparison())


@pytest.mark.parametrize("comparison", [live_octave.builtins, live_octave.normal_equations])
def test_live_octave(comparison, octave):
    assert_all_agree(comparison())


@pytest.mark.parametrize(
    ("got", "want"),
    [([1, np.nan], [1, 2]), ([1], 1), ({"a": 1}, {"b": 1}), (None, [1]), ({"a": 1}, 1), (1, "a")],
)
def test_what_cannot_be_compared_is_a_mismatch(got, want):
    assert relative_error(got, want) == np.inf


@pytest.fixture
def fresh_search():
    engines.rpy2_problem.cache_clear()
    yield
    engines.rpy2_problem.cache_clear()


@pytest.mark.thorough
def test_without_engines_the_recorded_results_are_replayed(monkeypatch, capsys, fresh_search):
    monkeypatch.setenv("PATH", "")
    assert main([]) == 0
    out, err = capsys.readouterr()
    count = len(recorded.cases()) + 2
    assert out.endswith(f"{count} cases: {count} ok\n")
    assert f"{len(recorded.cases())} recorded calls" in MANUAL
    # Here, because the fits have just been made, and they take a while.
    for statement, (holds, out_of) in recorded_stats.counts().items():
        if "R's peak" in statement:
            assert holds >= 0.98 * out_of, statement
    assert "apt-get install r-base-core" in err
    assert "apt-get install octave" in err


def test_an_rpy2_that_cannot_load_gets_a_message(tmp_path, monkeypatch, rscript, fresh_search):
    (tmp_path / "rpy2.py").write_text("raise ImportError('undefined symbol')")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    assert "rpy2==3.5.17" in engines.rpy2_problem()
    assert engines.rpy2_problem().endswith("ImportError: undefined symbol")


@pytest.mark.thorough
def test_arima_seldom_ends_below_rs_peak():
    low, high = recorded_stats.peaks(step=4).values()
    assert (low < -recorded_stats.SAME_PEAK).mean() <= 0.01
    assert (high < -recorded_stats.SAME_PEAK).mean() <= 0.03
