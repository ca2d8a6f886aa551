"""The list of examples, in the book's order, and running one."""

from __future__ import annotations

import re
from importlib import resources
from typing import NamedTuple

from .. import graphics, textbook
from ..textbook._record import Check, Record, listening


class Chapter(NamedTuple):
    title: str
    names: list[str]


CHAPTERS = {
    "chapter-1": Chapter("Timeslab in R, chapter 1", ["figure-1.1", "c1.1", "c1.10", "c1.12"]),
    "chapter-2": Chapter("Timeslab in R, chapter 2", [
        "figure-2.1", "figure-2.2", "figure-2.5", "figure-2.6", "figure-2.8", "example-2.7",
        "example-2.9", "example-2.10", "example-2.11", "example-2.13", "t2.1",
    ]),
    "chapter-3": Chapter("Timeslab in R, chapter 3", [
        "series-v", "figure-3.3", "figure-3.4", "section-3.2", "section-3.2.5",
        "example-3.1", "example-3.2", "example-3.3", "example-3.4", "example-3.5",
        "t3.1", "t3.2", "t3.3", "t3.6", *(f"c3.{number}" for number in range(1, 11)),
    ]),
    "chapter-4": Chapter("Timeslab in R, chapter 4", [
        "example-4.1", "example-4.3", "example-4.4", "c4.4",
    ]),
    "chapter-5": Chapter("Timeslab in R, chapter 5, and the final exam", [
        "c5.1", "c5.2", "c5.4", "final-exam",
    ]),
    "prediction": Chapter("ARMA prediction and likelihood", [
        "projection", "autocovariance", "innovations", "two-step", "ma1-predictor", "ar1-study",
        "ma1-study",
    ]),
    "several-series": Chapter("Several series", ["predcoef", "gas-furnace"]),
}  # fmt: skip
CHAPTER_OF = {name: key for key, chapter in CHAPTERS.items() for name in chapter.names}
NAMES = list(CHAPTER_OF)


def blank_record(name: str) -> Record:
    """An example's docstring is its title, and then its introduction."""
    folder, stem = (re.sub("[-.]", "_", part) for part in (CHAPTER_OF[name], name))
    text = (resources.files(textbook) / folder / f"{stem}.py").read_text(encoding="utf-8")
    _, docstring, code = text.split('"""', 2)
    title, _, introduction = docstring.strip().partition("\n\n")
    return Record(name, title.rstrip("."), " ".join(introduction.split()), code.lstrip())


def run(name: str, keep_figures: bool) -> Record:
    """What runs is the very text that the report shows."""
    record = blank_record(name)
    record.keep_figures = keep_figures
    token, settings = listening.set(record), graphics.par()
    try:
        exec(compile(record.source, name, "exec", dont_inherit=True), {"__name__": "__main__"})
    except Exception as error:  # one broken example must not hide the others' verdicts
        record.checks.append(Check("error", "The example runs to its end", "", repr(error), False))
    finally:
        listening.reset(token)
        graphics.par(settings)
    return record
