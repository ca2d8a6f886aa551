"""The list of examples, and running one."""

from __future__ import annotations

import importlib
import inspect
import re
from types import ModuleType

from ._page import Check, Page

CHAPTERS = {
    "Newton and Harvill, Timeslab in R, chapter 3": [
        "series-v", "figure-3.3", "figure-3.4", "section-3.2", "section-3.2.5",
        "example-3.1", "example-3.2", "example-3.3", "example-3.4", "example-3.5",
    ],
    "The exercises of that chapter": [
        "t3.1", "t3.2", "t3.3", "t3.6", *(f"c3.{number}" for number in range(1, 11)),
    ],
    "ARMA prediction and likelihood": [
        "projection", "autocovariance", "innovations", "two-step", "ma1-predictor", "ar1-study",
        "ma1-study",
    ],
    "Several series": ["predcoef"],
}  # fmt: skip
NAMES = [name for names in CHAPTERS.values() for name in names]


def blank_page(name: str) -> Page:
    """An example's docstring is its title, and then its introduction."""
    module = _module(name)
    title, _, introduction = (module.__doc__ or name).strip().partition("\n\n")
    source = inspect.getsource(module).split('"""', 2)[2].lstrip()
    return Page(name, title.rstrip("."), " ".join(introduction.split()), source)


def run(name: str, keep_figures: bool) -> Page:
    page = blank_page(name)
    page.keep_figures = keep_figures
    try:
        _module(name).run(page)
    except Exception as error:  # one broken example must not hide the others' verdicts
        page.checks.append(Check("error", "The example runs to its end", "", repr(error), False))
    return page


def _module(name: str) -> ModuleType:
    return importlib.import_module(f"{__package__}.{re.sub('[-.]', '_', name)}")
