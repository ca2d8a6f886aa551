"""The manual's examples run, its links lead somewhere, and its tables follow the code."""

import doctest
import inspect
import re

import pytest

import timeslab as ts
from compat.library import recorded
from timeslab._translate.program import translate
from timeslab.stats._data import catalogue

from .calls import CALLS, ON_SERIES, row
from .manual import PAGES, ROOT, examples

WITH_CODE = [path for path, text in PAGES.items() if "```pycon" in text]
REFERENCE, VALIDATION = PAGES[ROOT / "docs/reference.md"], PAGES[ROOT / "docs/validation.md"]
GRAPHICS = [row(f"graphics.{name}") for name in ts.graphics.__all__ if name.islower()]
SERIES = [row(f"stats.{name}") for name in ON_SERIES]
COURSE = [
    row(f"course.{name}")
    for name in ts.course.__all__
    if getattr(ts.course, name) is not getattr(ts, name)
]


@pytest.mark.parametrize("page", WITH_CODE, ids=lambda path: path.name)
def test_the_examples_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    outcome = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(examples(page))
    assert outcome.attempted
    assert not outcome.failed


def test_links_lead_somewhere():
    for page, text in PAGES.items():
        assert "```python" not in text, "use a pycon block, so that it is tested"
        for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", text):
            path = (page.parent / target).resolve() if target else page
            assert path.exists(), (page.name, target)
            if anchor:
                headings = re.sub(r"[`'.]", "", PAGES[path].lower())
                assert f"# {anchor.replace('-', ' ')}\n" in headings, (page.name, anchor)


@pytest.mark.parametrize("page", ["README.md", "docs/translate.md"])
def test_the_port_shown_is_what_translate_writes(tmp_path, page):
    blocks = dict(re.findall(r"```(r|py)\n(.*?)```", PAGES[ROOT / page], re.S))
    (tmp_path / "homework.R").write_text(blocks["r"])
    assert blocks["py"] in translate(tmp_path / "homework.R").text


def reference_row(call):
    parameters = inspect.signature(call.function).parameters.values()
    shown = str(inspect.Signature([p.replace(annotation=p.empty) for p in parameters]))
    shown = re.sub(r"<function (\w+) at \w+>", r"np.\1", shown.replace("'", '"'))
    summary = call.function.__doc__.splitlines()[0].replace("``", "`").replace("|", r"\|")
    name = call.name.removeprefix("prediction.")
    return f"| `{name}{shown}` | {summary} |"


def test_the_reference_lists_every_function_as_it_is():
    rows = {line for line in REFERENCE.splitlines() if re.match(r"\| `[\w.]+\(", line)}
    assert rows == {reference_row(call) for call in CALLS + SERIES + GRAPHICS}
    assert all(f"`{name}`" in REFERENCE for name in [*ts.base.__all__, *catalogue()])
    assert all(f"`{call.name[7:]}`" in REFERENCE.split("timeslab.course`\n")[1] for call in COURSE)
    assert all(
        f"`{name}`" in REFERENCE for name in ts.cran.__all__ if f"cran.{name}(" not in REFERENCE
    )
    assert all(f"| `{name}` | {len(x)} |" in REFERENCE for name, x in ts.datasets().items())


SOURCES = {
    "CRAN timeslab 1.0": "original",
    "CRAN timeslab 1.0, mistyped constants restored": "original, repaired",
    "the course file, on CRAN's Fortran": "course file",
    "Newton's Fortran program": "Newton",
    "Newton's Fortran program, repaired": "Newton, repaired",
    "base R": "base R",
    "R, from the Timeslab in R definition": "definition in R",
    "the book's equations 2.5 and 2.6": "the book's equation",
}


def recorded_sources(call):
    return "; ".join(sorted({SOURCES[c.source] for c in CASES if c.function == call.function}))


CASES = recorded.cases()


def test_the_validation_table_says_what_was_recorded_for_every_function():
    table = {}
    for line in VALIDATION.splitlines():
        if line.startswith("| `") and len(cells := line.split("|")) == 6:
            table |= dict.fromkeys(re.findall(r"`([\w.]+)`", cells[1]), cells[2].strip())
    listed = CALLS + SERIES + GRAPHICS + COURSE
    assert table == {c.name.removeprefix("prediction."): recorded_sources(c) for c in listed}
