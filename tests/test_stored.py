"""What users stored with a release still opens.

stored/results.pickle holds the result of each row of tests/calls.py at 7fc6d00, where it is of one
of our classes, and stored/stats_results.pickle the same for the classes that 8bec43d added.
stored/series_results.pickle is `of_the_third_release` at e3a1391. stored/report is from
``timeslab reproduce series-v --out report`` at 7fc6d00, and stored/comparison from
``timeslab compare --out`` at e3a1391.
"""

import pickle
import shutil
from pathlib import Path

import numpy as np
import pytest

from timeslab import graphics, stats
from timeslab._commands.cli import main
from timeslab._reproduce import contents

from .calls import CALLS, X
from .helpers import close
from .test_inputs import numbers

STORED = Path(__file__).parent / "stored"
RESULTS = pickle.loads((STORED / "results.pickle").read_bytes())
RESULTS |= pickle.loads((STORED / "stats_results.pickle").read_bytes())
HISTOGRAM = RESULTS.pop("graphics.hist")
# The row's arguments, where they are no longer that release's.
THEN = {"dtar": {"method": "yule-walker", "criterion": "aic"}}
OPTIMISED = {"dtarma", "seasest", "prediction.fit_arma"}
OPTIMISED |= {"stats.arima", "stats.predict", "stats.select_arima"}
CORRECTED = {"tsdensity"}  # its default bandwidth


@pytest.mark.parametrize("name", RESULTS)
def test_a_pickled_result_opens_whole(name):
    (call,) = (call for call in CALLS if call.name == name)
    then, now = RESULTS[name], call(**THEN.get(name, {}))
    assert type(then) is type(now)
    assert repr(then)
    if hasattr(now, "_fields"):
        assert all(hasattr(then, field) for field in now._fields)
    if name == "stats.ar":  # the fields that it has gained are None in a pickle
        now = now._replace(**{field: None for field in now if then[field] is None})
    if name not in CORRECTED and not callable(then):
        close(
            *np.nan_to_num([numbers(then), numbers(now)], nan=1),
            1e-4 if name in OPTIMISED else 1e-10,
        )


def test_pickled_results_keep_their_methods():
    model, forecast = RESULTS["prediction.ARMA"], RESULTS["prediction.ARMA.forecast"]
    assert np.isfinite(model.loglik(X))
    close(forecast.to_frame()["mean"], forecast.plot().lines[1].get_ydata())
    assert len(RESULTS["prediction.mle_study"].summary()) == 2
    close(RESULTS["prediction.solve_diffeq"]([1, 2]), [2, 1])
    assert RESULTS["describe"].perd is RESULTS["describe"].per


def test_pickled_fits_and_histograms_serve_todays_functions():
    fit = RESULTS["stats.ar"]
    assert len(stats.predict(fit, n_ahead=2).to_frame()) == 2
    assert len(RESULTS["stats.predict"].plot().lines) >= 2
    assert len(stats.predict(RESULTS["stats.select_arima"].fit, 3).pred) == 3
    assert stats.AIC(RESULTS["stats.arima"]) == pytest.approx(RESULTS["stats.arima"].aic)
    assert graphics.plot(RESULTS["stats.acf"]).has_data()
    close(HISTOGRAM.counts, graphics.hist(X, plot=False).counts)
    assert len(graphics.plot(HISTOGRAM).patches) == len(HISTOGRAM.counts)


def test_a_report_folder_is_brought_up_to_date(tmp_path):
    folder = Path(shutil.copytree(STORED / "report", tmp_path / "report"))
    before = {path.name for path in folder.iterdir()}
    assert main(["reproduce", "series-v", "--out", str(folder)]) == 0
    assert {path.name for path in folder.iterdir()} == before == {"index.html", "series-v-1.png"}
    assert "import page" in (folder / "index.html").read_text(encoding="utf-8")


def test_the_released_examples_keep_their_names():
    released = """
    series-v figure-3.3 figure-3.4 section-3.2 section-3.2.5 example-3.1 example-3.2 example-3.3
    example-3.4 example-3.5 t3.1 t3.2 t3.3 t3.6 c3.1 c3.2 c3.3 c3.4 c3.5 c3.6 c3.7 c3.8 c3.9 c3.10
    projection autocovariance innovations two-step ma1-predictor ar1-study ma1-study predcoef
    """
    assert set(released.split()) <= set(contents.NAMES)


def test_a_series_times_as_the_third_release_pickled_them():
    stored = b"ctimeslab._series\nTsp\n(F1.0\nF48.0\nF1.0\ntR."
    assert pickle.loads(stored) == (1, 48, 1)


def of_the_third_release():
    x = stats.ts(X, (2001, 3), frequency=4)
    both = stats.ts_union(a=x, b=stats.lag(x, -1))
    line = stats.lm(x, {"t": np.arange(24.0), "season": stats.factor(stats.cycle(x))})
    fit = stats.arima(x, (1, 0, 0))
    return {
        "ts": x, "ts_union": both, "lm": line, "summary": line.summary(), "arima": fit,
        "predict": stats.predict(fit, 3), "decompose": stats.decompose(x), "ar": stats.ar(x),
        "acf": stats.acf(x, plot=False), "spec_pgram": stats.spec_pgram(x, plot=False),
        "spec_ar": stats.spec_ar(x, plot=False),
    }  # fmt: skip


def test_series_and_their_results_open_whole():
    stored = pickle.loads((STORED / "series_results.pickle").read_bytes())
    for name, now in of_the_third_release().items():
        then = stored[name]
        assert type(then) is type(now) and repr(then), name
        for field in now if hasattr(now, "_fields") else ():
            if isinstance(then[field], float | np.ndarray):
                close(*np.nan_to_num(np.array([then[field], now[field]], float), nan=1), 1e-4)
    assert stored["ts"].tsp == stored["decompose"].trend.tsp == (2001.5, 2007.25, 4)
    assert stored["ts_union"].names == ("a", "b")
    close(stats.predict(stored["arima"], 3).pred, stored["predict"].pred, 1e-6)
    close(stats.predict(stored["lm"]) + stats.residuals(stored["lm"]), X)
    assert stored["lm"].summary().sigma == pytest.approx(stored["summary"].sigma)
    for name in ("decompose", "acf", "spec_pgram"):
        graphics.plot(stored[name])


def test_a_comparisons_page_is_brought_up_to_date(tmp_path, compare):
    folder = Path(shutil.copytree(STORED / "comparison", tmp_path / "page"))
    assert "MISMATCH" in (folder / "index.html").read_text(encoding="utf-8")
    assert compare({"x": np.arange(3.0)}, "x = [0, 1, 2]", "--out", str(folder))[0] == 0
    assert "agree on this run" in (folder / "index.html").read_text(encoding="utf-8")
