"""The names of R's own that a package gives another meaning to."""

from __future__ import annotations

from .shown import Side

# Its functions and data, which hide R's.
HIDING = {
    "TSA": "acf arima airmiles co2",
    "aTSA": "adf.test pp.test kpss.test forecast",
    "FinTS": "Acf",
    "itsmr": "forecast periodogram",
    **dict.fromkeys(["lawstat", "randtests", "snpar"], "runs.test"),
    "dplyr": "filter lag",
    "tidyverse": "filter lag",
    "fpp3": "filter lag",
    "Metrics": "accuracy",
    "signal": "filter poly",
}
# R's generics, which its methods change for R's own classes.
_CHANGING = {
    **dict.fromkeys(["forecast", "fpp", "fpp2"], "fitted head tail"),
    "TSA": "fitted tsdiag",
}


def in_the_way(original: Side) -> dict[str, list[str]]:
    """For each package that R could not load, the script's names that it would have changed."""
    found = {}
    for package in sorted(original.packages):
        touched = f"{HIDING.get(package, '')} {_CHANGING.get(package, '')}".split()
        if used := sorted(original.words.intersection(touched)):
            found[package] = used
    return found
