"""The time series of R's datasets package."""

from __future__ import annotations

import csv
import difflib
import functools
from importlib import resources

import numpy as np

from .._core.calls import checked_allowing_nan, fail
from .._core.series import TimeSeries, timed


@checked_allowing_nan
def data(name: str) -> TimeSeries:
    """Load one of the time series of R's datasets package, with its times.

    The reference page lists them, with their sources. A dot in a name may be an underscore.

    >>> stats.data("lh").tsp
    Tsp(start=1.0, end=48.0, frequency=1.0)
    """
    rows = catalogue().get(str(name).replace("_", "."))
    if rows is None:
        by_case = {known.lower(): known for known in catalogue()}
        near = difflib.get_close_matches(str(name).lower(), by_case, 3, 0.4)
        listed = ", ".join(by_case[key] for key in near or by_case)
        fail(f"name must be one of R's series, got {name!r}; the nearest are {listed}")
    columns = np.array([row["values"].split() for row in rows], float)
    start, rate = float(rows[0]["start"]), float(rows[0]["frequency"])
    values = columns[0] if len(rows) == 1 else columns.T.copy()
    end = float(rows[0]["end"]) if rows[0]["end"] else None  # where R has it rounded
    return timed(values, start, rate, [row["column"] for row in rows], end=end)


@functools.cache
def catalogue() -> dict[str, list[dict[str, str]]]:
    found: dict[str, list[dict[str, str]]] = {}
    text = resources.files(__package__).joinpath("datasets.csv").read_text("ascii")
    for row in csv.DictReader(text.splitlines()):
        found.setdefault(row["name"], []).append(row)
    return found
